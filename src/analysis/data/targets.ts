/** Which atoms each row of a table is for. */
import { each, type Work } from '../../base/work.js';
import { counted, malformed } from '../../formats/io/source.js';
import type { Table } from '../../formats/table/table.js';
import { NUCLEIC, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { keyOf, listed, type Key, type KeyColumns } from './keys.js';
import { agrees, indexResidues, nameOf, suggestNumbering, type Numbering } from './residues.js';

export interface Targets {
  /** Whether the targets are atoms, or else residues. */
  isPerAtom: boolean;
  /** The rows that are for something, and for each the atoms or residues that it is for. */
  rows: { cells: string[]; targets: number[] }[];
  agreement: number;
  warnings: string[];
}

const EXAMPLES = 3;
const SAMPLE_ROWS = 20_000;

/** For a table without residue numbers, which must have a row for each polymer residue, or for each atom. */
export function targetsInOrder({ columns, rows, hasHeader }: Table, model: Model): Targets {
  const polymer = [...model.kinds.keys()].filter((residue) => model.kinds[residue] <= NUCLEIC);
  const isPerAtom = rows.length !== polymer.length;
  const isOneColumn = columns.filter(Boolean).length === 1;
  if (isOneColumn && (!isPerAtom || rows.length === model.atomCount)) {
    return {
      isPerAtom,
      rows: rows.map((cells, i) => ({ cells, targets: [isPerAtom ? i : polymer[i]] })),
      agreement: 1,
      warnings: [],
    };
  }
  throw malformed(
    isOneColumn
      ? `There are ${counted(rows.length, 'value')} without residue numbers, but the structure has ${counted(polymer.length, 'polymer residue')}.`
      : `No column is known to hold residue numbers. Set residue-column to one of: ${listed(columns.filter(Boolean))}.` +
          (hasHeader ? '' : ' The table has no header.'),
  );
}

/** Settles what only all the keys together can show. */
function settle(keys: Key[], { chainIds }: Model): void {
  const distinct = (field: 'chain' | 'name') => [...new Set(keys.map((key) => key[field]))];
  const chains = distinct('chain');
  // A12 is an alanine, unless all such letters are chains.
  if (chains.join() === '' && distinct('name').every((name) => name.length === 1 && chainIds.includes(name))) {
    for (const key of keys) [key.chain, key.name] = [key.name, ''];
  }
  // In a mutation scan, a column of several names for each place holds the substitutes.
  const first = keys.slice(0, SAMPLE_ROWS);
  const countOf = (describe: (key: Key) => string) => new Set(first.map(describe)).size;
  const placeOf = ({ chain, number, insertionCode }: Key) => `${chain} ${number}${insertionCode}`;
  if (countOf((key) => `${placeOf(key)} ${key.name}`) > 2 * countOf(placeOf)) for (const key of keys) key.name = '';
  // A simulation's files often lose the one chain's id.
  if (chains.length === 1 && !chainIds.some(Boolean)) for (const key of keys) key.chain = '';
}

export function* targetsByKey(
  table: Table,
  columns: KeyColumns,
  structure: Structure,
  numbering: Numbering,
): Work<Targets> {
  const { model } = structure;
  const { names, atomNames, residueStarts, chainIds } = model;
  const index = yield* indexResidues(structure, numbering);
  const rowKeys: (Key | undefined)[] = [];
  yield* each(table.rows.length, (row) => rowKeys.push(keyOf(table.rows[row], columns)));
  const keys = rowKeys.filter((key) => !!key);
  settle(keys, model);

  const isPerAtom = columns.atom !== undefined;
  function atomsOf(residue: number, name: string): number[] {
    const atoms = [];
    for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1]; atom++) {
      if (!name || names[atomNames[atom]].toUpperCase() === name) atoms.push(atom);
    }
    return atoms;
  }

  const rows: Targets['rows'] = [];
  const unmatched: string[] = [];
  const misnamed: string[] = [];
  function matchRow(row: number): void {
    const cells = table.rows[row];
    const key = rowKeys[row];
    const residues = key ? index.find(key) : [];
    const targets = isPerAtom ? residues.flatMap((residue) => atomsOf(residue, key!.atom)) : residues;
    const place = key
      ? `${key.chain} ${key.number}${key.insertionCode} ${key.atom}`.trim()
      : `"${cells[columns.residue!]}"`;
    if (!key || !targets.length) return void unmatched.push(place);
    rows.push({ cells, targets });
    if (!residues.some((residue) => agrees(model, key, residue))) {
      misnamed.push(`${key.name} at ${place} for ${nameOf(model, residues[0])}`);
    }
  }
  yield* each(table.rows.length, matchRow, 256);

  const warnings = [];
  const someOf = (faults: string[]) => `${faults.length} of ${counted(table.rows.length, 'row')}`;
  if (unmatched.length) {
    const thing = isPerAtom ? 'atom' : 'residue';
    warnings.push(`No ${thing} of the structure matches ${someOf(unmatched)} (${listed(unmatched, EXAMPLES)}).`);
    if (keys.some(({ chain }) => chain && !chainIds.includes(chain))) {
      warnings.push(`The structure's chains are: ${listed([...new Set(chainIds)].map((id) => id || '(blank)'))}.`);
    }
  }
  if (misnamed.length) {
    warnings.push(
      `The residue's name differs from the structure's in ${someOf(misnamed)} (${listed(misnamed, EXAMPLES)}).`,
    );
  }
  if (warnings.length) warnings.push((yield* suggestNumbering(structure, keys, index)) ?? '');
  const agreement = rows.length && 1 - misnamed.length / rows.length;
  return { isPerAtom, rows, agreement, warnings: warnings.length ? [warnings.join(' ').trim()] : [] };
}
