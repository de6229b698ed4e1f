import type { Backbone } from '../../geometry/backbone.js';
import { FLAGS, NORMAL, UV, VERTEX_SIZE, type MeshBuilder } from '../../geometry/mesh-builder.js';
import type { Region } from '../../geometry/region.js';
import { cap, STACKS_PER_SEGMENT, sweep } from '../../geometry/sweep.js';
import type { Waist } from '../../geometry/waist.js';
import type { LocalFrame } from '../../math/local-frame.js';
import { between, clamp, ease, mix } from '../../math/vectors.js';
import { BLUE, DOCUMENTED, HOLLOW_SHADE, RED } from '../shapes/shape.js';
import type { Sizes } from '../shapes/tiling.js';

/** A region of a protein, or a nucleotide. */
export type Stretch = Region | 'nucleic';

/** How finely to sweep. */
interface Tiling {
  /** For a shape of this radius on a helix, which bends most. */
  stacks(radius: number): number;
  /** For what is nearly straight. */
  fewerStacks: number;
  /** For what narrows fast, where pen strokes and letters would zigzag from one triangle to the next. */
  moreStacks: number;
  slices(radius: number, documented: number): number;
}

/** The farthest that a facet may stray from the true shape, in pixels, at the largest scale that a level serves. */
const TOLERANCE = 0.4;
/** How far the chord of a residue's 100° of a helix is from its arc, in radii. */
const SAG = 0.38;

export function tilingAt(level: number, { slices, stacks }: Sizes): Tiling {
  if (level === DOCUMENTED || slices || stacks) {
    const count = stacks || STACKS_PER_SEGMENT;
    return {
      stacks: () => count,
      fewerStacks: count,
      moreStacks: count,
      slices: (_, documented) => Math.max(slices || documented, 3),
    };
  }
  const fineness = Math.sqrt(2 ** level / TOLERANCE);
  return {
    stacks: (radius) => Math.round(fineness * Math.sqrt(SAG * (HELIX_RADIUS + radius))),
    fewerStacks: Math.round(0.5 * fineness),
    moreStacks: Math.min(Math.ceil(0.8 * 2 ** level), 48),
    slices: (radius) => clamp(2 * Math.ceil((Math.PI / 2) * fineness * Math.sqrt(radius / 2)), 4, 48),
  };
}

/** One residue of a run, ready to be swept. */
export interface Segment {
  builder: MeshBuilder;
  backbone: Backbone;
  /** The residue's place in its run. */
  index: number;
  stretch: Stretch;
  /** The stretches before and after it, or `undefined` at an end of the run. */
  neighbours: (Stretch | undefined)[];
  /** Whether each neighbour is drawn. */
  isJoined: boolean[];
  marksEnds?: boolean;
  tiling: Tiling;
  /** The scale that the `radius` attribute applies to every size. */
  factor: number;
  /** The waists made so far, which segments of one shape share. */
  waists: Map<string, unknown>;
}

/** t counts segments along a run, so that pen strokes carry on from one to the next; it wraps to keep its precision. */
const T_PERIOD = 64;
/** The share of a segment over which it narrows to meet its neighbour. */
const TAPER = 0.8;
/** From the alpha carbons to the axis, in ångströms. */
export const HELIX_RADIUS = 2.3;

/** Makes the waists of a segment, or reuses those of an earlier segment between the same stretches. */
export function sharedWaists<Waists>({ waists, stretch, neighbours }: Segment, make: () => Waists): Waists {
  const key = `${stretch} ${neighbours[0]} ${neighbours[1]}`;
  if (!waists.has(key)) waists.set(key, make());
  return waists.get(key) as Waists;
}

export function framesOf({ backbone, index }: Segment, stacks: number): LocalFrame[] {
  return backbone.frames(index - 0.5, index + 0.5, stacks);
}

export function sweepSegment(segment: Segment, frames: LocalFrame[], waists: Waist | Waist[], flags: number): void {
  const t = segment.index % T_PERIOD;
  const first = segment.builder.vertexCount;
  segment.builder.flags = flags;
  sweep(segment.builder, frames, waists, t, t + 1);
  if (segment.stretch === 'helix') shadeHollow(segment, first);
}

function shadeHollow(
  { builder: { vertices, vertexCount }, backbone, index, neighbours }: Segment,
  first: number,
): void {
  if (backbone.length < 3) return;
  const middle = clamp(index, 1, backbone.length - 2);
  const point = backbone.pointAt(middle);
  const inward = between(backbone.pointAt(middle - 1), backbone.pointAt(middle + 1), 0.5).minusFromMe(point);
  const { x, y, z } = inward.normalizeMe().scaleMe(HELIX_RADIUS).addToMe(point);
  for (let at = first * VERTEX_SIZE; at < vertexCount * VERTEX_SIZE; at += VERTEX_SIZE) {
    const towards =
      vertices[at + NORMAL] * (x - vertices[at]) +
      vertices[at + NORMAL + 1] * (y - vertices[at + 1]) +
      vertices[at + NORMAL + 2] * (z - vertices[at + 2]);
    // It fades out towards an end of the helix.
    const along = vertices[at + UV + 1] - (index % T_PERIOD);
    const share = Math.min(neighbours[0] === 'helix' ? 1 : along, neighbours[1] === 'helix' ? 1 : 1 - along);
    vertices[at + FLAGS] += HOLLOW_SHADE * share * clamp(towards / HELIX_RADIUS, 0, 1);
  }
}

/** The waist at each frame of a segment that has the size `middle`, and tapers to the sizes `ends`. */
export function taper(
  frames: LocalFrame[],
  middle: number,
  ends: number[],
  waistOf: (size: number) => Waist,
): Waist | Waist[] {
  if (ends[0] === middle && ends[1] === middle) return waistOf(middle);
  return frames.map((_, stack) => {
    const share = stack / (frames.length - 1);
    const start = ends[0] === middle ? 1 : ease(share / TAPER);
    const end = ends[1] === middle ? 1 : ease((1 - share) / TAPER);
    return waistOf(mix(ends[0], middle, start) + mix(ends[1], middle, end) - middle);
  });
}

/** Caps each end of a segment, unless a neighbour with the same waist continues it. */
export function capSegment(
  { builder, neighbours, isJoined, marksEnds }: Segment,
  frames: LocalFrame[],
  waists: Waist | Waist[],
  continues: (neighbour: Stretch, end: number) => boolean,
): void {
  neighbours.forEach((neighbour, end) => {
    if (neighbour && isJoined[end] && continues(neighbour, end)) return;
    const stack = end * (frames.length - 1);
    builder.flags = neighbour || !marksEnds ? 0 : end ? RED : BLUE;
    cap(builder, frames[stack], Array.isArray(waists) ? waists[stack] : waists, end ? 1 : -1);
  });
}
