import { Vec3d } from '../../math/vec3d.js';
import { clamp } from '../../math/vectors.js';
import type { Matrix } from '../../math/matrix.js';
import { clearnessAt } from '../../scene/camera/project.js';
import type { View } from '../../scene/camera/view.js';
import { isSpared } from '../../scene/close-up/anchors.js';
import { isOccluded, moleculesOf, type Drawing } from '../../scene/drawing.js';
import { LIGHTING } from '../../scene/lighting.js';
import type { Occlusion } from '../../scene/occlusion.js';
import type { Paint } from '../../scene/paint.js';
import type { Cutaway } from '../../scene/scene.js';
import type { Shape } from '../../scene/shapes/shape.js';
import { paintOf } from '../meshes.js';
import { COLOR, MOLECULE, OPACITY, SEE_THROUGH, VISIBILITY, type Material } from './patch.js';

/** One copy of a drawing. */
export interface Placement {
  copy: number;
  /** From the drawing's space to view space. */
  matrix: Matrix;
}

/** What the projection of a mesh and of solids have in common: the paint, the cutaway and the occlusion of a point. */
export class Projector {
  readonly matrix: Float64Array;
  /** Set if it may cut this drawing. */
  readonly cutaway: Cutaway | undefined;
  /** The result of `findSky`: a vector of view space to be multiplied with a normal, and then a number to add. */
  readonly sky = new Float64Array(4);

  readonly #paint: Paint;
  readonly #molecules: Uint8Array | undefined;
  readonly #toView: Float64Array;

  constructor(
    readonly view: View,
    private readonly occlusion: Occlusion | undefined,
    readonly drawing: Drawing,
    private readonly shape: Shape,
    readonly material: Material,
    readonly placement: Placement,
  ) {
    this.matrix = Float64Array.from(placement.matrix);
    this.cutaway = drawing.anchors && view.cutaway;
    this.#paint = drawing.copyPaints?.[placement.copy] ?? drawing.paint;
    this.#molecules = material.lines?.farness ? moleculesOf(drawing) : undefined;
    this.#toView = Float64Array.from(view.matrix);
  }

  /** Writes the colour, opacity, visibility and molecule of a point of view space. */
  paint(points: Float32Array, at: number, owner: number, flags: number, x: number, y: number, z: number): void {
    points[at + COLOR] = paintOf(this.#paint, owner, flags);
    points[at + OPACITY] = this.#paint.colors[4 * owner + 3] / 255;
    points[at + VISIBILITY] = this.cutaway ? this.#visibilityAt(owner, new Vec3d(x, y, z)) : 1;
    if (this.#molecules) points[at + MOLECULE] = 256 * this.placement.copy + this.#molecules[4 * owner];
  }

  /** The traits that a painted point gives its item, or -1 if it is transparent. */
  traitsOf(points: Float32Array, at: number): number {
    if (!(points[at + OPACITY] > 0)) return -1;
    return points[at + OPACITY] < 1 || this.material.shading === 'wireframe' ? SEE_THROUGH : 0;
  }

  /** Sets `sky` for a point of view space. */
  findSky(owner: number, x: number, y: number, z: number): void {
    const { sky, occlusion, view } = this;
    // The occlusion knows nothing of cuts, which let light in.
    let strength =
      occlusion && isOccluded(this.drawing) && !this.#spares(owner) ? view.occlusion * closingAt(view.near - z) : 0;
    if (this.cutaway) strength *= closingAt(-this.cutaway.depthAt(new Vec3d(x, y, z)));
    const m = this.#toView;
    if (strength) {
      const right = x - m[12];
      const up = y - m[13];
      const front = z - m[14];
      readSky(
        occlusion!,
        m[0] * right + m[1] * up + m[2] * front,
        m[4] * right + m[5] * up + m[6] * front,
        m[8] * right + m[9] * up + m[10] * front,
        sky,
      );
    }
    const a = strength * sky[0];
    const b = strength * sky[1];
    const c = strength * sky[2];
    for (let row = 0; row < 3; row++) sky[row] = m[row] * a + m[row + 4] * b + m[row + 8] * c;
    sky[3] = 1 + strength * (sky[3] - 1);
  }

  #visibilityAt(owner: number, point: Vec3d): number {
    // Atoms that the cutaway keeps get no fog, so this makes up for the fog that is added later.
    if (this.#spares(owner)) return 1 / Math.max(clearnessAt(this.view, point.z), 0.01);
    // A solid body is cut sample by sample.
    if (this.drawing.cutColor !== undefined) return 1;
    return this.cutaway!.clearnessAt(this.drawing, this.shape, owner, point, this.placement.matrix);
  }

  #spares(owner: number): boolean {
    return !!this.cutaway && isSpared(this.drawing.anchors!, owner);
  }
}

/** The share of the occlusion that is left at a depth under a cut. */
const closingAt = (depth: number) => clamp(depth * LIGHTING.SKY_CLOSING, 0, 1);

/** Fills `sky` with the direction (x, y, z) and the mean of the ambient light at a point of the scene. */
function readSky({ cells, size, origin, spacing }: Occlusion, x: number, y: number, z: number, sky: Float64Array) {
  const u = clamp((x - origin[0]) / spacing - 0.5, 0, size[0] - 1.001);
  const v = clamp((y - origin[1]) / spacing - 0.5, 0, size[1] - 1.001);
  const w = clamp((z - origin[2]) / spacing - 0.5, 0, size[2] - 1.001);
  const row = (4 * size[0]) | 0;
  const layer = (row * size[1]) | 0;
  const first = 4 * (u | 0) + row * (v | 0) + layer * (w | 0);
  const du = u - (u | 0);
  const dv = v - (v | 0);
  const dw = w - (w | 0);
  for (let part = 0; part < 4; part++) {
    const near = first + part;
    const far = near + layer;
    const a = cells[near] + du * (cells[near + 4] - cells[near]);
    const b = cells[near + row] + du * (cells[near + row + 4] - cells[near + row]);
    const c = cells[far] + du * (cells[far + 4] - cells[far]);
    const d = cells[far + row] + du * (cells[far + row + 4] - cells[far + row]);
    const front = a + dv * (b - a);
    sky[part] = (front + dw * (c + dv * (d - c) - front)) / 255 - (part < 3 ? 0.502 : 0);
  }
}
