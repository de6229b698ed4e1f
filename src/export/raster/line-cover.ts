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

/** Touches the pixels with a round pen where a line was just found. The place is in half samples, within the band. */
function addDisc(cover: Uint8Array, columns: number, halfX: number, halfY: number, edges: Edges): void {
  const x = halfX / (2 * SAMPLES) - 0.5;
  const y = halfY / (2 * SAMPLES) - 0.5;
  // A line that fades out also tapers, as a pen's does.
  const width = (edges.strength * edges.width) / SAMPLES;
  const reach = Math.max(width, 1) / 2 + 0.5;
  const strength = 255 * edges.opacity * Math.min(width, 1);
  const left = Math.max(Math.ceil(x - reach), 0) | 0;
  const right = Math.min(Math.ceil(x + reach), columns) | 0;
  const bottom = Math.min(Math.ceil(y + reach), cover.length / columns) | 0;
  for (let row = Math.max(Math.ceil(y - reach), 0) | 0; row < bottom; row++) {
    const down = (row - y) * (row - y);
    for (let column = left, pixel = row * columns + left; column < right; column++, pixel++) {
      if (cover[pixel] + 1 > strength) continue;
      const value = strength * Math.min(reach - Math.sqrt((column - x) * (column - x) + down), 1);
      if (value > cover[pixel]) cover[pixel] = value;
    }
  }
}

/** Adds the lines above and to the left of each sample in a row of a layer. `y` is in half samples. */
function addRow(cover: Uint8Array, { ids, width }: Layers, edges: Edges, start: number, hasAbove: boolean, y: number) {
  const columns = (width / SAMPLES) | 0;
  const above = hasAbove ? width : 0;
  for (let sample = start, end = start + width, last = ids[start]; sample < end; sample++) {
    const id = ids[sample];
    if (id !== last && edges.find(sample, 1)) addDisc(cover, columns, 2 * (sample - start), y + 1, edges);
    if (id !== ids[sample - above] && edges.find(sample, width)) addDisc(cover, columns, 2 * (sample - start) + 1, y, edges);
    last = id;
  }
}

/** How much the edge lines of a layer cover each pixel of a band, from 0 to 255. */
export function* lineCover(layers: Layers, surface: Surface, layer: number, { top, bottom }: Band): Work<Uint8Array> {
  const { width, size } = layers;
  const cover = new Uint8Array((width / SAMPLES) * (bottom - top));
  const edges = new Edges(layers, surface);
  const firstY = 2 * (layers.top - SAMPLES * top);
  const add = (row: number) => addRow(cover, layers, edges, layer * size + row * width, row > 0, firstY + 2 * row);
  yield* each(layers.bottom - layers.top, add, 16);
  return cover;
}
