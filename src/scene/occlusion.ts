import { each, type Work } from '../base/work.js';
import { clamp, X_AXIS, Y_AXIS, Z_AXIS } from '../math/vectors.js';
import { ballCount, rangeAlong, type Cloud, type Extent } from './shapes/extent.js';
import { BALL_SIZE } from './shapes/shape.js';

/** How open to the sky each place is: a mean visibility and its direction, in four bytes a cell. */
export interface Occlusion {
  cells: Uint8Array;
  size: number[];
  /** The corner of the first cell, and a cell's side, in ångströms. */
  origin: number[];
  spacing: number;
}

/** The finest grid, in ångströms, and the cells that a small and a large structure may have. */
const MIN_SPACING = 2;
const MIN_CELLS = 30_000;
const MAX_CELLS = 160_000;
/** Replaces `MIN_CELLS` for a series of models, where every step rebuilds the grid. */
const MIN_MOVING_CELLS = 6_000;
const MAX_BALLS = 120_000;
/** Empty cells round the structure. */
const MARGIN = 2;
/** The share of a ball's cross-section that counts. Less than all, since a ball lies in its own cell's shade. */
const EXTINCTION = 0.4;
/** A small ball counts as this many ångströms, for the bonds round it. */
const MIN_RADIUS = 0.7;
/** The most light that one cell stops, which keeps a coarse grid from blacking out the atoms at a surface. */
const MAX_OPACITY = 0.55;
/** Shade fades by this share in each cell, so that only what is near darkens. */
const RECOVERY = 0.05;

/**
 * Ambient occlusion in the scene's own space: light is marched through a grid of the balls from the 26 directions of a
 * cube. It does not depend on the view, so it has no halo or noise, and costs a frame one look-up for each vertex.
 */
export function* occlusionOf(clouds: Cloud[], extent: Extent, isMoving = false): Work<Occlusion> {
  const total = ballCount(clouds);
  const ranges = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) => rangeAlong(extent, axis));
  const lengths = ranges.map(([low, high]) => high - low);
  const volume = lengths.reduce((product, length) => product * Math.max(length, extent.radius / 4), 1);
  const allowance = clamp(total, isMoving ? MIN_MOVING_CELLS : MIN_CELLS, MAX_CELLS);
  const spacing = Math.max(MIN_SPACING, Math.cbrt(volume / allowance));
  const size = lengths.map((length) => Math.ceil(length / spacing) + 2 * MARGIN);
  const origin = ranges.map(([low]) => low - MARGIN * spacing);
  const [width, height, depth] = size;
  const layer = width * height;
  const count = layer * depth;

  const clearness = new Float32Array(count);
  const stride = Math.ceil(total / MAX_BALLS);
  const weight = (EXTINCTION * Math.PI * stride) / spacing ** 2;
  for (const { balls, transforms } of clouds) {
    for (const m of transforms) {
      yield* each(Math.ceil(balls.length / BALL_SIZE / stride), (ball) => {
        const at = ball * stride * BALL_SIZE;
        const x = balls[at];
        const y = balls[at + 1];
        const z = balls[at + 2];
        const u = clamp((m[0] * x + m[4] * y + m[8] * z + m[12] - origin[0]) / spacing - 0.5, 0, width - 2);
        const v = clamp((m[1] * x + m[5] * y + m[9] * z + m[13] - origin[1]) / spacing - 0.5, 0, height - 2);
        const w = clamp((m[2] * x + m[6] * y + m[10] * z + m[14] - origin[2]) / spacing - 0.5, 0, depth - 2);
        const cell = (u | 0) + (v | 0) * width + (w | 0) * layer;
        const mass = weight * clamp(balls[at + 3], MIN_RADIUS, spacing) ** 2;
        const du = u - (u | 0);
        const dv = v - (v | 0);
        const dw = w - (w | 0);
        for (let corner = 0; corner < 8; corner++) {
          clearness[cell + (corner & 1) + (corner & 2 ? width : 0) + (corner & 4 ? layer : 0)] +=
            mass * (corner & 1 ? du : 1 - du) * (corner & 2 ? dv : 1 - dv) * (corner & 4 ? dw : 1 - dw);
        }
      });
    }
  }
  yield* each(count, (cell) => (clearness[cell] = 1 - MAX_OPACITY * (1 - Math.exp(-clearness[cell] / MAX_OPACITY))));

  const sums = new Float32Array(4 * count);
  const shade = new Float32Array(count);
  const opposite = new Float32Array(count);
  // The other 13 directions are the opposites of these.
  for (let direction = 0; direction < 13; direction++) {
    const [x, y, z] = [1, 3, 9].map((place) => (Math.floor(direction / place) % 3) - 1);
    const length = Math.hypot(x, y, z);
    march(clearness, shade, opposite, (x + y * width + z * layer) | 0, width, height, depth);
    addShades(sums, shade, opposite, x / length, y / length, z / length);
    yield;
  }
  const cells = new Uint8Array(4 * count);
  yield* each(count, (cell) => {
    for (let at = 4 * cell; at < 4 * cell + 3; at++) cells[at] = 128.5 - (sums[at] * 508) / 26;
    cells[4 * cell + 3] = 255.5 - (sums[4 * cell + 3] * 255) / 26;
  });
  return { cells, size, origin, spacing };
}

/** Finds the shade that each cell gets from the side of an earlier neighbour, `step` cells away, and from the opposite. */
function march(
  clearness: Float32Array,
  shade: Float32Array,
  opposite: Float32Array,
  step: number,
  width: number,
  height: number,
  depth: number,
): void {
  const last = shade.length - 1;
  // The outermost cells stay unshaded, so no ray wraps round the grid.
  for (let k = 1; k < depth - 1; k++) {
    for (let j = 1; j < height - 1; j++) {
      const row = ((k * height + j) * width) | 0;
      for (let cell = row + 1, end = (row + width - 1) | 0; cell < end; cell++) {
        const mirrored = last - cell;
        shade[cell] = (1 - (1 - shade[cell + step]) * clearness[cell + step]) * (1 - RECOVERY);
        opposite[mirrored] = (1 - (1 - opposite[mirrored - step]) * clearness[mirrored - step]) * (1 - RECOVERY);
      }
    }
  }
}

/** Adds the shade from a direction and from its opposite to each cell's sums. */
function addShades(
  sums: Float32Array,
  shade: Float32Array,
  opposite: Float32Array,
  x: number,
  y: number,
  z: number,
): void {
  for (let cell = 0; cell < shade.length; cell++) {
    const excess = shade[cell] - opposite[cell];
    sums[4 * cell] += excess * x;
    sums[4 * cell + 1] += excess * y;
    sums[4 * cell + 2] += excess * z;
    sums[4 * cell + 3] += shade[cell] + opposite[cell];
  }
}
