import type { Id } from '../description/entries.js';
import type { Warning } from '../description/values.js';
import type { Color } from './colors/color.js';

/** What a scene needs from whoever shows it. */
export interface Host {
  /** `undefined` for what is no CSS colour. */
  parseColor(css: string): Color | undefined;
  /** `id` is the entry that should hear of it; by default the viewer does. */
  warn(warning: Warning, id?: Id): void;
}
