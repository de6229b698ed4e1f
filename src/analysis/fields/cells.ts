import { append } from '../../base/lookups.js';
import { each, type Work } from '../../base/work.js';
import { Vec3d } from '../../math/vec3d.js';

/** Points that lie close together, and so can share one search for what is near them. */
export interface Cell {
  /** Their offsets in the list of points. */
  offsets: number[];
  center: Vec3d;
  radius: number;
}

/** Cells this many sides apart share a key, which only makes one wide cell of them. */
const PERIOD = 2 ** 17;

export function sphereRound(points: Float32Array, offsets: number[]): Cell {
  let [x, y, z] = [0, 0, 0];
  for (const at of offsets) {
    x += points[at] / offsets.length;
    y += points[at + 1] / offsets.length;
    z += points[at + 2] / offsets.length;
  }
  let square = 0;
  for (const at of offsets) {
    square = Math.max(square, (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2);
  }
  return { offsets, center: new Vec3d(x, y, z), radius: Math.sqrt(square) };
}

/** Calls `visit` for the points (x, y, z each) in each cube of this `side`. */
export function* eachCell(points: Float32Array, side: number, visit: (cell: Cell) => void): Work<void> {
  const cubes = new Map<number, number[]>();
  const place = (at: number) => Math.floor(points[at] / side) & (PERIOD - 1);
  yield* each(points.length / 3, (point) => {
    const at = 3 * point;
    append(cubes, place(at) + PERIOD * (place(at + 1) + PERIOD * place(at + 2)), at);
  });
  const lists = [...cubes.values()];
  yield* each(lists.length, (cube) => visit(sphereRound(points, lists[cube])), 16);
}
