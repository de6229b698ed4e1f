import { MOVIE_TYPES, type MovieOptions } from '../export/movie/settings.js';
import type { SizeOptions } from '../export/picture-size.js';
import { DATA_TYPES } from '../export/types.js';

export const BLOB_TYPES = [
  'image/png',
  'image/jpeg',
  'image/webp',
  'image/svg+xml',
  ...Object.values(DATA_TYPES),
  ...Object.values(MOVIE_TYPES),
] as const;

export interface BlobOptions extends SizeOptions, MovieOptions {
  /** By default `image/png`. */
  type?: (typeof BLOB_TYPES)[number];
  /** A CSS colour. By default none, and the paper for a JPEG or a movie. */
  background?: string;
  /** Called after each frame of a movie. */
  onProgress?: (frames: number, total: number) => void;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}
