/** A sheet's pixels with no GPU, some rows at a time, so that the whole of it is never in memory. */
import type { Sheet, SheetPicture } from '../export/sheet.js';
import type { FlatItem } from '../layout/flat.js';
import { CLEAR } from '../layout/usual-styles.js';
import { channels } from '../scene/colors/color.js';
import { drawBands, overlayText } from './draw-png.js';
import { loadVectorPainter } from './vectors.js';

/** The rows of each band but the last. */
export const BAND_HEIGHT = 256;

/** Lays a run of pixels over another. The colours of both are multiplied by their opacity. */
function layRunOver(lower: Uint8ClampedArray, start: number, upper: ArrayLike<number>): void {
  for (let from = 0, to = start; from < upper.length; from += 4, to += 4) {
    const rest = 1 - upper[from + 3] / 255;
    if (rest === 1) continue;
    for (let channel = 0; channel < 4; channel++)
      lower[to + channel] = upper[from + channel] + rest * lower[to + channel];
  }
}

/** A picture row by row, on its own background. */
async function* rowsOf(
  { scene, view, background = CLEAR }: SheetPicture,
  signal?: AbortSignal,
): AsyncGenerator<Uint8ClampedArray> {
  const length = 4 * view.width;
  const behind = [...channels(background), 1].map((share) => share * (255 - (background >>> 24)));
  const empty = Uint8ClampedArray.from({ length }, (_, at) => behind[at % 4]);
  for await (const floats of drawBands(scene, view, [], signal)) {
    const band = Uint8ClampedArray.from(floats, (value, at) => (at % 4 === 3 ? 255 * value : value));
    for (let start = 0; start < band.length; start += length) {
      const row = empty.slice();
      layRunOver(row, 0, band.subarray(start, start + length));
      yield row;
    }
  }
}

/** Whether an item may reach into some rows. */
function touches(item: FlatItem, top: number, bottom: number): boolean {
  if (item.kind === 'path' || (item.kind === 'text' && item.isUpright)) return true;
  const [first, last] =
    item.kind === 'text' ? [item.y - item.font.size, item.y + item.font.size] : [item.top, item.top + item.height];
  return last > top && first < bottom;
}

/** Red, green, blue and opacity for each pixel. The colours are multiplied by the opacity. */
export async function* sheetBands(
  { width, height, pictures, items }: Sheet,
  signal?: AbortSignal,
): AsyncGenerator<Uint8ClampedArray> {
  const unfinished = new Map(pictures.map((picture) => [picture, rowsOf(picture, signal)]));
  for (let top = 0; top < height; top += BAND_HEIGHT) {
    signal?.throwIfAborted();
    const bottom = Math.min(top + BAND_HEIGHT, height);
    const band = new Uint8ClampedArray(4 * width * (bottom - top));
    for (const [picture, rows] of unfinished) {
      const end = picture.top + picture.view.height;
      for (let y = Math.max(top, picture.top); y < Math.min(bottom, end); y++)
        band.set((await rows.next()).value, 4 * (width * (y - top) + picture.left));
      if (end <= bottom) unfinished.delete(picture);
    }
    const touching = items.filter((item) => touches(item, top, bottom));
    if (touching.length)
      layRunOver(
        band,
        0,
        (await loadVectorPainter()).draw(overlayText(touching), { left: 0, top, right: width, bottom }),
      );
    yield band;
  }
}
