/** Double and triple bonds from lengths, angles and flat rings, for molecules whose file gives no orders. */
import { each, type Work } from '../../base/work.js';
import { degreesBetween, distance, vectorAt } from '../../math/vectors.js';
import { CARBON, covalentRadius, elementSymbol, HYDROGEN, NITROGEN, OXYGEN } from '../elements.js';
import { separation, type Bonds, type Mask, type Model } from '../model.js';
import { flatRingsFrom, type Vertex } from './rings.js';

/** By how much a bond must fall short of a single bond's length to be taken for each of these, in ångströms. */
const SHORTFALL = { possible: 0.04, double: 0.11, carbonyl: 0.125, cumulated: 0.17, triple: 0.26 };
/** In degrees: a straight atom's angle, and the sum of the three round a flat one. */
const ANGLES = { straight: 160, flat: 350 };
/** The double bonds to oxygen of an element with so many neighbours: phosphate, sulfoxide, sulfonyl and their like. */
const OXO_COUNTS: Record<string, number | undefined> = { P4: 1, As4: 1, S3: 1, S4: 2, Se3: 1, Se4: 2, Cl4: 3 };
/** Bounds the search for a Kekulé form, in atoms; the largest fused ring systems need far fewer. */
const MAX_PATH = 60;

interface Neighbor extends Vertex<Neighbor> {
  element: number;
  /** For each neighbour, the index of the bond to it. */
  bonds: number[];
  /** The flat rings that it is in. */
  rings: Neighbor[][];
  /** Whether its bonds have their final orders. */
  isSettled: boolean;
  /** The other end of its double bond, while those can still shift. */
  partner?: Neighbor;
}

/** Raises the orders of the bonds among the atoms of `open`. Multiple bonds that are there already stay. */
export function* perceiveOrders(model: Model, bonds: Bonds, open: Mask): Work<void> {
  const setOrder = (a: Neighbor, b: Neighbor, order: number) => {
    bonds.orders[a.bonds[a.neighbours.indexOf(b)]] = order;
    a.isSettled = b.isSettled = true;
  };
  const atoms = yield* graphOf(model, bonds, open);
  const forAll = (step: (atom: Neighbor) => unknown) => each(atoms.length, (i) => step(atoms[i]), 256);

  yield* forAll((atom) => {
    for (const ring of flatRingsFrom(atom)) for (const member of ring) member.rings.push(ring);
    if (atom.isSettled) return;
    const [nearest, second] = atom.neighbours;
    if (!isStraight(atom)) {
      for (const oxygen of oxoAtoms(atom)) setOrder(atom, oxygen, 2);
    } else if (second && shortfall(atom, second) > SHORTFALL.cumulated) {
      for (const other of atom.neighbours) setOrder(atom, other, 2);
    } else if (shortfall(atom, nearest) > SHORTFALL.triple && isStraight(nearest)) {
      const isCumulated = nearest.neighbours[1] && shortfall(nearest, nearest.neighbours[1]) > SHORTFALL.cumulated;
      if (!isCumulated) setOrder(atom, nearest, 3);
    }
  });

  // The shortest bonds are taken first; then the pairs shift to make room for the atoms that need one.
  const likely: [Neighbor, Neighbor][] = [];
  yield* forAll((a) => a.neighbours.forEach((b) => a.index < b.index && isLikely(a, b) && likely.push([a, b])));
  likely.sort((first, second) => shortfall(...second) - shortfall(...first));
  yield* each(likely.length, (i) => likely[i].some(({ partner }) => partner) || join(...likely[i]));
  yield* forAll((atom) => needsPartner(atom) && findPartner(atom, isLikely));
  yield* forAll((atom) => atom.element === CARBON && needsPartner(atom) && findPartner(atom, isPossible));
  yield* forAll((atom) => atom.partner && setOrder(atom, atom.partner, 2));
}

/** The open atoms that have a short bond, with their nearest neighbours first. Bonds to metals do not count. */
function* graphOf({ positions, elements, conformer }: Model, bonds: Bonds, open: Mask): Work<Neighbor[]> {
  // This leaves out most of a lipid or a sugar.
  const hasShortBond = new Uint8Array(open.length);
  yield* each(bonds.count, (bond) => {
    const [a, b] = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    if ((!open[a] && !open[b]) || elements[a] === HYDROGEN || elements[b] === HYDROGEN) return;
    const singleLength = covalentRadius(elements[a]) + covalentRadius(elements[b]);
    if (singleLength - separation(positions, a, b) <= SHORTFALL.possible) return;
    hasShortBond[a] = open[a];
    hasShortBond[b] = open[b];
  });

  const atoms = new Map<number, Neighbor>();
  const atomAt = (index: number): Neighbor => {
    const atom = atoms.get(index) ?? {
      index,
      element: elements[index],
      position: vectorAt(positions, 3 * index),
      neighbours: [],
      bonds: [],
      rings: [],
      isSettled: !hasShortBond[index],
    };
    atoms.set(index, atom);
    return atom;
  };
  yield* each(2 * bonds.count, (end) => {
    const [own, other, order] = [bonds.atoms[end], bonds.atoms[end ^ 1], bonds.orders[end >> 1]];
    // An atom that all locations share has the neighbours of the one that is drawn.
    if (!hasShortBond[own] || !order || conformer[own] > conformer[other]) return;
    const [atom, neighbour] = [atomAt(own), atomAt(other)];
    const place = atom.neighbours.filter((known) => shortfall(atom, known) > shortfall(atom, neighbour)).length;
    atom.neighbours.splice(place, 0, neighbour);
    atom.bonds.splice(place, 0, end >> 1);
    atom.isSettled ||= order > 1;
  });
  return [...atoms.values()].filter(({ isSettled, neighbours }) => !isSettled || neighbours.length);
}

