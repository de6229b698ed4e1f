import type { Color } from './colors/color.js';

/** What a scene needs from whoever shows it. */
export interface Host {
  /** `undefined` for what is no CSS colour. */
  parseColor(css: string): Color | undefined;
  /** Says why an attribute's value was passed over. */
  warn(attribute: string, value: string, cause: string): void;
}
