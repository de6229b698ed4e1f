import { GRID, NORMAL, OWNER, UV, VERTEX_SIZE } from '../../geometry/mesh-builder.js';
import { each, type Work } from '../../structure/work.js';
import { BALL_SIZE, type Shape } from '../drawable.js';
import { meshSkin } from '../mesh-skin.js';
import type { Subject } from '../style.js';
import { atomBalls } from '../styles/space-filling.js';
import { surfaceMesh } from './mesh.js';

/** A surface has no s and t of its own, so patterns repeat through space at this distance, in ångströms. */
const PATTERN_SIZE = 4;
const WIRE_SPACING = 0.8;

/** The solvent-excluded surface of some atoms. */
export function* surfaceShapes(subject: Subject): Work<Shape[]> {
  const body = yield* atomBalls(subject);
  const balls = body.values;
  const spheres = new Float32Array((4 * balls.length) / BALL_SIZE);
  if (!balls.length) return [];
  yield* each(spheres.length, (i) => (spheres[i] = balls[i + (i >> 2)]));
  const { positions, normals, indices, nearest } = yield* surfaceMesh(spheres);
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
  return [yield* meshSkin({ vertices, indices }, body, PATTERN_SIZE)];
}
