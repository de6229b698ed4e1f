import { onDemand } from '../../base/on-demand.js';
import { awaited, ready } from '../../base/work.js';
import type { VisualStyle } from '../../description/keywords.js';
import type { Look } from '../../description/look.js';
import type { Style } from '../shapes/style.js';
import { cartoon } from './cartoon.js';
import { frenetFrames } from './frenet-frames.js';
import { ribbonsAndTubes } from './ribbons-and-tubes.js';
import { ribbons } from './ribbons.js';
import { spaceFilling } from './space-filling.js';
import { ballsAndSticks, sticks } from './sticks.js';
import { tubes } from './tubes.js';

export const loadSurface = () => onDemand('the surface', import('../surface/shapes.js'));
export const loadCylinders = () => onDemand('cylinders', import('./cylinders/index.js'));

const cylinders: Style = {
  unit: 'segment',
  *shapes(job) {
    const { cylinderShapes } = yield* awaited(loadCylinders());
    return yield* cylinderShapes(job);
  },
};

const surface: Style = {
  unit: 'patch',
  *shapes(job) {
    const { surfaceShapes } = yield* awaited(loadSurface());
    return yield* surfaceShapes(job);
  },
};

export const STYLES: Record<VisualStyle, Style> = {
  cartoon,
  ribbons,
  tubes,
  'ribbons-and-tubes': ribbonsAndTubes,
  'frenet-frames': frenetFrames,
  'space-filling': spaceFilling,
  'balls-and-sticks': ballsAndSticks,
  sticks,
  surface,
  // `atoms/glycan-groups.ts` has moved the sugars into separate groups, and what is left is a cartoon.
  symbols: cartoon,
  cylinders,
  // It has a cartoon's colours, for layers to inherit.
  none: { unit: 'segment', shapes: () => ready([]) },
};

/** Whether a look draws a polymer as a segment for each residue, as a cartoon does. */
export const drawsSegments = ({ visualStyle }: Look): boolean =>
  visualStyle !== 'none' && STYLES[visualStyle].unit === 'segment';
