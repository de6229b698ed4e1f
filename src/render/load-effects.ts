import { onDemand } from '../base/on-demand.js';
import type { Look } from '../description/look.js';

export type Effects = typeof import('./effects/index.js');

const loadEffects = (): Promise<Effects> =>
  onDemand('outlines, ink, decorations and close-ups', import('./effects/index.js'));

/** The effects, if a close-up or any of these looks needs them. `outline` is the page's. */
export async function effectsFor(
  looks: Partial<Look>[],
  isCloseUp: boolean,
  outline?: number,
): Promise<Effects | undefined> {
  const isNeeded = looks.some(
    ({ shading, decoration = 'none' }) => shading === 'ink' || shading === 'toon' || decoration !== 'none',
  );
  return isNeeded || isCloseUp || outline ? loadEffects() : undefined;
}
