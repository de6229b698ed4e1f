import type { Volume } from './volume.js';

/** In ångströms. */
const FINEST = 1;
const COARSEST = 100;
/** What programs write outside their masks in place of a resolution: most 0, and ResMap 100. */
const BLANKS = [0, 100];

/** Whether a map seems to hold a local resolution. A density has negative values, or values near zero. */
export const isResolution = ({ kind, min, max, grid }: Volume): boolean =>
  kind === 'em' &&
  min >= 0 &&
  max > FINEST &&
  max <= COARSEST &&
  !grid.values.some((value) => value > 0 && value < FINEST);

/** The value that stands for none in a map of local resolution; `NaN` if it has no mask. */
export const blankOf = ({ grid: { values } }: Volume): number => (BLANKS.includes(values[0]) ? values[0] : NaN);
