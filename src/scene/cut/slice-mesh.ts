import { FLAGS, OWNER, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { mixVertices } from '../surface/split.js';
import { KEPT, REMOVED, type FateOf } from './fates.js';
import { heightAt, type Plane } from './plane.js';

export interface SlicedMesh extends PackedMesh {
  /** Two vertices for each edge in the plane. Seen from the front, the inside of the mesh is to its left. */
  rim: number[];
}

/** What a plane leaves of a mesh. */
export function sliceMesh({ vertices, indices }: PackedMesh, plane: Plane, fateOf: FateOf): SlicedMesh {
  const count = vertices.length / VERTEX_SIZE;
  const heights = new Float64Array(count);
  /** The new index of each vertex that stays. */
  const kept = new Uint32Array(count);
  let keptCount = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    const fate = fateOf(vertices[vertex * VERTEX_SIZE + OWNER]);
    heights[vertex] = fate === KEPT ? -1 : fate === REMOVED ? 1 : heightAt(plane, vertices, vertex * VERTEX_SIZE);
    if (heights[vertex] < 0) kept[vertex] = keptCount++;
  }

  /** The index of the new vertex on each edge that the plane crosses, by the edge's ends. */
  const crossings = new Map<number, number>();
  const crossing = (behind: number, inFront: number) => {
    const edge = behind * count + inFront;
    return crossings.get(edge) ?? crossings.set(edge, keptCount + crossings.size).get(edge)!;
  };
  const triangles: number[] = [];
  const rim: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const behind = +(heights[indices[at]] < 0) + +(heights[indices[at + 1]] < 0) + +(heights[indices[at + 2]] < 0);
    if (behind === 3) triangles.push(kept[indices[at]], kept[indices[at + 1]], kept[indices[at + 2]]);
    if (behind % 3 === 0) continue;
    // The corner that is alone on its side comes first.
    const first = [0, 1, 2].find((corner) => heights[indices[at + corner]] < 0 === (behind === 1))!;
    const [a, b, c] = [0, 1, 2].map((step) => indices[at + ((first + step) % 3)]);
    if (behind === 1) {
      triangles.push(kept[a], crossing(a, b), crossing(a, c));
      rim.push(crossing(a, c), crossing(a, b));
    } else {
      triangles.push(crossing(b, a), kept[b], kept[c], crossing(b, a), kept[c], crossing(c, a));
      rim.push(crossing(b, a), crossing(c, a));
    }
  }

  const result = new Float32Array((keptCount + crossings.size) * VERTEX_SIZE);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let field = 0; heights[vertex] < 0 && field < VERTEX_SIZE; field++)
      result[kept[vertex] * VERTEX_SIZE + field] = vertices[vertex * VERTEX_SIZE + field];
  }
  for (const [edge, vertex] of crossings) {
    const [from, to] = [Math.floor(edge / count), edge % count];
    mixVertices(vertices, from, to, heights[from] / (heights[from] - heights[to]), result, vertex * VERTEX_SIZE);
    for (const field of [OWNER, FLAGS]) result[vertex * VERTEX_SIZE + field] = vertices[from * VERTEX_SIZE + field];
  }
  return { vertices: result, indices: Uint32Array.from(triangles), rim };
}
