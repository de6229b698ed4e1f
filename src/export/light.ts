// The lighting of render/shaders/shade.glsl, halftone.glsl and vertex.glsl, for a picture that no GPU draws.
import type { Vec3d } from '../math/vec3d.js';
import { clamp, ease, mix } from '../math/vectors.js';
import type { Occlusion } from '../scene/drawable.js';

/** The most that light brightens a paint. */
export const BRIGHTEST = 1.09;
/** The share of its paint that tints the paper of `ink`. */
export const TINT = 0.7;
/** Between pen strokes, in CSS pixels. */
export const SPACING = 3.7;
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
export const skyLight = (share: number): number => clamp(1.45 * share - 0.28, 0, 1);

/** How squarely a normal of view space meets the lamp. */
export const facingOf = (x: number, y: number, z: number): number => -0.38 * x + 0.5 * y + 0.778 * z;

/** The factor on a paint in `smooth`. */
export function smoothLight(facing: number, z: number, sky: number): number {
  const rim = (1 - Math.abs(z)) ** 2;
  const diffuse = Math.max(facing + 0.2, 0) / 1.2;
  return Math.sqrt((0.03 + 0.33 * sky + 0.84 * diffuse * (0.26 + 0.74 * sky)) * (1 - 0.5 * rim));
}

/** The share of white that stands for a highlight. */
export function glintOf(x: number, y: number, z: number, sky: number): number {
  const cosine = -0.2015 * x + 0.2651 * y + 0.9429 * z;
  return cosine > 0.9 ? 0.34 * sky * cosine ** 48 : 0;
}

/** The factor on a paint in `toon`. */
export function toonLight(facing: number, sky: number, isSphere: number): number {
  const tone = facing > 0.55 ? 1 : facing > 0.1 ? 0.82 : 0.62;
  return Math.sqrt(mix(tone, 1, 0.55 * isSphere) * mix(0.25, 1.12, sky));
}

/** The tone of `ink`, from 0 for bare paper to 1. */
export function darknessOf(facing: number, sky: number): number {
  sky *= mix(sky, 1, 0.3);
  return clamp(1.02 - 0.84 * Math.max(facing, 0) * mix(0.25, 1, sky) - 0.27 * sky, 0, 1);
}

/** The share of the paper that a pattern's first (0) or crossing (1) strokes cover. */
export function coverageOf(pattern: string, family: number, darkness: number): number {
  if (pattern === 'crosshatch') return family ? 0.6 * darkness - 0.19 : 0.45 * Math.min(1.3 * darkness, 1) - 0.04;
  return pattern === 'lines' ? 0.7 * darkness : 0.62 * darkness - 0.06;
}

/** Every other stroke thins away as the next octave nears, and the rest thicken. */
export const growthOf = (octave: number, line: number): number =>
  1 + (line & 1 ? -1 : 1) * ease((octave - Math.floor(octave) - 0.3) / 0.7);
