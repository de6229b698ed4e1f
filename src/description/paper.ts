/** Lengths on paper. */

/** CSS fixes this, and so the size of a CSS pixel on paper. */
export const PIXELS_AN_INCH = 96;

const UNITS_AN_INCH = { mm: 25.4, cm: 2.54, in: 1, pt: 72, px: PIXELS_AN_INCH };

export type Length = `${number}${keyof typeof UNITS_AN_INCH}`;

export const LENGTH_RULE = 'a length in mm, cm, in, pt or px, such as 183mm';

/** In CSS pixels, or `undefined` for what is no length above 0. */
export function pixelsIn(length: string): number | undefined {
  const [, amount, unit] = /^(\d*\.?\d+) ?(mm|cm|in|pt|px)$/.exec(length.trim().toLowerCase()) ?? [];
  return (+amount * PIXELS_AN_INCH) / UNITS_AN_INCH[unit as keyof typeof UNITS_AN_INCH] || undefined;
}
