import { createDeflate } from 'node:zlib';
import { PNG_SIGNATURE, pngChunk, resolutionChunk, wordBytes } from '../export/png.js';
import type { Pixels } from '../export/raster/band-painter.js';
import type { Size } from '../layout/plane.js';
import type { Color } from '../scene/colors/color.js';
import { onBackground } from './background.js';

/** Each row is stored as its difference from the one above. */
const UP_FILTER = 2;
/** zlib's usual level, 6, takes three times as long for a file that is 5% smaller. */
const LEVEL = 4;
/** The highest bit of each of four bytes, and all their other bits. */
const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;

/** Packs a PNG some rows at a time, on another thread, so that the whole picture is never in memory unpacked. */
export class PngWriter {
  readonly #deflate = createDeflate({ chunkSize: 2 ** 18, level: LEVEL });
  readonly #chunks: Uint8Array[];
  readonly #channels: number;
  readonly #lastRow: Int32Array;
  #written?: Promise<unknown>;

  constructor(
    { width, height }: Size,
    private readonly background: Color,
    dpi?: number,
  ) {
    const isOpaque = background >>> 24 === 0;
    this.#channels = isOpaque ? 3 : 4;
    this.#lastRow = new Int32Array(width);
    const header = pngChunk('IHDR', [...wordBytes(width, height), 8, isOpaque ? 2 : 6, 0, 0, 0]);
    this.#chunks = [PNG_SIGNATURE, header, ...(dpi ? [resolutionChunk(dpi)] : [])];
    this.#deflate.on('data', (bytes: Uint8Array) => this.#chunks.push(pngChunk('IDAT', bytes)));
  }

  /** Takes whole rows, and puts the background behind them. */
  async write(pixels: Pixels): Promise<void> {
    const bytes = this.#filtered(pixels);
    await this.#written;
    this.#written = new Promise((resolve) => this.#deflate.write(bytes, resolve));
  }

  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    await new Promise((resolve, reject) => this.#deflate.on('end', resolve).on('error', reject).end());
    return new Uint8Array(await new Blob([...this.#chunks, pngChunk('IEND', [])] as BlobPart[]).arrayBuffer());
  }

  /** Frees the packer's memory, finished or not. */
  close(): void {
    this.#deflate.destroy();
  }

  #filtered(pixels: Pixels): Uint8Array {
    const width = this.#lastRow.length;
    const from = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
    const rows = pixels.length / 4 / width;
    const rowLength = this.#channels * width + 1;
    // Four bytes are written for each pixel, even if it has three, so one more byte stands at the end.
    const bytes = new Uint8Array(rows * rowLength + 1);
    const to = new DataView(bytes.buffer);
    for (let row = 0; row < rows; row++) {
      bytes[row * rowLength] = UP_FILTER;
      this.#putDifferences(from, 4 * row * width, to, row * rowLength + 1);
    }
    return bytes.subarray(0, -1);
  }

  /** Writes how a row differs from the last, into bytes that are still zero. It subtracts a pixel's bytes at once. */
  #putDifferences(from: DataView, at: number, to: DataView, start: number): void {
    const { background } = this;
    const count = this.#channels;
    const last = this.#lastRow;
    const bare = onBackground(0, background);
    const mask = count === 3 ? 0xffffff : -1;
    for (let column = 0; column < last.length; column++) {
      const given = from.getInt32(at + 4 * column, true);
      const pixel = given ? onBackground(given, background) : bare;
      const above = last[column];
      if (pixel === above) continue;
      const difference = ((pixel | HIGH_BITS) - (above & LOW_BITS)) ^ ((pixel ^ ~above) & HIGH_BITS);
      to.setInt32(start + count * column, difference & mask, true);
      last[column] = pixel;
    }
  }
}
