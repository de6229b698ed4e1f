import type { Mark } from '../description.js';
import type { Sizes } from '../styles/style.js';
import type { MarkType } from './mark-type.js';
import { pointsOf, type NamedPlace } from './places.js';
import { plainDrawing } from './plain-drawing.js';
import type { ShapeKind } from './shape-kinds.js';
import { solidShapes } from './solids.js';

export interface ShapeMark extends Mark, Sizes {
  kind: 'shape';
  shape: ShapeKind;
  places: NamedPlace[];
  color?: string;
  opacity?: number;
}

const COLOR = '#e0a33c';

/** A plain solid that marks a pocket or an axis. */
export const shape: MarkType<ShapeMark> = {
  *build(mark, draft) {
    const { selector, description } = draft;
    const { shape, radius, slices, stacks } = mark;
    const points = yield* pointsOf(selector, shape, mark.places, shape.endsWith('sphere') ? 1 : 2);
    if (!points) return;
    const shapes = yield* selector.memo.of([solidShapes, shape, JSON.stringify(points), radius, slices, stacks], () =>
      solidShapes(shape, points, mark),
    );
    const color = mark.color ?? (description.look.shading === 'ink' ? undefined : COLOR);
    draft.drawings.push(plainDrawing(draft, shapes, color, mark.opacity));
  },
};
