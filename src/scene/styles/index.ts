import { onDemand } from '../../base/on-demand.js';
import { awaited } from '../../base/work.js';
import type { VisualStyle } from '../../description/look.js';
import { cartoon } from './cartoon.js';
import { ribbonsAndTubes } from './ribbons-and-tubes.js';
import { ribbons } from './ribbons.js';
import { spaceFilling } from './space-filling.js';
import { ballsAndSticks, sticks } from './sticks.js';
import type { Style } from './style.js';
import { tubes } from './tubes.js';

/** A style whose code is fetched on first use. */
const fetched = (unit: Style['unit'], load: () => Promise<Style['shapes']>): Style => ({
  unit,
  prefetch: load,
  *shapes(job) {
    return yield* (yield* awaited(load()))(job);
  },
});

export const STYLES: Record<VisualStyle, Style> = {
  cartoon,
  ribbons,
  tubes,
  'ribbons-and-tubes': ribbonsAndTubes,
  'frenet-frames': fetched(
    'segment',
    async () => (await onDemand('Frenet frames', import('./frenet-frames.js'))).frenetFrames.shapes,
  ),
  'space-filling': spaceFilling,
  'balls-and-sticks': ballsAndSticks,
  sticks,
  surface: fetched('patch', async () => (await onDemand('the surface', import('../surface/shapes.js'))).surfaceShapes),
};
