import { each, type Work } from '../../base/work.js';
import type { Color } from '../../scene/colors/color.js';
import { LIGHTING } from '../../scene/lighting.js';
import { Layers } from './layers.js';
import { LineCover, type Band } from './line-cover.js';
import { SAMPLES, type Patch, type Setup } from './patch.js';
import { inkAt, wireAt } from './pen.js';
import { plot } from './plot.js';
import { Shader } from './shade.js';
import { Surface } from './surface.js';

/** A band, with the rows of samples that it needs and the patches in those. Edge lines reach in from beyond the band. */
export interface BandJob extends Band {
  firstRow: number;
  endRow: number;
  patches: Patch[];
}

/** Red, green, blue and opacity of each pixel, from 0 to 255. The colours are multiplied by the opacity. */
export type Pixels = Uint8ClampedArray<ArrayBuffer>;

const FULL_GLINT = LIGHTING.GLOSS * 255 * 255;

/** Adds up one pixel from the front to the back. */
class PixelPainter {
  // The build declares a `#` field before it gives it a number, and the engine then allocates each fraction put in it.
  private red = NaN;
  private green = NaN;
  private blue = NaN;
  /** The share of the pixel that is not covered yet, and what that was before this layer. */
  private clear = NaN;
  private clearBefore = NaN;
  /** This layer's line covers this share of what lies behind this z. */
  private lineShare = NaN;
  private lineDepth = NaN;

  constructor(
    private readonly layers: Layers,
    private readonly surface: Surface,
    private readonly shader: Shader,
    /** Of the opaque layer and the nearest translucent one. */
    private readonly lines: LineCover[],
  ) {}

  paintRow(pixels: Pixels, row: number, bandTop: number): void {
    const { ids, width, size, count, top } = this.layers;
    const lineCount = this.lines.length;
    const isPlain = count === 1 && !lineCount;
    const y = SAMPLES * (bandTop + row);
    let pixel = ((row * width) / SAMPLES) | 0;
    for (let x = 0, sample = (y - top) * width; x < width; x += SAMPLES, sample += SAMPLES, pixel++) {
      if (isPlain && !(ids[sample] | ids[sample + 1] | ids[sample + width] | ids[sample + width + 1])) continue;
      let isEmpty = true;
      // The opaque layer comes last.
      for (let turn = 1; turn <= count; turn++) {
        const layer = turn < count ? turn : 0;
        const at = sample + layer * size;
        const hasItems = ids[at] | ids[at + 1] | ids[at + width] | ids[at + width + 1];
        const hasLine = layer < lineCount && this.lines[layer].shares[pixel] > 0;
        if (!hasItems && !hasLine) {
          if (layer) turn = count - 1;
          continue;
        }
        if (isEmpty) this.#start();
        isEmpty = false;
        this.clearBefore = this.clear;
        this.lineDepth = -Infinity;
        if (hasLine) this.#addLine(this.lines[layer], pixel, at);
        if (hasItems) this.#addLayer(at, x, y);
      }
      if (isEmpty) continue;
      pixels[4 * pixel] = this.red;
      pixels[4 * pixel + 1] = this.green;
      pixels[4 * pixel + 2] = this.blue;
      pixels[4 * pixel + 3] = 255 * (1 - this.clear);
    }
  }

