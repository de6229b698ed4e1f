import type { Mark } from '../../description/tags.js';
import type { MarkType } from '../../scene/phases.js';
import { pointsOf } from '../places.js';
import { plainDrawing } from '../plain-drawing.js';
import { solidShapes } from './solids.js';

const COLOR = '#e0a33c';

/** A plain solid that marks a pocket or an axis. */
export const shape: MarkType<Mark<'shape'>> = {
  *drawings(mark, stage) {
    const { selector, description } = stage;
    const { kind, places = [], radius, slices, stacks } = mark;
    const points = yield* pointsOf(selector, kind, places, kind.endsWith('sphere') ? 1 : 2);
    if (!points) return undefined;
    const shapes = yield* selector.memo.of([solidShapes, kind, JSON.stringify(points), radius, slices, stacks], () =>
      solidShapes(kind, points, mark),
    );
    const color = mark.color ?? (description.look.shading === 'ink' ? undefined : COLOR);
    return { drawings: [plainDrawing(stage, shapes, color, mark.opacity)] };
  },
};
