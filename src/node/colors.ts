import { converter, parse } from 'culori';
import { clamp } from '../math/vectors.js';
import type { Color } from '../scene/colors/color.js';

const toRgb = converter('rgb');

const byteOf = (share: number) => Math.round(255 * clamp(share, 0, 1));

/** Reads a CSS colour that does not depend on a page. */
export function parseColor(css: string): Color | undefined {
  const color = toRgb(parse(css.trim().toLowerCase()));
  if (!color) return undefined;
  const { r = 0, g = 0, b = 0, alpha = 1 } = color;
  return ((byteOf(1 - alpha) << 24) | (byteOf(r) << 16) | (byteOf(g) << 8) | byteOf(b)) >>> 0;
}
