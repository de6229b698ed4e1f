/**
 * Soft light's shadows: depth maps of the scene along lines that are spread evenly over the sky. A line's map holds the
 * depths from both of its ends. The GPU and the exports read the same maps.
 */
import type { Work } from '../../base/work.js';
import { evenDirections } from '../../math/directions.js';
import type { Vec3d } from '../../math/vec3d.js';
import { perpendicular, X_AXIS, Y_AXIS } from '../../math/vectors.js';
import type { Casters } from './casters.js';

/** The shader gets each of these as a constant of the same name. */
export const SKY_MAPS = {
  SKY_LINES: 48,
  /** The maps lie in rows of this many. */
  MAPS_IN_ROW: 8,
  /** A height is stored in these parts of a texel, from the far side of the map. 0 stands for nothing. */
  HEIGHT_STEPS: 128,
  /** A point is looked up this many texels off its surface, and this many towards the light, lest it shade itself. */
  NORMAL_OFFSET: 1.1,
  HEIGHT_OFFSET: 0.6,
  /** The sky is brighter by this share towards the lamp, and darker by as much opposite. */
  SKY_TILT: 0.8,
};
const { SKY_LINES, MAPS_IN_ROW, HEIGHT_STEPS } = SKY_MAPS;

/** For each line, unit vectors along its map's rows and columns, and along itself. No two maps have parallel rows. */
export const MAP_AXES: Vec3d[][] = evenDirections(2 * SKY_LINES)
  .slice(0, SKY_LINES)
  .map((line, index) => {
    const across = perpendicular(line, X_AXIS.scale(Math.cos(index)).addToMe(Y_AXIS.scale(Math.sin(index))));
    return [across, line.cross(across), line];
  });

/** The offset of a map's first texel, where each texel is two numbers. */
export const mapStart = (line: number, size: number): number =>
  2 * size * (Math.floor(line / MAPS_IN_ROW) * MAPS_IN_ROW * size + (line % MAPS_IN_ROW));

/** One line's map, while it is drawn. Texels lie at whole coordinates. */
class DepthMap {
  /** For each texel, the greatest height and the least. */
  readonly #heights: Float32Array;
  readonly #projected: Float32Array;

  constructor(
    private readonly size: number,
    private readonly casters: Casters,
  ) {
    this.#heights = new Float32Array(2 * size * size);
    this.#projected = new Float32Array(casters.vertices.length);
  }

  *draw(axes: Vec3d[]): Work<void> {
    const { vertices, indices, balls } = this.casters;
    const m = Float64Array.from(axes.flatMap(({ x, y, z }) => [x, y, z]));
    this.#clear();
    for (let from = 0; from < vertices.length; from += 3 * STRIDE) yield void this.#project(m, from);
    for (let from = 0; from < indices.length; from += 3 * STRIDE) yield void this.#addTriangles(from);
    for (let from = 0; from < balls.length; from += STRIDE / 4) yield void this.#addBalls(m, from);
  }

  /** Writes the heights towards each end of the line. */
  store(maps: Uint16Array, start: number): void {
    const { size } = this;
    const heights = this.#heights;
    for (let row = 0, from = 0; row < size; row++) {
      for (let to = start + 2 * MAPS_IN_ROW * size * row, end = from + 2 * size; from < end; from += 2, to += 2) {
        if (heights[from] < heights[from + 1]) continue;
        maps[to] = HEIGHT_STEPS * Math.max(Math.min(heights[from], size), 0);
        maps[to + 1] = HEIGHT_STEPS * Math.max(Math.min(size - heights[from + 1], size), 0);
      }
    }
  }

