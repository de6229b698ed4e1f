import { each, type Work } from '../../base/work.js';
import { OWNER, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { transform, transformed } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, distance, vectorAt } from '../../math/vectors.js';
import type { View } from '../camera/view.js';
import { provideStandIns } from '../detail/stand-ins.js';
import { cellsOf, type Cell } from '../detail/cells.js';
import type { Drawing } from '../drawing.js';
import type { Scene } from '../scene.js';
import { BALL_SIZE, strideOf, type Primitives, type Shape } from '../shapes/shape.js';

/** What casts shadows. Lengths are in texels, along the scene's axes, from the middle of the maps. */
export interface Casters {
  /** x, y and z of each vertex, and for each triangle three offsets into those. */
  vertices: Float32Array;
  indices: Int32Array;
  /** x, y, z and radius of each. */
  balls: Float32Array;
}

/** The cube that the maps cover: its middle, its side in texels, and a texel's side in ångströms. */
export interface MapSpace {
  center: Vec3d;
  size: number;
  texel: number;
}

/** With more triangles and balls than this, the small ones are thinned out to one ball in each small cube. */
const MAX_ITEMS = 600_000;
/** In texels: the side of those cubes, the least radius of their balls, and the area of a small triangle. */
const CUBE = 1.4;
const CUBE_RADIUS = 0.9;
const SMALL_AREA = 2;
const BALL_AREA = 4 * Math.PI * CUBE_RADIUS ** 2;
const EVERYWHERE = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** What is translucent, or only a line, casts no shadow. */
export const castsShadows = ({ paint, look }: Drawing): boolean =>
  paint.hasOpaque && look.shading !== 'wireframe' && !look.isThin && !look.isUnlit;

function areaOf(places: Float32Array, a: number, b: number, c: number): number {
  const first = vectorAt(places, a);
  return vectorAt(places, b).minus(first).cross(vectorAt(places, c).minus(first)).magnitude() / 2;
}

class CasterList {
  readonly vertices: number[] = [];
  readonly indices: number[] = [];
  readonly balls: number[] = [];
  /** In a crowd: which cubes have their ball. */
  readonly #taken: Uint8Array | undefined;
  readonly #cubes: number;

  constructor(
    private readonly view: View,
    private readonly space: MapSpace,
    isCrowd: boolean,
  ) {
    this.#cubes = Math.ceil(space.size / CUBE);
    this.#taken = isCrowd ? new Uint8Array(this.#cubes ** 3) : undefined;
  }

  *addMesh(drawing: Drawing, cell: Cell, { vertices, indices }: PackedMesh): Work<void> {
    const matrix = this.#toMaps(drawing, cell);
    const count = vertices.length / VERTEX_SIZE;
    const places = new Float32Array(3 * count);
    const shows = new Uint8Array(count);
    yield* each(count, (vertex) => {
      const at = vertex * VERTEX_SIZE;
      for (let axis = 0; axis < 3; axis++) places[3 * vertex + axis] = transformed(matrix, vertices, at / 3, axis);
      shows[vertex] = +this.#shows(drawing, cell, vertices, at, vertices[at + OWNER]);
    });
    const standsFor = drawing.cutColor === undefined || this.#taken ? undefined : yield* this.#merged(places, shows);
    const offsets = new Int32Array(count).fill(-1);
    const offsetOf = (i: number) =>
      offsets[i] < 0
        ? (offsets[i] = this.vertices.push(places[3 * i], places[3 * i + 1], places[3 * i + 2]) - 3)
        : offsets[i];
    let area = 0;
    yield* each(indices.length / 3, (triangle) => {
      const a = standsFor ? standsFor[indices[3 * triangle]] : indices[3 * triangle];
      const b = standsFor ? standsFor[indices[3 * triangle + 1]] : indices[3 * triangle + 1];
      const c = standsFor ? standsFor[indices[3 * triangle + 2]] : indices[3 * triangle + 2];
      if (a === b || b === c || a === c || !(shows[a] && shows[b] && shows[c])) return;
      const size = this.#taken ? areaOf(places, 3 * a, 3 * b, 3 * c) : Infinity;
      if (size > SMALL_AREA) return void this.indices.push(offsetOf(a), offsetOf(b), offsetOf(c));
      // A solid body has to stay closed. Ribbons get only as many balls as stop the same light.
      if ((area += size) < BALL_AREA && drawing.cutColor === undefined) return;
      area = Math.max(area - BALL_AREA, 0);
      const mean = (axis: number) => (places[3 * a + axis] + places[3 * b + axis] + places[3 * c + axis]) / 3;
      this.#addBall(mean(0), mean(1), mean(2), 0);
    });
  }

