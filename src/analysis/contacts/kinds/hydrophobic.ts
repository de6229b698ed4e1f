import { isCarbon } from '../atoms.js';
import { atomsThat, type Rule } from '../features.js';

const apolarCarbons = atomsThat(
  (atom) => isCarbon(atom) && atom.neighbours.length > 0 && atom.neighbours.every(isCarbon),
);

/** Carbons with only carbon and hydrogen on them, as in PLIP (Salentin and others, 2015). */
export const hydrophobic: Rule = {
  first: apolarCarbons,
  second: apolarCarbons,
  maxDistance: 4,
  isOnePerResiduePair: true,
};
