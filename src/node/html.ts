/** HTML as a plain tree. It may come from a stranger, so there are limits on what is read. */
import { Parser } from 'htmlparser2';
import { StructureError } from '../base/error.js';
import { atOnce, type Work } from '../base/work.js';

export interface HtmlTag {
  name: string;
  /** In the order that they were written. */
  attributes: Map<string, string>;
  children: (HtmlTag | string)[];
  parent?: HtmlTag;
}

const MAX_LENGTH = 20_000_000;
const MAX_TAGS = 10_000;
const MAX_DEPTH = 100;
const MAX_ATTRIBUTES = 100_000;
/** The characters that are parsed between two pauses. */
const PIECE = 50_000;

export function refuseAbove(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new StructureError('too-large', `The HTML has more than ${limit.toLocaleString('en')} ${what}.`);
}

function* parse(html: string): Work<HtmlTag> {
  refuseAbove(html.length, MAX_LENGTH, 'characters');
  const open: HtmlTag[] = [{ name: '', attributes: new Map(), children: [] }];
  let count = 0;
  let attributeCount = 0;
  const parser = new Parser({
    onattribute: () => refuseAbove(++attributeCount, MAX_ATTRIBUTES, 'attributes'),
    onopentag(name, attributes) {
      refuseAbove(++count, MAX_TAGS, 'tags');
      refuseAbove(open.length, MAX_DEPTH, 'tags inside one another');
      const parent = open.at(-1)!;
      const tag = { name, attributes: new Map(Object.entries(attributes)), children: [], parent };
      // As on a page, what is in a template is no part of the tree.
      if (name !== 'template') parent.children.push(tag);
      open.push(tag);
    },
    // The parser reports each character reference as a separate text.
    ontext(text) {
      const { children } = open.at(-1)!;
      children.push(typeof children.at(-1) === 'string' ? `${children.pop() as string}${text}` : text);
    },
    onclosetag: () => void (open.length > 1 && open.pop()),
  });
  for (let at = 0; at < html.length; at += PIECE) {
    parser.write(html.slice(at, at + PIECE));
    yield;
  }
  parser.end();
  return open[0];
}

/** Gives a root without a name. */
export const parseHtml = (html: string): HtmlTag => atOnce(parse(html));

/** All the tags inside one, in the order of the page. */
export const tagsIn = ({ children }: HtmlTag): HtmlTag[] =>
  children.flatMap((child) => (typeof child === 'string' ? [] : [child, ...tagsIn(child)]));

export const isSheet = ({ name }: HtmlTag): boolean => name === 'protein-panels';

/** A viewer itself, or the first among some panels. */
export const firstViewer = (root: HtmlTag): HtmlTag =>
  [root, ...tagsIn(root)].find(({ name }) => name === 'protein-shader') ?? root;

/** A tag and those round it, from the inside out. */
export const lineageOf = (tag?: HtmlTag): HtmlTag[] => (tag ? [tag, ...lineageOf(tag.parent)] : []);

export const textIn = (node: HtmlTag | string): string =>
  typeof node === 'string' ? node : node.children.map(textIn).join('');

/** The `<script>` directly in a tag whose type starts with `type`. */
export const scriptIn = ({ children }: HtmlTag, type: string): HtmlTag | undefined =>
  children.find(
    (child): child is HtmlTag =>
      typeof child !== 'string' &&
      child.name === 'script' &&
      (child.attributes.get('type') ?? '').toLowerCase().startsWith(type),
  );

/** The first sheet of panels in some HTML, or else its first viewer. */
export function* findFigure(html: string): Work<HtmlTag> {
  const tags = tagsIn(yield* parse(html));
  const figure = tags.find(isSheet) ?? tags.find(({ name }) => name === 'protein-shader');
  if (!figure) throw new StructureError('not-found', 'The HTML has no <protein-shader>.');
  return figure;
}

export const figureIn = (html: string): HtmlTag => atOnce(findFigure(html));
