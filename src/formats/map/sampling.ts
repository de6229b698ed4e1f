import { IDENTITY } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import type { Symmetry, ValueGrid } from './grid.js';

/** Gives `NaN` where the map has nothing. */
export type NodeReader = (i: number, j: number, k: number) => number;

/** A corner with less weight may be missing, so that a point on the very edge of a map still has a value. */
const MAX_MISSING_WEIGHT = 0.002;

export function nodeReader({ size: [width, height, depth], values }: ValueGrid, symmetry?: Symmetry): NodeReader {
  const inFile: NodeReader = (i, j, k) =>
    i >= 0 && j >= 0 && k >= 0 && i < width && j < height && k < depth ? values[i + width * (j + height * k)] : NaN;
  if (!symmetry) return inFile;

  const { periods } = symmetry;
  const operators = [IDENTITY, ...symmetry.operators];
  const moved = (operator: number[], axis: number, i: number, j: number, k: number) => {
    const node = Math.round(operator[axis] * i + operator[axis + 4] * j + operator[axis + 8] * k + operator[axis + 12]);
    return node - periods[axis] * Math.floor(node / periods[axis]);
  };
  return (i, j, k) => {
    let value = inFile(i, j, k);
    for (let n = 0; Number.isNaN(value) && n < operators.length; n++) {
      const operator = operators[n];
      value = inFile(moved(operator, 0, i, j, k), moved(operator, 1, i, j, k), moved(operator, 2, i, j, k));
    }
    return value;
  };
}

/** Trilinear, at a point given in nodes. */
export function interpolate(nodeAt: NodeReader, { x, y, z }: Vec3d): number {
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 8; corner++) {
    const i = Math.floor(x) + (corner & 1);
    const j = Math.floor(y) + ((corner >> 1) & 1);
    const k = Math.floor(z) + (corner >> 2);
    const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
    const value = nodeAt(i, j, k);
    if (Number.isNaN(value) && weight < MAX_MISSING_WEIGHT) continue;
    sum += weight * value;
    total += weight;
  }
  return sum / total;
}
