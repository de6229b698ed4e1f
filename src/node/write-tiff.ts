/** A sheet as a TIFF: RGB, with Deflate after horizontal differencing, which lose nothing. */
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import UTIF from 'utif2';
import { PIXELS_AN_INCH } from '../description/paper.js';
import type { Pixels } from '../export/raster/band-painter.js';
import type { Sheet } from '../export/sheet.js';
import type { Color } from '../scene/colors/color.js';
import { putOnBackground } from './background.js';
import { BAND_HEIGHT, sheetBands } from './sheet-bands.js';

/** The numbers of TIFF 6.0 and of Adobe's technical notes for the values that are used here. */
const [DEFLATE, RGB, INTERLEAVED, INCH, HORIZONTAL_DIFFERENCING] = [8, 2, 1, 2, 2];
/** The resolution is stored as a fraction with this denominator. */
const DPI_STEPS = 1000;

/** Red, green and blue of each pixel, less those of the pixel to its left. */
function differences(pixels: Pixels, width: number): Uint8Array {
  const bytes = new Uint8Array((3 * pixels.length) / 4);
  for (let start = 0, to = 0; start < pixels.length; start += 4 * width) {
    for (let at = start; at < start + 3; at++) bytes[to++] = pixels[at];
    for (let at = start + 4; at < start + 4 * width; at += 4) {
      bytes[to++] = pixels[at] - pixels[at - 4];
      bytes[to++] = pixels[at + 1] - pixels[at - 3];
      bytes[to++] = pixels[at + 2] - pixels[at - 2];
    }
  }
  return bytes;
}

/** `background` is opaque. */
export async function writeTiff(sheet: Sheet, background: Color, signal?: AbortSignal): Promise<BlobPart[]> {
  const { width, height, dpi = PIXELS_AN_INCH } = sheet;
  const packing = [];
  for await (const band of sheetBands(sheet, signal)) {
    putOnBackground(band, background);
    packing.push(promisify(deflate)(differences(band, width)));
  }
  const strips = await Promise.all(packing);

  const resolution = [[Math.round(DPI_STEPS * dpi), DPI_STEPS]];
  function headerOf(firstStrip: number): ArrayBuffer {
    let end = firstStrip;
    const fields = {
      t256: [width],
      t257: [height],
      t258: [8, 8, 8],
      t259: [DEFLATE],
      t262: [RGB],
      t273: strips.map(({ length }) => (end += length) - length),
      t277: [3],
      t278: [BAND_HEIGHT],
      t279: strips.map(({ length }) => length),
      t282: resolution,
      t283: resolution,
      t284: [INTERLEAVED],
      t296: [INCH],
      t317: [HORIZONTAL_DIFFERENCING],
    };
    // The library's type is that of a decoded image, which also has pixels.
    return UTIF.encode([fields as unknown as UTIF.IFD]);
  }
  // The header says where the strips start, which is at its own end.
  return [headerOf(headerOf(0).byteLength), ...(strips as BlobPart[])];
}
