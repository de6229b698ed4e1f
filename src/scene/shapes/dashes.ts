import type { Vec3d } from '../../math/vec3d.js';
import { between, clamp, distance } from '../../math/vectors.js';
import type { Balls } from './primitives.js';

/** The length of a dash and the gap after it, in ångströms. */
const PERIOD = 0.45;
const MAX_DASHES = 400;
/** Adds a dashed line whose halves have the two owners. */
export function addDashes(
  spheres: Balls,
  cylinders: Balls,
  from: Vec3d,
  to: Vec3d,
  radius: number,
  owners = [0, 0],
  period = PERIOD,
): void {
  const count = clamp(Math.round(distance(from, to) / period), 1, MAX_DASHES);
  for (let dash = 0; dash < count; dash++) {
    for (const share of [0.3, 0.7]) {
      const end = between(from, to, (dash + share) / count);
      for (const balls of [spheres, cylinders]) balls.addAt(end, radius, owners[dash < count / 2 ? 0 : 1]);
    }
  }
}
