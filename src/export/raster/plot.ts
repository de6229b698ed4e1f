import type { Work } from '../../base/work.js';
import type { Layers } from './layers.js';
import { BOTTOM, ITEM_SIZE, SEE_THROUGH, TOP, TRAITS, type Patch } from './patch.js';
import { plotCylinder, plotSphere } from './plot-solids.js';
import { plotTriangle } from './plot-triangles.js';

/** The rows of items between pauses. One item can cover the whole picture. */
const ROWS_IN_A_STEP = 4096;

/** Items are numbered through all patches, from 1. This gives the id of each patch's first, and then the end. */
export function firstIdsOf(patches: Patch[]): Int32Array {
  const ids = new Int32Array(patches.length + 1).fill(1);
  patches.forEach(({ items }, index) => (ids[index + 1] = ids[index] + items.length / ITEM_SIZE));
  return ids;
}

/** Plots some of a patch's items from `from` on, and returns the offset of the next. */
function plotSome(layers: Layers, { kind, points, items }: Patch, from: number, firstId: number, trait: number) {
  const { top, bottom } = layers;
  let item = from;
  for (let rows = 0; item < items.length && rows < ROWS_IN_A_STEP; item += ITEM_SIZE) {
    if (items[item + TOP] >= bottom || items[item + BOTTOM] <= top || (items[item + TRAITS] & SEE_THROUGH) !== trait)
      continue;
    if (trait) layers.deepen();
    rows += items[item + BOTTOM] - items[item + TOP];
    const id = (firstId + item / ITEM_SIZE) | 0;
    if (kind === 'triangles') plotTriangle(layers, points, items, item, id);
    else if (kind === 'spheres') plotSphere(layers, points, items, item, id);
    else plotCylinder(layers, points, items, item, id);
  }
  return item;
}

/** Finds what shows in some rows. What is opaque goes first, and so hides the translucent items behind it. */
export function* plot(layers: Layers, patches: Patch[], top: number, bottom: number): Work<void> {
  const firstIds = firstIdsOf(patches);
  layers.clear(top, bottom);
  for (const trait of [0, SEE_THROUGH]) {
    for (const [index, patch] of patches.entries()) {
      if (trait && !patch.material.isSeeThrough) continue;
      for (let item = 0; item < patch.items.length; yield) item = plotSome(layers, patch, item, firstIds[index], trait);
    }
  }
}
