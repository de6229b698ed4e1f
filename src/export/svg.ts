import type { Work } from '../base/work.js';
import { clamp } from '../math/vectors.js';
import { viewOf, type View } from '../scene/camera/view.js';
import { MIN_PIXELS } from '../scene/detail/cells.js';
import type { Scene } from '../scene/scene.js';
import { artwork } from './artwork.js';
import { Layers } from './raster/layers.js';
import { Patches } from './raster/patches.js';
import { plot } from './raster/plot.js';
import { Surface } from './raster/surface.js';
import { UNITS } from './trace.js';

/** The grid on which hidden parts are found has two points a CSS pixel each way, and this many in all. */
const MIN_SAMPLES = 1_500_000;
const MAX_SAMPLES = 4_000_000;
/** The steps along the grid that the contours of a layer's light may take, before they are fitted with curves. */
const MAX_STEPS = 20_000_000;
/** The most triangles in a picture. */
const MAX_TRIANGLES = 5_000_000;
/** Extra levels of detail for meshes, since people zoom into a vector picture. */
const FINER = 2;

/** Finds what shows on a fine grid, and gives the start of a group and then the layers in it, the opaque one first. */
export function* traceLayers(scene: Scene, view: View, limit = MAX_STEPS): Work<{ group: string; layers: string[] }> {
  const { width, height } = view;
  const area = width * height;
  const density = Math.sqrt(clamp((4 * area) / view.weight ** 2, MIN_SAMPLES, MAX_SAMPLES) / area);
  const [columns, rows] = [width, height].map((size) => Math.ceil(size * density));
  // The outermost samples stay empty, so that every contour closes.
  const grid = { ...viewOf(scene, view, columns, rows), width: columns + 2, height: rows + 2 };
  const patches = yield* Patches.of(scene, grid, {
    samples: grid.weight,
    finer: FINER,
    minRadius: MIN_PIXELS * grid.weight,
    blendsColors: false,
    maxTriangles: MAX_TRIANGLES,
  });
  const shown = yield* patches.within(0, grid.height);
  const samples = new Layers(grid, grid.height);
  yield* plot(samples, shown, 0, grid.height);
  samples.clearBorder();
  const surface = new Surface(patches.setup, shown);
  const layers: string[] = [];
  for (let layer = 0; layer < samples.count; layer++) layers.push(yield* artwork(samples, surface, layer, limit));
  const transform = `scale(${width / columns / UNITS} ${height / rows / UNITS}) translate(-${UNITS} -${UNITS})`;
  return { group: `<g transform="${transform}" fill="none" fill-rule="evenodd" stroke-linejoin="round">`, layers };
}
