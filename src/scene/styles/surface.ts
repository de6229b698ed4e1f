import { onDemand } from '../../base/on-demand.js';
import { awaited } from '../../base/work.js';
import type { Style } from './style.js';

const load = () => onDemand('the surface', import('../surface/shapes.js'));

export const surface: Style = {
  unit: 'patch',
  prefetch: load,
  *shapes(job) {
    const { surfaceShapes } = yield* awaited(load());
    return yield* surfaceShapes(job);
  },
};
