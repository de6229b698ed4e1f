import type { Work } from '../../../base/work.js';
import type { ParsedFile } from '../../../structure/parsed-file.js';
import type { Names } from '../names.js';
import { alternateAromaticBonds } from './aromatic-bonds.js';
import { correctElements } from './elements.js';
import { noteJoinedFiles } from './joined-files.js';
import { gatherResidues } from './scattered-residues.js';
import { widenChains } from './wide-chains.js';

/** Each repair leaves alone what does not need it, and builds on those before it. */
export function* repair(parsed: ParsedFile, names: Names): Work<void> {
  yield* widenChains(parsed, names);
  yield* gatherResidues(parsed);
  yield* correctElements(parsed);
  yield* alternateAromaticBonds(parsed);
  yield* noteJoinedFiles(parsed);
}
