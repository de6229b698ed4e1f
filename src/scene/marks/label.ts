import type { Mark } from '../description.js';
import type { MarkType } from './mark-type.js';

export interface LabelMark extends Mark {
  kind: 'label';
  select?: string;
  at?: string;
  text?: string;
}

/** Whatever draws a labelled residue may be this far in front of its atoms without hiding it, in ångströms. */
const CLEARANCE = 1;

/** A place for a tag's own HTML. */
export const label: MarkType<LabelMark> = {
  *build({ id, at, select, text = '' }, { selector, captions }) {
    const where = at ?? select;
    if (!where) return yield* selector.warnOnce('select', '', 'a label needs select or at.');
    const place = yield* selector.place(where, at ? 'at' : 'select');
    if (place) captions.push({ id, text, at: place.center, clearance: place.radius + CLEARANCE });
  },
};
