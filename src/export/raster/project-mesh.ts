import { each, type Work } from '../../base/work.js';
import * as vertex from '../../geometry/mesh-builder.js';
import { Vec3d } from '../../math/vec3d.js';
import { xAt, yAt } from '../../scene/camera/project.js';
import { LENGTHWISE } from '../../scene/shapes/shape.js';
import * as patch from './patch.js';
import type { Projector } from './projector.js';

const { VERTEX_SIZE } = vertex;
const {
  BACK_FACE,
  CORNER_SIZE,
  CROSSES_CUTAWAY,
  CUT_DEPTH,
  ITEM_SIZE,
  NORMAL,
  POINT,
  SEE_THROUGH,
  STROKES,
  VISIBILITY,
} = patch;

/** The place in the picture and the z of each vertex. */
function placesOf({ view, matrix: m }: Projector, vertices: Float32Array): Float32Array {
  const { width, height, scale, convergence } = view;
  const places = new Float32Array((3 * vertices.length) / VERTEX_SIZE);
  for (let from = 0, to = 0; from < vertices.length; from += VERTEX_SIZE, to += 3) {
    const x = vertices[from];
    const y = vertices[from + 1];
    const z = vertices[from + 2];
    const depth = m[2] * x + m[6] * y + m[10] * z + m[14];
    // What lies behind the eye has no place.
    const size = depth * convergence < 1 ? scale / (1 - depth * convergence) : NaN;
    places[to] = width / 2 + size * (m[0] * x + m[4] * y + m[8] * z + m[12]);
    places[to + 1] = height / 2 - size * (m[1] * x + m[5] * y + m[9] * z + m[13]);
    places[to + 2] = depth;
  }
  return places;
}

/** Gives each corner the mean rates of the triangles round it. With each triangle's own, strokes would fray. */
function addStrokeRates(points: Float32Array, items: Int32Array): void {
  const areas = new Float32Array(points.length / patch.PEN_CORNER_SIZE);
  for (let item = POINT; item < items.length; item += ITEM_SIZE) {
    const a = items[item];
    const b = items[item + 1];
    const c = items[item + 2];
    const ux = points[b + patch.X] - points[a + patch.X];
    const uy = points[b + patch.Y] - points[a + patch.Y];
    const vx = points[c + patch.X] - points[a + patch.X];
    const vy = points[c + patch.Y] - points[a + patch.Y];
    for (let family = 0; family < 2; family++) {
      const u = points[b + STROKES + family] - points[a + STROKES + family];
      const v = points[c + STROKES + family] - points[a + STROKES + family];
      const rateTimesArea = Math.sqrt((u * vy - v * uy) ** 2 + (v * ux - u * vx) ** 2);
      for (let at = item; at < item + 3; at++) points[items[at] + patch.STROKE_RATES + family] += rateTimesArea;
    }
    for (let at = item; at < item + 3; at++) areas[items[at] / patch.PEN_CORNER_SIZE] += Math.abs(ux * vy - uy * vx);
  }
  areas.forEach((area, corner) => {
    const at = corner * patch.PEN_CORNER_SIZE + patch.STROKE_RATES;
    points[at] /= area || 1;
    points[at + 1] /= area || 1;
  });
}

/** Collects the triangles of a mesh that may show, and makes a corner only of the vertices that those use. */
class MeshProjection {
  points: Float32Array;
  items: Int32Array;
  #pointsEnd = 0;
  #itemsEnd = 0;
  readonly #places: Float32Array;
  /** For each vertex, its offset in `points`, or -1 before it has one. */
  readonly #corners: Int32Array;
  readonly #cornerSize: number;

