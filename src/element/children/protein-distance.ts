import { Child } from './child.js';

/**
 * A dashed line between two places, with its length.
 * @tag protein-distance
 */
export class ProteinDistanceElement extends Child {
  static {
    this.configureAs('protein-distance');
  }

  /** A selection, or `x y z`. */
  declare from: string | undefined;
  /** A selection, or `x y z`. */
  declare to: string | undefined;
  /** The line's CSS colour. */
  declare color: string | undefined;

  /** In ångströms; `null` while there is nothing to measure. */
  get value(): number | null {
    return this.resultOf('measure')?.value ?? null;
  }
}
