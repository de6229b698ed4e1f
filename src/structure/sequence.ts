import type { FullModel } from './build-model.js';

/** The backbone's residues of a chain: the one with this index, or the first with this id that has any. */
export function tracedResidues({ traceAtoms, residueChains, chainIds }: FullModel, chain: string | number): number[] {
  const residues: number[] = [];
  traceAtoms.forEach((trace, residue) => {
    if (trace >= 0 && chainIds[residueChains[residue]] === chain) chain = residueChains[residue];
    if (trace >= 0 && residueChains[residue] === chain) residues.push(residue);
  });
  return residues;
}

/** The residue names that the file lists for a chain with these residues, if it does. */
export const listedSequence = ({ sequences, segments, names }: FullModel, chainId: string, residues: number[]) =>
  sequences.bySegment.get(segments[residues[0]]) ?? sequences.byChain.get(names.indexOf(chainId));
