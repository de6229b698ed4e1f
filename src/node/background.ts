import type { Pixels } from '../export/raster/band-painter.js';
import type { Color } from '../scene/colors/color.js';

/**
 * Puts a colour behind one of some `Pixels`, whose four bytes are read as a number with the first lowest. In the result,
 * the colours are no longer multiplied by the opacity.
 */
export function onBackground(pixel: number, background: Color): number {
  const own = pixel >>> 24;
  if (own === 255) return pixel;
  const behind = (1 - own / 255) * (1 - (background >>> 24) / 255);
  const opacity = own / 255 + behind;
  if (!opacity) return 0;
  let result = (255 * opacity + 0.5) << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const value = (((pixel >> shift) & 255) + behind * ((background >> (16 - shift)) & 255)) / opacity + 0.5;
    result |= (value < 255 ? value : 255) << shift;
  }
  return result;
}

/** `onBackground` for every pixel, in place. */
export function putOnBackground(pixels: Pixels, background: Color): void {
  const words = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  const bare = onBackground(0, background);
  for (let at = 0; at < pixels.length; at += 4) {
    const pixel = words.getInt32(at, true);
    words.setInt32(at, pixel ? onBackground(pixel, background) : bare, true);
  }
}
