import { lengthBetween, passesThrough } from '../plane.js';
import { overlap } from './geometry.js';
import { distortionOf } from './molecule/graph.js';
import type { Obstacles } from './surroundings/obstacles.js';

/** In bonds: two atoms that are nearer seem to be one. */
const MIN_GAP = 0.35;

/**
 * Whether atoms lie on each other, a conjugated ring is folded, or a label on another or on another atom's bond. `unit`
 * is the length of a bond.
 */
export function hasOverlaps({ sketch: { points, bonds, rings }, labels }: Obstacles, unit: number): boolean {
  const isOnAnother = points.some((point, atom) =>
    points.slice(0, atom).some((other) => lengthBetween(point, other) < MIN_GAP * unit),
  );
  const isConjugated = (ring: number[]) =>
    bonds.filter(({ from, to, order }) => order === 2 && ring.includes(from) && ring.includes(to)).length > 1;
  return (
    isOnAnother ||
    rings.some((ring) => isConjugated(ring) && distortionOf(ring, points) > MIN_GAP * unit) ||
    labels.some(({ atom, boxes }, index) =>
      boxes.some(
        (box) =>
          labels.slice(0, index).some((label) => label.boxes.some((other) => overlap(box, other))) ||
          bonds.some(({ from, to }) => from !== atom && to !== atom && passesThrough([points[from], points[to]], box)),
      ),
    )
  );
}
