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

/** The least and the greatest coordinate of some points on an axis. */
function rangeOf(points: Float32Array, axis: number): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let at = axis; at < points.length; at += POINT_SIZE) {
    if (points[at] < low) low = points[at];
    if (points[at] > high) high = points[at];
  }
  return [low, high];
}

/** A cluster without its halves. It reorders the points, so that the first half ends at `split`, or gives 0 for that. */
function clusterOf<Summary>(points: Float32Array, summaryOf?: (points: Float32Array) => Summary) {
  const ranges = [rangeOf(points, 0), rangeOf(points, 1), rangeOf(points, 2)];
  const middle = ranges.map((range) => (range[0] + range[1]) / 2);
  const sides = ranges.map((range) => range[1] - range[0]);
  const longest = sides.indexOf(Math.max(sides[0], sides[1], sides[2]));
  const split = points.length > LEAF_POINTS * POINT_SIZE ? partition(points, longest, middle[longest]) : 0;
  const radius = Math.sqrt(sides[0] ** 2 + sides[1] ** 2 + sides[2] ** 2) / 2;
  const summary = summaryOf?.(points);
  const tree: PointTree<Summary> = {
    x: middle[0],
    y: middle[1],
    z: middle[2],
    radius,
    points,
    halves: undefined,
    summary,
  };
  return { tree, split };
}

/** Halves some points along their longest side, again and again. It reorders them. */
export function* pointTree<Summary>(
  points: Float32Array,
  summaryOf?: (points: Float32Array) => Summary,
): Work<PointTree<Summary>> {
  const root = clusterOf(points, summaryOf);
  const open = [root];
  for (let cluster; (cluster = open.pop());) {
    const { tree, split } = cluster;
    if (!split) continue;
    const first = clusterOf(tree.points.subarray(0, split), summaryOf);
    const second = clusterOf(tree.points.subarray(split), summaryOf);
    tree.halves = [first.tree, second.tree];
    open.push(first, second);
    if (tree.points.length > POINTS_PER_PAUSE * POINT_SIZE) yield;
  }
  return root.tree;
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
