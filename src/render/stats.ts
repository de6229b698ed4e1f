import { itemCount } from '../scene/detail/plan.js';
import { strideOf } from '../scene/drawable.js';
import type { Frame } from './frame.js';

/** How many spheres or cylinders had each number of slices. Impostors are not counted. */
export type Levels = Record<number, number>;

/** What a frame took. */
export interface Stats {
  /** An impostor counts as two. */
  triangles: number;
  drawCalls: number;
  /** This viewer's buffers and textures. The targets that all viewers share are not counted. */
  gpuBytes: number;
  sphereTilings: Levels;
  cylinderSlices: Levels;
}

export const emptyStats = (): Stats => ({
  triangles: 0,
  drawCalls: 0,
  gpuBytes: 0,
  sphereTilings: {},
  cylinderSlices: {},
});

/** The counts of a frame's shapes, and a text that is the same for two frames with the same choice of detail. */
export function countShapes({ steps, resources }: Frame): [Stats, string] {
  const stats = emptyStats();
  const skinLevels = new Set<number>();
  for (const { shape, cells, bins } of steps) {
    for (const { tiled, balls } of bins ?? []) {
      const count = balls.length / strideOf(shape.kind === 'cylinders' ? shape.kind : 'spheres');
      const levels = shape.kind === 'spheres' ? stats.sphereTilings : stats.cylinderSlices;
      stats.triangles += count * (tiled ? tiled.mesh.indices.length / 3 : 2);
      if (tiled) levels[tiled.slices] = (levels[tiled.slices] ?? 0) + count;
    }
    if (!bins) stats.triangles += 2 * itemCount(cells);
    for (const cell of cells) {
      if (cell.shape.kind !== 'skin') continue;
      skinLevels.add(cell.level);
      stats.triangles += Math.floor(resources.mesh(cell).attributes.index.count! / 3);
    }
  }
  return [stats, JSON.stringify([stats.sphereTilings, stats.cylinderSlices, [...skinLevels].sort()])];
}
