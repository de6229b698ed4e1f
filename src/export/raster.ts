import { transform } from '../math/matrix.js';
import { clamp, vectorAt } from '../math/vectors.js';
import type { View } from '../scene/camera/view.js';
import { provideBeads } from '../scene/detail/beads.js';
import { cellsOf, type Rectangle } from '../scene/detail/cells.js';
import type { Scene } from '../scene/drawable.js';
import { fixedTiling } from '../scene/style.js';
import type { Work } from '../structure/work.js';
import { CUT_SKY, skyAt } from './light.js';
import { itemsMesh, paintOf } from './meshes.js';
import { plotItems } from './plot-items.js';
import { plotMesh } from './plot-mesh.js';
import { COLOR, DRAWING, EMPTY, IS_SPHERE, OPACITY, SAMPLE_SIZE, type Plotter, type Raster } from './sample.js';

/** A vector picture gets zoomed into, so a skin that is large enough to show facets is this many levels finer. */
const FINER = 2;
/** In one layer. Spheres and cylinders count only if they are tiled. */
const MAX_TRIANGLES = 5_000_000;

/**
 * The opaque layer or, given that, the next one of what can be seen through, if any is left behind `last` and in front
 * of `opaque`.
 */
export function* rasterize(
  scene: Scene,
  view: View,
  opaque?: Float32Array,
  last?: Float32Array,
): Work<Raster | undefined> {
  const { width, height, near } = view;
  const depths = new Float32Array(width * height).fill(EMPTY);
  const samples = new Float32Array(width * height * SAMPLE_SIZE);
  const picture = { left: 1, top: 1, right: width - 1, bottom: height - 1 };
  const sample = new Float32Array(SAMPLE_SIZE);
  let [isBare, triangles] = [true, 0];
  yield* provideBeads(scene, view, 1 / view.weight);

  function scan(box: Rectangle, depthAt: (x: number, y: number) => number, describe: () => boolean): void {
    for (let y = Math.max(Math.ceil(box.top - 0.5), 1); y < Math.min(box.bottom - 0.5, height - 1); y++) {
      for (let x = Math.max(Math.ceil(box.left - 0.5), 1); x < Math.min(box.right - 0.5, width - 1); x++) {
        const i = y * width + x;
        const z = depthAt(x + 0.5, y + 0.5);
        if (!(z > depths[i] && z <= near) || (opaque && z <= opaque[i]) || (last && z > last[i] - 1e-3)) continue;
        if (describe()) sample.set([0, 0, 1, CUT_SKY, 0, 0]);
        depths[i] = z;
        isBare = false;
        samples.set(sample, i * SAMPLE_SIZE);
      }
    }
  }

  for (const [index, drawing] of near > view.far ? scene.drawings.entries() : []) {
    const { paint, look } = drawing;
    const isWire = look.shading === 'wireframe';
    if (opaque && !isWire && !paint.hasTranslucent) continue;
    sample[DRAWING] = index;

    function dip(owner: number, flags?: number): boolean {
      const [red, green, blue, opacity] = paintOf(paint, owner, flags);
      sample[COLOR] = (red << 16) | (green << 8) | blue;
      sample[OPACITY] = opacity / 255;
      return opacity > 0 && (isWire || opacity < 255) === !!opaque;
    }

    for (const cell of drawing.shapes.flatMap((whole) => cellsOf(drawing, whole, view, picture, 1 / view.weight))) {
      const { shape, chunk, copy, level } = cell;
      const skyOf: Plotter['skyOf'] = (place, z) => {
        const { occlusion } = scene;
        if (!occlusion || !drawing.atoms) return () => 1;
        const sky = skyAt(occlusion, transform(drawing.transforms[copy], place));
        const way = transform(view.matrix, vectorAt(sky, 0), 0);
        const strength = view.occlusion * clamp((near - z) * 0.08, 0, 1);
        return (normal) => 1 + strength * (sky[3] - 1 + way.dot(normal));
      };
      const plotter = { view, cell, sample, dip, skyOf, scan };
      sample[IS_SPHERE] = +(shape.kind === 'spheres');
      if (shape.kind !== 'skin' && !shape.tiled && !isWire) {
        yield* plotItems(plotter, shape);
        continue;
      }
      const mesh =
        shape.kind === 'skin'
          ? shape.mesh(chunk, isWire || level < 2 ? level : level + FINER)
          : itemsMesh(shape, chunk, shape.tiled ?? fixedTiling(shape.kind, {}));
      if ((triangles += mesh.indices.length / 3) > MAX_TRIANGLES) {
        throw new RangeError(`An SVG has at most ${MAX_TRIANGLES} triangles. Show less, or save a PNG.`);
      }
      yield* plotMesh(plotter, mesh, look);
    }
  }
  return opaque && isBare ? undefined : { depths, samples };
}
