import { between, distance as lengthOf } from '../../math/vectors.js';
import type { Mark } from '../description.js';
import { dashedLines } from '../shapes/dashes.js';
import type { MarkType } from './mark-type.js';
import { pointsOf, type NamedPlace } from './places.js';
import { plainDrawing } from './plain-drawing.js';

export interface DistanceMark extends Mark {
  kind: 'distance';
  places: NamedPlace[];
  color?: string;
}

export const MEASURE_COLOR = '#8a8f96';
/** A line's own dashes do not hide its text, in ångströms. */
export const DASH_CLEARANCE = 0.5;

/** A dashed line with its length, which is also its result. */
export const distance: MarkType<DistanceMark> = {
  *build({ id, places, color = MEASURE_COLOR }, draft) {
    const { selector } = draft;
    const points = yield* pointsOf(selector, 'distance', places, 2);
    if (!points) return;
    const [from, to] = points;
    const shapes = yield* selector.memo.of([dashedLines, JSON.stringify(points)], () => dashedLines([{ from, to }]));
    draft.drawings.push(plainDrawing(draft, shapes, color));
    const length = lengthOf(from, to);
    draft.results.set(id, length);
    draft.captions.push({ id, text: `${length.toFixed(1)} Å`, at: between(from, to, 0.5), clearance: DASH_CLEARANCE });
  },
};
