import type { ShownContact } from '../../marks/contacts/shown-contact.js';
import { Child } from './child.js';

/**
 * Dashed lines for the hydrogen bonds and other contacts between two selections.
 * @tag protein-contacts
 */
export class ProteinContactsElement extends Child {
  static {
    this.configureAs('protein-contacts');
  }

  declare from: string;
  declare to: string;
  /** The kinds of contact to find, with spaces between them. */
  declare kinds: string;
  /** Whether each line has its length beside it. */
  declare lengths: boolean;
  /** A CSS colour for all lines, in place of one for each kind. */
  declare color: string | undefined;

  /** Those of the model on show. */
  get contacts(): readonly ShownContact[] {
    return this.resultOf('contacts')?.contacts ?? [];
  }
}
