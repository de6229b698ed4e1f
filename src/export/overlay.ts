import type { Color } from '../scene/colors/color.js';

/**
 * What an exported picture has in place of the page's HTML: labels and legends, as boxes, lines and text. Lengths are
 * in the picture's pixels, from its top left.
 */
export type OverlayItem = OverlayBox | OverlayLine | OverlayText;

interface Painted {
  color: Color;
  opacity?: number;
}

export interface OverlayBox extends Painted {
  kind: 'box';
  left: number;
  top: number;
  width: number;
  height: number;
  /** Of its corners. */
  radius?: number;
}

export interface OverlayLine extends Painted {
  kind: 'line';
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  width: number;
}

/** One line of text, centred on a point. */
export interface OverlayText extends Painted {
  kind: 'text';
  text: string;
  x: number;
  y: number;
  font: { size: number; weight: string; family: string };
}

/** From the middle of a line of text down to its baseline, in shares of the font's size. */
export const BASELINE = 0.35;
