import { each, type Work } from '../../base/work.js';
import { checkLimit } from '../../structure/limits.js';
import { malformed } from '../io/source.js';

/** Rows of text. Each row has a cell for every column, without spaces round it. */
export interface Table {
  /** Without a header, the columns are named 1, 2, 3 and so on. An index column's name may be blank. */
  columns: string[];
  hasHeader: boolean;
  rows: string[][];
  /** What was between the cells, which hints at the decimal mark. */
  delimiter: string;
}

export const MAX_ROWS = 500e3;
/** Rows times columns, which short rows under a wide header would make far more than the file has. */
const MAX_CELLS = 20e6;
const MAX_COLUMNS = 5000;

export function checkSize(rows: number, columns: number): void {
  checkLimit(rows, MAX_ROWS, 'rows in a table');
  checkLimit(columns, MAX_COLUMNS, 'columns in a table');
  checkLimit(rows * columns, MAX_CELLS, 'cells in a table');
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const cellOf = (value: unknown) => (value == null || isRecord(value) ? '' : String(value).trim());

/** From a list of row objects, or of one value for each row. */
export function* tableOfList(list: ArrayLike<unknown>): Work<Table> {
  checkSize(list.length, 1);
  if (!list.length) throw malformed('The table has no rows.');
  const names = new Set<string>();
  yield* each(list.length, (i) => {
    const row = list[i];
    if (isRecord(row)) for (const name of Object.keys(row)) names.add(name);
  });
  checkSize(list.length, names.size);
  const columns = [...names];
  const rows: string[][] = [];
  yield* each(list.length, (i) => {
    const row = list[i];
    rows.push(names.size ? columns.map((name) => (isRecord(row) ? cellOf(row[name]) : '')) : [cellOf(row)]);
  });
  return { columns: names.size ? columns : ['1'], hasHeader: names.size > 0, rows, delimiter: '' };
}

/** From a JSON array, an object that holds one array, or an object on each line. */
export function tableOfJson(text: string): Work<Table> {
  // Python writes NaN and Infinity, which JSON lacks.
  text = text.replace(/(?<=[:,[]\s{0,99})-?(NaN|Infinity)(?=\s*[,}\]])/g, 'null');
  let parsed: unknown;
  try {
    parsed = JSON.parse(/^\{.*\}\s*\n\s*\{/.test(text) ? `[${text.replace(/\}\s*\n\s*\{/g, '},{')}]` : text);
  } catch (cause) {
    throw malformed(`The table is not valid JSON: ${(cause as Error).message}`);
  }
  const lists = (Array.isArray(parsed) ? [parsed] : Object.values(parsed as object)).filter(Array.isArray);
  if (lists.length !== 1) throw malformed('A table in JSON must be an array, with an object for each row.');
  return tableOfList(lists[0]);
}
