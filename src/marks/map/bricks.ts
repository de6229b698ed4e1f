/**
 * A map is contoured in bricks. A brick that the level misses costs nothing, and each other brick is a chunk to draw.
 */
import { each, type Work } from '../../base/work.js';
import type { ValueGrid } from '../../formats/map/grid.js';
import { NET_MARGIN } from '../../scene/surface/net.js';
import { DUST } from './dust.js';
import type { Threshold } from './levels.js';

/** The nodes along a brick's side, without and with the margin that the mesher looks at. */
const SIDE = 32;
export const PADDED_SIDE = SIDE + 2 * NET_MARGIN + 1;

export interface Brick {
  /** The node at which its padded box starts. */
  corner: number[];
  /** The nodes along each side of that box. */
  size: number[];
  /** The range of the values at the ends of the brick's edges. */
  min: number;
  max: number;
  /** Whether some of the values are missing, or beyond the grid. */
  hasGaps: boolean;
}

/** Only what is within some ångströms of a selection is shown. */
export interface Zone {
  /** From each node to the selection. */
  distances: Float32Array;
  within: number;
}

function measured({ size: [width, height, depth], values }: ValueGrid, corner: number[], size: number[]): Brick {
  const [left, top, front] = corner.map((node) => node + NET_MARGIN);
  const [right, bottom, back] = corner.map((node, axis) => node + size[axis] - NET_MARGIN);
  let min = Infinity;
  let max = -Infinity;
  let hasGaps = Math.min(left, top, front) < 0 || right > width || bottom > height || back > depth;
  for (let k = Math.max(front, 0); k < Math.min(back, depth); k++) {
    for (let j = Math.max(top, 0); j < Math.min(bottom, height); j++) {
      const row = width * (j + height * k);
      for (let at = row + Math.max(left, 0), end = row + Math.min(right, width); at < end; at++) {
        const value = values[at];
        if (value < min) min = value;
        if (value > max) max = value;
        if (Number.isNaN(value)) hasGaps = true;
      }
    }
  }
  return { corner, size, min, max, hasGaps };
}

/** The bricks start one node before the grid, so that a contour is closed where the map ends. */
export function* bricksOf(grid: ValueGrid): Work<Brick[]> {
  const counts = grid.size.map((nodes) => Math.ceil((nodes + 1) / SIDE));
  const [across, down, deep] = counts;
  const bricks: Brick[] = [];
  const add = (index: number) => {
    const firsts = [index % across, Math.floor(index / across) % down, Math.floor(index / across / down)].map(
      (place) => place * SIDE - 1,
    );
    const size = firsts.map((first, axis) => Math.min(SIDE, grid.size[axis] - first) + PADDED_SIDE - SIDE);
    const corner = firsts.map((first) => first - NET_MARGIN);
    bricks.push(measured(grid, corner, size));
  };
  yield* each(across * down * deep, add, 4);
  return bricks;
}

/**
 * Whether a contour may pass through a brick. With `isCarved`, a zone may also cut a brick that is wholly inside the
 * contour.
 */
export function mayCross({ min, max, hasGaps }: Brick, { value, sign }: Threshold, isCarved: boolean): boolean {
  const hasInside = sign > 0 ? max > value : min < value;
  const hasOutside = sign > 0 ? min <= value : max >= value;
  return hasInside && (hasOutside || hasGaps || isCarved);
}

/**
 * Fills `field` with a brick's values, turned so that the inside of the contour is below zero. What is missing, or
 * beyond the zone, or `dust`, is outside; `slope` is how fast the field then rises, for each ångström.
 */
export function fillBrick(
  field: Float32Array,
  { size: [width, height, depth], values }: ValueGrid,
  { corner: [left, top, front], size }: Brick,
  { value, sign }: Threshold,
  slope: number,
  zone?: Zone,
  dust?: Uint8Array,
): void {
  const start = Math.max(left, 0);
  const end = Math.min(left + size[0], width);
  field.fill(slope);
  for (let k = Math.max(front, 0); k < Math.min(front + size[2], depth); k++) {
    for (let j = Math.max(top, 0); j < Math.min(top + size[1], height); j++) {
      const from = width * (j + height * k);
      const to = size[0] * (j - top + size[1] * (k - front)) - left;
      for (let i = start; i < end; i++) {
        const difference = sign * (value - values[from + i]);
        if (!Number.isNaN(difference)) field[to + i] = difference;
      }
      for (let i = start; dust && i < end; i++) {
        if (dust[from + i] === DUST) field[to + i] = -field[to + i];
      }
      for (let i = start; zone && i < end; i++) {
        field[to + i] = Math.max(field[to + i], slope * (zone.distances[from + i] - zone.within));
      }
    }
  }
}
