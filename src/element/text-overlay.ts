import type { OverlayItem, OverlayText } from '../export/overlay.js';
import { clamp } from '../math/vectors.js';
import { createContext } from '../render/images.js';
import type { View } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Pin } from '../scene/pins.js';

type Font = OverlayText['font'];

export interface LabelStyle {
  font: Font;
  color: Color;
  background: Color;
}

/** Round the text of a label and of its corners, in shares of its font size. */
const PADDING = 0.35;
const HEIGHT = 1.45;
const CORNER = 0.3;

/** An element that is on no page has no computed font. */
export const fontOf = ({ fontSize, fontWeight, fontFamily }: CSSStyleDeclaration): Font => ({
  size: parseFloat(fontSize) || 13,
  weight: fontWeight || 'normal',
  family: fontFamily || 'sans-serif',
});

/** Of a line of text with its box, in CSS pixels. */
export function labelSize(measurer: CanvasRenderingContext2D, { size, weight, family }: Font, text: string) {
  measurer.font = `${weight} ${size}px ${family}`;
  return { width: measurer.measureText(text).width + 2 * PADDING * size, height: HEIGHT * size };
}

/** Text in a box for an exported picture, moved as far as it takes to be inside that. */
export function textOverlay(style: LabelStyle, text: string, pin: Pin, view: View): OverlayItem[] {
  const font = { ...style.font, size: style.font.size * view.weight };
  const { width, height } = labelSize(createContext(1, 1), font, text);
  const x = clamp(pin.x, width / 2, view.width - width / 2);
  const y = clamp(pin.y, height / 2, view.height - height / 2);
  const { opacity } = pin;
  const box = { left: x - width / 2, top: y - height / 2, width, height, radius: CORNER * font.size };
  return [
    { kind: 'box', ...box, opacity, color: style.background },
    { kind: 'text', text, x, y, font, opacity, color: style.color },
  ];
}
