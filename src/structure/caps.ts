import { byName } from '../base/lookups.js';
import { each, type Work } from '../base/work.js';
import { HYDROGEN } from './elements.js';
import { createGrid } from './grid.js';
import { LIGAND, PROTEIN, type Model } from './model.js';
import { HETERO, POSE, type ResidueColumns } from './parsed-file.js';

const CAP = /^(ACE|FOR|BOC|NM[AE]|NH[2E])$/;
/** Across a peptide bond an alpha carbon is 2.4 Å away, and without one at least 3.2 Å. */
const MAX_TO_ALPHA_CARBON = 2.8;

/** A cap that is written as HETATM is protein if it is bonded to a chain's end, wherever the file lists it. */
export function* findCaps(model: Model, { flags }: ResidueColumns): Work<void> {
  const { kinds, traceAtoms, residueStarts, elements } = model;
  const isCap = byName(model.names, (name) => +CAP.test(name));
  const caps: number[] = [];
  yield* each(model.residueCount, (residue) => {
    const isLoose = traceAtoms[residue] < 0 && (flags[residue] & (HETERO | POSE)) === HETERO;
    if (isLoose && isCap(model.residueNames[residue])) caps.push(residue);
  });
  if (!caps.length) return;
  const traces = Uint32Array.from(traceAtoms.filter((trace) => trace >= 0));
  const grid = yield* createGrid(model.positions, traces, 2 * MAX_TO_ALPHA_CARBON, 1);
  yield* grid.search(Uint32Array.from(caps), (cap) => {
    kinds[cap] = LIGAND;
    for (let atom = residueStarts[cap]; atom < residueStarts[cap + 1]; atom++) {
      if (elements[atom] !== HYDROGEN && grid.near(atom, MAX_TO_ALPHA_CARBON)) kinds[cap] = PROTEIN;
    }
  });
}
