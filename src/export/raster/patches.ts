import type { Work } from '../../base/work.js';
import type { PackedMesh } from '../../geometry/mesh-builder.js';
import type { View } from '../../scene/camera/view.js';
import { provideStandIns } from '../../scene/detail/stand-ins.js';
import { cellsOf, type Cell } from '../../scene/detail/cells.js';
import { canSieve, sieve } from '../../scene/detail/sieve.js';
import { isFineMesh, type Drawing } from '../../scene/drawing.js';
import { lineColorOf, linesOf, shadowsOf } from '../../scene/finish.js';
import type { Scene } from '../../scene/scene.js';
import type { Shape } from '../../scene/shapes/shape.js';
import { fixedTiling } from '../../scene/shapes/tiling.js';
import { skyInView } from '../../scene/sky/in-view.js';
import { itemsMesh } from '../meshes.js';
import type { Material, Patch, Setup } from './patch.js';
import { projectMesh } from './project-mesh.js';
import { projectSolids } from './project-solids.js';
import { Projector, type Placement } from './projector.js';

/** How finely shapes are drawn. */
export interface Fineness {
  /** Samples across a pixel. The level of detail is chosen for pixels, not samples. */
  samples: number;
  /** A mesh that is large enough to show facets is this many levels finer than on a screen. */
  finer: number;
  /** The least radius of a sphere or a cylinder, in samples. */
  minRadius: number;
  blendsColors: boolean;
  /** The most in the rows that are drawn at once. Spheres and cylinders count only if they are tiled. */
  maxTriangles: number;
}

/** A patch that lies within some rows, and is made when the first of them is drawn. */
interface Source {
  top: number;
  bottom: number;
  make(): Work<Patch>;
  patch?: Patch;
}

/** Cuts a scene into patches, some rows at a time, from the top down. Each is made once, and dropped once it is passed. */
export class Patches {
  /** The meshes that copies share. */
  readonly #meshes = new Map<Shape, Map<number, PackedMesh>>();
  #sources: Source[] = [];
  #triangles = 0;

  private constructor(
    private readonly scene: Scene,
    private readonly view: View,
    private readonly fineness: Fineness,
    readonly setup: Setup,
  ) {}

  static *of(scene: Scene, view: View, fineness: Fineness): Work<Patches> {
    const drawings = view.near > view.far ? scene.drawings : [];
    const patches = new Patches(scene, view, fineness, {
      view: { ...view, cutaway: undefined },
      sky: yield* skyInView(scene, view),
      blendsColors: fineness.blendsColors,
      lineColor: lineColorOf(drawings, view),
    });
    yield* provideStandIns(scene, view, 1 / fineness.samples);
    for (const drawing of drawings) yield* patches.#addSources(drawing);
    return patches;
  }

  /** The patches that reach into some rows. No later call may ask for rows above `top`. */
  *within(top: number, bottom: number): Work<Patch[]> {
    this.#sources = this.#sources.filter((source) => source.bottom > top);
    this.#triangles = 0;
    const patches: Patch[] = [];
    for (const source of this.#sources) {
      if (source.top >= bottom) continue;
      const patch = (source.patch ??= yield* source.make());
      if (patch.items.length) patches.push(patch);
    }
    return patches;
  }

  *#addSources(drawing: Drawing): Work<void> {
    const { scene, view, fineness } = this;
    const { look, cutColor, paint } = drawing;
    if (!paint.hasOpaque && !paint.hasTranslucent) return;
    const { shading, halftone } = look;
    const isSeeThrough = paint.hasTranslucent || shading === 'wireframe';
    const lines = linesOf(look, view);
    const material = {
      shading,
      halftone,
      isUnlit: !!look.isUnlit,
      isCutFace: !!look.isCutFace,
      isSeeThrough,
      isFineMesh: isFineMesh(drawing),
      shadows: shadowsOf(look),
      cutColor,
      lines,
    };
    const picture = { left: 0, top: 0, right: view.width, bottom: view.height };

    for (const whole of drawing.shapes) {
      const ofShape: Material = { ...material, setback: view.cutaway?.setbackOf(drawing, whole) ?? 0 };
      const projectorOf = (placement: Placement) =>
        new Projector(view, scene.occlusion, drawing, whole, ofShape, placement);
      const cells = cellsOf(drawing, whole, view, picture, 1 / fineness.samples);
      if (whole.kind === 'spheres' && !whole.tiled && canSieve(drawing, cells, view)) {
        for (const bin of yield* sieve(cells, view)) {
          const spheres = { kind: whole.kind, balls: bin.balls.values };
          this.#sources.push({ ...picture, make: () => projectSolids(projectorOf(bin), spheres, fineness.minRadius) });
        }
        continue;
      }
      for (const cell of cells)
        this.#sources.push({ top: cell.top, bottom: cell.bottom, make: () => this.#project(projectorOf(cell), cell) });
      yield;
    }
  }

  #project(projector: Projector, cell: Cell): Work<Patch> {
    const { shape, chunk } = cell;
    const { minRadius, maxTriangles } = this.fineness;
    if (shape.kind !== 'mesh' && !shape.tiled && projector.material.shading !== 'wireframe') {
      const balls = shape.balls.subarray(shape.starts[chunk], shape.starts[chunk + 1]);
      return projectSolids(projector, { kind: shape.kind, body: shape.body, balls }, minRadius);
    }
    const mesh = this.#meshOf(projector.drawing, cell);
    if ((this.#triangles += mesh.indices.length / 3) > maxTriangles)
      throw new RangeError(`This kind of picture has at most ${maxTriangles} triangles. Show less.`);
    return projectMesh(projector, mesh, cell.isCut);
  }

  #meshOf({ look, transforms }: Drawing, { shape, chunk, level }: Cell): PackedMesh {
    const meshes = this.#meshes.get(shape) ?? new Map<number, PackedMesh>();
    const key = 16 * chunk + level;
    const finer = look.shading === 'wireframe' || level < 2 ? 0 : this.fineness.finer;
    const mesh =
      meshes.get(key) ??
      (shape.kind === 'mesh'
        ? shape.mesh(chunk, level + finer)
        : itemsMesh(shape, chunk, shape.tiled ?? fixedTiling(shape.kind, {})));
    if (transforms.length > 1) this.#meshes.set(shape, meshes.set(key, mesh));
    return mesh;
  }
}