  /** A cylinder is a row of balls. */
  addSolids(drawing: Drawing, cell: Cell, { kind, balls, starts }: Primitives): Work<void> {
    const matrix = this.#toMaps(drawing, cell);
    const stride = strideOf(kind);
    return each((starts[cell.chunk + 1] - starts[cell.chunk]) / stride, (item) => {
      const at = starts[cell.chunk] + item * stride;
      const last = at + stride - BALL_SIZE;
      if (!this.#shows(drawing, cell, balls, at, balls[at + 4])) return;
      const start = transform(matrix, vectorAt(balls, at));
      const radius = balls[at + 3] / this.space.texel;
      if (at === last) return this.#addBall(start.x, start.y, start.z, radius);
      if (!this.#shows(drawing, cell, balls, last, balls[last + 4])) return;
      const end = transform(matrix, vectorAt(balls, last));
      const count = Math.ceil(distance(start, end) / Math.max(radius, 1));
      for (let ball = 0.5; ball < count; ball++) {
        const { x, y, z } = between(start, end, ball / count);
        this.#addBall(x, y, z, radius);
      }
    });
  }

  /** For each vertex, the first that shows in its small cube. A surface has far more triangles than a map could tell. */
  *#merged(places: Float32Array, shows: Uint8Array): Work<Int32Array> {
    const firsts = new Map<number, number>();
    const standsFor = new Int32Array(shows.length);
    yield* each(shows.length, (vertex) => {
      const cube = this.#cubeAt(places[3 * vertex], places[3 * vertex + 1], places[3 * vertex + 2]);
      const first = shows[vertex] ? firsts.get(cube) : vertex;
      if (first === undefined) firsts.set(cube, vertex);
      standsFor[vertex] = first ?? vertex;
    });
    return standsFor;
  }

  #cubeAt(x: number, y: number, z: number): number {
    const middle = this.space.size / 2;
    const cubes = this.#cubes;
    return (((middle + x) / CUBE) | 0) + cubes * ((((middle + y) / CUBE) | 0) + cubes * (((middle + z) / CUBE) | 0));
  }

  #addBall(x: number, y: number, z: number, radius: number): void {
    if (this.#taken && radius < 2 * CUBE) {
      const cube = this.#cubeAt(x, y, z);
      if (this.#taken[cube]) return;
      this.#taken[cube] = 1;
      radius = Math.max(radius, CUBE_RADIUS);
    }
    this.balls.push(x, y, z, radius);
  }

  #toMaps({ transforms }: Drawing, { copy }: Cell): number[] {
    const { center, texel } = this.space;
    const shift = [center.x, center.y, center.z, 0];
    return transforms[copy].map((value, i) => (i < 12 ? value : value - shift[i - 12]) / texel);
  }

  /** Whether the point at an offset is opaque, and is left by the near plane and the cutaway. */
  #shows(drawing: Drawing, { matrix: m, shape }: Cell, points: Float32Array, at: number, owner: number): boolean {
    const { near, cutaway } = this.view;
    if (drawing.paint.colors[4 * owner + 3] < 255) return false;
    if (m[2] * points[at] + m[6] * points[at + 1] + m[10] * points[at + 2] + m[14] > near) return false;
    return !cutaway || cutaway.clearnessAt(drawing, shape, owner, transform(m, vectorAt(points, at)), m) > 0;
  }
}

/** The shapes of some drawings, at the detail of a texel, without what the view cuts away. */
export function* castersOf(scene: Scene, drawings: Drawing[], view: View, space: MapSpace): Work<Casters> {
  const asTexels: View = { ...view, scale: 1 / space.texel, convergence: 0, detail: 'auto' };
  yield* provideStandIns({ ...scene, drawings }, asTexels, 1);
  const meshes = new Map<Shape, Map<number, PackedMesh>>();
  const parts: { drawing: Drawing; cell: Cell; mesh?: PackedMesh }[] = [];
  let count = 0;
  for (const drawing of drawings) {
    for (const cell of drawing.shapes.flatMap((shape) => cellsOf(drawing, shape, asTexels, EVERYWHERE))) {
      const { shape, chunk, level } = cell;
      const known = meshes.get(shape) ?? meshes.set(shape, new Map()).get(shape)!;
      if (shape.kind === 'mesh' && !known.has(chunk)) yield void known.set(chunk, shape.mesh(chunk, level));
      const mesh = known.get(chunk);
      count +=
        shape.kind === 'mesh' ? mesh!.indices.length / 3 : (shape.starts[chunk + 1] - shape.starts[chunk]) / BALL_SIZE;
      parts.push({ drawing, cell, mesh });
    }
  }
  const list = new CasterList(view, space, count > MAX_ITEMS);
  for (const { drawing, cell, mesh } of parts)
    yield* cell.shape.kind === 'mesh' ? list.addMesh(drawing, cell, mesh!) : list.addSolids(drawing, cell, cell.shape);
  return {
    vertices: new Float32Array(list.vertices),
    indices: new Int32Array(list.indices),
    balls: new Float32Array(list.balls),
  };
}
