/** The one flat row of a report. */
import { greatest } from 'd3-array';
import type { ContactKind } from '../../analysis/contacts/kind-names.js';
import { ERROR_FIELD, SUMMARY_FIELDS, type Summary } from '../../description/summary.js';
import type { Report, ReportedContact, ReportedResidue, ReportedStructure } from './report.js';

const SCORES = ['ptm', 'iptm', 'ranking_score'];

/** What a summary needs besides the report's lists. */
export interface Subject {
  name: string;
  /** The viewer's own structure, and the one whose models are stepped through, such as the poses of a docking. */
  main?: ReportedStructure;
  series?: ReportedStructure;
  /** Whether both sides of the first interface are in `main`. */
  hasInterface: boolean;
  /** Of the first tag that looks for contacts. */
  counted?: { contacts: ReportedContact[]; kinds: string[] };
}

function bestPair({ main, hasInterface }: Subject, { interfaces: [sides] }: Omit<Report, 'summary'>) {
  const has = (side: ReportedResidue[], id: string) => side.some(({ chain }) => chain === id);
  const joins = (a: string, b: string) => has(sides.from, a) && has(sides.to, b);
  const pairs = (main?.chain_pairs ?? []).filter(({ chains: [a, b] }) => !hasInterface || joins(a, b) || joins(b, a));
  return greatest(pairs, (a, b) => (a.ipsae ?? 0) - (b.ipsae ?? 0) || a.pdockq - b.pdockq);
}

export function summaryOf(subject: Subject, lists: Omit<Report, 'summary'>): Summary {
  const { name, main, series = main, counted } = subject;
  const { ipsae, pdockq } = bestPair(subject, lists) ?? {};
  const count = (wanted: ContactKind) =>
    counted?.kinds.includes(wanted) ? counted.contacts.filter(({ kind }) => kind === wanted).length : undefined;
  const properties = { ...series?.properties, ...main?.properties };
  const fixed: Partial<Summary> = {
    name,
    model: series?.model,
    file: series?.file,
    atoms: main?.atoms,
    residues: main?.residues,
    chains: main?.chains.length,
    plddt: main?.plddt,
    ...Object.fromEntries(SCORES.map((score) => [score, properties[score]])),
    ipsae,
    pdockq,
    buried_area: lists.interfaces[0]?.buried_area,
    hydrogen_bonds: count('hydrogen-bond'),
    salt_bridges: count('salt-bridge'),
    contacts: counted?.contacts.length,
    ...lists.structures.find(({ alignment }) => alignment)?.alignment,
  };
  const fields = new Map(
    Object.entries(fixed).filter((field): field is [string, Summary[string]] => field[1] !== undefined),
  );
  const named = [
    ...lists.measurements.flatMap(({ id, value }) => (id ? [[id, value] as const] : [])),
    ...Object.entries(properties).filter(([key]) => !SCORES.includes(key)),
  ];
  // A docking program's own `rmsd` must not pass for a superposition's.
  const isTaken = (key: string) => fields.has(key) || SUMMARY_FIELDS.includes(key) || key === ERROR_FIELD;
  for (const [given, value] of named) {
    let key = given;
    for (let number = 2; isTaken(key); number++) key = `${given}_${number}`;
    fields.set(key, value);
  }
  return Object.fromEntries(fields);
}
