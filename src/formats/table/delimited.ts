/** Text with commas, semicolons, tabs or spaces between its cells, as people and programs really save it. */
import { dsvFormat } from 'd3-dsv';
import { each, type Work } from '../../base/work.js';
import { malformed } from '../io/source.js';
import { isMissing, isNumber } from './cells.js';
import { isKeyName } from './columns.js';
import { checkSize, MAX_ROWS, type Table } from './table.js';

/** The first that fits wins, since commas can also be in numbers, and spaces in anything. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];
/** How well a delimiter must fit, as a share of the best fit. Titles and notes fit none. */
const MIN_FIT = 0.6;
/** The lines that decide the delimiter and the header. */
const SAMPLE_LINES = 200;
const LINES_PER_PAUSE = 1000;
/** Neither a colour nor a spreadsheet's `#N/A` starts a comment, nor a column that is called `#`. */
const COMMENT = /^\s*"?#(?!([\da-f]{3,8}|N\/A)\s*([,;\t]|$)|[,;]\w)/i;

const isComment = (line: string) => COMMENT.test(line);
const filledCount = (row: string[]) => row.filter(Boolean).length;

function rowsOf(lines: string[], delimiter: string): string[][] {
  // Runs of blanks count as one. Spaces beside a delimiter would hide a quotation mark from the parser.
  const quoted = new RegExp(`(?<=^|[${delimiter}]) *("[^"]*") *(?=[${delimiter}]|$)`, 'g');
  const tidy = (line: string) =>
    delimiter === ' ' ? (line.match(/"[^"]*"|\S+/g) ?? []).join(' ') : line.replace(quoted, '$1');
  const rows = dsvFormat(delimiter).parseRows(lines.map(tidy).join('\n'));
  return rows.map((row) => row.map((cell) => cell.trim())).filter(filledCount);
}

/** The commonest number of cells in a row, the greater in a tie. */
function usualWidth(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function delimiterOf(lines: string[]): string {
  // A first cell that looks like several cells speaks against a delimiter.
  const weightOf = ([first]: string[]) => (/[,;\t]|\d\s+-?\d+$/.test(first) && !isNumber(first) ? 0.5 : 1);
  const fits = DELIMITERS.map((delimiter) => {
    const having = lines.filter((line) => line.includes(delimiter));
    const rows = rowsOf(having, delimiter).filter((row) => row.length > 1);
    return rows.reduce((sum, row) => sum + weightOf(row), 0);
  });
  const best = Math.max(...fits);
  // Where few lines have any, there is one column.
  return 4 * best > lines.length ? DELIMITERS[fits.findIndex((fit) => fit >= MIN_FIT * best)] : '\t';
}

/** Finds the header among the first rows, or else in the comments above them, and where the data begin. */
function findHeader(rows: string[][], commented: string[][], width: number): { header?: string[]; start: number } {
  const hasNumber = (row: string[] = []) => row.some(isNumber);
  // A header may lack the name of an index column, or name columns whose blank cells were left out.
  const fits = (row: string[] = []) => row.length >= width - 1 && filledCount(row) >= Math.min(2, width - +!row[0]);
  const hasKey = (row: string[] = []) => width > 1 && fits(row) && row.some(isKeyName);
  let named = rows.findIndex(hasKey);
  if (named >= 0) {
    // A title can have a key's name in it too.
    const next = () => rows.findIndex((row, i) => i > named && (hasKey(row) || (fits(row) && hasNumber(row))));
    for (let later; hasKey(rows[(later = next())]) && !hasNumber(rows[later]);) named = later;
    return { header: rows[named], start: named + 1 };
  }
  const start = Math.max(
    0,
    rows.findIndex((row) => row.length >= width && fits(row) && hasNumber(row)),
  );
  const above = rows[start - 1];
  // A column of values may begin with missing ones.
  if (width === 1) return hasNumber(rows[0]) || isMissing(rows[0][0]) ? { start: 0 } : { header: rows[0], start: 1 };
  if (fits(above) && above.length <= width) return { header: above, start };
  return { header: commented.findLast((row) => hasKey(row) && row.length === width), start };
}

export function* tableOfText(text: string): Work<Table> {
  // Splitting stops well past the limit, which makes the refusal quick.
  const allLines = text.split(/[\r\n]+/, 2 * MAX_ROWS);
  if (allLines.length === 2 * MAX_ROWS) checkSize(allLines.length, 1);
  // Excel's way to name the delimiter.
  const declared = /^"?sep=([\t;,|])"?$/i.exec(allLines[0] ?? '')?.[1];
  const lines = allLines.slice(declared ? 1 : 0).filter((line) => line.trim() && !isComment(line));
  checkSize(lines.length - SAMPLE_LINES, 1);
  const delimiter = declared ?? delimiterOf(lines.slice(0, SAMPLE_LINES));

  const found: string[][] = [];
  for (let from = 0, to = 0; from < lines.length; from = to, yield) {
    // A quoted cell can span lines, and must not be split between blocks.
    for (let quotes = 0; to < lines.length && (to - from < LINES_PER_PAUSE || quotes % 2); to++) {
      quotes += lines[to].split('"').length - 1;
    }
    for (const row of rowsOf(lines.slice(from, to), delimiter)) found.push(row);
  }
  if (!found.length) throw malformed('The table has no rows.');

  const sample = found.slice(0, SAMPLE_LINES);
  const width = usualWidth(sample);
  const comments = allLines.slice(0, allLines.indexOf(lines[0])).slice(-SAMPLE_LINES);
  const commented = rowsOf(
    comments.map((line) => line.replace(/^\s*#+ */, '')),
    delimiter,
  );
  const { header, start } = findHeader(sample, commented, width);
  // Some programs give a column's type after its name.
  const columns =
    header?.map((name) => name.replace(/\[(string|int|float|bool)\]$/, '').replace(/\s+/g, ' ')) ??
    Array.from({ length: width }, (_, i) => `${i + 1}`);
  // R and pandas leave the index without a name. Between commas, an extra cell is more likely a decimal comma's.
  const hasIndex = sample.slice(start).every((row) => row.length === columns.length + 1 && row.at(-1));
  if (hasIndex && (delimiter !== ',' || lines[0].startsWith('"'))) columns.unshift('');
  checkSize(found.length - start, columns.length);

  const rows: string[][] = [];
  yield* each(found.length - start, (i) => {
    const row = found[start + i];
    const isLong = row.slice(columns.length).some(Boolean);
    // Between spaces, nothing shows which cell is missing.
    const isShort = delimiter === ' ' && row.length < columns.length && row.length > 1;
    if ((isLong || isShort) && row.some(isNumber)) {
      const advice = isLong
        ? `Put quotes round a cell that has "${delimiter}" in it.`
        : 'Write NA for a missing value.';
      const shown = row.join(delimiter).slice(0, 60);
      throw malformed(
        `The row "${shown}" has ${row.length} cells, but the table has ${columns.length} columns. ${advice}`,
      );
    }
    rows.push(columns.map((_, column) => row[column] ?? ''));
  });
  if (!rows.length) throw malformed('The table has a header but no rows.');
  return { columns, hasHeader: !!header, rows, delimiter };
}
