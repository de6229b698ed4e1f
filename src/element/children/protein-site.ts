import type { Description } from '../../scene/description.js';
import type { ColorFunction } from '../../scene/look.js';
import type { SiteMark } from '../../scene/marks/site.js';
import { CONTACT_KIND_LIST, LOOK_KINDS } from '../attributes.js';
import { flag, keyword, number, text } from '../values.js';
import { Labelled } from './labelled.js';

/**
 * The figure of a ligand in its pocket: side chains, contacts, labels and a view.
 * @tag protein-site
 */
export class ProteinSiteElement extends Labelled {
  static {
    this.configure({
      select: text(),
      within: number(0, 12, 4),
      carbonColor: LOOK_KINDS.carbonColor,
      labels: keyword(['contacts', 'all', 'none']),
      kinds: CONTACT_KIND_LIST,
      surface: flag,
    });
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

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, select, within, carbonColor, labels, kinds, surface: hasSurface } = this;
    const mark: SiteMark = { kind: 'site', id, isHidden, select, within, carbonColor, labels, kinds, hasSurface };
    marks.push(mark);
    if (labels !== 'none') this.loadSheet();
  }
}
