import { each, type Work } from '../../base/work.js';
import { Edges } from './edges.js';
import type { Layers } from './layers.js';
import { SAMPLES } from './patch.js';
import type { Surface } from './surface.js';

/** Some whole rows of pixels. */
export interface Band {
  top: number;
  bottom: number;
}

/** The edge lines of one layer, in the pixels of a band. */
export class LineCover {
  /** How much of each pixel a line covers, from 0 to 255. */
  readonly shares: Uint8Array;
  /** Where there is a line, the z behind which it covers the pixel's samples. */
  readonly depths: Float32Array;

  readonly #edges: Edges;
  /** The sample at the top left of the band. */
  readonly #origin: number;

  constructor(
    private readonly layers: Layers,
    surface: Surface,
    private readonly layer: number,
    private readonly band: Band,
  ) {
    const count = (layers.width / SAMPLES) * (band.bottom - band.top);
    this.shares = new Uint8Array(count);
    this.depths = new Float32Array(count);
    this.#edges = new Edges(layers, surface);
    this.#origin = layer * layers.size + (SAMPLES * band.top - layers.top) * layers.width;
  }

  draw(): Work<void> {
    return each(this.layers.bottom - this.layers.top, (row) => this.#addRow(row), 16);
  }

  /** Adds the lines above and to the left of each sample in a row. */
  #addRow(row: number): void {
    const { ids, width, size, top } = this.layers;
    const edges = this.#edges;
    const start = this.layer * size + row * width;
    const above = row ? width : 0;
    const y = top + row - SAMPLES * this.band.top;
    for (let sample = start, end = start + width, last = ids[start]; sample < end; sample++) {
      const id = ids[sample];
      if (id !== last && edges.find(sample, 1)) this.#touch(sample - start, y, true);
      if (id !== ids[sample - above] && edges.find(sample, width)) this.#touch(sample - start, y, false);
      last = id;
    }
  }

  /**
   * Touches the pixels with a round pen, to the left of a sample of the band or else above it. As on a GPU, the line at
   * a step lies wholly outside the nearer shape, and so leaves a thin one its colour.
   */
  #touch(sampleX: number, sampleY: number, isLeft: boolean): void {
    const { shares, depths } = this;
    const { depths: samples, width } = this.layers;
    const { side, z, strength, opacity } = this.#edges;
    const columns = (width / SAMPLES) | 0;
    const x = (sampleX + (isLeft ? 0 : 0.5)) / SAMPLES - 0.5;
    const y = (sampleY + (isLeft ? 0.5 : 0)) / SAMPLES - 0.5;
    // A line that fades out also tapers, as a pen's does.
    const full = (strength * this.#edges.width) / SAMPLES;
    const reach = Math.max(full, 1) * (side ? 1 : 0.5) + 0.5;
    const most = 255 * opacity * Math.min(full, 1);
    const left = Math.max(Math.ceil(x - (isLeft && side > 0 ? 0.4 : reach)), 0) | 0;
    const right = Math.min(Math.ceil(x + (isLeft && side < 0 ? 0.4 : reach)), columns) | 0;
    const top = Math.max(Math.ceil(y - (!isLeft && side > 0 ? 0.4 : reach)), 0) | 0;
    const bottom = Math.min(Math.ceil(y + (!isLeft && side < 0 ? 0.4 : reach)), shares.length / columns) | 0;
    for (let row = top; row < bottom; row++) {
      const down = (row - y) * (row - y);
      for (let column = left, pixel = row * columns + left; column < right; column++, pixel++) {
        if (shares[pixel] + 1 > most && depths[pixel] >= z) continue;
        const share = most * Math.min(reach - Math.sqrt((column - x) * (column - x) + down), 1);
        if (share < 1 || share + 1 < shares[pixel]) continue;
        const at = this.#origin + SAMPLES * (row * width + column);
        if (!(samples[at] < z || samples[at + 1] < z || samples[at + width] < z || samples[at + width + 1] < z))
          continue;
        depths[pixel] = shares[pixel] ? Math.max(depths[pixel], z) : z;
        if (share > shares[pixel]) shares[pixel] = share;
      }
    }
  }
}
