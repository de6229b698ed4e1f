import type { View } from '../../scene/camera/view.js';
import { MAX_LAYERS } from '../../scene/finish.js';

/** The depth of a sample that nothing covers. */
export const EMPTY = -1e9;
/** A translucent surface lies at least this far behind the last, in ångströms. */
const LAYER_GAP = 1e-3;

/**
 * What shows at each sample of some rows: a z and the id of an item, or 0 for none. Layer 0 is opaque. What can be seen
 * through follows from layer 1 on, nearest first, each `size` samples after the last.
 */
export class Layers {
  readonly width: number;
  readonly size: number;
  /** The rows of the picture that the layers hold. */
  top = 0;
  bottom = 0;
  /** How many layers are in use. */
  count = 1;
  depths: Float32Array;
  ids: Int32Array;

  constructor(
    readonly view: View,
    rows: number,
  ) {
    this.width = view.width | 0;
    this.size = (view.width * rows) | 0;
    this.depths = new Float32Array(this.size);
    this.ids = new Int32Array(this.size);
  }

  clear(top: number, bottom: number): void {
    this.depths.fill(EMPTY, 0, this.count * this.size);
    this.ids.fill(0, 0, this.count * this.size);
    Object.assign(this, { top, bottom, count: 1 });
  }

  /** Empties the outermost samples. */
  clearBorder(): void {
    const { depths, ids, width, size } = this;
    const empty = (from: number, to: number) => [depths.fill(EMPTY, from, to), ids.fill(0, from, to)];
    for (let start = 0; start < this.count * size; start += size) {
      empty(start, start + width);
      for (let row = start + width; row < start + size; row += width) empty(row - 1, row + 1);
      empty(start + size - width, start + size);
    }
  }

  /** Makes room for what can be seen through. */
  deepen(): void {
    const { depths, ids, size } = this;
    if (depths.length > size) return;
    (this.depths = new Float32Array((1 + MAX_LAYERS) * size).fill(EMPTY)).set(depths);
    (this.ids = new Int32Array((1 + MAX_LAYERS) * size)).set(ids);
  }

  /** Puts a translucent item among the others at a sample, in front of the opaque layer. */
  insert(sample: number, z: number, id: number): void {
    const { depths, ids, size } = this;
    for (let layer = 1, at = sample + size; layer <= MAX_LAYERS; layer++, at += size) {
      const other = depths[at];
      if (z < other + LAYER_GAP) {
        if (z > other - LAYER_GAP) return;
        continue;
      }
      const otherId = ids[at];
      depths[at] = z;
      ids[at] = id;
      if (!otherId) {
        if (layer >= this.count) this.count = layer + 1;
        return;
      }
      z = other;
      id = otherId;
    }
  }
}
