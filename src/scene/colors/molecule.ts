import { CHAIN_COLORS, chainListing, polymerChains } from './chain.js';
import { byResidue, NEUTRAL } from './color.js';
import type { Scheme } from './key.js';

/** Equal chains in one colour: those of one name or, where the file gives none, of one sequence. */
export const molecule: Scheme = (model) => {
  const { chainIds, residueChains, residueNames, traceAtoms } = model;
  const sequences = chainIds.map(() => '');
  traceAtoms.forEach((atom, residue) => {
    if (atom >= 0) sequences[residueChains[residue]] += `${residueNames[residue]} `;
  });
  const identities = new Map(
    polymerChains(model).map((chain) => [chain, model.molecules.get(chainIds[chain]) || sequences[chain]]),
  );
  const molecules = [...new Set(identities.values())];
  const colorOf = byResidue(model, (residue) => {
    const identity = identities.get(residueChains[residue]);
    return identity && traceAtoms[residue] >= 0
      ? CHAIN_COLORS[molecules.indexOf(identity) % CHAIN_COLORS.length]
      : NEUTRAL;
  });
  return chainListing(model, colorOf);
};
