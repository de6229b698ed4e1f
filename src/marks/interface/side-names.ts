/** What tells the two sides of an interface apart. */
import { inSentenceCase } from '../../base/molecule-name.js';
import { areSeveral } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import type { ShownSide } from './find-interface.js';

/** The two colours differ in hue and in lightness, and neither is that of nitrogen or oxygen. */
export const SIDE_COLORS = ['#2fb3a0', '#f4a53c'];

/** Such as `Lysozyme (A, B)`, or `Chain A, B` where the file has no one name for them. */
function nameOf({ masks }: ShownSide, { members }: Selector): string {
  const names = members.flatMap(({ structure, label }, i) => {
    const { chainIds, residueChains, traceAtoms, residueStarts } = structure.model;
    const chainsOf = (atoms: ArrayLike<number>) =>
      new Set(residueChains.filter((_, residue) => masks[i][atoms[residue]]));
    const chains = chainsOf(traceAtoms).size ? chainsOf(traceAtoms) : chainsOf(residueStarts);
    const ids = [...chains].map((chain) => chainIds[chain]);
    const [name, other] = new Set(ids.map((id) => inSentenceCase(structure.moleculeName(id))));
    const molecule = (other === undefined && name) || (areSeveral(members) ? label : '');
    return !ids.length ? [] : molecule ? `${molecule} (${ids.join(', ')})` : `Chain ${ids.join(', ')}`;
  });
  return names.join(', ');
}

/** Whether the sides have residues that a chain's id could not tell apart, as two copies of one chain have. */
export const shareChainId = ([from, to]: ShownSide[]) =>
  to.residues.some(({ residue }) => from.residues.some((other) => other.residue.chainId === residue.chainId));

export const sideName = (sides: ShownSide[], index: number, selector: Selector) =>
  nameOf(sides[index], selector) + (index && shareChainId(sides) ? '′' : '');
