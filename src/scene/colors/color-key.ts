import type { Color } from './color.js';

/** What a colour stands for. */
export interface Swatch {
  label: string;
  color: Color;
}

/** Colours for the numbers from `low` to `high`. */
export interface Scale {
  low: number;
  high: number;
  colorAt(value: number): Color;
  /** Words for the two ends, in place of numbers. */
  ends?: string[];
}

/** One part of a legend. */
export interface ColorKey {
  title: string;
  scale?: Scale;
  swatches: Swatch[];
  /** Whether the swatches are of dashed lines. */
  isDashed?: boolean;
}