  #clear(): void {
    const heights = this.#heights;
    for (let at = 0; at < heights.length; at += 2) {
      heights[at] = -Infinity;
      heights[at + 1] = Infinity;
    }
  }

  #project(m: Float64Array, from: number): void {
    const { vertices } = this.casters;
    const projected = this.#projected;
    const middle = this.size / 2;
    for (let at = from, end = Math.min(from + 3 * STRIDE, vertices.length); at < end; at += 3) {
      const x = vertices[at];
      const y = vertices[at + 1];
      const z = vertices[at + 2];
      projected[at] = middle + m[0] * x + m[1] * y + m[2] * z;
      projected[at + 1] = middle + m[3] * x + m[4] * y + m[5] * z;
      projected[at + 2] = middle + m[6] * x + m[7] * y + m[8] * z;
    }
  }

  /** Most triangles are about a texel wide, so testing each texel of their box is quicker than following their edges. */
  #addTriangles(from: number): void {
    const { indices } = this.casters;
    const size = this.size | 0;
    const points = this.#projected;
    const heights = this.#heights;
    for (let at = from, end = Math.min(from + 3 * STRIDE, indices.length); at < end; at += 3) {
      const a = indices[at];
      const b = indices[at + 1];
      const c = indices[at + 2];
      const top = Math.max(Math.min(points[a + 1] | 0, points[b + 1] | 0, points[c + 1] | 0) + 1, 0);
      const bottom = Math.min(Math.max(points[a + 1] | 0, points[b + 1] | 0, points[c + 1] | 0), size - 1);
      if (top > bottom) continue;
      const left = Math.max(Math.min(points[a] | 0, points[b] | 0, points[c] | 0) + 1, 0);
      const right = Math.min(Math.max(points[a] | 0, points[b] | 0, points[c] | 0), size - 1);
      if (left > right) continue;
      const ax = points[a];
      const ay = points[a + 1];
      const ux = points[b] - ax;
      const uy = points[b + 1] - ay;
      const vx = points[c] - ax;
      const vy = points[c + 1] - ay;
      const perArea = 1 / (ux * vy - uy * vx);
      for (let y = top; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const u = ((x - ax) * vy - (y - ay) * vx) * perArea;
          const v = ((y - ay) * ux - (x - ax) * uy) * perArea;
          if (!(Math.min(u, v, 1 - u - v) > -1e-6)) continue;
          const z = (1 - u - v) * points[a + 2] + u * points[b + 2] + v * points[c + 2];
          const texel = 2 * (y * size + x);
          if (z > heights[texel]) heights[texel] = z;
          if (z < heights[texel + 1]) heights[texel + 1] = z;
        }
      }
    }
  }

  #addBalls(m: Float64Array, from: number): void {
    const { balls } = this.casters;
    const size = this.size | 0;
    const heights = this.#heights;
    for (let at = from, end = Math.min(from + STRIDE / 4, balls.length); at < end; at += 4) {
      const u = size / 2 + m[0] * balls[at] + m[1] * balls[at + 1] + m[2] * balls[at + 2];
      const v = size / 2 + m[3] * balls[at] + m[4] * balls[at + 1] + m[5] * balls[at + 2];
      const z = size / 2 + m[6] * balls[at] + m[7] * balls[at + 1] + m[8] * balls[at + 2];
      const radius = balls[at + 3];
      const left = Math.max(((u - radius) | 0) + 1, 0);
      const right = Math.min((u + radius) | 0, size - 1);
      const bottom = Math.min((v + radius) | 0, size - 1);
      for (let y = Math.max(((v - radius) | 0) + 1, 0); y <= bottom; y++) {
        const rest = radius * radius - (y - v) * (y - v);
        for (let x = left, texel = 2 * (y * size + left); x <= right; x++, texel += 2) {
          if (z + radius < heights[texel] && z - radius > heights[texel + 1]) continue;
          const square = rest - (x - u) * (x - u);
          if (square < 0) continue;
          const half = Math.sqrt(square);
          if (z + half > heights[texel]) heights[texel] = z + half;
          if (z - half < heights[texel + 1]) heights[texel + 1] = z - half;
        }
      }
    }
  }
}

/** Vertices or triangles between pauses. */
const STRIDE = 16_384;

/** The maps of all lines, each `size` texels a side. */
export function* drawMaps(casters: Casters, size: number): Work<Uint16Array> {
  const maps = new Uint16Array(2 * size * size * SKY_LINES);
  const map = new DepthMap(size, casters);
  for (const [line, axes] of MAP_AXES.entries()) {
    yield* map.draw(axes);
    map.store(maps, mapStart(line, size));
  }
  return maps;
}
