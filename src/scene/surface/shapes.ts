import { each, type Work } from '../../base/work.js';
import { GRID, NORMAL, OWNER, UV, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { blend, type Color } from '../colors/color.js';
import type { Paint } from '../paint.js';
import { atomBalls } from '../shapes/atom-balls.js';
import { BALL_SIZE, type Shape } from '../shapes/shape.js';
import { singleMesh } from '../shapes/single-mesh.js';
import type { StyleJob } from '../shapes/style.js';
import { surfaceMesh } from './mesh.js';
import { splitByOwner } from './split.js';

/** A surface has no natural s and t, so patterns repeat through space at this distance, in ångströms. */
const PATTERN_SIZE = 4;
const WIRE_SPACING = 0.8;
/** A cut face goes this share of the way to white. */
const CUT_PALING = 0.45;

/** A larger surface, in triangles, is seen from too far for the borders of its colours to show steps. */
const MAX_SPLIT_TRIANGLES = 250_000;

/** The solvent-excluded surface of some balls. Each vertex has the owner of the nearest. */
export function* packedSurface(balls: Float32Array): Work<PackedMesh & { nearest: Uint32Array }> {
  const spheres = new Float32Array((4 * balls.length) / BALL_SIZE);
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
  return { vertices, indices, nearest };
}

/** The surface of some atoms. */
export function* surfaceShapes(job: StyleJob): Work<Shape[]> {
  const body = yield* atomBalls(job);
  const balls = body.values;
  if (!balls.length) return [];
  const { nearest, ...whole } = yield* packedSurface(balls);
  const mesh = whole.indices.length / 3 > MAX_SPLIT_TRIANGLES ? whole : yield* splitByOwner(whole, nearest, balls);
  return [yield* singleMesh(mesh, body, PATTERN_SIZE)];
}

/** For the cut faces of a surface: a pale tone of its mean colour. Bare paper stays bare. */
export function cutColorOf({ colors }: Paint): Color {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < colors.length; at += 4) {
    for (let channel = 0; channel < 4; channel++)
      sums[channel] += (channel < 3 ? colors[at + channel] : 1) * colors[at + 3];
  }
  const [red, green, blue] = sums.map((sum) => Math.round(sum / sums[3]));
  const mean = (red << 16) | (green << 8) | blue;
  return mean && blend(mean, 0xffffff, CUT_PALING);
}
