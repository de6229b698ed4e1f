import { each, type Work } from '../../base/work.js';
import { GRID, NORMAL, OWNER, UV, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { BALL_SIZE } from '../shapes/shape.js';
import { surfaceMesh, type SurfaceMesh } from './mesh.js';

/** A surface has no natural s and t, so patterns repeat through space at this distance, in ångströms. */
export const PATTERN_SIZE = 4;
const WIRE_SPACING = 0.8;

type PackedSurface = PackedMesh & Pick<SurfaceMesh, 'nearest' | 'spacing'>;

/** The solvent-excluded surface of some balls. Each vertex has the owner of the nearest. */
export function* packedSurface(balls: Float32Array, minSpacing?: number): Work<PackedSurface> {
  const spheres = new Float32Array((4 * balls.length) / BALL_SIZE);
  yield* each(spheres.length, (i) => (spheres[i] = balls[i + (i >> 2)]));
  const { positions, normals, indices, nearest, spacing } = yield* surfaceMesh(spheres, minSpacing);
  const vertices = new Float32Array(nearest.length * VERTEX_SIZE);
  yield* each(nearest.length, (vertex) => {
    const at = vertex * VERTEX_SIZE;
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = (vertices[at + axis] = positions[3 * vertex + axis]);
      vertices[at + NORMAL + axis] = normals[3 * vertex + axis];
      if (axis > 1) continue;
      vertices[at + UV + axis] = coordinate / PATTERN_SIZE;
      vertices[at + GRID + axis] = coordinate / WIRE_SPACING;
    }
    vertices[at + OWNER] = balls[nearest[vertex] * BALL_SIZE + 4];
  });
  return { vertices, indices, nearest, spacing };
}
