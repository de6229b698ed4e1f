/** What a loader and the readers of files know of each other. */
import type { ReadOptions } from '../../formats/structure/read.js';
import type { FileOptions, FileSource, LoadedFile } from '../../scene/description.js';

export interface Opened extends Pick<LoadedFile, 'structures' | 'data' | 'time'> {
  /** Why the structure has to stand without its trajectory. */
  failure?: Error;
  /** Settles when all of the trajectory has come. It never rejects. */
  rest?: Promise<unknown>;
}

/** A file that has been read. It gives its content under any options, without being read again. */
export type OpenFile = (options: FileOptions, signal?: AbortSignal) => Promise<Opened>;

/** Says why an attribute's value was passed over. */
export type Warn = (attribute: string, value: string, cause: string) => void;

export interface ReaderOptions extends Pick<ReadOptions, 'onProgress'>, Pick<FileOptions, 'format' | 'trajectory'> {
  signal: AbortSignal;
  warn: Warn;
}

export type FileReader = (source: FileSource, options: ReaderOptions) => Promise<OpenFile>;
