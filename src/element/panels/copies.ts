/** A label that joins every viewer shows in each through a copy of its tag, in that viewer's shadow tree. */
import type { Description } from '../../description/description.js';
import type { Id } from '../../description/entries.js';
import type { Child } from '../child.js';

/** What a copy takes of the page's CSS for its tag. The rest of that cannot reach it. */
const COPIED_STYLES = ['color', 'font-family', 'font-size', 'font-style', 'font-weight', 'background-color'];

const copiesByViewer = new WeakMap<HTMLElement, Map<Child, Child>>();

/** `plain` is beside the tag, and has no styles of its own. */
function update(copy: Child, tag: Child, plain: Element, showsContent?: boolean): void {
  const [style, usual] = [tag, plain].map((element) => getComputedStyle(element));
  for (const name of COPIED_STYLES) {
    const value = style.getPropertyValue(name);
    copy.style.setProperty(name, value === usual.getPropertyValue(name) ? '' : value);
  }
  if (showsContent && copy.innerHTML !== tag.innerHTML)
    copy.replaceChildren(...[...tag.childNodes].map((node) => node.cloneNode(true)));
}

/** A viewer's children, with copies in place of the shared tags that write. */
export function withCopies(
  viewer: HTMLElement,
  { marks }: Description,
  children: Map<Id, Child>,
  { sharedTags, plain }: { sharedTags: Child[]; plain: Element },
): Map<Id, Child> {
  const last = copiesByViewer.get(viewer);
  const copies = new Map<Child, Child>();
  const writers = new Map(children);
  for (const { id, writes, showsContent } of marks) {
    const tag = children.get(id)!;
    if (!writes || !sharedTags.includes(tag)) continue;
    const copy = last?.get(tag) ?? (viewer.ownerDocument.createElement(tag.localName) as Child);
    copy.hidden = tag.hidden;
    update(copy, tag, plain, showsContent);
    const slot = viewer.shadowRoot?.querySelector('slot:not([name])');
    if (copy.parentNode !== slot?.parentNode) slot?.after(copy);
    copies.set(tag, copy);
    writers.set(id, copy);
  }
  for (const [tag, copy] of last ?? []) if (!copies.has(tag)) copy.remove();
  copiesByViewer.set(viewer, copies);
  return writers;
}

export function removeCopies(viewer: HTMLElement): void {
  for (const copy of copiesByViewer.get(viewer)?.values() ?? []) copy.remove();
  copiesByViewer.delete(viewer);
}
