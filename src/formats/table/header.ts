/** Which of the first rows of a text names its columns. */
import { isMissing, isNumber } from './cells.js';
import { isKeyName, rangeColumns } from './columns.js';
import { isRange, isSurelyResidue } from './notation.js';
import { filledCount } from './rows.js';

/** The commonest number of cells in a row, the greater in a tie. */
export function usualWidth(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

const hasNumber = (row: string[] = []) => row.some(isNumber);
const hasResidue = (row: string[] = []) => row.some((cell) => isSurelyResidue(cell) || isRange(cell));
const hasData = (row?: string[]) => hasNumber(row) || hasResidue(row);

/** Whether the name of a key heads numbers or residues, as it does in a header and not as a category. */
const headsData = (row: string[], next: string[] = []) =>
  row.some((name, place) => isKeyName(name) && hasData([next[place] ?? '']));

/** Finds the header among the first rows, or else in the comments above them, and where the data begin. */
export function findHeader(
  rows: string[][],
  commented: string[][],
  width: number,
): { header?: string[]; start: number } {
  // A header may lack the name of an index column, or name columns whose blank cells were left out.
  const fits = (row: string[] = []) => row.length >= width - 1 && filledCount(row) >= Math.min(2, width - +!row[0]);
  const hasKey = (row: string[] = []) => width > 1 && fits(row) && row.some(isKeyName);
  let named = rows.findIndex(hasKey);
  // A category can be called "site" too.
  const isCategory =
    named > 0 &&
    hasData(rows[named]) &&
    filledCount(rows[named - 1]) >= width &&
    !headsData(rows[named], rows[named + 1]);
  if (named >= 0 && !isCategory) {
    // A title can have a key's name in it too.
    const next = () => rows.findIndex((row, i) => i > named && (hasKey(row) || (fits(row) && hasData(row))));
    for (let later; hasKey(rows[(later = next())]) && !hasData(rows[later]);) named = later;
    return { header: rows[named], start: named + 1 };
  }
  const firstWith = (test: typeof hasData) => rows.findIndex((row) => row.length >= width && fits(row) && test(row));
  // The names of columns can be mutations too, so only a table without numbers goes by its residues.
  const start = Math.max(0, firstWith(rows.some(hasNumber) ? hasNumber : hasResidue));
  const above = rows[start - 1];
  // A column of values may begin with missing ones.
  if (width === 1) return hasNumber(rows[0]) || isMissing(rows[0][0]) ? { start: 0 } : { header: rows[0], start: 1 };
  // Rows of residues may begin with missing values too.
  const gaps = rows.slice(0, start).findIndex((row) => fits(row) && hasResidue(row) && row.some(isMissing));
  if (gaps > 0 && fits(rows[gaps - 1])) return { header: rows[gaps - 1], start: gaps };
  if (fits(above) && above.length <= width) return { header: above, start };
  // Above variants or ranges, a comment with one word for each column names them.
  const namesEach = (row: string[]) =>
    hasResidue(rows[start].slice(0, 1)) && row.every((name) => /^[a-z]\S*$/i.test(name));
  const isHeader = (row: string[]) =>
    row.length === width && (hasKey(row) || rangeColumns(row).length > 0 || namesEach(row));
  return { header: commented.findLast(isHeader), start };
}
