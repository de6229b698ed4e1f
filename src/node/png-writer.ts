import { createDeflate } from 'node:zlib';
import { PNG_SIGNATURE, pngChunk, resolutionChunk, wordBytes } from '../export/png.js';
import type { Size } from '../layout/plane.js';
import { channels, type Color } from '../scene/colors/color.js';

/** Each row is stored as its difference from the one above. */
const UP_FILTER = 2;

/** Packs a PNG some rows at a time, on another thread, so that the whole picture is never in memory unpacked. */
export class PngWriter {
  readonly #deflate = createDeflate({ chunkSize: 2 ** 18 });
  readonly #chunks: Uint8Array[];
  readonly #channels: number;
  readonly #lastRow: Uint8ClampedArray;
  #written?: Promise<unknown>;

  constructor(
    { width, height }: Size,
    private readonly background: Color,
    dpi?: number,
  ) {
    const isOpaque = background >>> 24 === 0;
    this.#channels = isOpaque ? 3 : 4;
    this.#lastRow = new Uint8ClampedArray(width * this.#channels);
    const header = pngChunk('IHDR', [...wordBytes(width, height), 8, isOpaque ? 2 : 6, 0, 0, 0]);
    this.#chunks = [PNG_SIGNATURE, header, ...(dpi ? [resolutionChunk(dpi)] : [])];
    this.#deflate.on('data', (bytes: Uint8Array) => this.#chunks.push(pngChunk('IDAT', bytes)));
  }

  /** Takes whole rows in the form of `shadePixels`, and puts the background behind them. */
  async write(pixels: Float32Array): Promise<void> {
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

  #filtered(pixels: Float32Array): Uint8Array {
    const [last, count] = [this.#lastRow, this.#channels];
    const rows = pixels.length / 4 / (last.length / count);
    const bytes = new Uint8Array(rows * (last.length + 1));
    const cover = 1 - (this.background >>> 24) / 255;
    const behind = Float32Array.from(channels(this.background), (share) => 255 * share * cover);
    for (let row = 0, from = 0, to = 0; row < rows; row++) {
      bytes[to++] = UP_FILTER;
      for (let at = 0; at < last.length; from += 4) {
        const rest = 1 - pixels[from + 3];
        const opacity = 1 - rest * (1 - cover);
        for (let channel = 0; channel < count; channel++, at++) {
          const above = last[at];
          last[at] =
            channel === 3 ? 255 * opacity : opacity && (pixels[from + channel] + rest * behind[channel]) / opacity;
          bytes[to++] = last[at] - above;
        }
      }
    }
    return bytes;
  }
}
