import { lastAtMost } from '../../base/lookups.js';
import { clamp } from '../../math/vectors.js';
import { xAt, yAt } from '../../scene/camera/project.js';
import * as field from './patch.js';
import type { Material, Patch, Setup } from './patch.js';
import { CUT_FACE_DEPTH } from './plot-solids.js';
import { firstIdsOf } from './plot.js';

const { X, Y, Z, COLOR, NORMAL, SKY, SKY_SLOPE, VISIBILITY, POINT, AXIS, STROKES, STROKE_AXES } = field;

/** A map's wires are lit evenly, as in thin.vert.glsl: contours of light along each would treble an SVG's size. */
const WIRE_NORMAL = { x: 0.3, y: 0, z: 0.95 };
/** The step by which the slope of a solid's strokes is found, in ångströms. */
const STROKE_STEP = 1e-3;

/**
 * Works out the surface at a sample from the id and the z that the layers keep. Its fields are those of the point that
 * was read last, so that reading allocates nothing.
 */
export class Surface {
  material!: Material;
  /** In the picture. */
  column = NaN;
  row = NaN;
  /** In view space. */
  x = NaN;
  y = NaN;
  z = NaN;
  normalX = NaN;
  normalY = NaN;
  normalZ = NaN;
  /** As `SKY` and `VISIBILITY` in a patch. */
  sky = NaN;
  visibility = NaN;
  opacity = NaN;
  color = 0;
  isCut = false;
  isSphere = false;
  /** Set by `readStroke`: the value whose contours are strokes, and how much it changes from one sample to the next. */
  stroke = NaN;
  strokeRate = NaN;

  /** The item, its patch and its offset there. */
  id = 0;
  patch!: Patch;
  item = 0;
  /** In a triangle, the shares of its second and third corners. */
  u = NaN;
  v = NaN;

  /** The ids of the patch's items. */
  #firstId = 0;
  #endId = 0;
  /** The patch's place in the list, and that of the patch before. */
  #index = 0;
  #formerIndex = 0;
  readonly #firstIds: Int32Array;

  constructor(
    readonly setup: Setup,
    private readonly patches: Patch[],
  ) {
    this.#firstIds = firstIdsOf(patches);
  }

