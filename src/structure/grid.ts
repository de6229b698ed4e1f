import { each, type Work } from '../base/work.js';

/** Cells are hashed into buckets, so memory follows the number of points and not the space that they span. */
const MIN_BUCKETS = 128;
/** The strides are 5 and 25 modulo `MIN_BUCKETS`, which keeps the 27 cells round any point in different buckets. */
const Y_STRIDE = 128 * 4_513 + 5;
const Z_STRIDE = 128 * 777_781 + 25;
/** About how many points are tested between pauses. */
const EFFORT_PER_PAUSE = 50_000;

/** A spatial hash, which finds the members that lie near a point. */
export interface Grid {
  /** The result of the last `near`. */
  found: Uint32Array;
  /**
   * Puts the members within `radius` of `point` into `found`, and gives their number. The search stops when `found` is
   * full, or after testing `maxCandidates` members, which bounds the cost of many points on one spot.
   */
  near(point: number, radius: number, maxCandidates?: number): number;
  /** Calls `step` for each point. Pauses come by the work that `near` has done, so their rate suits any density. */
  search(points: Uint32Array, step: (point: number) => void): Work<void>;
}

/**
 * Makes a grid of `members`, which index `positions`. Searches are quickest at a radius of about half of `cellSize`.
 */
export function* createGrid(
  positions: Float32Array,
  members: Uint32Array,
  cellSize: number,
  maxFound: number,
): Work<Grid> {
  const lastBucket = 2 ** Math.ceil(Math.log2(Math.max(members.length, MIN_BUCKETS))) - 1;
  // Each bucket is a linked list of places in `members`, counted from 1.
  const heads = new Uint32Array(lastBucket + 1);
  const nexts = new Uint32Array(members.length + 1);
  const found = new Uint32Array(maxFound);
  const scale = 1 / cellSize;
  const cell = (coordinate: number) => Math.floor(coordinate * scale) | 0;
  const bucket = (i: number, j: number, k: number) =>
    (i + Math.imul(j, Y_STRIDE) + Math.imul(k, Z_STRIDE)) & lastBucket;
  let effort = 0;

  yield* each(members.length, (member) => {
    const at = 3 * members[member];
    const memberBucket = bucket(cell(positions[at]), cell(positions[at + 1]), cell(positions[at + 2]));
    nexts[member + 1] = heads[memberBucket];
    heads[memberBucket] = member + 1;
  });

  return {
    found,
    near(point, radius, maxCandidates = members.length * 27) {
      const x = positions[3 * point];
      const y = positions[3 * point + 1];
      const z = positions[3 * point + 2];
      const firstI = cell(x - radius);
      const lastI = cell(x + radius);
      const firstJ = cell(y - radius);
      const lastJ = cell(y + radius);
      let count = 0;
      let seen = 0;
      cells: for (let k = cell(z - radius), lastK = cell(z + radius); k <= lastK; k++) {
        for (let j = firstJ; j <= lastJ; j++) {
          for (let i = firstI; i <= lastI; i++) {
            for (let member = heads[bucket(i, j, k)]; member; member = nexts[member]) {
              const other = members[member - 1];
              const dx = positions[3 * other] - x;
              const dy = positions[3 * other + 1] - y;
              const dz = positions[3 * other + 2] - z;
              if (dx * dx + dy * dy + dz * dz <= radius * radius) found[count++] = other;
              if (++seen > maxCandidates || count === maxFound) break cells;
            }
          }
        }
      }
      effort += seen + 10 * count;
      return count;
    },
    *search(points, step) {
      for (let i = 0; i < points.length; yield) {
        for (effort = 0; i < points.length && effort < EFFORT_PER_PAUSE; effort += 10) step(points[i++]);
      }
    },
  };
}
