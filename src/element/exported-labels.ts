import type { Lettering } from '../export/svg.js';
import { createContext } from '../render/images.js';
import type { View } from '../scene/camera/view.js';
import type { Scene } from '../scene/drawable.js';
import { pinOf } from '../scene/pins.js';
import type { Child } from './children/child.js';
import { cssOf, parseColor } from './css-color.js';

/** Round the text of a label, in shares of its font size. */
const PADDING = [0.4, 0.775];

/** The labels and distances as plain text in boxes, for a picture that has no HTML. */
export function letteringOf(scene: Scene, view: View, children: Child[]): Lettering[] {
  const measurer = createContext(1, 1);
  return scene.captions.flatMap((caption) => {
    const element = children.find(({ entryId }) => entryId === caption.id)!;
    const pin = pinOf(scene, view, caption);
    const text = caption.text || element.textContent.replace(/\s+/g, ' ').trim();
    if (!pin || !text) return [];
    const { color, backgroundColor, fontSize, fontWeight, fontFamily } = getComputedStyle(element);
    const size = (parseFloat(fontSize) || 13) * view.weight;
    const font = { size, weight: fontWeight || 'normal', family: fontFamily || 'sans-serif' };
    measurer.font = `${font.weight} ${size}px ${font.family}`;
    const [width, height] = [measurer.measureText(text).width + 2 * PADDING[0] * size, 2 * PADDING[1] * size];
    return {
      ...pin,
      text,
      font,
      width,
      height,
      color: parseColor(color) ?? 0,
      background: parseColor(backgroundColor) ?? 0xffffff,
    };
  });
}

export function drawLettering(
  context: CanvasRenderingContext2D,
  { x, y, width, height, font, ...label }: Lettering,
): void {
  Object.assign(context, { globalAlpha: label.opacity, textAlign: 'center', textBaseline: 'middle' });
  context.font = `${font.weight} ${font.size}px ${font.family}`;
  context.fillStyle = cssOf(label.background);
  context.beginPath();
  context.roundRect(x - width / 2, y - height / 2, width, height, 0.3 * font.size);
  context.fill();
  context.fillStyle = cssOf(label.color);
  context.fillText(label.text, x, y);
}
