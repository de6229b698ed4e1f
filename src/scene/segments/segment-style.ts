import { isSame } from '../../base/same.js';
import { each, type Work } from '../../base/work.js';
import { radiusFactor } from '../../description/look.js';
import { MeshBuilder } from '../../geometry/mesh-builder.js';
import { NUCLEIC, REGION_NAMES } from '../../structure/model.js';
import { Balls, chunked, chunkLength } from '../shapes/primitives.js';
import type { ChunkedMesh, Shape } from '../shapes/shape.js';
import { bondShapes, LIGANDS } from '../shapes/sticks.js';
import type { Style, StyleJob } from '../shapes/style.js';
import { addBase, BASE_REACH } from './bases.js';
import { gapShapes } from './gaps.js';
import { findRuns } from './runs.js';
import { tilingAt, type Segment, type Stretch } from './segment.js';

interface SegmentStyle {
  /** Half the breadth of a strand, in ångströms, which `radius` replaces. */
  radius: number;
  /** Whether strands lose their pleats. */
  flatten?: boolean;
  addSegment(segment: Segment): void;
  /** Replaces `addSegment` when the view is so far away that a loop is a pixel wide. */
  addSketch?(segment: Segment): void;
}

/** How far the curve of a segment can be from its trace atom, in ångströms. */
const SEGMENT_REACH = 2.5;
/** The radius of the bead that stands for a residue. */
const BEAD_RADIUS = 2;

/** What one chunk leaves for the next, even of another frame of a trajectory, while the sizes stay the same. */
interface Store extends Pick<Segment, 'builder' | 'waists'> {
  sizes: unknown[];
}

const stores = new WeakMap<SegmentStyle, Store>();

function storeOf(style: SegmentStyle, sizes: unknown[]): Store {
  if (!isSame(stores.get(style)?.sizes, sizes))
    stores.set(style, { sizes, builder: new MeshBuilder(), waists: new Map() });
  return stores.get(style)!;
}

/**
 * Sweeps a segment for each residue of a polymer, and draws the rest as balls and sticks. The segments follow `model`,
 * which a style can replace with one whose trace it has moved.
 */
export function* segmentShapes(style: SegmentStyle, job: StyleJob, model = job.structure.model): Work<Shape[]> {
  const { radius, flatten = false, addSegment, addSketch = addSegment } = style;
  const { mask, copies } = job;
  const { traceAtoms, kinds, regions, residueStarts } = model;
  const factor = radiusFactor(job.radius, radius);
  const runs = yield* findRuns(model, job.whole ?? mask, flatten);

  const rest = (job.whole ?? mask).slice();
  const beads = new Balls();
  /** Two numbers for each segment: its run, and its index in the run. */
  const places: number[] = [];
  let reach = SEGMENT_REACH;
  const collect = (run: number) =>
    runs[run].residues.forEach((residue, index) => {
      rest.fill(0, residueStarts[residue], residueStarts[residue + 1]);
      if (!mask[traceAtoms[residue]]) return;
      if (kinds[residue] === NUCLEIC) reach = BASE_REACH;
      places.push(run, index);
      beads.addAtom(model.positions, traceAtoms[residue], Math.max(BEAD_RADIUS, radius) * factor);
    });
  yield* each(runs.length, collect, 16);
  const restInMask = job.whole ? rest.map((isIn, atom) => isIn & mask[atom]) : rest;
  const others = restInMask.includes(1)
    ? yield* bondShapes({ ...job, mask: restInMask, whole: rest }, LIGANDS, factor)
    : [];
  others.push(...(yield* gapShapes(job, model, factor)));
  const count = places.length / 2;
  if (!count) return others;

  const length = chunkLength(count, copies);
  const body = yield* chunked('spheres', beads.values, length);
  const stretchOf = (residue?: number): Stretch | undefined =>
    residue === undefined ? residue : kinds[residue] === NUCLEIC ? 'nucleic' : REGION_NAMES[regions[residue]];
  const chunkedMesh: ChunkedMesh = {
    kind: 'mesh',
    bounds: body.bounds.map((value, i) => (i % 4 === 3 ? value + reach + factor : value)),
    isFixed: !!(job.slices || job.stacks),
    body,
    mesh(chunk, level, isSketch) {
      const tiling = tilingAt(level, job);
      const { builder, waists } = storeOf(style, [level, factor, job.slices, job.stacks]);
      for (let place = chunk * length; place < Math.min(count, (chunk + 1) * length); place++) {
        const { residues, backbone } = runs[places[2 * place]];
        const index = places[2 * place + 1];
        const residue = residues[index];
        const before = residues[index - 1];
        const after = residues[index + 1];
        const segment: Segment = {
          builder,
          backbone,
          index,
          stretch: stretchOf(residue)!,
          neighbours: [stretchOf(before), stretchOf(after)],
          isJoined: [!!mask[traceAtoms[before]], !!mask[traceAtoms[after]]],
          marksEnds: job.marksEnds,
          tiling,
          waists,
          factor,
        };
        builder.owner = traceAtoms[residue];
        (isSketch ? addSketch : addSegment)(segment);
        if (kinds[residue] === NUCLEIC) addBase(segment, model, residue, job.whole ?? mask);
      }
      return builder.pack();
    },
  };
  return [chunkedMesh, ...others];
}

export const segmentStyle = (style: SegmentStyle): Style => ({
  unit: 'segment',
  shapes: (job) => segmentShapes(style, job),
});