  constructor(
    private readonly projector: Projector,
    private readonly mesh: vertex.PackedMesh,
    private readonly isCut: boolean,
  ) {
    this.#places = placesOf(projector, mesh.vertices);
    this.#corners = new Int32Array(this.#places.length / 3).fill(-1);
    const hasPen = projector.material.shading === 'ink' || projector.material.shading === 'wireframe';
    this.#cornerSize = hasPen ? patch.PEN_CORNER_SIZE : CORNER_SIZE;
    this.points = new Float32Array(this.#corners.length * this.#cornerSize);
    this.items = new Int32Array((mesh.indices.length / 3) * ITEM_SIZE);
  }

  add(triangle: number): void {
    const { projector, points, items } = this;
    const { indices } = this.mesh;
    const places = this.#places;
    const a = indices[3 * triangle];
    const b = indices[3 * triangle + 1];
    const c = indices[3 * triangle + 2];
    const ax = places[3 * a];
    const ay = places[3 * a + 1];
    const bx = places[3 * b];
    const by = places[3 * b + 1];
    const cx = places[3 * c];
    const cy = places[3 * c + 1];
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (!(area < 0 || (area > 0 && this.isCut))) return;

    // Samples lie in the middle of the grid's squares.
    const top = Math.max(Math.ceil(Math.min(ay, by, cy) - 0.5), 0);
    const bottom = Math.min(Math.ceil(Math.max(ay, by, cy) - 0.5), projector.view.height);
    const left = Math.max(Math.ceil(Math.min(ax, bx, cx) - 0.5), 0);
    const right = Math.min(Math.ceil(Math.max(ax, bx, cx) - 0.5), projector.view.width);
    if (top >= bottom || left >= right) return;

    const first = this.#cornerOf(a);
    let traits = projector.traitsOf(points, first);
    // The inside of a translucent body is not drawn, but the far wires of a wireframe are.
    if (traits < 0 || (area > 0 && traits & SEE_THROUGH && projector.material.shading !== 'wireframe')) return;
    const second = this.#cornerOf(b);
    const third = this.#cornerOf(c);
    const cutCount =
      +(points[first + CUT_DEPTH] > 0) + +(points[second + CUT_DEPTH] > 0) + +(points[third + CUT_DEPTH] > 0);
    if (cutCount === 3 || !(points[first + VISIBILITY] + points[second + VISIBILITY] + points[third + VISIBILITY]))
      return;
    if (cutCount) traits |= CROSSES_CUTAWAY;
    if (area > 0) traits |= BACK_FACE;
    const at = this.#itemsEnd;
    items[at + patch.TOP] = top;
    items[at + patch.BOTTOM] = bottom;
    items[at + patch.TRAITS] = traits;
    items[at + POINT] = first;
    items[at + POINT + 1] = second;
    items[at + POINT + 2] = third;
    this.#itemsEnd += ITEM_SIZE;
  }

  finish(): patch.Patch {
    const [points, items] = [this.points.subarray(0, this.#pointsEnd), this.items.subarray(0, this.#itemsEnd)];
    if (this.#cornerSize > CORNER_SIZE) addStrokeRates(points, items);
    return { kind: 'triangles', material: this.projector.material, points, items };
  }

  #cornerOf(index: number): number {
    if (this.#corners[index] < 0) {
      this.#addCorner(index, (this.#corners[index] = this.#pointsEnd));
      this.#pointsEnd += this.#cornerSize;
    }
    return this.#corners[index];
  }

  #addCorner(index: number, at: number): void {
    const { projector, points } = this;
    const { view, matrix: m, sky, material, cutaway } = projector;
    const { vertices } = this.mesh;
    const from = index * VERTEX_SIZE;
    const column = (points[at + patch.X] = this.#places[3 * index]);
    const row = (points[at + patch.Y] = this.#places[3 * index + 1]);
    const z = this.#places[3 * index + 2];
    points[at + patch.Z] = z - material.setback;
    const x = xAt(view, column, z);
    const y = yAt(view, row, z);
    const owner = vertices[from + vertex.OWNER] | 0;
    const flags = vertices[from + vertex.FLAGS];
    projector.paint(points, at, owner, flags | 0, x, y, z);
    if (cutaway && material.cutColor !== undefined) points[at + CUT_DEPTH] = cutaway.depthAt(new Vec3d(x, y, z));

    projector.findSky(owner, x, y, z);
    let share = sky[3];
    for (let axis = 0, normal = from + vertex.NORMAL; axis < 3; axis++) {
      const part = m[axis] * vertices[normal] + m[axis + 4] * vertices[normal + 1] + m[axis + 8] * vertices[normal + 2];
      points[at + NORMAL + axis] = part;
      share += sky[axis] * part;
    }
    points[at + patch.SKY] = share * (1 - Math.min(view.occlusion, 1) * (flags - (flags | 0)));

    if (this.#cornerSize === CORNER_SIZE) return;
    const strokes = from + (material.shading === 'wireframe' ? vertex.GRID : vertex.UV);
    const first = flags & LENGTHWISE || material.halftone === 'lines' ? 0 : 1;
    points[at + STROKES] = vertices[strokes + first];
    points[at + STROKES + 1] = vertices[strokes + 1 - first];
  }
}

/** With `isCut`, back faces are kept, since a cut may lay them open. */
export function* projectMesh(projector: Projector, mesh: vertex.PackedMesh, isCut: boolean): Work<patch.Patch> {
  const projection = new MeshProjection(projector, mesh, isCut);
  yield* each(mesh.indices.length / 3, (triangle) => projection.add(triangle));
  return projection.finish();
}
