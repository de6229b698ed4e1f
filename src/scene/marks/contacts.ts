import type { FoundContact } from '../../analysis/contacts/contacts.js';
import { ready } from '../../base/work.js';
import { between, distance } from '../../math/vectors.js';
import type { Mark } from '../description.js';
import { contactsBetween, drawContacts, linesOf, touchingAtoms } from '../site/contact-lines.js';
import { addLabels } from '../site/labels.js';
import { shownContact } from '../site/shown-contact.js';
import type { MarkType } from './mark-type.js';

export interface ContactsMark extends Mark {
  kind: 'contacts';
  from: string;
  to: string;
  /** With spaces between them. */
  kinds?: string;
  hasLengths?: boolean;
  color?: string;
}

/** Dashed lines for the contacts between two selections. Its result is their list. */
export const contacts: MarkType<ContactsMark> = {
  *build({ id, kinds, hasLengths, color, ...sides }, draft) {
    const { selector } = draft;
    const from = yield* selector.masks(sides.from, 'from');
    const to = yield* selector.masks(sides.to, 'to');
    if (!from || !to) return;
    let found: FoundContact[];
    try {
      found = yield* contactsBetween(selector, from, to, kinds);
    } catch (error) {
      return yield* selector.warnOnce('from', sides.from, (error as Error).message);
    }
    const list = () => found.map((contact) => shownContact(selector.members, contact));
    draft.results.set(id, yield* selector.memo.of([shownContact, found, ...selector.names], () => ready(list())));
    yield* drawContacts(draft, found, color);
    draft.kept.push(yield* touchingAtoms(selector, found));
    if (!hasLengths) return;
    const labels = found.flatMap(linesOf).map(({ from, to }) => ({
      text: `${distance(from, to).toFixed(1)} Å`,
      at: between(from, to, 0.5),
      clearance: 0,
    }));
    yield* addLabels(draft, id, labels, 'lengths');
  },
};