const shortfall = (a: Neighbor, b: Neighbor) =>
  covalentRadius(a.element) + covalentRadius(b.element) - distance(a.position, b.position);

/** The angle at an atom with two neighbours, or the sum of the three at one with three. */
function angleAt({ position, neighbours }: Neighbor): number {
  const arms = neighbours.map((other) => other.position.minus(position));
  const total = arms.reduce((sum, arm, i) => sum + degreesBetween(arm, arms.at(i - 1)!), 0);
  return arms.length === 2 ? total / 2 : total;
}

const isStraight = (atom: Neighbor) =>
  atom.neighbours.length === 1 || (atom.neighbours.length === 2 && angleAt(atom) > ANGLES.straight);
const isTrigonal = (atom: Neighbor) => atom.neighbours.length === 3 && angleAt(atom) > ANGLES.flat;

/** The end oxygens to which an atom has double bonds. */
function oxoAtoms(atom: Neighbor): Neighbor[] {
  const { element, neighbours } = atom;
  const oxygens = neighbours.filter((other) => other.element === OXYGEN && other.neighbours.length === 1);
  if (!oxygens.length) return oxygens;
  const isCarbonyl = element === CARBON && hasRoom(atom) && shortfall(atom, oxygens[0]) > SHORTFALL.carbonyl;
  const isNitro = element === NITROGEN && oxygens.length > 1;
  return oxygens.slice(0, isCarbonyl || isNitro ? 1 : (OXO_COUNTS[elementSymbol(element) + neighbours.length] ?? 0));
}

/** Whether an atom can take a double bond and stay neutral. */
function hasRoom(atom: Neighbor): boolean {
  const { element, neighbours, isSettled } = atom;
  if (isSettled || element === HYDROGEN) return false;
  if (element === CARBON) return neighbours.length < 3 || isTrigonal(atom);
  return element === NITROGEN
    ? neighbours.length < 3
    : neighbours.length < 2 && /^(O|Se?)$/.test(elementSymbol(element));
}

function isLikely(a: Neighbor, b: Neighbor): boolean {
  const isInRing = a.rings.some((ring) => b.rings.includes(ring));
  // An amine on a flat ring has a short bond too.
  const isAmine = (ring: Neighbor, other: Neighbor) => !isInRing && ring.rings.length && other.element === NITROGEN;
  return (
    shortfall(a, b) > (isInRing ? SHORTFALL.possible : SHORTFALL.double) &&
    isPossible(a, b) &&
    hasRoom(a) &&
    hasRoom(b) &&
    !isAmine(a, b) &&
    !isAmine(b, a)
  );
}

/** Also allows a long bond, and one that makes a nitrogen a cation. */
function isPossible(a: Neighbor, b: Neighbor): boolean {
  const canTake = (atom: Neighbor) =>
    hasRoom(atom) || (!atom.isSettled && atom.element === NITROGEN && isTrigonal(atom));
  return shortfall(a, b) > SHORTFALL.possible && b.neighbours.includes(a) && canTake(a) && canTake(b);
}

/** Whether an atom's shape calls for a double bond: a flat carbon, or a nitrogen as in pyridine. */
function needsPartner(atom: Neighbor): boolean {
  if (atom.partner || !hasRoom(atom)) return false;
  if (atom.element === NITROGEN) return atom.rings.some((ring) => ring.length === 6);
  const isShort = (other: Neighbor) =>
    isLikely(atom, other) || (shortfall(atom, other) > SHORTFALL.double && isPossible(atom, other));
  return atom.element === CARBON && (isTrigonal(atom) || atom.neighbours.some(isShort));
}

function join(a: Neighbor, b: Neighbor): void {
  a.partner = b;
  b.partner = a;
}

type Test = (a: Neighbor, b: Neighbor) => boolean;

/** Pairs an atom with a neighbour, moving other pairs along if that makes room. */
function findPartner(atom: Neighbor, allows: Test, seen = new Set<Neighbor>()): boolean {
  seen.add(atom);
  const choices = atom.neighbours.filter((other) => allows(atom, other));
  const choice =
    choices.find((other) => !seen.has(other) && !other.partner) ??
    choices.find((other) => !seen.has(other) && seen.add(other).size < MAX_PATH && letGo(other.partner!, allows, seen));
  if (choice) join(atom, choice);
  return !!choice;
}

/** Whether an atom can give up its partner: for another, or, as the nitrogen of a pyrrole can, for a hydrogen. */
function letGo(atom: Neighbor, allows: Test, seen: Set<Neighbor>): boolean {
  if (findPartner(atom, allows, seen)) return true;
  const canDoWithout = allows === isPossible && atom.element === NITROGEN && atom.rings[0]?.length === 5;
  if (canDoWithout) atom.partner = undefined;
  return canDoWithout;
}
