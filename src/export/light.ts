// The lighting of render/shaders/shade.glsl, halftone.glsl and vertex.glsl, for a picture that no GPU draws.
import type { Vec3d } from '../math/vec3d.js';
import { clamp, ease, mix } from '../math/vectors.js';
import type { Occlusion } from '../scene/drawable.js';
import { LIGHTING } from '../scene/lighting.js';

const { LAMP, HALFWAY, SKY_CURVE, SHARES, LAMP_IN_SHADE, WRAP, RIM } = LIGHTING;
const { TONES, TONE_STEPS, BALL_FLATNESS, TOON_SKY } = LIGHTING;
const { DARKNESS, INK_LAMP_IN_SHADE, INK_SKY_SOFTNESS, THINNING } = LIGHTING;

/** The most that light brightens a paint. */
export const BRIGHTEST = 1.09;
/** Dots in a CSS pixel of the darkest `stipple`. */
export const DOTS = 0.13;
/** The mean factor on the paint of a wire. */
export const WIRE_LIGHT = 0.9;
/** The share of the sky that a cut face sees. It is exact in single precision, and so marks one. */
export const CUT_SKY = 39 / 64;

/** The grid's value at a place of the scene: the way that the sky's light comes from, then its mean. */
export function skyAt({ cells, size, origin, spacing }: Occlusion, { x, y, z }: Vec3d): number[] {
  const place = [x, y, z].map((value, axis) => clamp((value - origin[axis]) / spacing - 0.5, 0, size[axis] - 1.001));
  const sky = [-0.502, -0.502, -0.502, 0];
  for (let corner = 0; corner < 8; corner++) {
    let [cell, weight] = [0, 1 / 255];
    for (let axis = 3; axis--;) {
      const index = (place[axis] | 0) + ((corner >> axis) & 1);
      cell = cell * size[axis] + index;
      weight *= 1 - Math.abs(place[axis] - index);
    }
    for (let i = 0; i < 4; i++) sky[i] += weight * cells[4 * cell + i];
  }
  return sky;
}

/** The sky's light on a surface that sees this share of it. */
export const skyLight = (share: number): number => clamp(SKY_CURVE[0] * share - SKY_CURVE[1], 0, 1);

/** How squarely a normal of view space meets the lamp. */
export const facingOf = (x: number, y: number, z: number): number => LAMP[0] * x + LAMP[1] * y + LAMP[2] * z;

/** The factor on a paint in `smooth`. */
export function smoothLight(facing: number, z: number, sky: number): number {
  const rim = (1 - Math.abs(z)) ** 2;
  const diffuse = Math.max(facing + WRAP, 0) / (1 + WRAP);
  const light = SHARES[0] + SHARES[1] * sky + SHARES[2] * diffuse * mix(LAMP_IN_SHADE, 1, sky);
  return Math.sqrt(light * (1 - RIM * rim));
}

/** The share of white that stands for a highlight. */
export function glintOf(x: number, y: number, z: number, sky: number): number {
  const cosine = HALFWAY[0] * x + HALFWAY[1] * y + HALFWAY[2] * z;
  return cosine > 0.9 ? 0.34 * sky * cosine ** 48 : 0;
}

/** The factor on a paint in `toon`. */
export function toonLight(facing: number, sky: number, isSphere: number): number {
  const tone = TONES[facing > TONE_STEPS[1] ? 2 : facing > TONE_STEPS[0] ? 1 : 0];
  return Math.sqrt(mix(tone, 1, BALL_FLATNESS * isSphere) * mix(TOON_SKY[0], TOON_SKY[1], sky));
}

/** The tone of `ink`, from 0 for bare paper to 1. */
export function darknessOf(facing: number, sky: number): number {
  sky *= mix(sky, 1, INK_SKY_SOFTNESS);
  const lamp = Math.max(facing, 0) * mix(INK_LAMP_IN_SHADE, 1, sky);
  return clamp(DARKNESS[0] - DARKNESS[1] * lamp - DARKNESS[2] * sky, 0, 1);
}

/** The share of the paper that a pattern's first (0) or crossing (1) strokes cover. */
export function coverageOf(pattern: string, family: number, darkness: number): number {
  if (pattern === 'crosshatch') return family ? 0.6 * darkness - 0.19 : 0.45 * Math.min(1.3 * darkness, 1) - 0.04;
  return pattern === 'lines' ? 0.7 * darkness : 0.62 * darkness - 0.06;
}

/** Every other stroke thins away as the next octave nears, and the rest thicken. */
export const growthOf = (octave: number, line: number): number =>
  1 + (line & 1 ? -1 : 1) * ease((octave - Math.floor(octave) - THINNING) / (1 - THINNING));
