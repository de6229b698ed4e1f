/** A sheet's pixels with no GPU, some rows at a time, so that the whole of it is never in memory. */
import type { Pixels } from '../export/raster/band-painter.js';
import type { Sheet, SheetPicture } from '../export/sheet.js';
import type { FlatItem } from '../layout/flat.js';
import { channels, type Color } from '../scene/colors/color.js';
import { drawBands, layOver, overlayText } from './draw-png.js';
import { loadVectorPainter } from './vectors.js';

/** The rows of each band but the last. */
export const BAND_HEIGHT = 256;

function onColor(pixels: Pixels, color: Color): Pixels {
  const pixel = [...channels(color), 1].map((share) => share * (255 - (color >>> 24)));
  const result = pixels.map((_, at) => pixel[at % 4]);
  layOver(result, pixels);
  return result;
}

/** A picture row by row, on its own background. With `isWhole`, all of it is painted before the first row is given. */
async function* rowsOf(
  { scene, view, background }: SheetPicture,
  isWhole: boolean,
  signal?: AbortSignal,
): AsyncGenerator<Pixels> {
  const length = 4 * view.width;
  const rows: Pixels[] = [];
  for await (const band of drawBands(scene, view, [], signal)) {
    const pixels = background === undefined ? band : onColor(band, background);
    for (let start = 0; start < pixels.length; start += length) rows.push(pixels.subarray(start, start + length));
    if (!isWhole) yield* rows.splice(0);
  }
  yield* rows;
}

/** Whether an item may reach into some rows. */
function touches(item: FlatItem, top: number, bottom: number): boolean {
  if (item.kind === 'path' || (item.kind === 'text' && item.isUpright)) return true;
  const [first, last] =
    item.kind === 'text' ? [item.y - item.font.size, item.y + item.font.size] : [item.top, item.top + item.height];
  return last > top && first < bottom;
}

/** Gives the bands from the top down. */
export async function* sheetBands(
  { width, height, pictures, items }: Sheet,
  signal?: AbortSignal,
): AsyncGenerator<Pixels> {
  // Pictures side by side are painted one after another, since a picture's shapes take more memory than its pixels.
  const unfinished = new Map(pictures.map((picture) => [picture, rowsOf(picture, pictures.length > 1, signal)]));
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
      layOver(band, (await loadVectorPainter()).draw(overlayText(touching), { left: 0, top, right: width, bottom }));
    yield band;
  }
}