  #start(): void {
    this.red = this.green = this.blue = 0;
    this.clear = 1;
  }

  #addLine(lines: LineCover, pixel: number, first: number): void {
    const { depths, width } = this.layers;
    const z = (this.lineDepth = lines.depths[pixel]);
    const behind =
      +(depths[first] < z) + +(depths[first + 1] < z) + +(depths[first + width] < z) + +(depths[first + width + 1] < z);
    this.lineShare = lines.shares[pixel] / 255;
    const share = (this.clearBefore * this.lineShare * behind) / 4;
    this.#addColor(this.surface.setup.lineColor, share);
    this.clear -= share;
  }

  /** Shades each item among a pixel's four samples once, at the middle of those that it covers. */
  #addLayer(first: number, x: number, y: number): void {
    const { ids, depths, width } = this.layers;
    const a = ids[first];
    const b = ids[first + 1];
    const c = ids[first + width];
    const d = ids[first + width + 1];
    if (a === b && a === c && a === d) {
      const z = depths[first] + depths[first + 1] + depths[first + width] + depths[first + width + 1];
      this.surface.read(a, x + 1, y + 1, z / 4);
      return this.#addSurface(4);
    }
    for (let left = 15, corner = 0; left; corner++) {
      if (!(left & (1 << corner))) continue;
      const id = corner === 0 ? a : corner === 1 ? b : corner === 2 ? c : d;
      const inA = +(a === id);
      const inB = +(b === id);
      const inC = +(c === id);
      const inD = +(d === id);
      left &= ~(inA | (inB << 1) | (inC << 2) | (inD << 3));
      if (!id) continue;
      let count = inA + inB + inC + inD;
      const each = 1 / count;
      const z =
        inA * depths[first] + inB * depths[first + 1] + inC * depths[first + width] + inD * depths[first + width + 1];
      this.surface.read(id, x + 0.5 + (inB + inD) * each, y + 0.5 + (inC + inD) * each, z * each);
      // A triangle that has half of the pixel stands in for the neighbours that continue it smoothly.
      if (count > 1 && this.#isPlainlyLit()) {
        for (let other = corner + 1; other < 4; other++) {
          if (!(left & (1 << other)) || !this.surface.joins(other === 1 ? b : other === 2 ? c : d)) continue;
          left &= ~(1 << other);
          count++;
        }
      }
      this.#addSurface(count);
    }
  }

  /** Strokes, wires, lines and the steps between a toon's tones are sharper than a pixel. */
  #isPlainlyLit(): boolean {
    return this.surface.material.shading === 'smooth' && this.lineDepth === -Infinity;
  }

  /** Adds the surface that was just read, which covers this many of the pixel's samples. */
  #addSurface(samples: number): void {
    const { surface, shader } = this;
    shader.shade();
    const { color, light, glint, darkness } = shader;
    let share = this.clearBefore * (samples / 4) * shader.opacity;
    if (surface.z < this.lineDepth) share *= 1 - this.lineShare;
    if (surface.material.shading === 'wireframe') share *= wireAt(surface);
    const ink = darkness ? inkAt(surface, darkness) : 0;
    if (ink) this.#addColor(surface.setup.view.ink, share * ink);
    let red = light * ((color >> 16) & 255);
    let green = light * ((color >> 8) & 255);
    let blue = light * (color & 255);
    if (glint) {
      // Light adds up in the squares of a channel's values.
      red = Math.sqrt(red * red + FULL_GLINT * glint);
      green = Math.sqrt(green * green + FULL_GLINT * glint);
      blue = Math.sqrt(blue * blue + FULL_GLINT * glint);
    }
    const painted = share * (1 - ink);
    this.red += painted * (red < 255 ? red : 255);
    this.green += painted * (green < 255 ? green : 255);
    this.blue += painted * (blue < 255 ? blue : 255);
    this.clear -= share;
  }

  #addColor(color: Color, share: number): void {
    this.red += share * ((color >> 16) & 255);
    this.green += share * ((color >> 8) & 255);
    this.blue += share * (color & 255);
  }
}

/** Turns patches into pixels, a band at a time. A band's pixels do not depend on what was painted before. */
export class BandPainter {
  readonly #layers: Layers;

  /** `rows` is the most rows of samples that a job needs. */
  constructor(
    private readonly setup: Setup,
    rows: number,
  ) {
    this.#layers = new Layers(setup.view, rows);
  }

  *paint(job: BandJob): Work<Pixels> {
    const { top, bottom, patches } = job;
    const layers = this.#layers;
    const pixels = new Uint8ClampedArray((4 * (bottom - top) * layers.width) / SAMPLES);
    if (!patches.length) return pixels;
    yield* plot(layers, patches, job.firstRow, job.endRow);
    const surface = new Surface(this.setup, patches);
    const lineLayers = patches.some(({ material }) => material.lines) ? Math.min(layers.count, 2) : 0;
    const lines = Array.from({ length: lineLayers }, (_, layer) => new LineCover(layers, surface, layer, job));
    for (const cover of lines) yield* cover.draw();
    const painter = new PixelPainter(layers, surface, new Shader(surface), lines);
    yield* each(bottom - top, (row) => painter.paintRow(pixels, row, top), 4);
    return pixels;
  }
}
