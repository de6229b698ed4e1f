/** A contour in several colours has a palette, and the owner of each of its vertices is an index into that. */
import type { Work } from '../../base/work.js';
import { OWNER, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { BALL_SIZE, type Shape } from '../../scene/shapes/shape.js';

/** The vertices of a chunk of a surface, or the ends of all wires. Each starts with its x, y and z. */
export interface Vertices {
  values: Float32Array;
  stride: number;
  /** Where the owner is in each. */
  owner: number;
  /** Only for a surface. */
  indices?: Uint32Array;
}

export function verticesOf(shape: Shape): Vertices[] {
  if (shape.kind !== 'mesh') return [{ values: shape.balls, stride: BALL_SIZE, owner: BALL_SIZE - 1 }];
  return Array.from({ length: shape.bounds.length / 4 }, (_, chunk) => {
    const { vertices, indices } = shape.mesh(chunk, 0);
    return { values: vertices, stride: VERTEX_SIZE, owner: OWNER, indices };
  });
}

/** A contour with other owners. `change` gets a copy of each list of `verticesOf`, and returns it or another. */
export function* withOwners(shape: Shape, change: (copy: Vertices, index: number) => Work<Vertices>): Work<Shape> {
  const lists: Vertices[] = [];
  for (const list of verticesOf(shape))
    lists.push(yield* change({ ...list, values: list.values.slice() }, lists.length));
  if (shape.kind !== 'mesh') return { ...shape, balls: lists[0].values };
  const meshes = lists.map(({ values, indices }): PackedMesh => ({ vertices: values, indices: indices! }));
  return { ...shape, mesh: (chunk) => meshes[chunk] };
}
