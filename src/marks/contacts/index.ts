import { attempt, ready } from '../../base/work.js';
import type { Mark } from '../../description/tags.js';
import { between, distance } from '../../math/vectors.js';
import type { MarkType } from '../../scene/phases.js';
import { limited } from '../labels/captions.js';
import type { MarkResult } from '../result.js';
import { contactsBetween, drawContacts, linesOf, touchingAtoms } from './lines.js';
import { shownContact } from './shown-contact.js';

/** Dashed lines for the contacts between two selections. Its result is their list. */
export const contacts: MarkType<Mark<'contacts'>, MarkResult> = {
  *drawings(mark, stage) {
    const { selector } = stage;
    const from = yield* selector.masks(mark.from, 'from');
    const to = yield* selector.masks(mark.to, 'to');
    if (!from || !to) return undefined;
    const found = yield* attempt(contactsBetween(selector, from, to, mark.kinds));
    if (found instanceof Error) {
      yield* selector.warnOnce('from', mark.from, found.message);
      return undefined;
    }
    const list = () => ready(found.map((contact) => shownContact(selector.members, contact)));
    const lengths = (mark.lengths ? found.flatMap(linesOf) : []).map(({ from, to }) => ({
      text: `${distance(from, to).toFixed(1)} Å`,
      at: between(from, to, 0.5),
      clearance: 0,
    }));
    return {
      ...(yield* drawContacts(stage, found, mark.color)),
      captions: yield* limited(lengths, selector, 'lengths'),
      kept: yield* touchingAtoms(selector, found),
      result: { type: 'contacts', contacts: yield* selector.memo.of([shownContact, found, ...selector.names], list) },
    };
  },
};