  /** Sets only the item, `material` and `isSphere`. */
  choose(id: number): void {
    if (id < this.#firstId || id >= this.#endId) this.#choosePatch(id);
    this.id = id;
    this.item = (id - this.#firstId) * field.ITEM_SIZE;
  }

  /** Reads an item at a place in the picture, where it has this z. */
  read(id: number, column: number, row: number, z: number): void {
    // The engine would allocate each fraction that is passed on to a long function, so they go in fields.
    this.column = column;
    this.row = row;
    this.z = z;
    this.#read(id);
  }

  #read(id: number): void {
    this.choose(id);
    if (this.patch.kind === 'triangles') this.#readTriangle();
    else this.#readSolid();
    if (!this.isCut) return;
    this.normalX = this.normalY = 0;
    this.normalZ = 1;
    this.color = this.material.cutColor ?? this.color;
  }

  /** Turns the normal a share of the way to the viewer. */
  flatten(share: number): void {
    const rest = 1 - share;
    this.#setNormal(rest * this.normalX, rest * this.normalY, rest * this.normalZ + share);
  }

  moleculeOf(id: number): number {
    this.choose(id);
    const { points, items } = this.patch;
    return points[items[this.item + POINT] + field.MOLECULE];
  }

  /** Whether another item and this one are triangles with a corner in common, and so have no edge between them. */
  joins(other: number): boolean {
    const { kind, items } = this.patch;
    if (kind !== 'triangles' || other < this.#firstId || other >= this.#endId) return false;
    const theirs = (other - this.#firstId) * field.ITEM_SIZE + POINT;
    for (let at = this.item + POINT, end = at + 3; at < end; at++)
      if (items[at] === items[theirs] || items[at] === items[theirs + 1] || items[at] === items[theirs + 2])
        return true;
    return false;
  }

  /** At the point that was read, reads the first (0) or the crossing (1) family of strokes or wires. */
  readStroke(family: number): void {
    const { kind, points, items } = this.patch;
    const a = items[this.item + POINT];
    if (kind !== 'triangles') return this.#readSolidStroke(a, family);
    const b = items[this.item + POINT + 1];
    const c = items[this.item + POINT + 2];
    const { u, v } = this;
    const value = STROKES + family;
    const rate = field.STROKE_RATES + family;
    this.stroke = (1 - u - v) * points[a + value] + u * points[b + value] + v * points[c + value];
    this.strokeRate = (1 - u - v) * points[a + rate] + u * points[b + rate] + v * points[c + rate];
  }

  #choosePatch(id: number): void {
    const firstIds = this.#firstIds;
    // Under a translucent surface, reads go back and forth between two patches.
    const former = this.#formerIndex;
    const isFormer = id >= firstIds[former] && id < firstIds[former + 1];
    this.#formerIndex = this.#index;
    const index = (this.#index = isFormer ? former : lastAtMost(this.patches.length, (i) => firstIds[i], id));
    this.patch = this.patches[index];
    this.#firstId = firstIds[index];
    this.#endId = firstIds[index + 1];
    this.material = this.patch.material;
    this.isSphere = this.patch.kind === 'spheres';
  }

  #readTriangle(): void {
    const { column, row } = this;
    const { points, items } = this.patch;
    const a = items[this.item + POINT];
    const b = items[this.item + POINT + 1];
    const c = items[this.item + POINT + 2];
    const ax = points[a + X];
    const ay = points[a + Y];
    const ux = points[b + X] - ax;
    const uy = points[b + Y] - ay;
    const vx = points[c + X] - ax;
    const vy = points[c + Y] - ay;
    const perArea = 1 / (ux * vy - uy * vx);
    const u = (this.u = ((column - ax) * vy - (row - ay) * vx) * perArea);
    const v = (this.v = ((row - ay) * ux - (column - ax) * uy) * perArea);
    const rest = 1 - u - v;
    this.#setNormal(
      rest * points[a + NORMAL] + u * points[b + NORMAL] + v * points[c + NORMAL],
      rest * points[a + NORMAL + 1] + u * points[b + NORMAL + 1] + v * points[c + NORMAL + 1],
      rest * points[a + NORMAL + 2] + u * points[b + NORMAL + 2] + v * points[c + NORMAL + 2],
    );
    this.sky = rest * points[a + SKY] + u * points[b + SKY] + v * points[c + SKY];
    this.visibility = rest * points[a + VISIBILITY] + u * points[b + VISIBILITY] + v * points[c + VISIBILITY];
    this.opacity = points[a + field.OPACITY];
    this.isCut = (items[this.item + field.TRAITS] & field.BACK_FACE) !== 0;
    const first = points[a + COLOR] | 0;
    const second = points[b + COLOR] | 0;
    const third = points[c + COLOR] | 0;
    const isFlat = (first === second && first === third) || !this.setup.blendsColors;
    this.color = isFlat ? first : blendCorners(first, second, third, u, v);
  }

  /** Sets `x` and `y`, which reading a triangle leaves out. */
  locate(): void {
    this.x = xAt(this.setup.view, this.column, this.z);
    this.y = yAt(this.setup.view, this.row, this.z);
  }

  #readSolid(): void {
    this.locate();
    const { kind, points, items } = this.patch;
    const at = items[this.item + POINT];
    let x = kind === 'wires' ? WIRE_NORMAL.x : this.x - points[at + X];
    let y = kind === 'wires' ? WIRE_NORMAL.y : this.y - points[at + Y];
    let z = kind === 'wires' ? WIRE_NORMAL.z : this.z - points[at + Z];
    if (kind === 'cylinders') {
      const along = x * points[at + AXIS] + y * points[at + AXIS + 1] + z * points[at + AXIS + 2];
      x -= along * points[at + AXIS];
      y -= along * points[at + AXIS + 1];
      z -= along * points[at + AXIS + 2];
    }
    this.#setNormal(x, y, z);
    this.sky =
      points[at + SKY] +
      points[at + SKY_SLOPE] * this.normalX +
      points[at + SKY_SLOPE + 1] * this.normalY +
      points[at + SKY_SLOPE + 2] * this.normalZ;
    this.visibility = points[at + VISIBILITY];
    this.opacity = points[at + field.OPACITY];
    this.color = points[at + COLOR] | 0;
    this.isCut = this.z >= this.setup.view.near - 1.1 * CUT_FACE_DEPTH;
  }

  #setNormal(x: number, y: number, z: number): void {
    const size = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    this.normalX = x * size;
    this.normalY = y * size;
    this.normalZ = z * size;
  }

  /** The rate comes from a small step along the surface to the right, and one upwards. */
  #readSolidStroke(at: number, family: number): void {
    const { scale, convergence } = this.setup.view;
    const { x, y, z } = this;
    const rise = -STROKE_STEP / Math.max(this.normalZ, 0.05);
    const value = this.#solidStrokeAt(at, family, x, y, z);
    const across = this.#solidStrokeAt(at, family, x + STROKE_STEP, y, z + rise * this.normalX) - value;
    const up = this.#solidStrokeAt(at, family, x, y + STROKE_STEP, z + rise * this.normalY) - value;
    // Round a cylinder, the value jumps by 1 at the seam.
    const change = Math.sqrt((across - Math.round(across)) ** 2 + (up - Math.round(up)) ** 2);
    this.strokeRate = (change * (1 - z * convergence)) / (STROKE_STEP * scale);
    this.stroke = value;
  }

  /** For a sphere, an angle of latitude. For a cylinder, the turns round its axis and then the distance along it. */
  #solidStrokeAt(at: number, family: number, x: number, y: number, z: number): number {
    const { points } = this.patch;
    const along = (axis: number) =>
      (x - points[at + X]) * points[at + axis] +
      (y - points[at + Y]) * points[at + axis + 1] +
      (z - points[at + Z]) * points[at + axis + 2];
    if (this.isSphere) return Math.asin(clamp(along(STROKE_AXES + 3 * family) / points[at + field.RADIUS], -1, 1));
    return family ? along(AXIS) : Math.atan2(along(STROKE_AXES + 3), along(STROKE_AXES)) / (2 * Math.PI);
  }
}

/** The colour where a triangle's second and third corners have the shares `u` and `v`. */
function blendCorners(first: number, second: number, third: number, u: number, v: number): number {
  let color = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const base = (first >> shift) & 255;
    const value = base + u * (((second >> shift) & 255) - base) + v * (((third >> shift) & 255) - base);
    color |= clamp(value + 0.5, 0, 255) << shift;
  }
  return color;
}
