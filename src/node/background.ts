import type { Pixels } from '../export/raster/band-painter.js';
import type { Color } from '../scene/colors/color.js';

/** Puts a colour behind pixels, in place. Afterwards their colours are no longer multiplied by their opacity. */
export function putOnBackground(pixels: Pixels, background: Color): void {
  const cover = 1 - (background >>> 24) / 255;
  const [red, green, blue] = [16, 8, 0].map((shift) => (cover ? (background >> shift) & 255 : 0));
  const [bare] = new Uint32Array(Uint8ClampedArray.of(red, green, blue, 255 * cover).buffer);
  const words = new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
  for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += 4) {
    const own = pixels[at + 3];
    if (own === 255) continue;
    if (!own) {
      words[pixel] = bare;
      continue;
    }
    const behind = (1 - own / 255) * cover;
    const perOpacity = 1 / (own / 255 + behind);
    pixels[at] = (pixels[at] + behind * red) * perOpacity;
    pixels[at + 1] = (pixels[at + 1] + behind * green) * perOpacity;
    pixels[at + 2] = (pixels[at + 2] + behind * blue) * perOpacity;
    pixels[at + 3] = own + 255 * behind;
  }
}
