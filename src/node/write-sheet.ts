/** Writes a sheet as a file of any flat type. Each writer is loaded when it is asked for, so that the command starts soon. */
import { inSlices } from '../base/work.js';
import type { Warning } from '../description/values.js';
import { onPaper } from '../export/movie/settings.js';
import type { Sheet } from '../export/sheet.js';
import { scaleWarning } from '../layout/scale-bar.js';
import type { Color } from '../scene/colors/color.js';
import { drawPng } from './draw-png.js';
import { PngWriter } from './png-writer.js';
import { lookWarnings, textWarnings } from './warnings.js';

export interface SheetOutput {
  type: 'image/svg+xml' | keyof typeof NAMES;
  background: Color;
  /** What a type without transparency has behind the background. */
  paper: Color;
  warn(warning: Warning): void;
  signal?: AbortSignal;
}

const NAMES = { 'image/png': 'PNG', 'application/pdf': 'PDF', 'image/tiff': 'TIFF' };

async function writePng(sheet: Sheet, background: Color, signal?: AbortSignal): Promise<BlobPart[]> {
  const { pictures, items: overlay, dpi } = sheet;
  const [{ scene, view, background: own } = {}] = pictures as Partial<Sheet['pictures'][number]>[];
  if (scene && view?.width === sheet.width && view.height === sheet.height && own === undefined)
    return [await drawPng(scene, view, { background, overlay, dpi, signal })];

  const { sheetBands } = await import('./sheet-bands.js');
  const writer = new PngWriter(sheet, background, dpi);
  try {
    for await (const band of sheetBands(sheet, signal)) await writer.write(band);
    return [await writer.finish()];
  } finally {
    writer.close();
  }
}

/** Only a PDF takes `morePages`. */
export async function writeSheet(
  sheet: Sheet,
  { type, background, paper, warn, signal }: SheetOutput,
  morePages: Sheet[] = [],
): Promise<BlobPart[]> {
  const pages = [sheet, ...morePages];
  for (const { scene, layout } of pages.flatMap(({ pictures }) => pictures))
    [...lookWarnings(scene), ...(layout?.scaleBars ?? []).flatMap((bar) => scaleWarning(bar) ?? [])].forEach(warn);
  if (type === 'image/svg+xml')
    return inSlices((await import('../export/sheet-svg.js')).sheetSvg(sheet, background), signal);

  textWarnings(
    pages.flatMap(({ items }) => items),
    NAMES[type],
  ).forEach(warn);
  if (type === 'image/png') return writePng(sheet, background, signal);
  if (type === 'application/pdf') return (await import('./write-pdf.js')).writePdf(pages, background, signal);
  if (background >>> 24)
    warn({ message: 'A TIFF has no transparency, so its background is opaque. A PNG or a PDF keeps it.' });
  return (await import('./write-tiff.js')).writeTiff(sheet, onPaper(background, paper), signal);
}
