import type { Model } from '../../structure/model.js';
import { chain, polymerChains } from './chain.js';
import type { Color, Scheme } from './color.js';
import { element } from './element.js';
import { plddt } from './plddt.js';
import { rainbow } from './rainbow.js';

/** Sets a ligand apart from every chain's colour. */
const LIGAND_CARBON = 0x9ca1a8;

export const polymerScheme = (model: Model): Scheme =>
  model.plddtScale ? plddt : polymerChains(model).length > 1 ? chain : rainbow;

/** For each residue, whether it is joined to another in a chain. */
export function isLinkedIn({ residueCount, nextResidues }: Model): Uint8Array {
  const isLinked = new Uint8Array(residueCount);
  nextResidues.forEach((next, residue) => next < 0 || (isLinked[residue] = isLinked[next] = 1));
  return isLinked;
}

/** For the styles that show chains and not atoms. What is not part of one goes by element. */
export function auto(model: Model, tint?: Color, copyColor?: Color): (atom: number) => Color {
  const scheme = polymerScheme(model);
  const plain = tint ?? (scheme === rainbow ? copyColor : undefined);
  const polymer = plain ? () => plain : scheme(model);
  const other = element(model, tint ?? LIGAND_CARBON);
  const isLinked = isLinkedIn(model);
  return (atom) => (isLinked[model.atomResidues[atom]] ? polymer : other)(atom);
}
