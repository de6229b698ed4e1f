import type { Radius, ShapeKind } from '../../description/look.js';
import { Child } from './child.js';

/**
 * A plain shape that marks a pocket or an axis.
 * @tag protein-shape
 */
export class ProteinShapeElement extends Child {
  static {
    this.configureAs('protein-shape');
  }

  declare kind: ShapeKind;
  /** The centre or the start: `x y z` or a selection. */
  declare at: string | undefined;
  /** The end, or where a hemisphere points: `x y z` or a selection. */
  declare to: string | undefined;
  /** The path of a tube or ribbon: places with commas between them. */
  declare points: string | undefined;
  declare radius: Radius | undefined;
  declare slices: number | undefined;
  declare stacks: number | undefined;
  /** A CSS colour. */
  declare color: string | undefined;
  declare opacity: number;
}
