import type { Work } from '../../base/work.js';
import { evenDirections } from '../../math/vectors.js';
import { PROBE_RADIUS, vanDerWaalsRadius } from '../../structure/elements.js';
import { createGrid } from '../../structure/grid.js';
import type { Model } from '../../structure/model.js';
import type { Gathered } from './gather.js';

/** Points on each atom's sphere. */
const POINTS = 200;
const MAX_NEIGHBOURS = 256;

/** The area of each atom that water can reach, in Å², by the method of Shrake and Rupley (1973). */
export function* accessibleAreas(
  { elements }: Model,
  { atoms, positions }: Pick<Gathered, 'atoms' | 'positions'>,
): Work<Float32Array> {
  const radii = Float32Array.from(atoms, (atom) => vanDerWaalsRadius(elements[atom]) + PROBE_RADIUS);
  const largest = radii.reduce((most, radius) => Math.max(most, radius), PROBE_RADIUS);
  const all = Uint32Array.from(atoms.keys());
  const grid = yield* createGrid(positions, all, 2 * largest, MAX_NEIGHBOURS);
  const directions = evenDirections(POINTS);
  const areas = new Float32Array(atoms.length);

  yield* grid.search(all, (own) => {
    const count = grid.near(own, radii[own] + largest);
    let [free, next] = [0, 0];
    for (const direction of directions) {
      const x = positions[3 * own] + radii[own] * direction.x;
      const y = positions[3 * own + 1] + radii[own] * direction.y;
      const z = positions[3 * own + 2] + radii[own] * direction.z;
      let tried = 0;
      // The neighbour that covered the last point is the likeliest to cover this one.
      for (; tried < count; tried++, next = (next + 1) % count) {
        const other = grid.found[next];
        const at = 3 * other;
        const squared = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
        if (other !== own && squared < radii[other] ** 2) break;
      }
      if (tried === count) free++;
    }
    areas[own] = (4 * Math.PI * radii[own] ** 2 * free) / POINTS;
  });
  return areas;
}
