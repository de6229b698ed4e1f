/** Colours a contour by the values of a second map, such as its local resolution. */
import { nice, quantileSorted } from 'd3-array';
import { each, type Work } from '../../base/work.js';
import { namingFile } from '../../description/file-name.js';
import type { Mark } from '../../description/tags.js';
import { warningOn } from '../../description/values.js';
import { blankOf, isResolution } from '../../formats/map/resolution.js';
import type { Volume } from '../../formats/map/volume.js';
import { edgesOf, invert } from '../../math/lattice.js';
import { clamp, mix } from '../../math/vectors.js';
import { NEUTRAL } from '../../scene/colors/color.js';
import type { ColorKey } from '../../scene/colors/key.js';
import type { Drawing } from '../../scene/drawing.js';
import { NEAR_BLACK, palettePaint } from '../../scene/paint.js';
import type { Stage } from '../../scene/phases.js';
import type { Shape } from '../../scene/shapes/shape.js';
import { scaleOf } from '../data/color-scale.js';
import { paletteOf, parsePalette } from '../data/palettes.js';
import { verticesOf, withOwners } from './owners.js';

/** The colours along the scale. The one after them is for no value. */
const STEPS = 256;
/** The share of the contour beyond each end of the automatic range. */
const OUTLIERS = 0.02;
const MAX_SAMPLES = 50_000;
/** The legend tells of missing values beyond the first share of the contour, and a warning beyond the second. */
const MISSING_SHARES = { legend: 0.005, warning: 0.25 };

interface Samples {
  /** For each list of the contour's vertices. */
  lists: Float32Array[];
  /** Some of those that are numbers, in order. */
  sorted: number[];
  missingShare: number;
  areResolutions: boolean;
}

/** Interpolates between the nodes that have a value, so that a mask's edge does not pass for a fine resolution. */
function samplerOf({ grid, nodeAt }: Volume, blank: number): (points: Float32Array, at: number) => number {
  const m = invert(grid.toWorld);
  return (points, at) => {
    const x = m[0] * points[at] + m[4] * points[at + 1] + m[8] * points[at + 2] + m[12];
    const y = m[1] * points[at] + m[5] * points[at + 1] + m[9] * points[at + 2] + m[13];
    const z = m[2] * points[at] + m[6] * points[at + 1] + m[10] * points[at + 2] + m[14];
    let sum = 0;
    let weights = 0;
    for (let corner = 0; corner < 8; corner++) {
      const i = Math.floor(x) + (corner & 1);
      const j = Math.floor(y) + ((corner >> 1) & 1);
      const k = Math.floor(z) + (corner >> 2);
      const value = nodeAt(i, j, k);
      if (Number.isNaN(value) || value === blank) continue;
      const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
      sum += weight * value;
      weights += weight;
    }
    return sum / weights;
  };
}

function* sampled(contour: Shape, map: Volume): Work<Samples> {
  const areResolutions = isResolution(map);
  const valueAt = samplerOf(map, areResolutions ? blankOf(map) : NaN);
  const lists: Float32Array[] = [];
  for (const { values, stride } of verticesOf(contour)) {
    const list = new Float32Array(values.length / stride);
    yield* each(list.length, (vertex) => (list[vertex] = valueAt(values, vertex * stride)));
    lists.push(list);
  }
  const step = Math.ceil(lists.reduce((sum, { length }) => sum + length, 0) / MAX_SAMPLES);
  const some = lists.flatMap((list) => [...list.filter((_, vertex) => vertex % step === 0)]);
  const sorted = some.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return { lists, sorted, missingShare: 1 - sorted.length / some.length, areResolutions };
}

function* valueOwners(contour: Shape, { lists }: Samples, low: number, high: number): Work<Shape[]> {
  const stepOf = (value: number) =>
    Number.isNaN(value) ? STEPS : Math.round((STEPS - 1) * clamp((value - low) / (high - low) || 0, 0, 1));
  const shape = yield* withOwners(contour, function* (list, index) {
    const { values, stride, owner } = list;
    yield* each(lists[index].length, (vertex) => (values[vertex * stride + owner] = stepOf(lists[index][vertex])));
    return list;
  });
  return [shape];
}

/** The title, the palette and the range that suit a map's values on a contour. */
function usualScale(
  { kind }: Volume,
  { sorted, areResolutions }: Samples,
): { title: string; palette: string; range: number[] } {
  const [low, high] = [OUTLIERS, 1 - OUTLIERS].map((share) => quantileSorted(sorted, share)!);
  const limit = Math.max(-low, high);
  if (kind === 'potential') return { title: 'Potential', palette: 'red-blue', range: nice(-limit, limit, 10) };
  const range = nice(low, high, 5);
  return areResolutions
    ? { title: 'Local resolution (Å)', palette: '-red-yellow-blue', range }
    : { title: 'Map', palette: 'viridis', range };
}

/** The likely reason why a second map misses a contour. */
function adviceOn(first: Volume, second: Volume): string {
  const [ours, theirs] = [first, second].map(({ grid }) => +edgesOf(grid.toWorld)[0].magnitude().toPrecision(3));
  return `${first.grid.size}` === `${second.grid.size}` && ours !== theirs
    ? ` Its header gives voxels of ${theirs} Å, and the other's ${ours} Å.`
    : '';
}

/** A contour of `contoured` in the colours of a `<protein-data>`'s map; `undefined`, after a warning, if they do not overlap. */
export function* coloredByValues(
  plain: Drawing,
  opacity: number,
  { data, contoured }: { data: Mark<'data'>; contoured: Volume },
  { selector, files }: Stage,
): Work<{ drawings: Drawing[]; keys: ColorKey[] } | undefined> {
  const { memo, host } = selector;
  const { map, origin } = files.get(data.id)!;
  const tell = (text: string) => selector.tellOnce({ message: namingFile(text, origin.source) }, data.id, origin);
  map!.warnings.forEach(tell);
  if (data.select !== 'all')
    selector.tellOnce(
      warningOn('select', data.select, 'a map colours the whole contour. Use around on <protein-map>.'),
      data.id,
    );
  const samples = yield* memo.run(sampled, plain.shapes[0], map!);
  const { sorted, missingShare } = samples;
  if (!sorted.length) {
    tell(`The two maps do not overlap, so this one cannot colour the other.${adviceOn(contoured, map!)}`);
    return undefined;
  }
  if (missingShare > MISSING_SHARES.warning)
    tell(`This map has no values for ${Math.round(100 * missingShare)}% of the contour.${adviceOn(contoured, map!)}`);

  const usual = usualScale(map!, samples);
  const title = data.label ?? usual.title;
  const range = data.range ?? data.shared?.values?.find((values) => values.title === title)?.range ?? usual.range;
  const scale = scaleOf(range, paletteOf(data, selector) ?? parsePalette(usual.palette, host)!);
  const missing = (data.missing ? host.parseColor(data.missing) : undefined) ?? NEUTRAL;
  const colors = Array.from({ length: STEPS }, (_, step) =>
    scale.colorAt(mix(scale.low, scale.high, step / (STEPS - 1))),
  );
  const shapes = yield* memo.run(valueOwners, plain.shapes[0], samples, scale.low, scale.high);
  const swatches = missingShare > MISSING_SHARES.legend ? [{ label: 'No value', color: missing }] : [];
  return {
    drawings: [
      {
        ...plain,
        shapes,
        paint: memo.call(
          palettePaint,
          [...colors, missing].map((color) => color || NEAR_BLACK),
          opacity,
        ),
      },
    ],
    keys: [{ title, scale, swatches, found: { title, range: data.range ? undefined : usual.range } }],
  };
}
