/** The fields in a panel's caption. */
import { SUMMARY_FIELDS, type Summary } from '../../description/summary.js';
import { suggestion, warningOn, type Warning } from '../../description/values.js';

/** An `id` or a file's property can have a hyphen, a colon or a point. */
const FIELD = /\{([\w:.-]+)\}/g;
/** A caption has fewer digits than a table, as a paper would. */
const DIGITS: Record<string, number | undefined> = {
  plddt: 1,
  ptm: 2,
  iptm: 2,
  ranking_score: 2,
  ipsae: 2,
  pdockq: 2,
  rmsd: 2,
  rmsd_all: 2,
  tm_score: 2,
};

/** Whether it has any field but `{name}`. */
export const needsReport = (caption: string): boolean =>
  [...caption.matchAll(FIELD)].some(([, field]) => field !== 'name');

/** A field that does not apply becomes a dash, and an unknown one stays as it is written. Both give a warning. */
export function filledCaption(caption: string, summary: Summary, warn: (warning: Warning) => void): string {
  function textOf(whole: string, field: string): string {
    const value = Object.hasOwn(summary, field) ? summary[field] : undefined;
    if (value !== undefined)
      return typeof value === 'number' && DIGITS[field] ? value.toFixed(DIGITS[field]) : `${value}`;
    const known = Object.keys(summary);
    const listed = ` It can have ${known.map((name) => `{${name}}`).join(', ')}.`;
    const isKnown = SUMMARY_FIELDS.includes(field);
    const cause = isKnown
      ? `the figure has no value for ${whole}.${listed}`
      : `there is no field ${whole}.${suggestion(field, [...known, ...SUMMARY_FIELDS]) || listed}`;
    warn(warningOn('caption', caption, cause));
    return isKnown ? '–' : whole;
  }
  return caption.replace(FIELD, textOf).replace(/\s+/g, ' ').trim();
}
