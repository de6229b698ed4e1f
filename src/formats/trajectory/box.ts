import { cellEdges, cosOfDegrees } from '../../math/lattice.js';
import type { Box } from './frame.js';

/** The box with these lengths, and angles in degrees. Without a box, programs write lengths of 0 or 1. */
export function boxOfCell([a, b, c, alpha = 90, beta = 90, gamma = 90]: number[]): Box | null {
  const edges = cellEdges([a, b, c], [alpha, beta, gamma].map(cosOfDegrees));
  const box: Box = edges.map(({ x, y, z }) => [x, y, z]);
  return Math.min(a, b, c) > 1 && box.flat().every(Number.isFinite) ? box : null;
}
