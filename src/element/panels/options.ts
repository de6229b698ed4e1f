import type { PaperOptions } from '../../export/paper-size.js';

export const SHEET_TYPES = ['image/png', 'image/jpeg', 'image/webp', 'image/svg+xml'] as const;

export interface SheetOptions extends PaperOptions {
  /** By default `image/png`. */
  type?: (typeof SHEET_TYPES)[number];
  /** A CSS colour. By default none, and the paper for a JPEG. */
  background?: string;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}
