import type { Pixels } from '../export/raster/band-painter.js';
import type { Color } from '../scene/colors/color.js';

/** Puts a colour behind pixels, in place. Afterwards their colours are no longer multiplied by their opacity. */
export function putOnBackground(pixels: Pixels, background: Color): void {
  const cover = 1 - (background >>> 24) / 255;
  const color = cover ? background : 0;
  const bare = Uint8ClampedArray.of((color >> 16) & 255, (color >> 8) & 255, color & 255, 255 * cover);
  const bareWord = new Int32Array(bare.buffer)[0];
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
  for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += 4) {
    const own = pixels[at + 3];
    if (own === 255) continue;
    if (!own) {
      words[pixel] = bareWord;
      continue;
    }
    const behind = (1 - own / 255) * cover;
    const perOpacity = 1 / (own / 255 + behind);
    pixels[at] = (pixels[at] + behind * bare[0]) * perOpacity;
    pixels[at + 1] = (pixels[at + 1] + behind * bare[1]) * perOpacity;
    pixels[at + 2] = (pixels[at + 2] + behind * bare[2]) * perOpacity;
    pixels[at + 3] = own + 255 * behind;
  }
}
