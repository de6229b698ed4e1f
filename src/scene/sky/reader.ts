import { LIGHTING } from '../lighting.js';
import type { SkyInView } from './in-view.js';
import { mapStart, SKY_MAPS } from './maps.js';

const { SKY_LINES, MAPS_IN_ROW, HEIGHT_STEPS, NORMAL_OFFSET, HEIGHT_OFFSET, SKY_TILT } = SKY_MAPS;

/** A point of view space, and its unit normal. */
type Point = Record<'x' | 'y' | 'z' | 'normalX' | 'normalY' | 'normalZ', number>;

/** Reads the depth maps as render/shaders/sky.glsl does. */
export class SkyReader {
  readonly #starts: Int32Array;
  /** For each line, how much brighter the sky is at its front end. */
  readonly #tilts: Float64Array;

  constructor(private readonly sky: SkyInView) {
    const { axes, size } = sky;
    this.#starts = Int32Array.from({ length: SKY_LINES }, (_, line) => mapStart(line, size));
    this.#tilts = Float64Array.from({ length: SKY_LINES }, (_, line) =>
      LIGHTING.LAMP.reduce((sum: number, part, axis) => sum + SKY_TILT * part * axes[9 * line + 6 + axis], 0),
    );
  }

  /** The share of the sky's light that reaches a point, of what would with nothing in the way. */
  shareAt(point: Point): number {
    const { maps, axes, center, texel } = this.sky;
    const { normalX, normalY, normalZ } = point;
    const size = this.sky.size | 0;
    const middle = size / 2;
    const row = (2 * MAPS_IN_ROW * size) | 0;
    const x = (point.x - center[0]) / texel + NORMAL_OFFSET * normalX;
    const y = (point.y - center[1]) / texel + NORMAL_OFFSET * normalY;
    const z = (point.z - center[2]) / texel + NORMAL_OFFSET * normalZ;
    // Everything inside this sphere lies within every map.
    if (x * x + y * y + z * z >= (middle - 1.5) * (middle - 1.5)) return 1;
    let all = 0;
    let seen = 0;
    for (let line = 0, at = 0; line < SKY_LINES; line++, at += 9) {
      const cosine = axes[at + 6] * normalX + axes[at + 7] * normalY + axes[at + 8] * normalZ;
      // There is no branch in this loop, since the processor could foresee none of them.
      const end = +(cosine < 0);
      const sign = 1 - 2 * end;
      const weight = cosine * (sign + this.#tilts[line]);
      const u = middle + axes[at] * x + axes[at + 1] * y + axes[at + 2] * z;
      const v = middle + axes[at + 3] * x + axes[at + 4] * y + axes[at + 5] * z;
      const along = axes[at + 6] * x + axes[at + 7] * y + axes[at + 8] * z;
      const height = (HEIGHT_STEPS * (middle + HEIGHT_OFFSET + sign * along)) | 0;
      const first = this.#starts[line] + row * (v | 0) + 2 * (u | 0) + end;
      const a = (maps[first] - height) >>> 31;
      const b = (maps[first + 2] - height) >>> 31;
      const c = (maps[first + row] - height) >>> 31;
      const d = (maps[first + row + 2] - height) >>> 31;
      const across = u - (u | 0);
      const down = v - (v | 0);
      all += weight;
      seen += weight * (a + across * (b - a) + down * (c - a + across * (d - c - b + a)));
    }
    return seen / all;
  }
}
