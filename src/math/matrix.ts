import { rotate, type Rotation } from './rotation.js';
import { Vec3d } from './vec3d.js';
import { vectorAt, X_AXIS, Y_AXIS, Z_AXIS } from './vectors.js';

/** An affine 4 × 4 matrix, column by column. */
export type Matrix = number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Rotates, then translates. */
export function rigidMatrix(rotation: Rotation, translation: Vec3d): Matrix {
  const columns = [...[X_AXIS, Y_AXIS, Z_AXIS].map((axis) => rotate(rotation, axis)), translation];
  return columns.flatMap(({ x, y, z }, column) => [x, y, z, column < 3 ? 0 : 1]);
}

/** The transform that applies `inner` first, and then `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  return inner.map((_, i) => {
    const row = i & 3;
    const at = i - row;
    return (
      outer[row] * inner[at] +
      outer[row + 4] * inner[at + 1] +
      outer[row + 8] * inner[at + 2] +
      outer[row + 12] * inner[at + 3]
    );
  });
}

/** Moves a point; with `w` = 0, turns a direction. */
export function transform(m: Matrix, { x, y, z }: Vec3d, w = 1): Vec3d {
  return new Vec3d(
    m[0] * x + m[4] * y + m[8] * z + m[12] * w,
    m[1] * x + m[5] * y + m[9] * z + m[13] * w,
    m[2] * x + m[6] * y + m[10] * z + m[14] * w,
  );
}

/** Applies a matrix without its translation. */
export const transformDirection = (matrix: Matrix, direction: Vec3d): Vec3d => transform(matrix, direction, 0);

/** A matrix from its first three rows, each with three numbers of rotation and one of translation. */
export const matrixOfRows = (rows: number[]): Matrix =>
  IDENTITY.map((last, i) => (i % 4 < 3 ? rows[4 * (i % 4) + (i >> 2)] : last));

/** Undoes a transform that is rigid, or scales evenly too, of a point; with `w` = 0, of a direction. */
export function untransform(m: Matrix, point: Vec3d, w = 1): Vec3d {
  const shifted = point.minus(vectorAt(m, 12).scaleMe(w)).scaleMe(1 / (m[0] ** 2 + m[1] ** 2 + m[2] ** 2));
  return new Vec3d(shifted.dot(vectorAt(m, 0)), shifted.dot(vectorAt(m, 4)), shifted.dot(vectorAt(m, 8)));
}

/** One coordinate of a point of `positions` after the transform, without making a vector. */
export const transformed = (matrix: Matrix, positions: Float32Array, point: number, axis: number): number =>
  matrix[axis] * positions[3 * point] +
  matrix[axis + 4] * positions[3 * point + 1] +
  matrix[axis + 8] * positions[3 * point + 2] +
  matrix[axis + 12];
