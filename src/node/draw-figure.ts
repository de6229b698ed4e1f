import { inSlices, unlessAborted, type Work } from '../base/work.js';
import type { Warning } from '../description/values.js';
import { backgroundOf, NOTHING_SHOWN, typeAmong } from '../export/checks.js';
import { exportGlb } from '../export/glb.js';
import { overlayOf } from '../export/overlay.js';
import { MAX_SIDE, pictureSize, type SizeOptions } from '../export/picture-size.js';
import { exportSvg } from '../export/svg.js';
import type { Size } from '../layout/plane.js';
import { CLEAR } from '../layout/usual-styles.js';
import { viewOf } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import { OffscreenViewer } from '../viewer/offscreen.js';
import { DEFAULT_BOX } from '../viewer/overlay.js';
import { parseColor } from './colors.js';
import { drawPng } from './draw-png.js';
import type { HtmlTag } from './html.js';
import { colorsOf } from './inline-style.js';
import { lookWarnings, textWarnings } from './warnings.js';
import type { FileFinder } from './sources.js';
import { stageTags, type StagedTags } from './stage-tags.js';

export const FIGURE_TYPES = { png: 'image/png', svg: 'image/svg+xml', glb: 'model/gltf-binary' } as const;
type FigureType = (typeof FIGURE_TYPES)[keyof typeof FIGURE_TYPES];

export interface FigureOptions extends SizeOptions, FileFinder {
  /** By default `image/png`. */
  type?: FigureType;
  /** The viewer's box in CSS pixels, by default 800 × 600. */
  size?: readonly [width: number, height: number];
  /** A CSS colour, or `transparent`. By default the viewer's inline background, or else white. */
  background?: string;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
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
export function checkOptions({ size = [DEFAULT_BOX.width, DEFAULT_BOX.height], ...options }: FigureOptions) {
  const type = typeAmong(Object.values(FIGURE_TYPES), options.type);
  if (!Array.isArray(size) || size.length !== 2 || !size.every((side) => side >= 1 && side <= MAX_SIDE))
    throw new RangeError(`The size is a width and a height from 1 to ${MAX_SIDE}, not ${size}.`);
  const background = backgroundOf(options, parseColor);
  const box = { width: +size[0], height: +size[1] };
  return { type, box, background, ...pictureSize(box, options) };
}

/** The file to write, with nothing left to a default. */
interface Output extends Size, Pick<FigureOptions, 'dpi' | 'signal'> {
  type: FigureType;
  background: Color;
}

async function writeFigure(
  offscreen: OffscreenViewer,
  { warn, warnings }: StagedTags,
  root: HtmlTag,
  { type, width, height, background, dpi, signal }: Output,
): Promise<Figure['bytes']> {
  // Only with a signal are labels laid out in slices.
  const figure = await offscreen.figure(undefined, signal ?? new AbortController().signal);
  if (!figure) throw new Error([NOTHING_SHOWN, ...warnings().map(({ message }) => message)].slice(0, 2).join(' '));
  const { scene, shot, layout } = figure;
  const view = viewOf(scene, shot, width, height);
  const title = root.attributes.get('alt') ?? scene.members[0]?.structure.title ?? '';
  const bytesOf = async (work: Work<BlobPart[]>) =>
    new Uint8Array(await new Blob(await inSlices(work, signal)).arrayBuffer());
  if (type === FIGURE_TYPES.glb) return bytesOf(exportGlb(scene, view, title));

  const overlay = overlayOf(layout, view);
  lookWarnings(scene).forEach(warn);
  if (type === FIGURE_TYPES.svg)
    return bytesOf(
      exportSvg(scene, view, { title, background: background < CLEAR ? background : undefined, overlay, dpi }),
    );
  textWarnings(overlay).forEach(warn);
  return drawPng(scene, view, { background, overlay, dpi, signal });
}

/**
 * Draws a viewer's tag.
 * @internal
 */
export async function drawFigure(root: HtmlTag, options: FigureOptions): Promise<Figure> {
  const { dpi, signal } = options;
  signal?.throwIfAborted();
  const { box, type, width, height, background: given } = checkOptions(options);
  const { theme, background } = colorsOf(root, given);
  const output = { type, width, height, background, dpi, signal };
  // The caller's `read` may ignore the signal, so nothing is waited for once that is aborted.
  const staged = await unlessAborted(stageTags(root, options, theme), signal);
  const offscreen = new OffscreenViewer(staged, box, staged.describe());
  const bytes = await unlessAborted(writeFigure(offscreen, staged, root, output), signal).finally(() =>
    offscreen.close(),
  );
  return { bytes, warnings: staged.warnings() };
}
