import { layOutSheet } from './index.js';
import type { Panel, SheetPlan } from './panel.js';

/** The panels of each page: as many whole rows as its height has room for, and at least one. No panel spans columns. */
export function pagesOf(plan: Omit<SheetPlan, 'height'>, height: number): Panel[][] {
  const pages: Panel[][] = [];
  for (let start = 0; start < plan.panels.length; start += plan.columns) {
    const row = plan.panels.slice(start, start + plan.columns);
    const page = pages.at(-1);
    if (page && layOutSheet({ ...plan, panels: [...page, ...row] }).height <= height) page.push(...row);
    else pages.push(row);
  }
  return pages;
}
