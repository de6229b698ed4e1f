import { Child } from './child.js';

/**
 * The angle between three places, or the dihedral of four, as an arc with its value.
 * @tag protein-angle
 */
export class ProteinAngleElement extends Child {
  static {
    this.configureAs('protein-angle');
  }

  /** Selections or `x y z`, with commas between them. */
  declare points: string | undefined;
  /** The lines' CSS colour. */
  declare color: string | undefined;

  /** In degrees, with IUPAC's sign for a dihedral; `null` while there is nothing to measure. */
  get value(): number | null {
    return this.resultOf('measure')?.value ?? null;
  }
}
