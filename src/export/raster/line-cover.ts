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

/** Touches the pixels with a round pen. `x`, `y` and `width` are in pixels, within the band. */
function addDisc(cover: Uint8Array, columns: number, x: number, y: number, width: number, opacity: number): void {
  const reach = Math.max(width, 1) / 2 + 0.5;
  const strength = 255 * opacity * Math.min(width, 1);
  const left = Math.max(Math.ceil(x - reach - 0.5), 0) | 0;
  const right = Math.min(Math.ceil(x + reach - 0.5), columns) | 0;
  const bottom = Math.min(Math.ceil(y + reach - 0.5), cover.length / columns) | 0;
  for (let row = Math.max(Math.ceil(y - reach - 0.5), 0) | 0; row < bottom; row++) {
    const down = (row + 0.5 - y) * (row + 0.5 - y);
    for (let column = left, pixel = row * columns + left; column < right; column++, pixel++) {
      if (cover[pixel] + 1 > strength) continue;
      const value = strength * Math.min(reach - Math.sqrt((column + 0.5 - x) * (column + 0.5 - x) + down), 1);
      if (value > cover[pixel]) cover[pixel] = value;
    }
  }
}

/** How much the edge lines of a layer cover each pixel of a band, from 0 to 255. */
export function* lineCover(layers: Layers, surface: Surface, layer: number, { top, bottom }: Band): Work<Uint8Array> {
  const { ids, width, size } = layers;
  const columns = width / SAMPLES;
  const cover = new Uint8Array(columns * (bottom - top));
  const edges = new Edges(layers, surface);
  function addRow(row: number): void {
    const y = (layers.top + row) / SAMPLES - top;
    for (let column = 0, sample = layer * size + row * width; column < width; column++, sample++) {
      const id = ids[sample];
      if (column && id !== ids[sample - 1] && edges.find(sample, 1))
        addDisc(cover, columns, column / SAMPLES, y + 0.5 / SAMPLES, edges.width / SAMPLES, edges.opacity);
      if (row && id !== ids[sample - width] && edges.find(sample, width))
        addDisc(cover, columns, (column + 0.5) / SAMPLES, y, edges.width / SAMPLES, edges.opacity);
    }
  }
  yield* each(layers.bottom - layers.top, addRow, 16);
  return cover;
}
