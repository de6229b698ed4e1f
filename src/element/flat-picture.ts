/** A plot or a diagram as pixels or as an SVG. */
import { backgroundOf } from '../export/checks.js';
import { pictureSize } from '../export/picture-size.js';
import { withDpi } from '../export/png.js';
import { escapeXml, flatElements, paintAs, svgStart } from '../export/svg-elements.js';
import type { FlatItem } from '../layout/flat.js';
import type { Size } from '../layout/plane.js';
import { CLEAR, cssOf } from '../layout/usual-styles.js';
import { createContext } from '../render/canvas.js';
import { parseColor } from './css-color.js';
import { drawFlat } from './draw-flat.js';
import type { PlotOptions } from './pae/options.js';

interface FlatPicture extends Size {
  items: FlatItem[];
}

/** Draws a picture into a canvas, as large as fits, in its middle. */
export function drawPicture(context: CanvasRenderingContext2D, frame: FlatPicture): void {
  const { width, height } = context.canvas;
  const scale = Math.min(width / frame.width, height / frame.height);
  context.setTransform(scale, 0, 0, scale, (width - scale * frame.width) / 2, (height - scale * frame.height) / 2);
  for (const item of frame.items) drawFlat(context, item);
}

export async function pictureBlob(
  frame: FlatPicture,
  title: string,
  { type = 'image/png', ...options }: PlotOptions,
): Promise<Blob> {
  if (type !== 'image/png' && type !== 'image/svg+xml')
    throw new TypeError(`The type "${type}" is none of image/png, image/svg+xml.`);
  const background = backgroundOf(options, parseColor) ?? CLEAR;
  const { width, height } = pictureSize(frame, options, frame.width * (type === 'image/png' ? devicePixelRatio : 1));
  if (type === 'image/svg+xml') {
    const parts = [
      `${svgStart({ width, height }, frame, options.dpi)}<title>${escapeXml(title)}</title>`,
      background < CLEAR ? `<rect x="-100%" y="-100%" width="300%" height="300%" ${paintAs('fill', background)}/>` : '',
      ...flatElements(frame.items),
      '</svg>',
    ];
    return new Blob(parts, { type });
  }
  const context = createContext(width, height);
  context.fillStyle = cssOf(background);
  context.fillRect(0, 0, width, height);
  drawPicture(context, frame);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve));
  if (!blob) throw new Error(`This browser cannot write ${type} at ${width} × ${height} pixels.`);
  return options.dpi ? withDpi(blob, options.dpi) : blob;
}
