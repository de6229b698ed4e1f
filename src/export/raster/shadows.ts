import { clamp, mix } from '../../math/vectors.js';
import { xAt, yAt } from '../../scene/camera/project.js';
import { flatnessOf } from '../../scene/finish.js';
import type { SkyInView } from '../../scene/sky/in-view.js';
import { SkyReader } from '../../scene/sky/reader.js';
import { NORMAL, POINT, RADIUS, SHADOW, SOLID_SHADOW, X, Y, Z } from './patch.js';
import type { Surface } from './surface.js';

/** A sphere's grid has this many steps for each texel of its width, and at most this many in all. */
const STEPS_PER_TEXEL = 3;
const MAX_STEPS = 64;
/** In samples. A grid with smaller steps would have more nodes than the sphere has pixels. */
const MIN_STEP = 3;
/** In texels. From afar, a smaller sphere has one shade all over. */
const MIN_RADIUS = 1;

/**
 * Soft light's shadows on a surface. They are no sharper than a texel of the depth maps, and a look-up is costly. So
 * they are looked up at a triangle's corners, or on a grid over a sphere, when a pixel first needs them.
 */
export class Shadows {
  readonly #reader: SkyReader;
  readonly #texel: number;
  readonly #flatness: number;
  readonly #point = { x: NaN, y: NaN, z: NaN, normalX: NaN, normalY: NaN, normalZ: NaN };
  /** By the id of their sphere. As in `SHADOW`, each number is one more than a share, or 0 before it is known. */
  readonly #grids = new Map<number, Float32Array>();
  #gridId = 0;
  #grid: Float32Array = new Float32Array();

  constructor(
    private readonly surface: Surface,
    sky: SkyInView,
  ) {
    this.#reader = new SkyReader(sky);
    this.#texel = sky.texel;
    this.#flatness = flatnessOf(surface.setup.view);
  }

  /** The share of the sky that the point which was read last sees. */
  share(): number {
    const { surface } = this;
    const { kind, points, items } = surface.patch;
    if (kind === 'spheres') return this.#onSphere(points, items[surface.item + POINT]);
    if (kind !== 'triangles' || !surface.material.isFineMesh) {
      surface.locate();
      return this.#reader.shareAt(surface);
    }
    const a = items[surface.item + POINT];
    const b = items[surface.item + POINT + 1];
    const c = items[surface.item + POINT + 2];
    if (!points[a + SHADOW]) this.#findAtCorner(points, a);
    if (!points[b + SHADOW]) this.#findAtCorner(points, b);
    if (!points[c + SHADOW]) this.#findAtCorner(points, c);
    const first = points[a + SHADOW];
    return first - 1 + surface.u * (points[b + SHADOW] - first) + surface.v * (points[c + SHADOW] - first);
  }

  /** Two threads may do this for one corner at once, but they write the same number. */
  #findAtCorner(points: Float32Array, at: number): void {
    const { view } = this.surface.setup;
    const point = this.#point;
    const length = Math.sqrt(points[at + NORMAL] ** 2 + points[at + NORMAL + 1] ** 2 + points[at + NORMAL + 2] ** 2);
    point.z = points[at + Z] + this.surface.material.setback;
    point.x = xAt(view, points[at + X], point.z);
    point.y = yAt(view, points[at + Y], point.z);
    point.normalX = points[at + NORMAL] / length;
    point.normalY = points[at + NORMAL + 1] / length;
    point.normalZ = points[at + NORMAL + 2] / length;
    points[at + SHADOW] = 1 + (length ? this.#reader.shareAt(point) : 1);
  }

  #onSphere(points: Float32Array, at: number): number {
    const { id, x, y } = this.surface;
    if (this.#flatness && points[at + RADIUS] < MIN_RADIUS * this.#texel) return this.#onSmallSphere(points, at);
    const steps = Math.min(Math.ceil((2 * STEPS_PER_TEXEL * points[at + RADIUS]) / this.#texel), MAX_STEPS) | 0;
    if (steps * MIN_STEP > 2 * points[at + RADIUS] * this.surface.setup.view.scale)
      return this.#reader.shareAt(this.surface);
    if (id !== this.#gridId) {
      if (!this.#grids.has(id)) this.#grids.set(id, new Float32Array((steps + 1) * (steps + 1)));
      this.#grid = this.#grids.get(id)!;
      this.#gridId = id;
    }
    const grid = this.#grid;
    const u = clamp((steps * (1 + (x - points[at + X]) / points[at + RADIUS])) / 2, 0, steps - 1e-6);
    const v = clamp((steps * (1 + (y - points[at + Y]) / points[at + RADIUS])) / 2, 0, steps - 1e-6);
    const first = (v | 0) * (steps + 1) + (u | 0);
    const above = first + steps + 1;
    if (!grid[first]) this.#findOnSphere(points, at, steps, first);
    if (!grid[first + 1]) this.#findOnSphere(points, at, steps, first + 1);
    if (!grid[above]) this.#findOnSphere(points, at, steps, above);
    if (!grid[above + 1]) this.#findOnSphere(points, at, steps, above + 1);
    const across = u - (u | 0);
    return mix(mix(grid[first], grid[first + 1], across), mix(grid[above], grid[above + 1], across), v - (v | 0)) - 1;
  }

  #onSmallSphere(points: Float32Array, at: number): number {
    if (!points[at + SOLID_SHADOW]) points[at + SOLID_SHADOW] = 1 + this.#shareOnSphere(points, at, 0, 0);
    return points[at + SOLID_SHADOW] - 1;
  }

  /** A node of the grid that lies outside the sphere's outline stands for the nearest point on it. */
  #findOnSphere(points: Float32Array, at: number, steps: number, node: number): void {
    const across = (2 * (node % (steps + 1))) / steps - 1;
    const up = (2 * Math.floor(node / (steps + 1))) / steps - 1;
    const reach = Math.max(Math.sqrt(across * across + up * up), 1);
    this.#grid[node] = 1 + this.#shareOnSphere(points, at, across / reach, up / reach);
  }

  /** At the point of a sphere's front whose normal has this x and y. */
  #shareOnSphere(points: Float32Array, at: number, x: number, y: number): number {
    const point = this.#point;
    const z = Math.sqrt(Math.max(1 - x * x - y * y, 0));
    point.x = points[at + X] + points[at + RADIUS] * x;
    point.y = points[at + Y] + points[at + RADIUS] * y;
    point.z = points[at + Z] + points[at + RADIUS] * z;
    const rest = 1 - this.#flatness;
    const front = rest * z + this.#flatness;
    const length = Math.sqrt(rest * rest * (x * x + y * y) + front * front);
    point.normalX = (rest * x) / length;
    point.normalY = (rest * y) / length;
    point.normalZ = front / length;
    return this.#reader.shareAt(point);
  }
}
