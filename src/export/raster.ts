import type { Work } from '../base/work.js';
import { transform } from '../math/matrix.js';
import { Vec3d } from '../math/vec3d.js';
import { clamp, vectorAt } from '../math/vectors.js';
import { clearnessAt, scaleAt, type View } from '../scene/camera/view.js';
import { provideBeads } from '../scene/detail/beads.js';
import { cellsOf } from '../scene/detail/cells.js';
import type { Scene } from '../scene/scene.js';
import { fixedTiling } from '../scene/styles/style.js';
import { CUT_SKY, skyAt } from './light.js';
import { itemsMesh, paintOf } from './meshes.js';
import { plotItems } from './plot-items.js';
import { plotMesh } from './plot-mesh.js';
import { COLOR, DRAWING, EMPTY, IS_SPHERE, OPACITY, SAMPLE_SIZE, type Plotter, type Raster } from './sample.js';

/** A vector picture gets zoomed into, so a mesh that is large enough to show facets is this many levels finer. */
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

  for (const [index, drawing] of near > view.far ? scene.drawings.entries() : []) {
    const { look, cutColor } = drawing;
    const isWire = look.shading === 'wireframe';
    if (opaque && !isWire && !drawing.paint.hasTranslucent) continue;
    sample[DRAWING] = index;

    for (const cell of drawing.shapes.flatMap((whole) => cellsOf(drawing, whole, view, picture, 1 / view.weight))) {
      const { shape, chunk, copy, level } = cell;
      const paint = drawing.copyPaints?.[copy] ?? drawing.paint;
      /** Of what is being plotted. */
      let current = { owner: 0, color: 0, opacity: 0, ball: undefined as Vec3d | undefined };

      const dip: Plotter['dip'] = (owner, flags, ball) => {
        const [red, green, blue, alpha] = paintOf(paint, owner, flags);
        current = { owner, color: (red << 16) | (green << 8) | blue, opacity: alpha / 255, ball };
        return alpha > 0 && (isWire || alpha < 255) === !!opaque;
      };

      /** The share that a cutaway leaves of the sample at a point of the picture. */
      const leftAt = (x: number, y: number, z: number): number => {
        const { owner, ball } = current;
        if (!view.cutaway) return 1;
        const point = ball ?? new Vec3d((x - width / 2) / scaleAt(view, z), (height / 2 - y) / scaleAt(view, z), z);
        return view.cutaway.clearnessAt(drawing, owner, point, ball && cell.matrix);
      };

      const scan: Plotter['scan'] = (box, depthAt, describe) => {
        for (let y = Math.max(Math.ceil(box.top - 0.5), 1); y < Math.min(box.bottom - 0.5, height - 1); y++) {
          for (let x = Math.max(Math.ceil(box.left - 0.5), 1); x < Math.min(box.right - 0.5, width - 1); x++) {
            const i = y * width + x;
            const z = depthAt(x + 0.5, y + 0.5);
            if (!(z > depths[i] && z <= near) || (opaque && z <= opaque[i]) || (last && z > last[i] - 1e-3)) continue;
            const left = leftAt(x + 0.5, y + 0.5, z);
            if (!left) continue;
            const isCut = describe();
            if (isCut) sample.set([0, 0, 1, CUT_SKY, 0, 0]);
            sample[COLOR] = (isCut ? cutColor : undefined) ?? current.color;
            // Atoms that the cutaway keeps get no fog, so this makes up for the fog that the artwork adds later.
            const isSpared = view.cutaway && drawing.anchors?.[4 * current.owner + 3];
            sample[OPACITY] = current.opacity * (isSpared ? 1 / Math.max(clearnessAt(view, z), 0.01) : left);
            depths[i] = z;
            isBare = false;
            samples.set(sample, i * SAMPLE_SIZE);
          }
        }
      };

      const skyOf: Plotter['skyOf'] = (place, z) => {
        const { occlusion } = scene;
        if (!occlusion || !drawing.atoms) return () => 1;
        const sky = skyAt(occlusion, transform(drawing.transforms[copy], place));
        const way = transform(view.matrix, vectorAt(sky, 0), 0);
        // A cut lays open what the grid takes for buried.
        const cut = drawing.anchors && view.cutaway ? view.cutaway.floor : near;
        const strength = view.occlusion * clamp((cut - z) * 0.08, 0, 1);
        return (normal) => 1 + strength * (sky[3] - 1 + way.dot(normal));
      };
      const plotter = { view, cell, sample, dip, skyOf, scan };
      sample[IS_SPHERE] = +(shape.kind === 'spheres');
      if (shape.kind !== 'mesh' && !shape.tiled && !isWire) {
        yield* plotItems(plotter, shape);
        continue;
      }
      const mesh =
        shape.kind === 'mesh'
          ? shape.mesh(chunk, isWire || level < 2 ? level : level + FINER)
          : itemsMesh(shape, chunk, shape.tiled ?? fixedTiling(shape.kind, {}));
      if ((triangles += mesh.indices.length / 3) > MAX_TRIANGLES) {
        throw new RangeError(`An SVG has at most ${MAX_TRIANGLES} triangles. Show less, or save a PNG.`);
      }
      // The inside of a closed mesh shows only where it is cut open.
      yield* plotMesh(plotter, mesh, look, cell.isCut && (!opaque || isWire));
    }
  }
  return opaque && isBare ? undefined : { depths, samples };
}
