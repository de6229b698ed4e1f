import { ease } from '../../math/vectors.js';
import { clearnessAt } from '../../scene/camera/project.js';
import type { Layers } from './layers.js';
import type { Surface } from './surface.js';

/** A line fades in over these multiples of the least step in depth, and over these turns of the normal. */
const STEP_RAMP = [0.7, 1.3];
const CREASE_RAMP = [0.3, 0.48];

/** How much more a value changes from `b` to `c` than before and after: a slope, however steep, is no edge. */
const jumpOf = (a: number, b: number, c: number, d: number) =>
  Math.min(Math.abs(c - b - (b - a)), Math.abs(c - b - (d - c)));

/** Decides where edge lines pass between neighbouring samples, for a PNG and an SVG alike. */
export class Edges {
  /** Of the last line that was found: its width in samples, how surely it is an edge, and what fog leaves of it. */
  width = NaN;
  strength = NaN;
  opacity = NaN;
  /** For a step in depth, the side that lies behind: 1 for the sample's, -1 for the one before. 0 for any other line. */
  side = 0;
  /** Whatever is nearer than this z covers the line. */
  z = NaN;
  /** x and y of the normals of four samples in a row. */
  readonly #normals = new Float64Array(8);

  constructor(
    private readonly layers: Layers,
    private readonly surface: Surface,
  ) {}

  /** Whether a line passes between a sample and the one that is `step` before it. */
  find(sample: number, step: number): boolean {
    const { surface } = this;
    const { depths, ids, size } = this.layers;
    const before = sample - step;
    if (ids[sample] === ids[before]) return false;
    const front = depths[before] > depths[sample] ? before : sample;
    const back = sample + before - front;
    surface.choose(ids[front]);
    if (surface.joins(ids[back])) return false;
    const { material, isSphere } = surface;
    const { lines } = material;
    if (!lines) return false;

    // At the border of the layer, the sample itself stands in for its missing neighbour.
    const first = before % size >= step ? before - step : before;
    const last = (sample % size) + step < size ? sample + step : sample;
    const isRise = depths[front] - depths[back] > STEP_RAMP[0] * lines.step;
    const steps = isRise ? jumpOf(depths[first], depths[before], depths[sample], depths[last]) / lines.step : 0;
    let strength = ease((steps - STEP_RAMP[0]) / (STEP_RAMP[1] - STEP_RAMP[0]));
    const stepStrength = strength;
    // `toon` draws no crease between atoms that touch.
    if (strength < lines.creases && !(material.shading === 'toon' && isSphere && this.#isSphere(back)))
      strength = Math.max(strength, lines.creases * this.#creaseAt(first, before, sample, last));
    if (strength < lines.farness && surface.moleculeOf(ids[front]) !== surface.moleculeOf(ids[back]))
      strength = lines.farness;
    // The cut face of a solid is the inside of its far wall, whose steps are no edges.
    if (!strength || (material.cutColor !== undefined && this.#isSolidCut(back) && this.#isSolidCut(front)))
      return false;

    this.side = strength > stepStrength ? 0 : Math.sign(back - front);
    this.z = depths[front] + (this.side ? -0.5 : 2) * lines.step;
    this.#read(front);
    this.width = lines.width;
    this.strength = strength;
    this.opacity = Math.min(
      surface.visibility * clearnessAt(surface.setup.view, surface.z + surface.material.setback),
      1,
    );
    return true;
  }

  #read(sample: number): void {
    const { ids, depths, width, size, top } = this.layers;
    const row = ((sample % size) / width) | 0;
    this.surface.read(ids[sample], (sample % width) + 0.5, top + row + 0.5, depths[sample]);
  }

  #isSphere(sample: number): boolean {
    if (this.layers.ids[sample]) this.surface.choose(this.layers.ids[sample]);
    return this.surface.isSphere;
  }

  #isSolidCut(sample: number): boolean {
    if (!this.layers.ids[sample]) return false;
    this.#read(sample);
    return this.surface.isCut && this.surface.material.cutColor !== undefined;
  }

  #readNormal(sample: number, index: number): void {
    const isCovered = this.layers.ids[sample] > 0;
    if (isCovered) this.#read(sample);
    this.#normals[index] = isCovered ? this.surface.normalX : 0;
    this.#normals[index + 4] = isCovered ? this.surface.normalY : 0;
  }

  #creaseAt(first: number, before: number, sample: number, last: number): number {
    const n = this.#normals;
    this.#readNormal(before, 1);
    this.#readNormal(sample, 2);
    if ((n[2] - n[1]) ** 2 + (n[6] - n[5]) ** 2 < CREASE_RAMP[0] ** 2) return 0;
    this.#readNormal(first, 0);
    this.#readNormal(last, 3);
    const turn = Math.sqrt(jumpOf(n[0], n[1], n[2], n[3]) ** 2 + jumpOf(n[4], n[5], n[6], n[7]) ** 2);
    return ease((turn - CREASE_RAMP[0]) / (CREASE_RAMP[1] - CREASE_RAMP[0]));
  }
}
