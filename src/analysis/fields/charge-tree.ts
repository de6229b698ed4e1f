import type { Work } from '../../base/work.js';
import { SOURCE_SIZE } from './field.js';

/** A cluster of charges. From afar it acts as its `poles`. */
export interface ChargeTree {
  /** The middle and the radius of a sphere round it. */
  x: number;
  y: number;
  z: number;
  radius: number;
  /** Two sources: all its positive charge at that charge's centre, and all its negative charge likewise. */
  poles: Float32Array;
  /** Its two halves, or else its charges. */
  halves?: ChargeTree[];
  sources: Float32Array;
}

const LEAF_SOURCES = 8;
/** A cluster of more sources than this is worth a pause. */
const SOURCES_PER_PAUSE = 512;

function polesOf(sources: Float32Array): Float32Array {
  const sums = new Float64Array(2 * SOURCE_SIZE);
  for (let at = 0; at < sources.length; at += SOURCE_SIZE) {
    const charge = sources[at + 3];
    const pole = charge > 0 ? 0 : SOURCE_SIZE;
    for (let axis = 0; axis < 3; axis++) sums[pole + axis] += charge * sources[at + axis];
    sums[pole + 3] += charge;
  }
  return Float32Array.from(sums, (sum, i) => (i % SOURCE_SIZE < 3 ? sum / (sums[i | 3] || 1) : sum));
}

/** Moves the sources below `limit` on an axis to the front, and gives the offset of the first of the others. */
function partition(sources: Float32Array, axis: number, limit: number): number {
  let end = 0;
  for (let at = 0; at < sources.length; at += SOURCE_SIZE) {
    if (sources[at + axis] >= limit) continue;
    for (let field = 0; field < SOURCE_SIZE; field++) {
      const value = sources[at + field];
      sources[at + field] = sources[end + field];
      sources[end + field] = value;
    }
    end += SOURCE_SIZE;
  }
  return end;
}

/** Halves some sources along their longest side, again and again. It reorders them. */
export function* chargeTree(sources: Float32Array): Work<ChargeTree> {
  const lows = [Infinity, Infinity, Infinity];
  const highs = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < sources.length; at += SOURCE_SIZE) {
    for (let axis = 0; axis < 3; axis++) {
      lows[axis] = Math.min(lows[axis], sources[at + axis]);
      highs[axis] = Math.max(highs[axis], sources[at + axis]);
    }
  }
  const middle = lows.map((low, axis) => (low + highs[axis]) / 2);
  const sides = lows.map((low, axis) => highs[axis] - low);
  const [x, y, z] = middle;
  const longest = sides.indexOf(Math.max(...sides));
  const split = sources.length > LEAF_SOURCES * SOURCE_SIZE ? partition(sources, longest, middle[longest]) : 0;
  if (sources.length > SOURCES_PER_PAUSE * SOURCE_SIZE) yield;
  const halves = split
    ? [yield* chargeTree(sources.subarray(0, split)), yield* chargeTree(sources.subarray(split))]
    : undefined;
  return { x, y, z, radius: Math.hypot(...sides) / 2, poles: polesOf(sources), halves, sources };
}
