import type { FoundContact } from '../../analysis/contacts/contacts.js';
import { attempt, type Work } from '../../base/work.js';
import type { Mark } from '../../description/tags.js';
import type { MarkType, Stage } from '../../scene/phases.js';
import { limited } from '../labels/captions.js';
import type { MarkResult } from '../result.js';
import { contactsBetween, drawContacts, lengthCaptions, linesOf, touchingAtoms } from './lines.js';
import { shownContacts } from './shown-contact.js';

/** `undefined`, after a warning, if a selection is wrong or there are too many. */
function* contactsOf(mark: Mark<'contacts'>, { selector }: Stage): Work<FoundContact[] | undefined> {
  const from = yield* selector.masks(mark.from, 'from');
  const to = yield* selector.masks(mark.to, 'to');
  if (!from || !to) return undefined;
  const found = yield* attempt(contactsBetween(selector, from, to, mark.kinds));
  if (!(found instanceof Error)) return found;
  selector.warnOnce('from', mark.from, found.message);
  return undefined;
}

/** Dashed lines for the contacts between two selections. Its result is their list. */
export const contacts: MarkType<Mark<'contacts'>, MarkResult> = {
  *drawings(mark, stage) {
    const { selector } = stage;
    const found = yield* contactsOf(mark, stage);
    if (!found) return undefined;
    const placed = selector.members.map(({ name, structure, matrix }) => ({ name, structure, matrix }));
    const lengths = lengthCaptions(mark.lengths ? found.flatMap(linesOf) : []);
    return {
      ...(yield* drawContacts(stage, found, mark.color)),
      captions: limited(lengths, selector, 'lengths'),
      kept: touchingAtoms(selector, found),
      result: { type: 'contacts', contacts: selector.memo.call(shownContacts, placed, found) },
    };
  },

  *measure(mark, stage) {
    return { contacts: yield* contactsOf(mark, stage) };
  },
};
