import { fileKeyOf } from '../../description/panels.js';
import type { OpenFile, ReadThrough } from './open-file.js';
import { SharedWork } from './shared-work.js';

/** For the viewers of one sheet: a structure, with its trajectory and confidence, a table or a map is read once for all. */
export function readingOnce(): ReadThrough {
  const files = new SharedWork<OpenFile>();
  return (read, { type, options: { confidence = [] } = {} }, source, options) => {
    const key = JSON.stringify([type, options.format, ...[source, options.trajectory, ...confidence].map(fileKeyOf)]);
    return files.join(key, options, (all) => read(source, { ...options, ...all }));
  };
}
