import { rgb, wcagContrast } from 'culori';
import { pymolColor } from '../description/pymol-colors.js';
import { clamp } from '../math/vectors.js';
import { channels, type Color } from '../scene/colors/color.js';

const byteOf = (share: number) => Math.round(255 * clamp(share, 0, 1));

/** For an attribute or an option, which also take PyMOL's names. */
export const parseColor = (text: string, ink?: Color): Color | undefined =>
  pymolColor(text) ?? parseCssColor(text, ink);

/** Reads a CSS colour that needs no style sheet. `currentColor` is the `ink`. */
export function parseCssColor(css: string, ink: Color = 0): Color | undefined {
  const text = css.trim().toLowerCase();
  if (text === 'currentcolor') return ink;
  // The library also takes hexadecimal digits without a #, which CSS does not.
  const color = /^[\da-f]+$/.test(text) ? undefined : quietly(text);
  if (!color) return undefined;
  const { r = 0, g = 0, b = 0, alpha = 1 } = color;
  return ((byteOf(1 - alpha) << 24) | (byteOf(r) << 16) | (byteOf(g) << 8) | byteOf(b)) >>> 0;
}

/** The library throws at some text that is no colour. */
function quietly(text: string): ReturnType<typeof rgb> {
  try {
    return rgb(text);
  } catch {
    return undefined;
  }
}

/** Whether a colour is mostly opaque, and white has more contrast with it than black has. */
export function isDark(color: Color): boolean {
  const [r, g, b] = channels(color);
  const contrastWith = (ink: string) => wcagContrast({ mode: 'rgb', r, g, b }, ink);
  return color >>> 24 < 128 && contrastWith('white') > contrastWith('black');
}
