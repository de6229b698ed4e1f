import { CHAIN_COLORS, chainListing, polymerChains } from './chain.js';
import { byResidue, NEUTRAL } from './color.js';
import type { Scheme } from './key.js';

/**
 * Gives identical chains one colour. Chains are compared by the sequence that the file lists, else by their molecule's
 * name, else by the residues that are present.
 */
export const molecule: Scheme = (model, shared) => {
  const { chainIds, residueChains, residueNames, traceAtoms, names, sequences } = model;
  const observed = chainIds.map(() => '');
  traceAtoms.forEach((atom, residue) => {
    if (atom >= 0) observed[residueChains[residue]] += `${residueNames[residue]} `;
  });
  const identityOf = (chain: number) =>
    sequences.byChain.get(names.indexOf(chainIds[chain]))?.join() ||
    model.molecules.get(chainIds[chain]) ||
    observed[chain];
  const identities = new Map(polymerChains(model).map((chain) => [chain, identityOf(chain)]));
  const molecules = [...new Set(identities.values())];
  const colorOf = byResidue(model, (residue) => {
    const identity = identities.get(residueChains[residue]);
    return identity && traceAtoms[residue] >= 0
      ? (shared?.molecules?.[residueChains[residue]] ?? CHAIN_COLORS[molecules.indexOf(identity) % CHAIN_COLORS.length])
      : NEUTRAL;
  });
  return chainListing(model, colorOf);
};
