import { BASELINE, pathData, type Bitmap, type FlatItem } from '../layout/flat.js';
import { cssOf } from '../layout/usual-styles.js';
import { createContext } from '../render/canvas.js';

function canvasOf({ width, height, pixels }: Bitmap): HTMLCanvasElement {
  const context = createContext(width, height);
  context.putImageData(new ImageData(pixels, width, height), 0, 0);
  return context.canvas;
}

/** Draws an item on a canvas, as `export/svg-elements.ts` writes it. */
export function drawFlat(context: CanvasRenderingContext2D, item: FlatItem): void {
  if (item.kind === 'image') {
    const { left, top, width, height, bitmap } = item;
    // Each pixel keeps sharp edges once it is large enough for them.
    const imageSmoothingEnabled = context.getTransform().a * width < 2 * bitmap.width;
    Object.assign(context, { globalAlpha: 1, imageSmoothingEnabled, imageSmoothingQuality: 'high' });
    return context.drawImage(canvasOf(bitmap), left, top, width, height);
  }
  context.globalAlpha = item.opacity ?? 1;
  context.fillStyle = context.strokeStyle = cssOf(item.color);
  if (item.kind === 'box') {
    context.beginPath();
    context.roundRect(item.left, item.top, item.width, item.height, item.radius);
    context.fill();
  } else if (item.kind === 'path') {
    context.lineWidth = item.lineWidth ?? 1;
    context.lineCap = item.isRound ? 'round' : 'butt';
    context.setLineDash(item.dashes ?? []);
    context[item.lineWidth ? 'stroke' : 'fill'](new Path2D(pathData(item)));
  } else {
    const { weight, size, family } = item.font;
    context.font = `${weight} ${size}px ${family}`;
    context.textAlign = item.anchor ? ({ start: 'left', end: 'right' } as const)[item.anchor] : 'center';
    context.save();
    context.translate(item.x, item.y);
    if (item.isUpright) context.rotate(-Math.PI / 2);
    context.fillText(item.text, 0, BASELINE * size);
    context.restore();
  }
}
