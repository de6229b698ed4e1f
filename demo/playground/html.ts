/** The figure as HTML. */
import { tagOf } from '../markup.js';
import { attributesOf, strips, viewer, type Attribute } from './figure.js';

/** A tag of the figure, as it was at one moment. */
export interface Snapshot<Value = Attribute[1]> {
  name: string;
  attributes: [name: string, value: Value][];
  children: Snapshot<Value>[];
}

export const SCRIPT = 'protein-shader.js';

const snapshotOf = (tag: Element): Snapshot => ({
  name: tag.localName,
  attributes: attributesOf(tag),
  children: [...tag.children].map(snapshotOf),
});

export const snapshot = () => [viewer, ...strips.children].map(snapshotOf);

export function htmlOf(tags: Snapshot<string>[]): string {
  return tags.map(({ name, attributes, children }) => tagOf(name, attributes, htmlOf(children))).join('\n');
}

/** Names a user's file as if it lay beside the page, and a sample by its whole address. */
function linked({ name, attributes, children }: Snapshot): Snapshot<string> {
  function textOf([key, value]: Attribute): string {
    if (value instanceof File) return encodeURIComponent(value.name);
    return key === 'src' ? new URL(value, document.baseURI).href : value;
  }
  return { name, attributes: attributes.map((own) => [own[0], textOf(own)]), children: children.map(linked) };
}

export const markup = () => `<script type="module" src="${SCRIPT}"></script>\n\n${htmlOf(snapshot().map(linked))}`;
