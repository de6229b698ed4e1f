/** Updates elements from the state of their tags, and touches only the attributes that Python has assigned to. */
import type { FileUrls } from './file-urls.js';
import type { FileState, TagState } from './state.js';

/** Called when Python has assigned to an attribute of an element. */
type OnAssign = (element: Element, attribute: string) => void;

const states = new WeakMap<Node, TagState>();

const isFollower = (child: TagState | string) => typeof child !== 'string' && child.isFollower;
const newId = () => `figure-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;

/** The state that an element was last given. */
export const stateOf = (node: Node): TagState | undefined => states.get(node);

export const filesIn = ({ attributes, children }: TagState): FileState[] => [
  ...Object.values(attributes).flatMap((parts = []) => parts.filter((part) => typeof part !== 'string')),
  ...children.flatMap((child) => (typeof child === 'string' ? [] : filesIn(child))),
];

function updateElement(element: Element, tag: TagState, urls: FileUrls, onAssign: OnAssign): void {
  const last = states.get(element);
  states.set(element, tag);
  for (const [name, revision] of Object.entries(tag.revisions)) {
    if (revision === last?.revisions[name]) continue;
    onAssign(element, name);
    const parts = tag.attributes[name]?.map((part) => (typeof part === 'string' ? part : urls.urlOf(part)));
    if (parts) element.setAttribute(name, parts.join(' '));
    else if (element.hasAttribute(name)) element.removeAttribute(name);
    // A reader's change sets only the property, so there is no attribute to remove.
    else if (last && name in tag.overruled) Object.assign(element, { [name]: null });
  }
  if (tag.name === 'protein-panels') updateFigures(element, tag.children, urls, onAssign);
  else
    updateChildren(
      element,
      tag.children.filter((child) => !isFollower(child)),
      urls,
      onAssign,
    );
}

/** As `updateChildren`, with the followers of each viewer after it. They refer to it by its id, or by one that it is given. */
export function updateFigures(parent: Element, tags: (TagState | string)[], urls: FileUrls, onAssign: OnAssign): void {
  const followersOf = (tag: TagState | string) =>
    typeof tag !== 'string' && tag.name === 'protein-shader' ? tag.children.filter(isFollower) : [];
  const nodes = updateChildren(
    parent,
    tags.flatMap((tag) => [tag, ...followersOf(tag)]),
    urls,
    onAssign,
  );
  for (const tag of tags) {
    const [viewer, ...followers] = nodes.splice(0, 1 + followersOf(tag).length) as Element[];
    for (const follower of followers) follower.setAttribute('for', (viewer.id ||= newId()));
  }
}

/** Gives the new children. An element is reused for as long as its tag exists, so its file is not read again. */
function updateChildren(parent: Element, tags: (TagState | string)[], urls: FileUrls, onAssign: OnAssign): ChildNode[] {
  const unused = new Set(parent.childNodes);
  const nodes = tags.map((tag) => {
    const old = [...unused].find((node) =>
      typeof tag === 'string' ? node instanceof Text && node.data === tag : states.get(node)?.key === tag.key,
    );
    if (old) unused.delete(old);
    if (typeof tag === 'string') return old ?? new Text(tag);
    const element = (old as Element | undefined) ?? document.createElement(tag.name);
    updateElement(element, tag, urls, onAssign);
    return element;
  });
  for (const node of unused) node.remove();
  nodes.forEach((node, index) => {
    if (parent.childNodes[index] !== node) parent.insertBefore(node, parent.childNodes[index] ?? null);
  });
  return nodes;
}
