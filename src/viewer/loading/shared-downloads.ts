import { idOf } from '../../base/memo.js';
import { downloadStructure, services, type Address } from '../../formats/io/download.js';
import { readStructure, type ReadOptions } from '../../formats/structure/read.js';
import type { Structure } from '../../structure/structure.js';
import { SharedWork, type User } from './shared-work.js';

const downloads = new SharedWork<Structure>();

/** Reads an address or a blob once for all the viewers of a page. */
export function sharedDownload(
  source: Address | Blob,
  user: User & Pick<ReadOptions, 'format' | 'hasTrajectory'>,
): Promise<Structure> {
  const { format, hasTrajectory } = user;
  const key = JSON.stringify([source instanceof Blob ? idOf(source) : source, format, hasTrajectory, services]);
  return downloads.join(key, user, (all) => {
    const options = { format, hasTrajectory, ...all };
    return source instanceof Blob ? readStructure(source, options) : downloadStructure(source, options);
  });
}
