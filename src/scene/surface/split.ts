import { each, type Work } from '../../base/work.js';
import { NORMAL, OWNER, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { clamp } from '../../math/vectors.js';
import { gapTo } from '../shapes/primitives.js';
import { BALL_SIZE } from '../shapes/shape.js';

/** Writes at `to` in `target` the vertex that is a share of the way from one of `vertices` to another, without an owner. */
export function mixVertices(
  vertices: Float32Array,
  a: number,
  b: number,
  share: number,
  target: Float32Array,
  to: number,
): void {
  for (let field = 0; field < OWNER; field++) {
    const from = vertices[a * VERTEX_SIZE + field];
    target[to + field] = from + (vertices[b * VERTEX_SIZE + field] - from) * share;
  }
  const x = target[to + NORMAL];
  const y = target[to + NORMAL + 1];
  const z = target[to + NORMAL + 2];
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  for (let axis = 0; axis < 3; axis++) target[to + NORMAL + axis] /= length;
}

/** How far a vertex is from what the region of `other` lies round. A border runs where two such gaps are equal. */
type GapOf = (vertex: number, other: number) => number;

/** Cuts the triangles of one mesh. */
class Splitter {
  readonly vertices: Float32Array;
  readonly indices: Uint32Array;
  vertexCount: number;
  indexCount = 0;

  /** The vertices on the edges from a vertex, as a linked list: the first of each, the next, and its edge's far end. */
  private readonly firsts: Uint32Array;
  private readonly nexts: Uint32Array;
  private readonly ends: Uint32Array;

  /** `crossings` counts the sides of triangles whose ends differ in their region. `room` is for new vertices. */
  constructor(
    mesh: PackedMesh,
    private readonly regions: Uint32Array,
    private readonly gapOf: GapOf,
    crossings: number,
    room: number,
  ) {
    this.vertexCount = regions.length;
    this.vertices = new Float32Array((regions.length + room) * VERTEX_SIZE);
    this.vertices.set(mesh.vertices);
    this.indices = new Uint32Array(mesh.indices.length + 3 * crossings);
    this.firsts = new Uint32Array(regions.length);
    this.nexts = new Uint32Array(regions.length + room);
    this.ends = new Uint32Array(regions.length + room);
  }

  /** Cuts off each corner whose region no other corner shares. What is left goes to another corner. */
  split(a: number, b: number, c: number): void {
    const { regions } = this;
    if (regions[b] === regions[c]) {
      if (regions[a] === regions[b]) return this.add(a, b, c);
      const ab = this.crossing(a, b);
      const ac = this.crossing(a, c);
      this.add(a, ab, ac);
      this.add(this.twinOf(ab), b, c);
      return this.add(this.twinOf(ab), c, this.twinOf(ac));
    }
    if (regions[a] === regions[b] || regions[a] === regions[c]) return this.split(b, c, a);
    const ab = this.crossing(a, b);
    const bc = this.crossing(b, c);
    const ca = this.crossing(c, a);
    this.add(a, ab, this.twinOf(ca));
    this.add(this.twinOf(ab), bc, ca);
    this.add(b, bc, this.twinOf(ab));
    this.add(c, ca, this.twinOf(bc));
  }

  private add(a: number, b: number, c: number): void {
    const { indices } = this;
    indices[this.indexCount++] = a;
    indices[this.indexCount++] = b;
    indices[this.indexCount++] = c;
  }

  /** A border has two vertices in a row where it crosses an edge, one for either side. */
  private twinOf(vertex: number): number {
    return (vertex - this.regions.length) % 2 ? vertex - 1 : vertex + 1;
  }

  /** The vertex where a border crosses an edge, with the owner of `from`. */
  private crossing(from: number, to: number): number {
    for (let vertex = this.firsts[from]; vertex; vertex = this.nexts[vertex]) {
      if (this.ends[vertex] === to) return vertex;
    }
    const { gapOf, vertices } = this;
    const lead = gapOf(from, to) - gapOf(from, from);
    const lag = gapOf(to, from) - gapOf(to, to);
    const at = this.vertexCount * VERTEX_SIZE;
    mixVertices(vertices, from, to, clamp(lead / (lead + lag) || 0.5, 0.01, 0.99), vertices, at);
    for (let field = at; field < at + OWNER; field++) vertices[field + VERTEX_SIZE] = vertices[field];
    this.claim(from, to);
    this.claim(to, from);
    return this.vertexCount - 2;
  }

  /** Gives the next vertex to the `from` end of an edge. */
  private claim(from: number, to: number): void {
    const vertex = this.vertexCount++;
    this.vertices[vertex * VERTEX_SIZE + OWNER] = this.vertices[from * VERTEX_SIZE + OWNER];
    this.nexts[vertex] = this.firsts[from];
    this.firsts[from] = vertex;
    this.ends[vertex] = to;
  }
}

/**
 * Cuts the triangles of a mesh along the borders between the regions of their corners, so that a border between colours
 * is a smooth line and does not follow the mesh.
 */
export function* splitByRegion(mesh: PackedMesh, regions: Uint32Array, gapOf: GapOf, isOpen = false): Work<PackedMesh> {
  const { indices } = mesh;
  let crossings = 0;
  yield* each(indices.length / 3, (triangle) => {
    const a = regions[indices[3 * triangle]];
    const b = regions[indices[3 * triangle + 1]];
    const c = regions[indices[3 * triangle + 2]];
    crossings += +(a !== b) + +(b !== c) + +(c !== a);
  });
  // A crossed edge needs two vertices, and is counted twice unless it is at the rim of an open mesh.
  const splitter = new Splitter(mesh, regions, gapOf, crossings, isOpen ? 2 * crossings : crossings);
  yield* each(indices.length / 3, (triangle) =>
    splitter.split(indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]),
  );
  return { vertices: splitter.vertices.subarray(0, splitter.vertexCount * VERTEX_SIZE), indices: splitter.indices };
}

/** Splits a closed mesh into a region for each ball that is `nearest` to some of its vertices. */
export function splitByOwner(mesh: PackedMesh, nearest: Uint32Array, balls: Float32Array): Work<PackedMesh> {
  const { vertices } = mesh;
  return splitByRegion(mesh, nearest, (vertex, other) => {
    const [at, ball] = [vertex * VERTEX_SIZE, nearest[other] * BALL_SIZE];
    return gapTo(balls, ball, vertices[at], vertices[at + 1], vertices[at + 2]) - balls[ball + 3];
  });
}
