import { Child } from './child.js';

/**
 * HTML that follows a place in the scene, and fades when something is in front of it.
 * @tag protein-label
 * @slot - The label.
 */
export class ProteinLabelElement extends Child {
  static {
    this.configureAs('protein-label');
  }

  /** The label is at the centre of these atoms. */
  declare select: string | undefined;
  /** `x y z`, in place of `select`. */
  declare at: string | undefined;
  /** Gives each of these in the selection a label that places itself. */
  declare each: 'residue' | 'atom' | 'chain' | undefined;
  /** In place of the HTML, with fields such as `{resn} {resi}`. */
  declare text: string | undefined;
}
