import type { Entry } from '../../structure/entry.js';
import type { Work } from '../../structure/work.js';
import type { Names } from '../names.js';
import { alternateAromaticBonds } from './aromatic-bonds.js';
import { correctElements } from './elements.js';
import { noteJoinedFiles } from './joined-files.js';
import { gatherResidues } from './scattered-residues.js';
import { widenChains } from './wide-chains.js';

/** Each repair leaves alone what does not need it, and builds on those before it. */
export function* repair(entry: Entry, names: Names): Work<void> {
  yield* widenChains(entry, names);
  yield* gatherResidues(entry);
  yield* correctElements(entry);
  yield* alternateAromaticBonds(entry);
  yield* noteJoinedFiles(entry);
}
