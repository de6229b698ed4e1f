/** A ligand as a chemist writes it: heavy atoms with their hydrogens and charges, and bonds with their orders. */
import type { Work } from '../../base/work.js';
import type { Vec3d } from '../../math/vec3d.js';
import { distance } from '../../math/vectors.js';
import { elementSymbol, isMetal } from '../../structure/elements.js';
import type { Structure } from '../../structure/structure.js';
import { isCarbon, type BondedAtom } from '../contacts/atoms.js';
import { isAmine } from '../contacts/charges.js';
import { angleAt } from '../contacts/features.js';
import { chargesOf } from './charges.js';

export interface FormulaAtom {
  /** The atom's index in its model. */
  index: number;
  element: number;
  /** Where it is shown. */
  position: Vec3d;
  charge: number;
  hydrogens: number;
  /** Whether it belongs to a residue that the ligand has a covalent bond to. */
  isLink: boolean;
}

export interface FormulaBond {
  from: number;
  to: number;
  /** 0 where an atom gives a metal its lone pair. */
  order: number;
}

export interface Formula {
  atoms: FormulaAtom[];
  bonds: FormulaBond[];
}

/** The numbers of bonds that a neutral atom can have. */
// prettier-ignore
const VALENCES: Record<string, number[] | undefined> = {
  B: [3], C: [4], Si: [4], N: [3], P: [3, 5], As: [3, 5], O: [2], S: [2, 4, 6], Se: [2, 4, 6], Te: [2, 4, 6],
};

/** Halfway from an amine to an imine: the bond's length in ångströms, and the angle at the carbon in degrees. */
const IMINE = { length: 1.38, angle: 115 };

/** How many more bonds an atom needs. */
function freeValence(element: number, charge: number, bonds: number): number {
  const symbol = elementSymbol(element);
  const change = symbol === 'C' ? -Math.abs(charge) : symbol === 'B' ? -charge : charge;
  return (VALENCES[symbol]?.find((valence) => valence + change >= bonds) ?? bonds - change) + change - bonds;
}

/** Whether a ligand's carbon has a double bond to a lysine, as retinal's has. No file and no template says so. */
function isSchiffBase(carbon: BondedAtom, nitrogen: BondedAtom): boolean {
  if (!isCarbon(carbon) || carbon.partner || carbon.neighbours.length !== 2 || !isAmine(nitrogen)) return false;
  const [first, second] = carbon.neighbours;
  const isConjugated =
    !!(first.partner ?? second.partner) && angleAt(carbon.position, first.position, second.position) > IMINE.angle;
  return isConjugated || distance(carbon.position, nitrogen.position) < IMINE.length;
}

/** For each atom, the indices of those that it has a bond to. */
export function neighboursIn({ atoms, bonds }: Formula): number[][] {
  const neighbours = atoms.map((): number[] => []);
  for (const { from, to } of bonds) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  return neighbours;
}

/**
 * The formula of `ligand`, with the atoms outside it that it has covalent bonds to. `around` has those atoms' residues
 * too. `paired` are the ligand's atoms that meet an opposite charge.
 */
export function* formulaOf(
  structure: Structure,
  ligand: BondedAtom[],
  around: BondedAtom[],
  paired: Set<number>,
): Work<Formula> {
  const links = new Set(ligand.flatMap(({ neighbours }) => neighbours).filter((atom) => !ligand.includes(atom)));
  const members = [...ligand, ...links];
  const places = new Map(members.map(({ index }, place) => [index, place]));
  const mask = new Uint8Array(structure.model.atomCount);
  for (const { index } of around) mask[index] = 1;
  const found = yield* structure.bonds(mask);

  const bonds: FormulaBond[] = [];
  const sums = members.map(() => 0);
  found.orders.forEach((order, bond) => {
    const [from, to] = [0, 1].map((end) => places.get(found.atoms[2 * bond + end]) ?? -1);
    for (const place of [from, to]) if (place >= 0) sums[place] += order;
    if (from < 0 || to < 0 || Math.min(from, to) >= ligand.length) return;
    // The metals of a cluster are near each other, and a chemist joins only them and the atoms that bridge them.
    if (!isMetal(members[from].element) || !isMetal(members[to].element)) bonds.push({ from, to, order });
  });

  for (const bond of bonds) {
    const [inner, outer] = [Math.min(bond.from, bond.to), Math.max(bond.from, bond.to)];
    if (outer < ligand.length || bond.order !== 1 || !isSchiffBase(members[inner], members[outer])) continue;
    bond.order++;
    for (const place of [inner, outer]) sums[place]++;
  }

  const charges = chargesOf(members, sums, paired);
  const atoms = members.map(({ index, element, position }, place) => {
    const hydrogens = freeValence(element, charges[place], sums[place]);
    return { index, element, position, charge: charges[place], hydrogens, isLink: place >= ligand.length };
  });
  // A metal takes the place of a hydrogen, as at two of a haem's nitrogens, unless the atom is an amine or a water.
  for (const bond of bonds.filter(({ order }) => !order)) {
    const place = isMetal(atoms[bond.from].element) ? bond.to : bond.from;
    const { hydrogens, neighbours } = members[place];
    const symbol = elementSymbol(atoms[place].element);
    const isAmine = symbol === 'N' && neighbours.every(({ partner }) => !partner);
    if (isAmine || (symbol === 'O' && !neighbours.length) || atoms[place].hydrogens <= hydrogens.length) continue;
    atoms[place].hydrogens--;
    bond.order = 1;
  }
  return { atoms, bonds };
}
