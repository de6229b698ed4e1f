import type { Work } from '../base/work.js';

/** x, y and z of a point, and then a number that it carries. */
export const POINT_SIZE = 4;

/** A cluster of points, for searches that have no fixed radius. */
export interface PointTree<Summary = unknown> {
  /** The middle and the radius of a sphere round it. */
  x: number;
  y: number;
  z: number;
  radius: number;
  points: Float32Array;
  /** Absent if it has only a few points. */
  halves?: PointTree<Summary>[];
  summary?: Summary;
}

const LEAF_POINTS = 8;
/** A cluster of more points than this is worth a pause. */
const POINTS_PER_PAUSE = 512;

/** Moves the points below `limit` on an axis to the front, and gives the offset of the first of the others. */
function partition(points: Float32Array, axis: number, limit: number): number {
  let end = 0;
  for (let at = 0; at < points.length; at += POINT_SIZE) {
    if (points[at + axis] >= limit) continue;
    for (let field = 0; field < POINT_SIZE; field++) {
      const value = points[at + field];
      points[at + field] = points[end + field];
      points[end + field] = value;
    }
    end += POINT_SIZE;
  }
  return end;
}

/** Halves some points along their longest side, again and again. It reorders them. */
export function* pointTree<Summary>(
  points: Float32Array,
  summaryOf?: (points: Float32Array) => Summary,
): Work<PointTree<Summary>> {
  const lows = [Infinity, Infinity, Infinity];
  const highs = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += POINT_SIZE) {
    for (let axis = 0; axis < 3; axis++) {
      lows[axis] = Math.min(lows[axis], points[at + axis]);
      highs[axis] = Math.max(highs[axis], points[at + axis]);
    }
  }
  const middle = lows.map((low, axis) => (low + highs[axis]) / 2);
  const sides = lows.map((low, axis) => highs[axis] - low);
  const [x, y, z] = middle;
  const longest = sides.indexOf(Math.max(...sides));
  const split = points.length > LEAF_POINTS * POINT_SIZE ? partition(points, longest, middle[longest]) : 0;
  if (points.length > POINTS_PER_PAUSE * POINT_SIZE) yield;
  const halves = split
    ? [yield* pointTree(points.subarray(0, split), summaryOf), yield* pointTree(points.subarray(split), summaryOf)]
    : undefined;
  return { x, y, z, radius: Math.hypot(...sides) / 2, points, halves, summary: summaryOf?.(points) };
}

/** The offset in `root.points` of the point that is nearest to a place, or -1 if none is within `reach`. */
export function nearestIn(root: PointTree, x: number, y: number, z: number, reach: number): number {
  const gapTo = (tree: PointTree) => Math.sqrt((tree.x - x) ** 2 + (tree.y - y) ** 2 + (tree.z - z) ** 2) - tree.radius;
  let nearest = -1;
  function search({ points, halves }: PointTree): void {
    if (halves) {
      const [first, second] = [gapTo(halves[0]), gapTo(halves[1])];
      const nearer = +(second < first);
      if (Math.min(first, second) < reach) search(halves[nearer]);
      if (Math.max(first, second) < reach) search(halves[1 - nearer]);
      return;
    }
    for (let at = 0; at < points.length; at += POINT_SIZE) {
      const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
      if (square >= reach * reach) continue;
      reach = Math.sqrt(square);
      nearest = at + (points.byteOffset - root.points.byteOffset) / Float32Array.BYTES_PER_ELEMENT;
    }
  }
  search(root);
  return nearest;
}
