import type { ColorFunction } from '../../description/look.js';
import { Child } from './child.js';

/**
 * The figure of a ligand in its pocket: side chains, contacts, labels and a view.
 * @tag protein-site
 */
export class ProteinSiteElement extends Child {
  static {
    this.configureAs('protein-site');
  }

  /** The ligand. By default the largest that is no buffer or solvent. */
  declare select: string | undefined;
  /** The residues this near the ligand are drawn, in ångströms. */
  declare within: number;
  /** Of the ligand. */
  declare carbonColor: string | ColorFunction | undefined;
  /** Which residues are named. */
  declare labels: 'contacts' | 'all' | 'none';
  /** The kinds of contact to draw, with spaces between them. */
  declare kinds: string;
  /** Whether the pocket's wall is drawn. */
  declare surface: boolean;
}
