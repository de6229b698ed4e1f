import { Vec3d } from './vec3d.js';

export const X_AXIS = new Vec3d(1, 0, 0);
export const Y_AXIS = new Vec3d(0, 1, 0);
export const Z_AXIS = new Vec3d(0, 0, 1);

/** Radians in one degree. */
export const RADIANS = Math.PI / 180;
export const ANGSTROMS_PER_NANOMETRE = 10;

export function clamp(value: number, min: number, max: number): number {
  // `Math.min` and `Math.max` are slower, since they have to tell 0 from -0.
  const raised = value < min ? min : value;
  return raised > max ? max : raised;
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** Rises from 0 to 1 as `share` does, with no slope at either end. */
export function ease(share: number): number {
  const t = clamp(share, 0, 1);
  return t * t * (3 - 2 * t);
}

/** Drops the digits that single precision adds, so that a file's 0.3 reads 0.3. */
export const fromSingle = (value: number): number => +value.toPrecision(7);

/** The three numbers from `offset` on. */
export function vectorAt(values: ArrayLike<number>, offset: number): Vec3d {
  return new Vec3d(values[offset], values[offset + 1], values[offset + 2]);
}

export function between(from: Vec3d, to: Vec3d, share: number): Vec3d {
  return to.minus(from).scaleMe(share).addToMe(from);
}

export function distance(from: Vec3d, to: Vec3d): number {
  return to.minus(from).magnitude();
}

/** The unit vector at right angles to the unit `axis` that is nearest to `hint`; any such vector if none is nearest. */
export function perpendicular(axis: Vec3d, hint: Vec3d): Vec3d {
  const rest = axis.scale(-axis.dot(hint)).addToMe(hint);
  return rest.dot(rest) > 1e-10 ? rest.normalizeMe() : perpendicular(axis, Math.abs(axis.x) < 0.7 ? X_AXIS : Y_AXIS);
}

/** The angle between two vectors, from 0 to 180°. */
export function degreesBetween(a: Vec3d, b: Vec3d): number {
  return (Math.atan2(a.cross(b).magnitude(), a.dot(b)) * 180) / Math.PI;
}

export function meanOf(points: Vec3d[]): Vec3d {
  return points.reduce((sum, point) => sum.addToMe(point), new Vec3d()).scaleMe(1 / points.length);
}

/**
 * The unit normal of a ring, on the side from which the corners run anticlockwise. `spokes` lead from the ring's centre
 * to its corners.
 */
export function ringNormal(spokes: Vec3d[]): Vec3d {
  return spokes
    .reduce((sum, spoke, i) => sum.addToMe(spoke.cross(spokes[(i + 1) % spokes.length])), new Vec3d())
    .normalizeMe();
}
