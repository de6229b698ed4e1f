import { untransform, type Matrix } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import { perpendicular, X_AXIS } from '../../math/vectors.js';

/** A unit normal, which points to the side that is cut away, and the plane's distance from the origin along it. */
export type Plane = [x: number, y: number, z: number, offset: number];

export const planeThrough = (point: Vec3d, normal: Vec3d): Plane => [normal.x, normal.y, normal.z, normal.dot(point)];

export const normalOf = ([x, y, z]: Plane) => new Vec3d(x, y, z);

/** How far in front of a plane a point is. */
export const heightOf = (plane: Plane, point: Vec3d): number => normalOf(plane).dot(point) - plane[3];

/** As `heightOf`, for the point that starts at `at`. */
export const heightAt = (plane: Plane, points: ArrayLike<number>, at: number): number =>
  plane[0] * points[at] + plane[1] * points[at + 1] + plane[2] * points[at + 2] - plane[3];

/** A plane of the scene, in the space of a copy that `matrix` places. */
export const planeInCopy = (plane: Plane, matrix: Matrix): Plane =>
  planeThrough(
    untransform(matrix, normalOf(plane).scale(plane[3])),
    untransform(matrix, normalOf(plane), 0).normalizeMe(),
  );

/** Two unit vectors in a plane, which are right and up for a viewer in front of it. */
export function axesOf(plane: Plane): [Vec3d, Vec3d] {
  const right = perpendicular(normalOf(plane), X_AXIS);
  return [right, normalOf(plane).cross(right)];
}
