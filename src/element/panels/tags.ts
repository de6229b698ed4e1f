/** Finds the tags inside a `<protein-panels>`. */
import { isPanelName } from '../../description/panels.js';
import { Child } from '../child.js';
import type { Configurable } from '../configurable.js';

export type PanelsElement = Configurable;

/** The children that are panels, hidden or not. One that is not upgraded yet comes when it is. */
export const panelsIn = (element: Element): Configurable[] =>
  [...element.children].filter((child): child is Configurable => isPanelName(child.localName) && 'entryId' in child);

/** The tags that are in no panel. */
export const looseTagsIn = (parent: Element): Element[] =>
  [...parent.children].flatMap((child) => (isPanelName(child.localName) ? [] : [child, ...looseTagsIn(child)]));

const isLegendOf = (element: Element, tag: Element) => tag.localName === 'protein-legend' && tag.parentNode === element;

/** The first is the one legend of all panels. */
export const legendsIn = (element: Element): Child[] =>
  [...element.children].filter((tag): tag is Child => tag instanceof Child && isLegendOf(element, tag) && !tag.hidden);

export const sharedTagsIn = (element: Element): Child[] =>
  looseTagsIn(element).filter((tag): tag is Child => tag instanceof Child && !isLegendOf(element, tag));
