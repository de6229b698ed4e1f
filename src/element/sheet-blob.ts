/** A sheet as a file, on a page. It draws into a canvas of its own, so the screen is left alone. */
import { inSlices } from '../base/work.js';
import { withDpi } from '../export/png.js';
import { sheetSvg } from '../export/sheet-svg.js';
import type { Sheet } from '../export/sheet.js';
import type { Box } from '../layout/plane.js';
import { CLEAR } from '../layout/usual-styles.js';
import { createContext } from '../render/canvas.js';
import type { WebGlPainter } from '../render/webgl-painter.js';
import type { Color } from '../scene/colors/color.js';
import { drawFlat } from './draw-flat.js';

/** Of a JPEG or a WebP. */
const QUALITY = 0.95;

interface BlobJob {
  type: string;
  background?: Color;
  /** What a JPEG has behind the background. */
  paper: Color;
  painter: WebGlPainter;
  signal?: AbortSignal;
}

/** A PNG, a JPEG or a WebP. */
async function pixelBlob(
  { width, height, pictures, items }: Sheet,
  { type, background, paper, painter, signal }: BlobJob,
): Promise<Blob> {
  const refusal = new Error(`This browser cannot write ${type} at ${width} × ${height} pixels.`);
  const context = createContext(width, height);
  // Safari gives no context for a canvas that it finds too large.
  if (!context) throw refusal;
  for (const { scene, view, ...corner } of pictures) {
    signal?.throwIfAborted();
    await painter.fetchImages(scene.description);
    await painter.export({ scene, shot: view, width: view.width, height: view.height }, (pixels, part) => {
      const [left, top] = [corner.left + part.left, corner.top + part.top];
      // After a reset of the GPU, a part comes a second time.
      context.clearRect(left, top, pixels.width, pixels.height);
      context.drawImage(pixels, left, top);
    });
  }
  for (const item of items) drawFlat(context, item);

  context.globalCompositeOperation = 'destination-over';
  const putBehind = (box: Box, color = CLEAR) => drawFlat(context, { kind: 'box', ...box, color });
  for (const { left, top, view, background } of pictures)
    putBehind({ left, top, width: view.width, height: view.height }, background);
  // A JPEG has no transparency, and would put black behind what is left of it.
  for (const color of [background, type === 'image/jpeg' ? paper : undefined])
    putBehind({ left: 0, top: 0, width, height }, color);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve, type, QUALITY));
  context.canvas.width = 0;
  if (blob?.type !== type) throw refusal;
  return blob;
}

export async function sheetBlob(sheet: Sheet, job: BlobJob): Promise<Blob> {
  const { type, background, signal } = job;
  if (type === 'image/svg+xml') return new Blob(await inSlices(sheetSvg(sheet, background), signal), { type });
  const blob = await pixelBlob(sheet, job);
  return sheet.dpi ? withDpi(blob, sheet.dpi) : blob;
}
