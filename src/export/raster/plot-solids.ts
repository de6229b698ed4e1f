import type { Layers } from './layers.js';
import { AXIS, BOTTOM, LEFT, LENGTH, POINT, RADIUS, RIGHT, SEE_THROUGH, TOP, TRAITS, X, Y, Z } from './patch.js';

/**
 * The cut face of a solid lies up to this far behind the near plane, in ångströms, and nearest at its middle. So where
 * cut atoms overlap, each point goes to the one that it is deepest inside.
 */
export const CUT_FACE_DEPTH = 1e-3;

/** Puts a sphere into the layers. It visits only the samples whose rays meet it. */
export function plotSphere(layers: Layers, points: Float32Array, items: Int32Array, item: number, id: number): void {
  const { depths, ids, width } = layers;
  const { height, near, scale, convergence } = layers.view;
  const isSeeThrough = items[item + TRAITS] & SEE_THROUGH;
  const at = items[item + POINT];
  const centerX = points[at + X];
  const centerY = points[at + Y];
  const centerZ = points[at + Z];
  const square = points[at + RADIUS] * points[at + RADIUS];
  const front = centerZ + points[at + RADIUS];
  const nearness = 1 - centerZ * convergence;

  // A ray passes the centre's z at `offset` from the centre, and moves by `-slope` for each unit of z.
  const offsetStep = nearness / scale;
  const slopeStep = convergence / scale;
  const firstOffset = (0.5 - width / 2) * offsetStep - centerX;
  const firstSlope = (0.5 - width / 2) * slopeStep;
  const bottom = Math.min(items[item + BOTTOM], layers.bottom);
  for (let row = Math.max(items[item + TOP], layers.top); row < bottom; row++) {
    const up = height / 2 - row - 0.5;
    const offsetY = up * offsetStep - centerY;
    const slopeY = up * slopeStep;
    // The discriminant of a ray is a quadratic in its column, and is positive where the ray meets the sphere.
    const cross = firstOffset * slopeY - offsetY * firstSlope;
    const crossStep = offsetStep * slopeY - offsetY * slopeStep;
    const slant = 1 + slopeY * slopeY;
    const a = square * slopeStep * slopeStep - offsetStep * offsetStep - crossStep * crossStep;
    const b = square * firstSlope * slopeStep - firstOffset * offsetStep - cross * crossStep;
    const c =
      square * (slant + firstSlope * firstSlope) - firstOffset * firstOffset - offsetY * offsetY - cross * cross;
    let left = items[item + LEFT];
    let right = items[item + RIGHT];
    // Otherwise the sphere reaches the plane of the eye, and its outline is no ellipse.
    if (a < 0) {
      const root = Math.sqrt(b * b - a * c);
      if (!(root > 0)) continue;
      left = Math.max(left, Math.ceil((root - b) / a)) | 0;
      right = Math.min(right, Math.floor((-root - b) / a) + 1) | 0;
    }
    for (let column = left, sample = (row - layers.top) * width + left; column < right; column++, sample++) {
      if (front <= depths[sample]) continue;
      const discriminant = (a * column + 2 * b) * column + c;
      if (discriminant < 0) continue;
      const offsetX = firstOffset + column * offsetStep;
      const slopeX = firstSlope + column * slopeStep;
      const middle = offsetX * slopeX + offsetY * slopeY;
      const perLength = 1 / (slant + slopeX * slopeX);
      const root = Math.sqrt(discriminant);
      let z = centerZ + (middle + root) * perLength;
      if (z > near) {
        if (centerZ + (middle - root) * perLength > near) continue;
        const rise = near - centerZ;
        const x = offsetX - slopeX * rise;
        const y = offsetY - slopeY * rise;
        z = near - (CUT_FACE_DEPTH * (x * x + y * y + rise * rise)) / square;
      }
      if (z <= depths[sample]) continue;
      if (isSeeThrough) layers.insert(sample, z, id);
      else {
        depths[sample] = z;
        ids[sample] = id;
      }
    }
  }
}

/** Puts an open cylinder into the layers, by a ray from each sample in its rectangle. */
export function plotCylinder(layers: Layers, points: Float32Array, items: Int32Array, item: number, id: number): void {
  const { depths, ids, width } = layers;
  const { height, near, scale, convergence } = layers.view;
  const isSeeThrough = items[item + TRAITS] & SEE_THROUGH;
  const at = items[item + POINT];
  const axisX = points[at + AXIS];
  const axisY = points[at + AXIS + 1];
  const axisZ = points[at + AXIS + 2];
  const length = points[at + LENGTH];
  const radius = points[at + RADIUS];
  const front = Math.min(points[at + Z] + Math.max(length * axisZ, 0) + radius, near);

  // A ray starts on the near plane, at `offset` from the cylinder's start. One unit of its heading goes one of z.
  const nearness = 1 - near * convergence;
  const offsetZ = near - points[at + Z];
  const left = items[item + LEFT];
  const right = items[item + RIGHT];
  const bottom = Math.min(items[item + BOTTOM], layers.bottom);
  for (let row = Math.max(items[item + TOP], layers.top); row < bottom; row++) {
    const up = (height / 2 - row - 0.5) / scale;
    const offsetY = up * nearness - points[at + Y];
    const headingY = up * convergence;
    for (let column = left, sample = (row - layers.top) * width + left; column < right; column++, sample++) {
      if (front <= depths[sample]) continue;
      const across = (column + 0.5 - width / 2) / scale;
      const offsetX = across * nearness - points[at + X];
      const headingX = across * convergence;
      const from = offsetX * axisX + offsetY * axisY + offsetZ * axisZ;
      const rate = headingX * axisX + headingY * axisY - axisZ;
      const gap = offsetX * offsetX + offsetY * offsetY + offsetZ * offsetZ - from * from;
      const a = headingX * headingX + headingY * headingY + 1 - rate * rate;
      const b = offsetX * headingX + offsetY * headingY - offsetZ - from * rate;
      const discriminant = b * b - a * (gap - radius * radius);
      if (discriminant < 0) continue;
      const root = Math.sqrt(discriminant);
      const travel = Math.max((-b - root) / a, 0);
      const along = from + rate * travel;
      const z = near - (travel || (CUT_FACE_DEPTH * gap) / (radius * radius));
      if (!(root > b && along >= 0 && along <= length && z > depths[sample])) continue;
      if (isSeeThrough) layers.insert(sample, z, id);
      else {
        depths[sample] = z;
        ids[sample] = id;
      }
    }
  }
}
