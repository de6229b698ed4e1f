import type { Description } from '../../scene/description.js';
import type { Scene } from '../../scene/drawable.js';
import type { ContactsMark } from '../../scene/marks/contacts.js';
import type { ShownContact } from '../../scene/site/shown-contact.js';
import { CONTACT_KIND_LIST, CSS_COLOR } from '../attributes.js';
import { flag, text } from '../values.js';
import { Labelled } from './labelled.js';

/**
 * Dashed lines for the hydrogen bonds and other contacts between two selections.
 * @tag protein-contacts
 */
export class ProteinContactsElement extends Labelled {
  static {
    this.configure({
      from: text('ligand'),
      to: text('polymer'),
      kinds: CONTACT_KIND_LIST,
      lengths: flag,
      color: CSS_COLOR,
    });
  }

  declare from: string;
  declare to: string;
  /** The kinds of contact to find, with spaces between them. */
  declare kinds: string;
  /** Whether each line has its length beside it. */
  declare lengths: boolean;
  /** A CSS colour for all lines, in place of one for each kind. */
  declare color: string | undefined;

  #contacts: readonly ShownContact[] = [];

  /** Those of the model on show. */
  get contacts(): readonly ShownContact[] {
    return this.#contacts;
  }

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, from, to, kinds, lengths: hasLengths, color } = this;
    const mark: ContactsMark = { kind: 'contacts', id, isHidden, from, to, kinds, hasLengths, color };
    marks.push(mark);
    if (hasLengths) this.loadSheet();
  }

  /** @internal */
  override showScene({ results }: Scene): void {
    this.#contacts = (results.get(this.entryId) as ShownContact[] | undefined) ?? [];
  }
}
