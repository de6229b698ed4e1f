import { each, type Work } from '../../base/work.js';
import type { MeshData } from '../../geometry/mesh-data.js';
import { surfaceField, type SurfaceField } from './field.js';
import { BAND, surfaceGrid, type SurfaceGrid } from './grid.js';
import { netTriangles, surfaceNet } from './net.js';

export interface SurfaceMesh extends MeshData {
  /** For each vertex, the index of the nearest sphere. */
  nearest: Uint32Array;
  /** Of the grid, in ångströms. */
  spacing: number;
}

/** A coarse grid enlarges the spheres. This share of that is taken back; all of it would fold the triangles at tips. */
const DEFLATION = 0.9;
const VERTICES_PER_PAUSE = 512;

/**
 * The solvent-excluded surface of spheres given as x, y, z, radius each: closed, and wound outwards. `reshape` can change
 * the field before it is meshed.
 */
export function* surfaceMesh(
  spheres: Float32Array,
  minSpacing?: number,
  reshape?: (field: SurfaceField, grid: SurfaceGrid) => Work<void>,
): Work<SurfaceMesh> {
  const grid = yield* surfaceGrid(spheres, minSpacing);
  const field = yield* surfaceField(grid);
  if (reshape) yield* reshape(field, grid);
  const { size, spacing, probe, reaches } = grid;
  const net = yield* surfaceNet(field.levels, size, BAND);
  const indices = yield* netTriangles(net);
  const { positions, normals } = net;
  const nearest = new Uint32Array(net.cells.length);
  // The grid has had slabs cut out, so each vertex finds its place from its own sphere.
  const placeVertex = (vertex: number) => {
    const at = 3 * vertex;
    const sphere = field.nearestAt(positions[at], positions[at + 1], positions[at + 2]);
    nearest[vertex] = sphere / 4;
    const inset = DEFLATION * ((reaches[sphere + 3] - probe) * spacing - spheres[sphere + 3]);
    for (let a = 0; a < 3; a++)
      positions[at + a] =
        spheres[sphere + a] + (positions[at + a] - reaches[sphere + a]) * spacing - inset * normals[at + a];
  };
  yield* each(nearest.length, placeVertex, VERTICES_PER_PAUSE);
  return { positions, normals, uvs: new Float32Array(2 * nearest.length), indices, nearest, spacing };
}
