import type { Interface } from '../../analysis/measure-interface.js';
import { Child } from './child.js';

/**
 * The figure of an interface: its two sides in their own colours, side chains, contacts, labels and a view.
 * @tag protein-interface
 */
export class ProteinInterfaceElement extends Child {
  static {
    this.configureAs('protein-interface');
  }

  /** One side. Without either, the two chains that bury most. */
  declare from: string | undefined;
  /** The other side. Without it, the rest of the polymers. */
  declare to: string | undefined;
  /** Which residues are named. */
  declare labels: 'contacts' | 'all' | 'none';
  /** The kinds of contact to draw, with spaces between them. */
  declare kinds: string;

  /** The buried area, and the residues of each side. */
  get result(): Interface | null {
    return this.resultOf('interface')?.measured ?? null;
  }
}
