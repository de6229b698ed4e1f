import { Child } from './child.js';

/**
 * The bilayer that a protein lies in. It lies level in automatic views.
 * @tag protein-membrane
 */
export class ProteinMembraneElement extends Child {
  static {
    this.configureAs('protein-membrane');
  }

  /** The protein that it is round. By default all that is shown. */
  declare select: string | undefined;
  /** A CSS colour. */
  declare color: string | undefined;
  declare opacity: number | undefined;
}
