import type { Mark } from '../../description/tags.js';
import { between, distance } from '../../math/vectors.js';
import type { MarkType, Stage } from '../../scene/phases.js';
import { dashedLines } from '../dashed-lines.js';
import { pointsOfPlaces } from '../places.js';
import { plainDrawing } from '../plain-drawing.js';
import type { MarkResult } from '../result.js';

export const MEASURE_COLOR = '#8a8f96';
/** Keeps a line's dashes from hiding its text, in ångströms. */
export const DASH_CLEARANCE = 0.5;

const endsOf = ({ places = [] }: Mark<'distance'>, { selector }: Stage) =>
  pointsOfPlaces(selector, 'distance', places, 2);

/** A dashed line with its length, which is also its result. */
export const distanceMark: MarkType<Mark<'distance'>, MarkResult> = {
  *drawings(mark, stage) {
    const points = yield* endsOf(mark, stage);
    if (!points) return undefined;
    const [from, to] = points;
    const shapes = yield* stage.selector.memo.run(dashedLines, [{ from, to }]);
    const value = distance(from, to);
    return {
      drawings: [plainDrawing(stage, shapes, mark.color ?? MEASURE_COLOR)],
      captions: [{ text: `${value.toFixed(1)} Å`, at: between(from, to, 0.5), clearance: DASH_CLEARANCE }],
      result: { type: 'measure', value },
    };
  },

  *measure(mark, stage) {
    const points = yield* endsOf(mark, stage);
    return points && { measurement: { kind: 'distance', value: distance(points[0], points[1]) } };
  },
};
