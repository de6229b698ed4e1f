import type { OverlayItem } from '../export/overlay.js';
import { createContext } from '../render/images.js';
import type { Pin } from '../scene/pins.js';
import { parseColor } from './css-color.js';

/** Round the text of a label and of its corners, in shares of its font size. */
const PADDING = 0.4;
const HEIGHT = 1.55;
const CORNER = 0.3;

/** Text in a box for an exported picture, in the font and colours of an element. `weight` scales CSS pixels. */
export function textOverlay(element: Element, text: string, { x, y, opacity }: Pin, weight: number): OverlayItem[] {
  const { color, backgroundColor, fontSize, fontWeight, fontFamily } = getComputedStyle(element);
  const size = (parseFloat(fontSize) || 13) * weight;
  const font = { size, weight: fontWeight || 'normal', family: fontFamily || 'sans-serif' };
  const measurer = createContext(1, 1);
  measurer.font = `${font.weight} ${size}px ${font.family}`;
  const width = measurer.measureText(text).width + 2 * PADDING * size;
  const height = HEIGHT * size;
  const box = { left: x - width / 2, top: y - height / 2, width, height, radius: CORNER * size };
  return [
    { kind: 'box', ...box, opacity, color: parseColor(backgroundColor) ?? 0xffffff },
    { kind: 'text', text, x, y, font, opacity, color: parseColor(color) ?? 0 },
  ];
}
