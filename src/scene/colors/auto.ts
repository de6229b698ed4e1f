import type { SharedColors } from '../../description/entries.js';
import { CARBON } from '../../structure/elements.js';
import type { Model } from '../../structure/model.js';
import { chain, polymerChains } from './chain.js';
import type { Color } from './color.js';
import { element } from './element.js';
import type { Unit } from './fill.js';
import type { ColorSource } from './key.js';
import { plddt } from './plddt.js';
import { rainbow } from './rainbow.js';

/** Sets a ligand apart from every chain's colour. */
const LIGAND_CARBON = 0x9ca1a8;

/** For each residue, whether it is joined to another in a chain. */
export function isLinkedIn({ residueCount, nextResidues }: Model): Uint8Array {
  const isLinked = new Uint8Array(residueCount);
  nextResidues.forEach((next, residue) => next < 0 || (isLinked[residue] = isLinked[next] = 1));
  return isLinked;
}

/**
 * Chooses each atom's source for `auto`. Chains get one scheme, and atoms that are drawn as atoms are coloured by
 * element. `tint` replaces the colours of chains and carbons, and `copy` replaces the rainbow of a single chain.
 */
export function auto(
  model: Model,
  unit: Unit,
  tint?: Color,
  copy?: ColorSource,
  shared?: SharedColors,
): (atom: number) => ColorSource {
  const tinted: ColorSource | undefined = tint ? { colorOf: () => tint, role: 'structure' } : undefined;
  const elements: ColorSource = {
    ...element(model, unit === 'atom' ? undefined : LIGAND_CARBON, shared?.carbons),
    role: unit === 'atom' && !tinted ? undefined : 'aside',
  };
  const byElement = (atom: number) => (tinted && model.elements[atom] === CARBON ? tinted : elements);
  if (unit === 'atom') return byElement;

  const scheme = model.plddtScale ? plddt : polymerChains(model).length > 1 || shared?.isByChain ? chain : rainbow;
  const polymer = tinted ?? ((scheme === rainbow && copy) || scheme(model, shared));
  const isLinked = isLinkedIn(model);
  // A ligand that was put into a prediction later has no confidence.
  const isPredicted = (atom: number) => scheme === plddt && !tinted && model.bFactors[atom] > 0;
  return (atom) => (isLinked[model.atomResidues[atom]] || isPredicted(atom) ? polymer : byElement(atom));
}
