import { each, type Work } from '../../base/work.js';
import { clamp } from '../../math/vectors.js';
import { PROBE_RADIUS } from '../../structure/elements.js';

/** In ångströms: for a ligand, which is seen from close by, and for a small protein. */
const FINEST_SPACING = 0.25;
const USUAL_SPACING = 0.5;
/** How many grid points the spheres may cover before the spacing grows past the finest: about 25 atoms. */
const FEW_COVERED_POINTS = 2e5;
/** How many they may cover before it grows past the usual, which bounds time and triangles: about 2,500 atoms. */
const MAX_COVERED_POINTS = 2.5e6;
/** Bounds the memory, at 16 bytes a point. */
const MAX_POINTS = 8e6;
/** How much the spacing grows with each attempt to fit the grid into `MAX_POINTS`. */
const COARSENING = 1.1;
/** In cells. A smaller sphere could slip between the grid's points, and a smaller probe would find gaps too fine for it. */
const MIN_RADIUS = 0.9;
/** Grid points between two pauses. */
const POINTS_PER_PAUSE = 2048;

/** How far inside the surface its field is a true distance, in cells: as far as the normals look. */
export const BAND = 2;

const AXES = [0, 1, 2];

/** A lattice round the spheres. Point (x, y, z) has the index x + size[0] × (y + size[1] × z). */
export interface SurfaceGrid {
  /** Ångströms per cell. All other lengths here are in cells. */
  spacing: number;
  size: number[];
  probe: number;
  /** For each sphere its x, y, z on the grid, and its radius with the probe's added. */
  reaches: Float32Array;
}

/** Calls `visit` for each row of points along x, with the index of its first point. */
export function eachRow([width, height, depth]: number[], visit: (first: number, y: number, z: number) => void) {
  const stride = Math.ceil(POINTS_PER_PAUSE / width);
  return each(height * depth, (row) => visit(row * width, row % height, (row / height) | 0), stride);
}

/**
 * The finest grid within the budgets. Empty slabs are cut out of it, so that a far-flung atom costs the rest no detail.
 * Spheres that one probe can touch together keep their relative places, but others may not.
 */
export function* surfaceGrid(spheres: Float32Array, minSpacing = 0): Work<SurfaceGrid> {
  const count = spheres.length / 4;
  /** For each axis, where on the grid each occupied slab of one ångström starts. */
  const starts = AXES.map(() => new Map<number, number>());
  let volume = 0;
  let largest = 0;
  yield* each(count, (sphere) => {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      starts[axis].set(Math.floor(spheres[4 * sphere + axis]), 0);
      sum += spheres[4 * sphere + axis];
    }
    const radius = spheres[4 * sphere + 3];
    if (!isFinite(sum + radius) || radius < 0) throw new RangeError(`Sphere ${sphere} has no finite place and size`);
    const reach = radius + PROBE_RADIUS;
    volume += (4 / 3) * Math.PI * reach * reach * reach;
    largest = Math.max(largest, radius);
  });
  const slabs = starts.map((startOf) => new Float64Array(startOf.keys()).sort());

  let spacing = Math.max(
    clamp(Math.cbrt(volume / FEW_COVERED_POINTS), FINEST_SPACING, USUAL_SPACING),
    Math.cbrt(volume / MAX_COVERED_POINTS),
    minSpacing,
  );
  const inCells = (radius: number) => Math.max(MIN_RADIUS, radius / spacing);
  for (; ; spacing *= COARSENING) {
    const probe = inCells(PROBE_RADIUS);
    const reach = inCells(largest) + probe;
    // Room for the field of a probe on the outermost sphere, and between slabs for a probe to pass.
    const padding = reach + probe + BAND + 1;
    const maxGap = 2 * reach + BAND + 1 / spacing;
    const size: number[] = [];
    for (const axis of AXES) {
      const floors = slabs[axis];
      let start = padding;
      yield* each(floors.length, (slab) => {
        if (slab) start += Math.min((floors[slab] - floors[slab - 1]) / spacing, maxGap);
        starts[axis].set(floors[slab], start);
      });
      size.push(Math.ceil(start + 1 / spacing + padding));
    }
    if (size[0] * size[1] * size[2] > MAX_POINTS) continue;

    const reaches = new Float32Array(spheres.length);
    yield* each(count, (sphere) => {
      for (let axis = 0, at = 4 * sphere; axis < 3; axis++, at++) {
        const floor = Math.floor(spheres[at]);
        reaches[at] = starts[axis].get(floor)! + (spheres[at] - floor) / spacing;
      }
      reaches[4 * sphere + 3] = inCells(spheres[4 * sphere + 3]) + probe;
    });
    return { spacing, size, probe, reaches };
  }
}
