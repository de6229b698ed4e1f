import { pymolColor } from '../description/pymol-colors.js';
import { themeFor, type Theme } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';

let context: CanvasRenderingContext2D | undefined;

export const isCssColor = (text: string): boolean =>
  pymolColor(text) !== undefined ||
  (!/^(inherit|initial|unset|revert)/i.test(text) && (globalThis.CSS?.supports('color', text) ?? true));

export const dependsOnPage = (css: string): boolean => /var\(|currentcolor|light-dark/i.test(css);

/** Reads any CSS colour, or one of PyMOL's. One that depends on the page is worked out on `probe`. */
export function parseColor(css: string, probe?: HTMLElement): Color | undefined {
  if (/^#[\da-f]{6}$/i.test(css)) return parseInt(css.slice(1), 16);
  const named = pymolColor(css);
  if (named !== undefined || !isCssColor(css)) return named;
  if (probe && dependsOnPage(css)) {
    probe.style.outlineColor = css;
    css = getComputedStyle(probe).outlineColor;
  }
  context ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = css;
  if (context.fillStyle.startsWith('#')) return parseColor(context.fillStyle);
  context.clearRect(0, 0, 1, 1);
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return (((255 - alpha) << 24) | (red << 16) | (green << 8) | blue) >>> 0;
}

/** The ink and paper at an element, whose `text-decoration-color` carries `--protein-shader-paper`. */
export function themeOf(element: HTMLElement): Theme {
  const style = getComputedStyle(element);
  return themeFor(parseColor(style.color), parseColor(style.textDecorationColor));
}
