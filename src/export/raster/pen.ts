/** The rules of pen strokes, after render/shaders/halftone.glsl. */
import { clamp, ease } from '../../math/vectors.js';
import { LIGHTING } from '../../scene/lighting.js';
import { SAMPLES } from './patch.js';
import type { Surface } from './surface.js';

const { SPACING, THINNING } = LIGHTING;

/** In CSS pixels: the side of the squares that each hold at most one dot of a stipple, and a dot's width. */
export const DOT_SPACING = 2.6;
export const DOT_WIDTH = 1.5;
/** The share of those squares that have a dot where the tone is darkest. */
const DOT_SHARE = 0.88;

export const familiesOf = (pattern: string): number => (pattern === 'crosshatch' ? 2 : pattern === 'stipple' ? 0 : 1);

/** The spacing of strokes doubles with each octave. `rate` is the change from one sample to the next. */
export const octaveOf = (rate: number, weight: number): number => Math.log2(1.41 * SPACING * weight * rate);

/** `2 ** n` takes far longer than a look-up. */
const POWERS = Float64Array.from({ length: 128 }, (_, n) => 2 ** (n - 64));
/** Strokes lie at the multiples of this. */
export const periodOf = (octave: number): number => POWERS[(octave + 64) & 127];

/** The share of the way to the next stroke that stroke number `line` covers, in the first (0) or the crossing (1) family. */
export function shareOf(pattern: string, family: number, darkness: number, octave: number, line: number): number {
  let coverage = pattern === 'lines' ? 0.7 * darkness : 0.62 * darkness - 0.06;
  if (pattern === 'crosshatch') coverage = family ? 0.6 * darkness - 0.19 : 0.45 * Math.min(1.3 * darkness, 1) - 0.04;
  // Every other stroke thins away as the next octave nears, and the rest thicken.
  return coverage * (1 + (line & 1 ? -1 : 1) * ease((octave - Math.floor(octave) - THINNING) / (1 - THINNING)));
}

/** A number from 0 up to 1 that looks random, and is the same in every picture. */
function noiseAt(column: number, row: number, salt: number): number {
  let bits = Math.imul(column, 1597334673) ^ Math.imul(row, 3812015801 | 0) ^ Math.imul(salt, 2654435769 | 0);
  bits = Math.imul(bits ^ (bits >>> 16), 2246822507 | 0);
  bits = Math.imul(bits ^ (bits >>> 13), 3266489909 | 0);
  return (bits >>> 8) / 2 ** 24;
}

/** Where a square's dot lies along x (0) or y (1), in squares from the picture's corner. */
export function dotPlace(column: number, row: number, axis: number): number {
  const margin = DOT_WIDTH / DOT_SPACING / 2;
  return (axis ? row : column) + margin + (1 - 2 * margin) * noiseAt(column, row, axis);
}

/** How far a tone is past that at which a square gets its dot. */
export const dotExcess = (column: number, row: number, darkness: number): number =>
  DOT_SHARE * darkness - noiseAt(column, row, 2);

/** The share of a pixel that lies in a line of this width, whose middle is `gap` away. Both are in pixels. */
const coverOf = (width: number, gap: number) => clamp(0.5 + 0.5 * width - gap, 0, Math.min(width, 1));

function stippleAt({ column, row, setup }: Surface, darkness: number): number {
  const { weight } = setup.view;
  const side = DOT_SPACING * weight;
  const [u, v] = [Math.floor(column / side), Math.floor(row / side)];
  const width = (DOT_WIDTH * weight * clamp(0.5 + 12 * dotExcess(u, v, darkness), 0, 1)) / SAMPLES;
  const gap = width && Math.sqrt((dotPlace(u, v, 0) * side - column) ** 2 + (dotPlace(u, v, 1) * side - row) ** 2);
  return coverOf(width, gap / SAMPLES);
}

/** The share of a pixel that the pen inks, at the point of a surface that was read last. */
export function inkAt(surface: Surface, darkness: number): number {
  const { weight } = surface.setup.view;
  const pattern = surface.material.halftone;
  if (pattern === 'stipple') return stippleAt(surface, darkness);
  let ink = 0;
  for (let family = familiesOf(pattern) - 1; family >= 0; family--) {
    surface.readStroke(family);
    const { stroke: value, strokeRate: rate } = surface;
    if (!(rate > 0)) continue;
    const octave = octaveOf(rate, weight);
    const period = periodOf(octave);
    const line = Math.floor(value / period + 0.5);
    let width = (shareOf(pattern, family, darkness, octave, line) * period) / rate;
    // Strokes under about half a CSS pixel taper off, as a pen's do, and leave no gray hairline.
    width *= ease((width / weight - 0.1) / 0.35);
    ink = Math.max(ink, coverOf(width / SAMPLES, Math.abs(value - line * period) / rate / SAMPLES));
  }
  return ink;
}

/** The share of a pixel that a wireframe's wires cover. They are one CSS pixel wide, at whole slices and stacks. */
export function wireAt(surface: Surface): number {
  let cover = 0;
  for (let family = 0; family < 2; family++) {
    surface.readStroke(family);
    const gap = Math.abs(surface.stroke - Math.round(surface.stroke)) / (surface.strokeRate * SAMPLES);
    if (gap < Infinity) cover = Math.max(cover, coverOf(surface.setup.view.weight / SAMPLES, gap));
  }
  return cover;
}
