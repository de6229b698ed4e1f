import { lengthBetween, passesThrough } from '../plane.js';
import { overlap } from './geometry.js';
import type { Obstacles } from './surroundings/obstacles.js';

/** In bonds: two atoms that are nearer seem to be one. */
const MIN_GAP = 0.35;

/** Whether atoms lie on each other, or a label on another or on another atom's bond. `unit` is the length of a bond. */
export function hasOverlaps({ sketch: { points, bonds }, labels }: Obstacles, unit: number): boolean {
  const isOnAnother = points.some((point, atom) =>
    points.slice(0, atom).some((other) => lengthBetween(point, other) < MIN_GAP * unit),
  );
  return (
    isOnAnother ||
    labels.some(({ atom, boxes }, index) =>
      boxes.some(
        (box) =>
          labels.slice(0, index).some((label) => label.boxes.some((other) => overlap(box, other))) ||
          bonds.some(({ from, to }) => from !== atom && to !== atom && passesThrough([points[from], points[to]], box)),
      ),
    )
  );
}
