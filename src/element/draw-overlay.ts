import { BASELINE, type OverlayItem } from '../export/overlay.js';
import { cssOf } from '../layout/usual-styles.js';

/** Draws an item on a canvas, as `export/svg.ts` writes it. */
export function drawOverlay(context: CanvasRenderingContext2D, item: OverlayItem): void {
  context.globalAlpha = item.opacity ?? 1;
  context.fillStyle = context.strokeStyle = cssOf(item.color);
  context.beginPath();
  if (item.kind === 'box') {
    context.roundRect(item.left, item.top, item.width, item.height, item.radius);
    context.fill();
  } else if (item.kind === 'polygon') {
    for (const [x, y] of item.corners) context.lineTo(x, y);
    context.fill();
  } else if (item.kind === 'line') {
    context.moveTo(item.x1, item.y1);
    context.lineTo(item.x2, item.y2);
    context.lineWidth = item.width;
    context.stroke();
  } else {
    const { weight, size, family } = item.font;
    context.font = `${weight} ${size}px ${family}`;
    context.textAlign = 'center';
    context.save();
    context.translate(item.x, item.y);
    if (item.isUpright) context.rotate(-Math.PI / 2);
    context.fillText(item.text, 0, BASELINE * size);
    context.restore();
  }
}
