import { each, type Work } from '../../base/work.js';
import type { Table } from '../../formats/table/table.js';
import type { Structure } from '../../structure/structure.js';
import { findColumns, type ColumnOptions } from './keys.js';
import type { Numbering } from './residues.js';
import { targetsByKey, targetsInOrder } from './targets.js';
import { readValues, type ColumnValues } from './values.js';

export interface MatchOptions extends ColumnOptions {
  /** By default `author`. */
  numbering?: Numbering;
  /** Whether text is a CSS colour. Without it, colours are categories. */
  isColor?: (text: string) => boolean;
}

/** A column of a table on a structure. `values` has one for each atom of its model. */
export interface AtomData extends ColumnValues {
  /** Blank if the table has no header. */
  column: string;
  /** Whether the atoms of one residue can differ. */
  isPerAtom: boolean;
  /** Of the rows that match, the share that give no other residue's name; 0 if none matches. */
  agreement: number;
}

/** Several numbers for one residue or atom are averaged; of several categories or colours, the last is kept. */
export function* matchTable(table: Table, structure: Structure, options: MatchOptions = {}): Work<AtomData> {
  const { atomCount, atomResidues } = structure.model;
  const columns = findColumns(table, options);
  const { isPerAtom, rows, agreement, warnings } =
    columns.residue === undefined
      ? targetsInOrder(table, structure.model)
      : yield* targetsByKey(table, columns, structure, options.numbering ?? 'author');
  const cells = rows.map((row) => row.cells[columns.value]);
  const read = yield* readValues(cells, table.delimiter, options.isColor);

  const isAveraged = read.kind === 'numbers';
  const sums = new Float64Array(atomCount);
  const counts = new Uint32Array(atomCount);
  yield* each(rows.length, (row) => {
    const value = read.values[row];
    if (Number.isNaN(value)) return;
    for (const target of rows[row].targets) {
      sums[target] = isAveraged ? sums[target] + value : value;
      counts[target] = isAveraged ? counts[target] + 1 : 1;
    }
  });
  const values = new Float64Array(atomCount);
  yield* each(atomCount, (atom) => {
    const target = isPerAtom ? atom : atomResidues[atom];
    values[atom] = sums[target] / counts[target];
  });

  const name = table.columns[columns.value];
  warnings.push(...read.warnings);
  if (rows.length && read.values.every(Number.isNaN)) warnings.push(`The column "${name}" has no values.`);
  return { ...read, values, column: table.hasHeader ? name : '', isPerAtom, agreement, warnings };
}
