import { unlessAborted } from '../base/work.js';
import type { Warning } from '../description/values.js';
import { backgroundOf, typeAmong } from '../export/checks.js';
import { unitWarnings, viewerSize, type PaperOptions } from '../export/paper-size.js';
import { MAX_SIDE } from '../export/picture-size.js';
import { sheetOfView } from '../export/sheet.js';
import { DATA_NAMES, DATA_TYPES, isDataType } from '../export/types.js';
import { viewOf } from '../scene/camera/view.js';
import { OffscreenViewer } from '../viewer/offscreen.js';
import { DEFAULT_BOX } from '../viewer/overlay.js';
import { parseColor } from './colors.js';
import { isSheet, type HtmlTag } from './html.js';
import { colorsOf } from './inline-style.js';
import type { SeriesOptions } from './series.js';
import { loneDiagram } from './diagram-only.js';
import type { FileFinder } from './sources.js';
import { describeTags, laidOutFigure, stageTags } from './stage-tags.js';
import { writeSheet } from './write-sheet.js';

export const FIGURE_TYPES = {
  png: 'image/png',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  tif: 'image/tiff',
  tiff: 'image/tiff',
  ...DATA_TYPES,
} as const;
type FigureType = (typeof FIGURE_TYPES)[keyof typeof FIGURE_TYPES];

export interface FigureOptions extends PaperOptions, FileFinder {
  /** By default `image/png`. */
  type?: FigureType;
  /** The viewer's box in CSS pixels, by default 800 × 600. Panels without a `width` take its width, and find their own height. */
  size?: readonly [width: number, height: number];
  /** A CSS colour, or `transparent`. By default the viewer's inline background, or else white. */
  background?: string;
  /** Draws the diagram of the viewer's ligand in place of its picture, and among panels that of each viewer. */
  diagram?: boolean;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** @internal */
  series?: SeriesOptions;
}

export interface Figure {
  bytes: Uint8Array<ArrayBuffer>;
  /** What was passed over, as in the `detail` of a page's `warning` events. */
  warnings: Warning[];
}

/**
 * The options with their defaults. It throws if one is wrong.
 * @internal
 */
export function checkOptions({ size, ...options }: FigureOptions) {
  const type = typeAmong([...new Set(Object.values(FIGURE_TYPES))], options.type);
  if (options.diagram && isDataType(type))
    throw new TypeError(`A diagram is a picture, and cannot be ${DATA_NAMES[type]}.`);
  const isBox = Array.isArray(size) && size.length === 2 && size.every((side) => side >= 1 && side <= MAX_SIDE);
  if (size !== undefined && !isBox)
    throw new RangeError(`The size is a width and a height from 1 to ${MAX_SIDE}, not ${size}.`);
  const background = backgroundOf(options, parseColor);
  const given = size && { width: +size[0], height: +size[1] };
  const { box, ...fileSize } = viewerSize(options, DEFAULT_BOX, given, type === FIGURE_TYPES.pdf);
  return { type, box, background, fileSize };
}

/** @internal */
export const bytesOf = async (parts: BlobPart[]) => new Uint8Array(await new Blob(parts).arrayBuffer());

async function writeReport(root: HtmlTag, options: FigureOptions): Promise<Figure> {
  const { openStage, reportOn } = await import('./measure-tags.js');
  const described = await describeTags(root, { ...options, isReport: true });
  const report = await reportOn(await openStage(described, options.signal), described, options);
  return { bytes: new TextEncoder().encode(JSON.stringify(report)), warnings: described.warnings() };
}

async function drawViewer(root: HtmlTag, options: FigureOptions): Promise<Figure> {
  const { signal } = options;
  const { box, type, fileSize, background: given } = checkOptions(options);
  // The caller's `read` may ignore the signal, so nothing is waited for once that is aborted.
  if (type === DATA_TYPES.json) return unlessAborted(writeReport(root, options), signal);
  const { theme, background } = colorsOf(root, given);
  const staged = await unlessAborted(stageTags(root, options, theme), signal);
  const { warn, warnings } = staged;
  const offscreen = new OffscreenViewer(staged, box, staged.describe());

  const write = async (): Promise<BlobPart[]> => {
    const { scene, shot, layout } = await laidOutFigure(offscreen, staged, signal);
    const view = viewOf(scene, shot, fileSize.width, fileSize.height);
    const title = root.attributes.get('alt') ?? scene.members[0]?.structure.title ?? '';
    if (isDataType(type))
      return (await import('../export/export-data.js')).exportData(scene, view, { type, title, warn, signal });
    // Whoever gives a `size` too is thinking in pixels.
    const isForPrint = type === FIGURE_TYPES.pdf || type === FIGURE_TYPES.tif || (options.dpi && !options.size);
    if (isForPrint) unitWarnings(options).forEach(warn);
    return writeSheet(sheetOfView(scene, view, layout, fileSize, title), {
      type,
      background,
      paper: theme.paper,
      warn,
      signal,
    });
  };
  const bytes = await unlessAborted(write().then(bytesOf), signal).finally(() => offscreen.close());
  return { bytes, warnings: warnings() };
}

async function drawSheet(root: HtmlTag, options: FigureOptions): Promise<Figure> {
  const { signal, size = [DEFAULT_BOX.width] } = options;
  const { type, background: given } = checkOptions(options);
  if (isDataType(type)) throw new TypeError(`Panels cannot be ${DATA_NAMES[type]}. Draw one of their viewers alone.`);
  const { theme, background } = colorsOf(root, given);
  const later = new Map(unitWarnings(options).map((warning) => [warning.message, warning]));
  const warn = (warning: Warning) => void later.set(warning.message, warning);
  const { drawPanels } = await import('./draw-panels.js');
  const job = { ...options, background: given, usualWidth: +size[0], isPage: type === FIGURE_TYPES.pdf };
  const { written, warnings } = await drawPanels(root, job, (sheet) =>
    writeSheet(sheet, { type, background, paper: theme.paper, warn, signal }).then(bytesOf),
  );
  return { bytes: written, warnings: [...warnings, ...later.values()] };
}

/**
 * Draws a viewer's tag, or a sheet's.
 * @internal
 */
export async function drawFigure(root: HtmlTag, options: FigureOptions): Promise<Figure> {
  options.signal?.throwIfAborted();
  if (isSheet(root)) return drawSheet(root, options);
  if (!options.diagram) return drawViewer(root, options);
  const { sheet, size } = loneDiagram(root, options, checkOptions(options).box);
  return drawSheet(sheet, { ...options, ...size });
}
