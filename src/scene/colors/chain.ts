import { inSentenceCase } from '../../base/molecule-name.js';
import type { Model } from '../../structure/model.js';
import { byResidue, type Color } from './color.js';
import type { ColorSource, Scheme } from './key.js';

/** The first hues follow Okabe and Ito's set, which readers with any common colour blindness can tell apart. */
export const CHAIN_COLORS = [
  0x4f97d7, 0xf2a541, 0x35b394, 0xd980ae, 0xead75c, 0x8478cf, 0xe0683f, 0x8fd3ee, 0x9bb04a, 0xb98d6f, 0x5e7f9c,
  0xf0b4a8,
];

/** The chains that have a backbone, in order. */
export function polymerChains({ residueChains, nextResidues }: Model): number[] {
  const chains = new Set<number>();
  for (let residue = 0; residue < nextResidues.length; residue++) {
    if (nextResidues[residue] >= 0) chains.add(residueChains[residue]);
  }
  return [...chains];
}

/** Colours whose key lists the chains, under the names of their molecules. */
export function chainListing(model: Model, colorOf: (atom: number) => Color): ColorSource {
  const idOf = (atom: number) => model.chainIds[model.residueChains[model.atomResidues[atom]]];
  const names = new Map([...model.molecules].map(([id, name]) => [id, inSentenceCase(name)]));
  const nameOf = (atom: number) => idOf(atom) || 'No id';
  const groupOf = (atom: number) => names.get(idOf(atom));
  return { colorOf, key: (things) => ({ title: 'Chain', things, colorOf, nameOf, groupOf }) };
}

export const chain: Scheme = (model, shared) => {
  const { residueChains } = model;
  const ranks = new Map(polymerChains(model).map((index, rank) => [index, rank]));
  const colorOf = byResidue(model, (residue) => {
    const index = residueChains[residue];
    if (!ranks.has(index)) ranks.set(index, ranks.size);
    return shared?.chains?.[index] ?? CHAIN_COLORS[ranks.get(index)! % CHAIN_COLORS.length];
  });
  return chainListing(model, colorOf);
};
