/** Which columns and which row each panel takes. */

export interface Slot {
  row: number;
  column: number;
  span: number;
}

/** On a page, a column is not made narrower than this many CSS pixels, nor than this share of its width on paper. */
const MIN_COLUMN = 220;
const MIN_SHARE = 0.85;

/** As near to a square as goes. */
export const usualColumns = (spans: number[]): number =>
  Math.max(Math.ceil(Math.sqrt(spans.reduce((sum, span) => sum + span, 0))), ...spans, 1);

/** The columns that a page has room for. `paperWidth` is the width that they were chosen for, if any. */
export function foldedColumns(columns: number, width: number, paperWidth = Infinity): number {
  if (width >= MIN_SHARE * paperWidth) return columns;
  return Math.max(Math.min(columns, Math.floor(width / MIN_COLUMN)), 1);
}

/** A panel that does not fit into its row starts the next. */
export function slotsOf(spans: number[], columns: number): Slot[] {
  let [row, end] = [0, 0];
  return spans.map((asked) => {
    const span = Math.min(asked, columns);
    if (end + span > columns) [row, end] = [row + 1, 0];
    end += span;
    return { row, column: end - span, span };
  });
}

export const isAbove = (upper: Slot, lower: Slot): boolean =>
  upper.row + 1 === lower.row && upper.column < lower.column + lower.span && lower.column < upper.column + upper.span;
