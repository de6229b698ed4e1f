import { onDemand } from '../../structure/on-demand.js';
import { awaited } from '../../structure/work.js';
import type { Style } from '../style.js';

const load = () => onDemand('the surface', import('../surface/shapes.js'));

export const surface: Style = {
  unit: 'patch',
  prefetch: load,
  *shapes(subject) {
    const { surfaceShapes } = yield* awaited(load());
    return yield* surfaceShapes(subject);
  },
};
