/** The reports of all inputs as one file. */
import { extname } from 'node:path';
import { csvFormatRows, tsvFormatRows } from 'd3-dsv';
import { ERROR_FIELD, SUMMARY_FIELDS, type Summary } from '../../description/summary.js';
import type { Report } from '../../export/report/report.js';
import { STDIN } from './addresses.js';

const FORMATS = ['csv', 'tsv', 'json'] as const;
export type TableFormat = (typeof FORMATS)[number];

/** Without it, Excel reads a file in the system's own encoding, and spoils each Å. */
const BYTE_ORDER_MARK = '\ufeff';

export const tableFormatOf = (output: string): TableFormat | undefined =>
  output === STDIN ? 'csv' : FORMATS.find((format) => extname(output).toLowerCase() === `.${format}`);

/** A spreadsheet would run text that starts with one of these signs as a formula, unless an apostrophe comes first. */
const asText = <Cell>(cell: Cell) => (typeof cell === 'string' && /^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell);

export class ReportTable {
  /** In the order of the inputs. Only JSON keeps more than the summary, and that as text. */
  readonly #rows: (Summary | string)[] = [];

  constructor(private readonly format: TableFormat) {}

  set(index: number, report: Report): void {
    this.#rows[index] = this.format === 'json' ? JSON.stringify(report) : report.summary;
  }

  setFailure(index: number, known: Summary, error: string): void {
    this.set(index, {
      summary: { ...known, [ERROR_FIELD]: error },
      structures: [],
      contacts: [],
      interfaces: [],
      measurements: [],
    });
  }

  /** What is printed has no byte-order mark, which would confuse the next program of a pipe. */
  text(isPrinted: boolean): string {
    if (this.format === 'json') return `[\n${this.#rows.join(',\n')}\n]\n`;
    const summaries = this.#rows as Summary[];
    const given = new Set(summaries.flatMap(Object.keys));
    const others = [...given].filter((field) => field !== ERROR_FIELD);
    const columns = [...new Set([...SUMMARY_FIELDS, ...others, ERROR_FIELD])].filter((field) => given.has(field));
    const cellOf = (summary: Summary, field: string) =>
      Object.hasOwn(summary, field) ? `${asText(summary[field])}` : '';
    const rows = [columns.map(asText), ...summaries.map((summary) => columns.map((field) => cellOf(summary, field)))];
    return `${isPrinted ? '' : BYTE_ORDER_MARK}${(this.format === 'csv' ? csvFormatRows : tsvFormatRows)(rows)}\n`;
  }
}
