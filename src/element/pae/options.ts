import type { SizeOptions } from '../../export/picture-size.js';

export interface PlotOptions extends SizeOptions {
  /** By default `image/png`. */
  type?: 'image/png' | 'image/svg+xml';
  /** A CSS colour. By default none. */
  background?: string;
}
