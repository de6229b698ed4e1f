import { createDeflate } from 'node:zlib';
import { PNG_SIGNATURE, pngChunk, resolutionChunk, wordBytes } from '../export/png.js';
import type { Pixels } from '../export/raster/band-painter.js';
import type { Size } from '../layout/plane.js';
import type { Color } from '../scene/colors/color.js';
import { putOnBackground } from './background.js';

/** Each row is stored as its difference from the one above. */
const UP_FILTER = 2;
/** zlib's usual level, 6, takes three times as long for a file that is 5% smaller. */
const LEVEL = 4;

/** Packs a PNG some rows at a time, on another thread, so that the whole picture is never in memory unpacked. */
export class PngWriter {
  readonly #deflate = createDeflate({ chunkSize: 2 ** 18, level: LEVEL });
  readonly #chunks: Uint8Array[];
  readonly #channels: number;
  readonly #lastRow: Uint32Array;
  #written?: Promise<unknown>;

  constructor(
    { width, height }: Size,
    private readonly background: Color,
    dpi?: number,
  ) {
    const isOpaque = background >>> 24 === 0;
    this.#channels = isOpaque ? 3 : 4;
    this.#lastRow = new Uint32Array(width);
    const header = pngChunk('IHDR', [...wordBytes(width, height), 8, isOpaque ? 2 : 6, 0, 0, 0]);
    this.#chunks = [PNG_SIGNATURE, header, ...(dpi ? [resolutionChunk(dpi)] : [])];
    this.#deflate.on('data', (bytes: Uint8Array) => this.#chunks.push(pngChunk('IDAT', bytes)));
  }

  /** Takes whole rows, and puts the background behind them, in place. */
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
    const count = this.#channels;
    const last = this.#lastRow;
    const width = last.length;
    putOnBackground(pixels, this.background);
    const words = new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
    const above = new Uint8Array(last.buffer);
    const bytes = new Uint8Array((words.length / width) * (count * width + 1));
    for (let pixel = 0, to = 0; pixel < words.length;) {
      bytes[to++] = UP_FILTER;
      for (let column = 0; column < width; column++, pixel++, to += count) {
        if (words[pixel] === last[column]) continue;
        for (let channel = 0; channel < count; channel++)
          bytes[to + channel] = pixels[4 * pixel + channel] - above[4 * column + channel];
        last[column] = words[pixel];
      }
    }
    return bytes;
  }
}
