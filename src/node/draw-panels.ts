import { inSlices, unlessAborted } from '../base/work.js';
import type { Warning } from '../description/values.js';
import { composeSheet } from '../export/compose-sheet.js';
import { sheetFormat, type PaperOptions } from '../export/paper-size.js';
import type { Sheet } from '../export/sheet.js';
import type { HtmlTag } from './html.js';
import { PanelsReader, type PanelsOptions } from './read-panels.js';

interface PanelsJob extends PanelsOptions, PaperOptions {
  /** In CSS pixels, for a sheet that has no width of its own. */
  usualWidth: number;
  /** Whether the file has a size on paper even if none is asked for. */
  isPage: boolean;
}

/** Hands the sheet of a `<protein-panels>` to `write`, while its files are open. */
export async function drawPanels<Written>(
  root: HtmlTag,
  job: PanelsJob,
  write: (sheet: Sheet) => Promise<Written>,
): Promise<{ written: Written; warnings: Warning[] }> {
  const reader = new PanelsReader(root, job);
  async function draw(): Promise<Written> {
    const tag = await reader.readSheet();
    const format = sheetFormat(job, tag.values.width, job.usualWidth, job.isPage);
    const plan = await reader.plan(tag);
    return write(await inSlices(composeSheet(plan, format, tag.values.alt), job.signal));
  }
  // The caller's `read` may ignore the signal, so nothing is waited for once that is aborted.
  const written = await unlessAborted(draw(), job.signal).finally(() => reader.close());
  return { written, warnings: reader.warnings };
}
