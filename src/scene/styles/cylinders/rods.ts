/** Finds the axes of a model's helices. It needs only the trace atoms. */
import type { Vec3d } from '../../../math/vec3d.js';
import { degreesBetween, distance, RADIANS } from '../../../math/vectors.js';
import { HELIX, type Model } from '../../../structure/model.js';
import { tracePoint } from '../../shapes/trace.js';

/** A helix, or a part of one between sharp bends: its residues, and the point of its axis beside each. */
export interface Rod {
  residues: number[];
  axis: Vec3d[];
}

/** Four residues in a row are a turn if their ends are this near, in ångströms: 5.2 in an α-helix, 10 in a strand. */
const MAX_TURN_SPAN = 7;
/** Of an α-helix's 100° for each residue. */
const TURN_COSINE = Math.cos(100 * RADIANS);
const MIN_RESIDUES = 3;
/** A rod is split where it bends by more than this many degrees between the `KINK_REACH` residues on either side. */
const MAX_KINK = 45;
const KINK_REACH = 4;
/** The standard deviation, in residues, of the weights that smooth an axis: one turn. */
const SMOOTHING = 3.6;

/** A stretch of a chain's points, from the first to the last. */
type Span = [first: number, last: number];

/** The spans in which every four points make a turn. Helices that a file joins at a corner come apart here. */
function coiledSpans(points: Vec3d[]): Span[] {
  const spans: Span[] = [];
  for (let first = 0; first + 3 < points.length; first++) {
    if (distance(points[first], points[first + 3]) > MAX_TURN_SPAN) continue;
    const open = spans.at(-1);
    if (open?.[1] === first + 2) open[1]++;
    else spans.push([first, first + 3]);
  }
  return spans;
}

/** The mean of a point and its two neighbours, with the weights at which their offsets from a helix's axis cancel. */
const centerAt = (points: Vec3d[], i: number): Vec3d =>
  points[i]
    .scale(-2 * TURN_COSINE)
    .addToMe(points[i - 1])
    .addToMe(points[i + 1])
    .scaleMe(1 / (2 - 2 * TURN_COSINE));

function splitAtKinks(points: Vec3d[], [first, last]: Span): Span[] {
  let [kink, sharpest] = [0, MAX_KINK];
  for (let i = first + KINK_REACH + 1; i < last - KINK_REACH; i++) {
    const [before, at, after] = [-KINK_REACH, 0, KINK_REACH].map((step) => centerAt(points, i + step));
    const angle = degreesBetween(at.minus(before), after.minus(at));
    if (angle > sharpest) [kink, sharpest] = [i, angle];
  }
  if (!kink) return [[first, last]];
  return [...splitAtKinks(points, [first, kink]), ...splitAtKinks(points, [kink, last])];
}

/** The axis beside point `i`, on the line that best fits the centres near it. A short helix so comes out straight. */
function axisAt(points: Vec3d[], [first, last]: Span, i: number): Vec3d {
  const reach = Math.ceil(4 * SMOOTHING);
  const terms: { step: number; weight: number }[] = [];
  for (let other = Math.max(first + 1, i - reach); other <= Math.min(last - 1, i + reach); other++)
    terms.push({ step: other - i, weight: Math.exp(-0.5 * ((other - i) / SMOOTHING) ** 2) });
  const [total, moment, spread] = [0, 1, 2].map((power) =>
    terms.reduce((sum, { step, weight }) => sum + weight * step ** power, 0),
  );
  return terms
    .map(({ step, weight }) =>
      centerAt(points, i + step).scaleMe((weight * (spread - step * moment)) / (total * spread - moment ** 2)),
    )
    .reduce((sum, term) => sum.addToMe(term));
}

/** The rods of one helix. The residues `before` and `after` it, or -1, help to find the axis of a short one. */
function rodsOfHelix(model: Model, helix: number[], before: number, after: number): Rod[] {
  const residues = [before, ...helix, after].filter((residue) => residue >= 0);
  const points = residues.map((residue) => tracePoint(model, residue));
  const spans = coiledSpans(points).flatMap((span) => splitAtKinks(points, span));
  return spans.flatMap((span, index) => {
    // Where two spans share points, a loop joins their rods.
    const first = Math.max(span[0], +(before >= 0), (spans[index - 1]?.[1] ?? -1) + 1);
    const last = Math.min(span[1], points.length - 1 - +(after >= 0), (spans[index + 1]?.[0] ?? Infinity) - 1);
    if (last - first + 1 < MIN_RESIDUES) return [];
    const inRod = residues.slice(first, last + 1);
    return { residues: inRod, axis: inRod.map((_, i) => axisAt(points, span, first + i)) };
  });
}

/** Each helix of a model with its rods, of which one that is not coiled has none. */
export function* helicesOf(model: Model): Generator<{ residues: number[]; rods: Rod[] }> {
  const { regions, nextResidues, residueCount } = model;
  const previous = new Int32Array(residueCount).fill(-1);
  nextResidues.forEach((next, residue) => next < 0 || (previous[next] = residue));
  for (let first = 0; first < residueCount; first++) {
    if (regions[first] !== HELIX || regions[previous[first]] === HELIX) continue;
    const residues: number[] = [];
    let after = first;
    for (; regions[after] === HELIX; after = nextResidues[after]) residues.push(after);
    yield { residues, rods: rodsOfHelix(model, residues, previous[first], after) };
  }
}
