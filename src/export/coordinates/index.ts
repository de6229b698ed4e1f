import type { Work } from '../../base/work.js';
import type { Warning } from '../../description/values.js';
import type { Scene } from '../../scene/scene.js';
import { DATA_TYPES } from '../types.js';
import { mmcifLines } from './mmcif.js';
import { pdbLines } from './pdb.js';
import { shownAtomsOf } from './shown-atoms.js';

/** The atoms on show, where they are shown, as mmCIF or PDB. */
export function* exportCoordinates(scene: Scene, type: string, warn: (warning: Warning) => void): Work<BlobPart[]> {
  const shown = yield* shownAtomsOf(scene);
  const lines = yield* (type === DATA_TYPES.pdb ? pdbLines : mmcifLines)(shown, warn);
  return [lines.join('\n'), '\n'];
}
