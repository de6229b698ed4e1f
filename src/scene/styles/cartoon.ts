import { sweep } from '../../geometry/sweep.js';
import { bandWaist, broadWaist, roundWaist, thinWaist } from '../../geometry/waist.js';
import { mix } from '../../math/vectors.js';
import { segmentStyle } from '../segments/segment-style.js';
import {
  capSegment,
  framesOf,
  sharedWaists,
  sweepSegment,
  taper,
  type Segment,
  type Stretch,
} from '../segments/segment.js';
import { addStrips } from '../segments/strips.js';
import { LENGTHWISE, LETTERED, NARROW, ROUND } from '../shapes/shape.js';

/** Half the breadth of each part, in ångströms. */
const LOOP = 0.26;
const HELIX = 1.15;
const STRAND = 1.05;
const ARROWHEAD = 1.7;
const NUCLEIC = 1;
/** Half the thickness of a nucleic acid's backbone; all else is as thick as a loop. */
const NUCLEIC_THICKNESS = 0.42;

const LOOP_SLICES = 8;
/** The share of a segment over which an arrowhead widens. */
const SHOULDER = 0.01;
const FACES = [broadWaist, thinWaist];

function addStrand(segment: Segment): void {
  const { builder, backbone, index, factor, neighbours, tiling } = segment;
  const isHead = neighbours[1] !== 'strand';
  const frames = framesOf(segment, isHead ? tiling.moreStacks : tiling.fewerStacks);
  const { ends, shoulders, faces } = sharedWaists(segment, () => {
    const along = (breadths: number[]) =>
      FACES.map((face) => breadths.map((y) => face(LOOP * factor, y * factor, 0, 1)));
    const breadths = frames.map((_, stack) => (isHead ? mix(ARROWHEAD, LOOP, stack / (frames.length - 1)) : STRAND));
    return {
      ends: along([STRAND, ...breadths.slice(1)])[0],
      shoulders: along([STRAND, ARROWHEAD]),
      faces: along(breadths),
    };
  });
  capSegment(segment, frames, ends, (neighbour) => neighbour === 'strand');
  if (isHead) {
    const step = backbone.frames(index - 0.5, index - 0.5 + SHOULDER, 1);
    frames[0] = step[1];
    builder.flags = 0;
    for (const waists of shoulders) sweep(builder, step, waists);
  }
  sweepSegment(segment, frames, faces[0], LENGTHWISE | LETTERED);
  sweepSegment(segment, frames, faces[1], LENGTHWISE);
}

function addSegment(segment: Segment): void {
  const { stretch, neighbours, factor, tiling } = segment;
  if (stretch === 'strand') return addStrand(segment);
  const frames = framesOf(segment, tiling.stacks(0));
  const waists = sharedWaists(segment, () => {
    const x = (stretch === 'nucleic' ? NUCLEIC_THICKNESS : LOOP) * factor;
    const y = (stretch === 'helix' ? HELIX : NUCLEIC) * factor;
    const rimSlices = Math.ceil(tiling.slices(x, LOOP_SLICES) / 2);
    if (stretch === 'loop') return roundWaist(x, 2 * rimSlices);
    const ends = neighbours.map((neighbour) => (stretch === 'helix' && neighbour && neighbour !== stretch ? x : y));
    return taper(frames, y, ends, (breadth) => bandWaist(x, breadth, rimSlices));
  });
  sweepSegment(segment, frames, waists, LETTERED | LENGTHWISE | (stretch === 'loop' ? NARROW | ROUND : 0));
  capSegment(segment, frames, waists, (neighbour) => neighbour !== 'strand');
}

function addSketch(segment: Segment): void {
  const { stretch, neighbours, factor } = segment;
  if (stretch === 'nucleic' || factor !== 1) return addSegment(segment);
  const breadthAt = (neighbour: Stretch | undefined, end: number) => {
    if (stretch === 'strand') return neighbours[1] === stretch ? STRAND : end ? LOOP : ARROWHEAD;
    return stretch === 'helix' && (neighbour ?? stretch) === stretch ? HELIX : LOOP;
  };
  addStrips(
    segment,
    neighbours.map((neighbour, end) => breadthAt(neighbour, end) - LOOP),
  );
}

export const CARTOON = { radius: STRAND, flatten: true, addSegment, addSketch };

export const cartoon = segmentStyle(CARTOON);
