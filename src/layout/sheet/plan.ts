import type { SHEET_ATTRIBUTES } from '../../description/attributes.js';
import { spanWarning } from '../../description/panels.js';
import type { Settings, Warning } from '../../description/values.js';
import { usualColumns } from './grid.js';
import type { SheetPlan } from './panel.js';

/** Completes a plan by its sheet's settings. `warn` is given the index of the panel that a warning is about. */
export function planOf(
  parts: Omit<SheetPlan, 'width' | 'columns' | 'sharesScale'>,
  { columns, scale }: Pick<Settings<typeof SHEET_ATTRIBUTES>, 'columns' | 'scale'>,
  warn: (warning: Warning, index: number) => void,
): Omit<SheetPlan, 'width'> {
  const spans = parts.panels.map(({ span }) => span);
  spans.forEach((span, index) => {
    if (columns && span > columns) warn(spanWarning(span, columns), index);
  });
  return { ...parts, columns: columns ?? usualColumns(spans), sharesScale: scale === 'shared' };
}
