/** Warns of markup on a page that would otherwise be ignored. Each mistake is reported once. */
import { strayAttribute, strayTag } from '../description/strays.js';
import { CHILD_TAGS, type TagName } from '../description/tags.js';
import type { Warning } from '../description/values.js';
import { emit } from './events.js';

const PARENTS = ['protein-shader', 'protein-panels', ...Object.keys(CHILD_TAGS)].join();

const reportedPlaces = new WeakMap<Element, string | undefined>();

/** The browser tells an element only of the attributes that it knows, so this watches the others. */
export function watchAttributes(element: HTMLElement, tag: TagName, warn: (warning: Warning) => void): void {
  const seen = new Set<string>();
  function check(): void {
    const isPanel = element.parentElement?.localName === 'protein-panels';
    for (const name of element.getAttributeNames()) {
      const warning = !seen.has(name) && strayAttribute(tag, name, element.getAttribute(name)!, isPanel);
      seen.add(name);
      if (warning) warn(warning);
    }
  }
  check();
  new MutationObserver(check).observe(element, { attributes: true });
}

/** `warning` bubbles, so the viewer hears of a tag that is unknown too. */
export function checkPlace(element: Element): void {
  const warning = strayTag(element.localName, element.parentElement?.closest(PARENTS)?.localName);
  if (warning && warning.message !== reportedPlaces.get(element)) emit(element, 'warning', warning);
  reportedPlaces.set(element, warning?.message);
}
