/** The flat face that closes a sliced mesh. */
import { least, sum } from 'd3-array';
import earcut, { flatten, refine } from 'earcut';
import { MeshBuilder, OWNER, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { vectorAt } from '../../math/vectors.js';
import { axesOf, normalOf, type Plane } from './plane.js';
import type { SlicedMesh } from './slice-mesh.js';

/** Along the plane's two axes. */
export type Corner = [x: number, y: number, owner: number];
type Loop = Corner[];

/** The widest gap in a rim that is bridged, in ångströms. A ribbon's rim has one where its chunk ends. */
const MAX_GAP = 5;

/** A smaller hole, in Å², is a cavity that the plane only grazes. It would look like a speck. */
const MIN_HOLE = 0.5;

const gapBetween = (a: Corner, b: Corner) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const keyOf = ([x, y]: Corner) => `${x} ${y}`;

/** Joins edges that meet exactly. The last corner of a closed line is in the place of its first. */
function linesOf(edges: [Corner, Corner][]): Corner[][] {
  const byStart = new Map(edges.filter(([a, b]) => gapBetween(a, b)).map((edge) => [keyOf(edge[0]), edge]));
  const ends = new Set([...byStart.values()].map(([, end]) => keyOf(end)));
  const lines: Corner[][] = [];
  for (let key of [...byStart.keys()].sort((a, b) => +ends.has(a) - +ends.has(b))) {
    const line = byStart.get(key)?.slice(0, 1) ?? [];
    for (let edge; (edge = byStart.get(key)); key = keyOf(edge[1])) {
      byStart.delete(key);
      line.push(edge[1]);
    }
    if (line.length) lines.push(line);
  }
  return lines;
}

/** Takes each line on with the one that starts nearest to its end, until that is its own start. */
function loopsOf(lines: Corner[][]): Loop[] {
  const open = new Set(lines);
  const loops: Loop[] = [];
  for (const first of open) {
    const loop = [...first];
    for (;;) {
      const gapTo = ([start]: Corner[]) => gapBetween(loop.at(-1)!, start);
      const next = gapTo(first) ? least(open, gapTo)! : first;
      const isBridged = gapTo(next) <= MAX_GAP;
      open.delete(isBridged ? next : first);
      if (isBridged && next === first) loops.push(loop);
      if (!isBridged || next === first) break;
      for (const corner of next) loop.push(corner);
    }
  }
  return loops;
}

/** Negative for a hole. */
const areaOf = (loop: Loop) => sum(loop, ([x, y], i) => x * loop.at(i - 1)![1] - y * loop.at(i - 1)![0]) / -2;

function encloses(loop: Loop, [x, y]: Corner): boolean {
  let isInside = false;
  loop.forEach(([toX, toY], i) => {
    const [fromX, fromY] = loop.at(i - 1)!;
    if (fromY > y !== toY > y && x < fromX + ((y - fromY) * (toX - fromX)) / (toY - fromY)) isInside = !isInside;
  });
  return isInside;
}

/** Collects polygons in a plane as triangles that face its front. */
export class FaceBuilder {
  readonly #mesh = new MeshBuilder();

  constructor(private readonly plane: Plane) {}

  /** An outline, and then its holes. */
  add(polygon: Loop[]): void {
    const mesh = this.#mesh;
    const [normal, [right, up]] = [normalOf(this.plane), axesOf(this.plane)];
    const corners = polygon.flat();
    const first = mesh.vertexCount;
    for (const [x, y, owner] of corners) {
      const place = normal.scale(this.plane[3]).addToMe(right.scale(x)).addToMe(up.scale(y));
      mesh.owner = owner;
      mesh.vertex(place.x, place.y, place.z, normal.x, normal.y, normal.z, x, y, x, y);
    }
    const { vertices, holes, dimensions } = flatten(polygon);
    const triangles = earcut(vertices, holes, dimensions);
    // A rasteriser finds the depth along a sliver too roughly.
    refine(triangles, vertices, dimensions);
    for (let at = 0; at < triangles.length; at += 3)
      mesh.triangle(first + triangles[at], first + triangles[at + 1], first + triangles[at + 2]);
  }

  pack(): PackedMesh {
    return this.#mesh.pack();
  }
}

/** The face inside the rims of some meshes, which together bound a body. Without `hasOwners`, it has the one owner 0. */
export function faceOf(meshes: SlicedMesh[], plane: Plane, hasOwners: boolean): PackedMesh {
  const [right, up] = axesOf(plane);
  const edges = meshes.flatMap(({ vertices, rim }) => {
    const corners = rim.map((vertex): Corner => {
      const point = vectorAt(vertices, vertex * VERTEX_SIZE);
      return [point.dot(right), point.dot(up), hasOwners ? vertices[vertex * VERTEX_SIZE + OWNER] : 0];
    });
    return Array.from({ length: rim.length / 2 }, (_, i): [Corner, Corner] => [corners[2 * i], corners[2 * i + 1]]);
  });
  const loops = loopsOf(linesOf(edges)).map((loop) => ({ loop, area: areaOf(loop) }));
  const polygons = loops
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area)
    .map(({ loop }) => [loop]);
  // A hole belongs to the smallest outline round it.
  for (const { loop } of loops.filter(({ area }) => area < -MIN_HOLE))
    polygons.find(([outline]) => encloses(outline, loop[0]))?.push(loop);
  const face = new FaceBuilder(plane);
  for (const polygon of polygons) face.add(polygon);
  return face.pack();
}
