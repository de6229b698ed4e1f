import type { Volume } from './volume.js';

/** In ångströms. */
const FINEST = 1;
const COARSEST = 100;
const MAX_SAMPLES = 1_000_000;
/** What programs write outside their masks in place of a resolution: most 0, and ResMap 100. */
const BLANKS = [0, 100];

/** Whether a map seems to hold a local resolution. A density has negative values, or values near zero, or in bytes a 1. */
export function isResolution({ kind, min, max, grid: { values } }: Volume): boolean {
  if (kind !== 'em' || min < 0 || max <= FINEST || max > COARSEST) return false;
  const step = Math.ceil(values.length / MAX_SAMPLES);
  for (let at = 0; at < values.length; at += step) if (values[at] > 0 && values[at] <= FINEST) return false;
  return true;
}

/** The value that stands for none in a map of local resolution; `NaN` if it has no mask. */
export const blankOf = ({ grid: { values } }: Volume): number => (BLANKS.includes(values[0]) ? values[0] : NaN);
