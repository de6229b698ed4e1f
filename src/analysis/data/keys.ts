/** Which columns of a table say what a row is for, and which holds the values. */
import { StructureError } from '../../base/error.js';
import { counted, malformed } from '../../formats/io/source.js';
import { isMissing, isNumber } from '../../formats/table/cells.js';
import { columnsFor, isKeyName, plainName } from '../../formats/table/columns.js';
import type { Table } from '../../formats/table/table.js';
import { letterOf } from '../../structure/letters.js';

export interface ColumnOptions {
  /** The values; by default the last column that is no key and not empty. */
  column?: string;
  chainColumn?: string;
  residueColumn?: string;
}

/** Places in a row. */
export interface KeyColumns {
  value: number;
  chain?: number;
  residue?: number;
  residueName?: number;
  insertionCode?: number;
  atom?: number;
}

/** What a row says of its residue. Text is blank where it says nothing. */
export interface Key {
  chain: string;
  number: number;
  insertionCode: string;
  name: string;
  atom: string;
}

/** As in 12, 12.0, 52A, Lys 12, A:12, B:LYS12 and the mutations K12A and p.Lys12Ala. */
const RESIDUE = /^(?:p\.|(\w{1,4})[:_/] ?)?([a-z]{1,3})? ?(-?\d+)(?:[.,]0+)? ?([a-z]{1,3}|[*=])?$/i;
const SAMPLE_ROWS = 200;
const MAX_LISTED = 40;

export const listed = (items: readonly string[], most = MAX_LISTED) =>
  items
    .slice(0, most)
    .map((item) => item.slice(0, 60))
    .join(', ') + (items.length > most ? ', …' : '');

function columnNamed({ columns }: Table, name: string): number {
  const exact = columns.indexOf(name);
  const place = exact < 0 ? columns.map(plainName).indexOf(plainName(name)) : exact;
  if (place < 0) {
    const message = `The table has no column "${name}". Its columns are: ${listed(columns.filter(Boolean))}.`;
    throw new StructureError('not-found', message);
  }
  if (columns.lastIndexOf(columns[place]) > place) throw malformed(`The table has two columns "${name}". Rename one.`);
  return place;
}

export function findColumns(table: Table, options: ColumnOptions): KeyColumns {
  const { columns, rows, hasHeader } = table;
  const sample = rows.slice(0, SAMPLE_ROWS);
  const mostly = (test: (cell: string) => boolean) => (column: number) =>
    2 * sample.filter((row) => test(row[column])).length >= sample.length;
  const holdsResidues = mostly((cell) => RESIDUE.test(cell));
  const holdsNames = mostly((cell) => letterOf(cell) !== 'X');
  const holdsText = mostly((cell) => !isNumber(cell) && !isMissing(cell));
  const given = (name?: string) => (name ? columnNamed(table, name) : undefined);

  const wanted = given(options.column);
  const keys = {
    chain: given(options.chainColumn) ?? columnsFor('chain', columns).at(0),
    residue: given(options.residueColumn) ?? columnsFor('residue', columns).find(holdsResidues),
    residueName: columnsFor('residueName', columns).find(holdsNames),
    insertionCode: columnsFor('insertionCode', columns).at(0),
    atom: columnsFor('atom', columns).find(holdsText),
  };
  if (!hasHeader) {
    const places = [...columns.keys()].slice(0, wanted ?? -1);
    const [first, second] = places.filter(holdsResidues);
    if (keys.residue === undefined && second === first + 1) {
      throw malformed(
        `The table has no header, and column ${first + 1} or ${second + 1} could be the residue. Set residue-column.`,
      );
    }
    const residue = (keys.residue ??= first);
    const isWord = mostly((cell) => cell.length === 3);
    keys.residueName = places.find((place) => holdsNames(place) && (place > residue || isWord(place)));
    keys.chain ??= places.find((place) => place < residue && place !== keys.residueName && holdsText(place));
  }

  const taken = Object.values(keys);
  const free = [...columns.keys()].filter((place) => !taken.includes(place));
  const isIndex = (place: number) => !columns[place] && (!place || sample.every((row) => !row[place]));
  const candidates = free.filter((place) => !isIndex(place) && !isKeyName(columns[place]));
  const isFilled = (place: number) => rows.some((row) => !isMissing(row[place]));
  const value = wanted ?? candidates.findLast(isFilled) ?? candidates.at(-1) ?? free.at(-1);
  if (value === undefined) {
    throw malformed(`The table has ${counted(columns.length, 'column')} (${listed(columns)}), and none of values.`);
  }
  return { ...keys, value };
}

/** Gives nothing for a row that names no residue, such as one of units or totals. */
export function keyOf(row: string[], columns: KeyColumns): Key | undefined {
  const cell = (column = -1) => row[column] ?? '';
  const [, chain = '', prefix = '', number, suffix = ''] = RESIDUE.exec(cell(columns.residue)) ?? [];
  if (!number) return;
  const isMutation = prefix.length === suffix.length || !/^[a-z]?$/i.test(suffix);
  const known = (text: string) => (isMissing(text) ? '' : text);
  return {
    chain: known(cell(columns.chain)) || chain,
    number: +number,
    insertionCode: (known(cell(columns.insertionCode)) || (isMutation ? '' : suffix)).toUpperCase(),
    name: (cell(columns.residueName) || prefix).toUpperCase(),
    atom: cell(columns.atom).toUpperCase(),
  };
}
