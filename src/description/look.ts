import { LOOK_ATTRIBUTES } from './attributes.js';
import type { Radius } from './kinds.js';
import { fallbacksOf, type Fallbacks, type Values } from './values.js';

/** The radius of a cartoon that does not swamp sticks in a close-up. */
export const SLIM_CARTOON: Radius = '55%';

/** How atoms are drawn. A missing `color` is like `auto`, but leaves the paper of `ink` bare. */
export type Look = Values<typeof LOOK_ATTRIBUTES> & Omit<Fallbacks<typeof LOOK_ATTRIBUTES>, 'color'>;

export const DEFAULT_LOOK: Look = { ...fallbacksOf(LOOK_ATTRIBUTES), color: undefined };

/** `symbols` is a cartoon in which every sugar is a symbol, and `cylinders` one whose helices are rods. */
export const isCartoon = ({ visualStyle }: Partial<Look>): boolean =>
  visualStyle === 'cartoon' || visualStyle === 'symbols' || visualStyle === 'cylinders';

export const hasAutoColor = ({ color = 'auto' }: Partial<Look>): boolean => color === 'auto';

/** The factor by which a radius scales a size whose default is `usual` ångströms. */
export function radiusFactor(radius: Radius | undefined, usual: number): number {
  return typeof radius === 'string' ? parseFloat(radius) / 100 : (radius ?? usual) / usual;
}
