import { Vec3d } from './vec3d.js';

/** A point of a curve, and the curve's velocity there. */
export interface Knot {
  position: Vec3d;
  velocity: Vec3d;
}

/** The sum of two knots' positions and velocities, each with its weight. */
function blend(
  { position: p, velocity: u }: Knot,
  { position: q, velocity: v }: Knot,
  ofP: number,
  ofU: number,
  ofQ: number,
  ofV: number,
) {
  return new Vec3d(
    ofP * p.x + ofU * u.x + ofQ * q.x + ofV * v.x,
    ofP * p.y + ofU * u.y + ofQ * q.y + ofV * v.y,
    ofP * p.z + ofU * u.z + ofQ * q.z + ofV * v.z,
  );
}

/** The cubic that leaves one knot at t = 0 and reaches the other at t = 1. */
export function hermite(from: Knot, to: Knot, t: number): Knot {
  const s = 1 - t;
  return {
    position: blend(from, to, s * s * (1 + 2 * t), s * s * t, t * t * (1 + 2 * s), -t * t * s),
    velocity: blend(from, to, -6 * s * t, s * (s - 2 * t), 6 * s * t, t * (t - 2 * s)),
  };
}
