const SHOWN_DIGITS = 4;

/** A number from a table, as a tooltip or a label shows it. */
export const writtenValue = (value: number): string =>
  `${Math.abs(value) < 10 ** SHOWN_DIGITS ? +value.toPrecision(SHOWN_DIGITS) : Math.round(value)}`;
