/**
 * Puts each charge on one atom. The groups that have one are those of the contacts: as at neutral pH, unless the file
 * says otherwise.
 */
import { elementSymbol } from '../../structure/elements.js';
import { areJoined, bondCountOf, isCarbon, isNitrogen, isOxygen, type BondedAtom } from '../contacts/atoms.js';
import { anions, cations, hasAllHydrogens } from '../contacts/charges.js';
import { statedChargeOf } from '../contacts/stated-charges.js';

/** The charge of an element with this many bonds. */
const BY_BONDS: Record<string, number | undefined> = { N4: 1, O3: 1, S3: 1, P4: 1, B4: -1 };

/** Of two amines that at most this many bonds join, as in piperazine, only one takes a proton. */
const AMINE_BONDS = 3;

/** How much lies within two bonds of an atom. */
const bulkOf = ({ neighbours }: BondedAtom) => neighbours.reduce((sum, other) => sum + other.neighbours.length, 0);

/** `bonds` has the sum of the orders of each atom's bonds to heavy atoms. */
export function chargesOf(atoms: BondedAtom[], bonds: number[], paired: Set<number>): number[] {
  const charges = new Map(
    atoms.map((atom, i) => {
      const byBonds = BY_BONDS[elementSymbol(atom.element) + (bonds[i] + atom.hydrogens.length)];
      return [atom, atom.formalCharge || (byBonds ?? statedChargeOf(atom))];
    }),
  );
  const isNeutral = (group: BondedAtom[]) => group.every((atom) => charges.get(atom) === 0);

  // The other half of a nitro group, an N-oxide or an azide.
  atoms.forEach((atom, i) => {
    const [center, second] = atom.neighbours;
    if (!center || second || atom.hydrogens.length || !isNitrogen(center) || charges.get(center) !== 1) return;
    const isShort = isOxygen(atom) ? bonds[i] === 1 : isNitrogen(atom) && bonds[i] === 2;
    if (isShort && isNeutral(center.neighbours)) charges.set(atom, -1);
  });

  for (const { atoms: group } of atoms.flatMap(anions)) {
    if (!isNeutral(group)) continue;
    for (const atom of group) if (!atom.partner) charges.set(atom, -1);
  }

  const bases = atoms.flatMap(cations).map(({ atoms: group }) => group);
  const isPaired = (group: BondedAtom[]) => group.some(({ index }) => paired.has(index));
  bases.sort((a, b) => +isPaired(b) - +isPaired(a) || bulkOf(a[0]) - bulkOf(b[0]));
  for (const group of bases.filter((group) => isNeutral(group))) {
    const atom = group.find(({ partner }) => partner && isCarbon(partner)) ?? group[0];
    const isOpen = !hasAllHydrogens(atom) && bondCountOf(atom) < 4;
    const isBesideCation = atoms.some((other) => charges.get(other)! > 0 && areJoined(atom, other, AMINE_BONDS));
    // Most histidines are neutral.
    if (!isOpen || (!isBesideCation && (!atom.rings.length || isPaired(group)))) charges.set(atom, 1);
  }
  return atoms.map((atom) => charges.get(atom)!);
}
