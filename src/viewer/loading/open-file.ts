/** What a loader and the readers of files know of each other. */
import type { Entry, FileOptions, FileSource } from '../../description/entries.js';
import type { Warning } from '../../description/values.js';
import type { ReadOptions } from '../../formats/structure/read.js';
import type { LoadedFile } from '../../scene/members/loaded-file.js';

/** A file that has been read. */
export interface OpenFile {
  /** Its content under any options. It is not read again for that. */
  contentFor(options: FileOptions, signal?: AbortSignal): Promise<Omit<LoadedFile, 'model' | 'origin'>>;
  /** Its flaws, each with the name of the file that has it. */
  warnings?: string[];
  /** Why the structure has to stand without its trajectory or its confidence. */
  failure?: Error;
  /** Whether its trajectory ended early, so that reading it again may give more. */
  isPartial?: boolean;
  /** Only while the rest of a trajectory is coming: settles when it has, and never rejects. */
  arriving?: Promise<unknown>;
}

export interface ReaderOptions extends Pick<ReadOptions, 'onProgress'>, Pick<FileOptions, 'format' | 'trajectory'> {
  signal: AbortSignal;
  warn(warning: Warning): void;
}

export type SourceReader = (source: FileSource, options: ReaderOptions) => Promise<OpenFile>;

/** Stands between an entry and its reader, which it may call or not. */
export type ReadThrough = (
  read: SourceReader,
  entry: Entry & { type: string },
  ...inputs: Parameters<SourceReader>
) => Promise<OpenFile>;
