import type { Layers } from './layers.js';
import { BOTTOM, CROSSES_CUTAWAY, CUT_DEPTH, POINT, SEE_THROUGH, TOP, TRAITS, X, Y, Z } from './patch.js';

/** Puts a triangle into the layers, row by row. Two that share an edge leave no gap, and cover no sample twice. */
export function plotTriangle(layers: Layers, points: Float32Array, items: Int32Array, item: number, id: number): void {
  const { depths, ids, width } = layers;
  const { near } = layers.view;
  const traits = items[item + TRAITS];
  // From the top down. Swapping by an array would allocate one for each triangle.
  let a = items[item + POINT];
  let b = items[item + POINT + 1];
  let c = items[item + POINT + 2];
  const sum = a + b + c;
  const highest = points[a + Y] <= points[b + Y] ? a : b;
  const lowest = a + b - highest;
  a = points[c + Y] < points[highest + Y] ? c : highest;
  c = points[c + Y] < points[lowest + Y] ? lowest : c;
  b = sum - a - c;

  const ax = points[a + X];
  const ay = points[a + Y];
  const az = points[a + Z];
  const bx = points[b + X];
  const by = points[b + Y];
  const ux = bx - ax;
  const uy = by - ay;
  const vx = points[c + X] - ax;
  const vy = points[c + Y] - ay;
  const perArea = 1 / (ux * vy - uy * vx);
  const uz = points[b + Z] - az;
  const vz = points[c + Z] - az;
  const zAcross = (uz * vy - vz * uy) * perArea;
  const zDown = (vz * ux - uz * vx) * perArea;
  const longSlope = vx / vy;
  const upperSlope = ux / uy;
  const lowerSlope = (points[c + X] - bx) / (points[c + Y] - by);

  const bottom = Math.min(items[item + BOTTOM], layers.bottom);
  for (let row = Math.max(items[item + TOP], layers.top); row < bottom; row++) {
    const y = row + 0.5;
    const long = ax + (y - ay) * longSlope;
    const short = y < by ? ax + (y - ay) * upperSlope : bx + (y - by) * lowerSlope;
    let left = long < short ? long : short;
    let right = long < short ? short : long;
    if (traits & CROSSES_CUTAWAY) {
      const u = points[b + CUT_DEPTH] - points[a + CUT_DEPTH];
      const v = points[c + CUT_DEPTH] - points[a + CUT_DEPTH];
      const slope = (u * vy - v * uy) * perArea || 1e-12;
      const edge = ax - (points[a + CUT_DEPTH] + (y - ay) * (v * ux - u * vx) * perArea) / slope;
      if (slope > 0) right = Math.min(right, edge);
      else left = Math.max(left, edge);
    }
    if (!(left < right && left < width && right > 0)) continue;
    const first = left > 0 ? Math.ceil(left - 0.5) | 0 : 0;
    const start = (row - layers.top) * width;
    const end = start + (right < width ? Math.ceil(right - 0.5) | 0 : width);
    let z = az + (first + 0.5 - ax) * zAcross + (y - ay) * zDown;
    for (let sample = start + first; sample < end; sample++, z += zAcross) {
      if (!(z > depths[sample] && z <= near)) continue;
      if (traits & SEE_THROUGH) layers.insert(sample, z, id);
      else {
        depths[sample] = z;
        ids[sample] = id;
      }
    }
  }
}
