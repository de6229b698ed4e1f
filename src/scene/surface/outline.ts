/** The lines round a patch of a surface. */
import { append } from '../../base/lookups.js';
import { each, type Work } from '../../base/work.js';
import { OWNER, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, distance, vectorAt } from '../../math/vectors.js';

/** In ångströms. A shorter line goes round a mere speck. */
const MIN_LENGTH = 9;
/** In ångströms: the spacing of a line's points, and so the scale on which it is smoothed. */
const STEP = 0.35;
const SMOOTHINGS = 3;

/** The sides that belong to only one of the patch's triangles, as the ends of those from each place. */
function* openSides({ vertices, indices }: PackedMesh, isInPatch: (owner: number) => boolean) {
  // Where the colours of two atoms meet, each has a vertex of its own at one place.
  const firsts = new Map<string, number>();
  const placeOf = (vertex: number) => {
    const at = vertex * VERTEX_SIZE;
    const key = `${vertices[at]} ${vertices[at + 1]} ${vertices[at + 2]}`;
    return firsts.get(key) ?? firsts.set(key, vertex).get(key)!;
  };
  const count = vertices.length / VERTEX_SIZE;
  const isIn = new Uint8Array(count);
  yield* each(count, (vertex) => (isIn[vertex] = +isInPatch(vertices[vertex * VERTEX_SIZE + OWNER])));
  const places = new Int32Array(count).fill(-1);
  const sides = new Set<number>();
  yield* each(indices.length / 3, (triangle) => {
    const at = 3 * triangle;
    if (isIn[indices[at]] + isIn[indices[at + 1]] + isIn[indices[at + 2]] < 2) return;
    for (const vertex of indices.subarray(at, at + 3)) if (places[vertex] < 0) places[vertex] = placeOf(vertex);
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [places[indices[at + corner]], places[indices[at + ((corner + 1) % 3)]]];
      // Two triangles go along the side that they share in opposite directions.
      if (from !== to && !sides.delete(to * count + from)) sides.add(from * count + to);
    }
  });
  const ends = new Map<number, number[]>();
  for (const side of sides) append(ends, Math.floor(side / count), side % count);
  return ends;
}

/** Points at even steps along a closed line; none if it is too short. */
function evenly(loop: Vec3d[]): Vec3d[] {
  const points: Vec3d[] = [];
  let length = 0;
  for (const [i, from] of loop.entries()) {
    const to = loop[(i + 1) % loop.length];
    const side = distance(from, to);
    while (points.length * STEP < length + side) points.push(between(from, to, (points.length * STEP - length) / side));
    length += side;
  }
  return length < MIN_LENGTH ? [] : points;
}

function smoothed(loop: Vec3d[]): Vec3d[] {
  for (let round = 0; round < SMOOTHINGS; round++) {
    loop = loop.map((point, i, all) => between(point, between(all.at(i - 1)!, all[(i + 1) % all.length], 0.5), 0.5));
  }
  return loop;
}

/** Closed lines round the triangles of a closed mesh whose owners are in a patch. */
export function* outlinesOf(mesh: PackedMesh, isInPatch: (owner: number) => boolean): Work<Vec3d[][]> {
  const ends = yield* openSides(mesh, isInPatch);
  const loops: Vec3d[][] = [];
  for (const start of ends.keys()) {
    const loop: Vec3d[] = [];
    for (let vertex = ends.get(start)!.pop(); vertex !== undefined; vertex = ends.get(vertex)?.pop())
      loop.push(vectorAt(mesh.vertices, vertex * VERTEX_SIZE));
    const points = evenly(loop);
    if (points.length) loops.push(smoothed(points));
    if (loop.length) yield;
  }
  return loops;
}
