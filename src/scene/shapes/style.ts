import type { Work } from '../../base/work.js';
import type { Vec3d } from '../../math/vec3d.js';
import type { Mask, Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { Unit } from '../colors/fill.js';
import type { Shape } from './shape.js';
import type { Sizes } from './tiling.js';

/** What a style is asked to draw. */
export interface StyleJob extends Sizes {
  structure: Structure;
  mask: Mask;
  /** `mask`, plus the atoms bonded to it that are drawn with another look of the same style. */
  whole?: Mask;
  /** How many times the shapes will be drawn. */
  copies: number;
  /** If a cartoon is drawn too: where it passes a residue, which the side chain has to reach. */
  footOf?(model: Model, residue: number): Vec3d;
  /** Whether a chain starts with a blue cap and ends with a red one. */
  marksEnds?: boolean;
}

export interface Style {
  unit: Unit;
  shapes(job: StyleJob): Work<Shape[]>;
}
