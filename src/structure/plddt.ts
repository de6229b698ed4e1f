import type { Entry } from './entry.js';
import { WATER, type Model } from './model.js';
import { each, type Work } from './work.js';

/** Even a prediction of a disordered protein averages more than this; refined B-factors often average less. */
const MIN_MEAN_PLDDT = 30;

/**
 * The `plddtScale` of a model. Many prediction programs write no header, so the column itself is evidence too: values
 * in range that change only from residue to residue, or that all lie between 0 and 1, in a model without water
 * or a cell.
 */
export function* findPlddtScale(entry: Entry, model: Model): Work<number> {
  if (entry.experimental) return 0;
  const { bFactors, atomResidues, atomCount } = model;
  let [min, max, sum] = [Infinity, 0, 0];
  let perResidue = atomCount > 3 * model.residueCount;
  yield* each(atomCount, (atom) => {
    const value = bFactors[atom];
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    const residue = atomResidues[atom];
    // Each atom of a predicted ligand has a value of its own.
    if (model.traceAtoms[residue] >= 0 && value !== bFactors[model.residueStarts[residue]]) perResidue = false;
  });
  const scale = max > 1 ? 1 : 100;
  const looksPredicted =
    (perResidue || scale > 1) &&
    !entry.hasCell &&
    min > 0 &&
    min < max &&
    (scale * sum) / atomCount > MIN_MEAN_PLDDT &&
    model.traceAtoms[0] >= 0 &&
    !model.kinds.includes(WATER);
  return min >= 0 && max > 0 && max <= 100 && (entry.predicted || looksPredicted) ? scale : 0;
}
