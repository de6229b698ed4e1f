/** Double and triple bonds from lengths, angles and flat rings, for molecules whose file gives no orders. */
import { each, type Work } from '../../base/work.js';
import { degreesBetween, distance, vectorAt } from '../../math/vectors.js';
import { CARBON, covalentRadius, elementSymbol, HYDROGEN, NITROGEN, OXYGEN } from '../elements.js';
import { separation, type Bonds, type Mask, type Model } from '../model.js';
import { flatRingsFrom, type Vertex } from './rings.js';

/** By how much a bond must fall short of a single bond's length to be taken for each of these, in ångströms. */
const SHORTFALL = { possible: 0.04, double: 0.11, carbonyl: 0.125, quinone: 0.155, cumulated: 0.17, triple: 0.26 };
/**
 * In degrees: the least angle at a linear atom, the least sum of the three angles at a planar one (less in a flat
 * ring), and the most that a double bond is twisted.
 */
const ANGLES = { straight: 160, flat: 350, nearlyFlat: 340, twist: 35 };
/**
 * How many double bonds to oxygen an atom has, by its element and number of neighbours: phosphate, sulfoxide, sulfonyl
 * and their like.
 */
const OXO_COUNTS: Record<string, number | undefined> = { P4: 1, As4: 1, S3: 1, S4: 2, Se3: 1, Se4: 2, Cl4: 3 };
/** Bounds the search for a Kekulé form, in atoms; the largest fused ring systems need far fewer. */
const MAX_PATH = 60;

interface GraphAtom extends Vertex<GraphAtom> {
  element: number;
  /** The index of the bond to each neighbour. */
  bonds: number[];
  /** The flat rings that contain this atom. */
  rings: GraphAtom[][];
  /** Whether this atom's bonds have their final orders. */
  isSettled: boolean;
  /** The other end of this atom's double bond, while double bonds can still be moved. */
  partner?: GraphAtom;
}

/** Raises the orders of the bonds among the atoms of `unknown`. Multiple bonds that are there already stay. */
export function* perceiveOrders(model: Model, bonds: Bonds, unknown: Mask): Work<void> {
  const setOrder = (a: GraphAtom, b: GraphAtom, order: number) => {
    bonds.orders[a.bonds[a.neighbours.indexOf(b)]] = order;
    a.isSettled = b.isSettled = true;
  };
  const atoms = yield* graphOf(model, bonds, unknown);
  const forAll = (step: (atom: GraphAtom) => unknown) => each(atoms.length, (i) => step(atoms[i]), 256);

  yield* forAll((atom) => {
    for (const ring of flatRingsFrom(atom)) for (const member of ring) member.rings.push(ring);
    if (atom.isSettled) return;
    const [nearest, second] = atom.neighbours;
    if (!isStraight(atom)) {
      for (const oxygen of oxoAtoms(atom)) setOrder(atom, oxygen, 2);
    } else if (isCumulated(atom)) {
      for (const other of atom.neighbours) setOrder(atom, other, 2);
    } else if (shortfall(atom, nearest) > SHORTFALL[second ? 'double' : 'triple'] && isStraight(nearest)) {
      if (!isCumulated(nearest)) setOrder(atom, nearest, 3);
    }
  });

  // The shortest bonds become double first, and those of flat rings before all others. Double bonds are then moved, to
  // give one to each atom that needs it.
  const likely: [GraphAtom, GraphAtom][] = [];
  yield* forAll((a) => a.neighbours.forEach((b) => a.index < b.index && isLikely(a, b) && likely.push([a, b])));
  const rankOf = ([a, b]: [GraphAtom, GraphAtom]) =>
    shortfall(a, b) + +!!ringOf(a, b) - +(isLactam(a) || isLactam(b)) / 2;
  likely.sort((first, second) => rankOf(second) - rankOf(first));
  yield* each(likely.length, (i) => likely[i].some(({ partner }) => partner) || join(...likely[i]));
  yield* forAll((atom) => needsPartner(atom) && findPartner(atom, isLikely));
  for (const allows of [isNeutral, isPossible])
    yield* forAll(
      (atom) =>
        (atom.element === CARBON || (allows === isNeutral && isInSixRing(atom))) &&
        needsPartner(atom) &&
        findPartner(atom, allows),
    );
  yield* forAll((atom) => atom.partner && setOrder(atom, atom.partner, 2));
}

/**
 * The atoms of `unknown` that have a short bond, each with its nearest neighbour first. Bonds to metals do not count.
 */
function* graphOf({ positions, elements, conformer }: Model, bonds: Bonds, unknown: Mask): Work<GraphAtom[]> {
  // Keeping only atoms with a short bond leaves out most of a lipid or a sugar.
  const hasShortBond = new Uint8Array(unknown.length);
  yield* each(bonds.count, (bond) => {
    const [a, b] = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    if ((!unknown[a] && !unknown[b]) || elements[a] === HYDROGEN || elements[b] === HYDROGEN) return;
    const singleLength = covalentRadius(elements[a]) + covalentRadius(elements[b]);
    // The oxygens of a nitro or a sulfonyl group are known by their number, however long a poor model has their bonds.
    const isOxo = [a, b].some((atom) => elements[atom] === OXYGEN) && [a, b].every((atom) => elements[atom] !== CARBON);
    if (!isOxo && singleLength - separation(positions, a, b) <= SHORTFALL.possible) return;
    hasShortBond[a] = unknown[a];
    hasShortBond[b] = unknown[b];
  });

  const atoms = new Map<number, GraphAtom>();
  const atomAt = (index: number): GraphAtom => {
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
    const [index, other, order] = [bonds.atoms[end], bonds.atoms[end ^ 1], bonds.orders[end >> 1]];
    // An atom that all conformers share takes its neighbours from the conformer that is drawn.
    if (!hasShortBond[index] || !order || conformer[index] > conformer[other]) return;
    const [atom, neighbour] = [atomAt(index), atomAt(other)];
    const place = atom.neighbours.filter((known) => shortfall(atom, known) > shortfall(atom, neighbour)).length;
    atom.neighbours.splice(place, 0, neighbour);
    atom.bonds.splice(place, 0, end >> 1);
    atom.isSettled ||= order > 1;
  });
  return [...atoms.values()].filter(({ isSettled, neighbours }) => !isSettled || neighbours.length);
}

const shortfall = (a: GraphAtom, b: GraphAtom) =>
  covalentRadius(a.element) + covalentRadius(b.element) - distance(a.position, b.position);

/** In degrees: the angle at an atom with two neighbours, or the sum of the three angles at an atom with three. */
function angleAt({ position, neighbours }: GraphAtom): number {
  const arms = neighbours.map((other) => other.position.minus(position));
  const total = arms.reduce((sum, arm, i) => sum + degreesBetween(arm, arms.at(i - 1)!), 0);
  return arms.length === 2 ? total / 2 : total;
}

const isStraight = (atom: GraphAtom) =>
  atom.neighbours.length === 1 || (atom.neighbours.length === 2 && angleAt(atom) > ANGLES.straight);
const isTrigonal = (atom: GraphAtom) => atom.neighbours.length === 3 && angleAt(atom) > ANGLES.flat;

/**
 * Whether a linear atom has two double bonds, as in an allene or an azide. A nitrile's or an alkyne's bond to a ring is
 * short too.
 */
function isCumulated(atom: GraphAtom): boolean {
  const [nearest, second] = atom.neighbours;
  const isAlkyne =
    second?.element === CARBON &&
    nearest.element !== OXYGEN &&
    isStraight(nearest) &&
    shortfall(atom, nearest) > SHORTFALL.triple;
  return !!second && shortfall(atom, second) > SHORTFALL.cumulated && !isAlkyne;
}

const isInSixRing = ({ rings }: GraphAtom) => rings.some(({ length }) => length === 6);

const ringOf = (a: GraphAtom, b: GraphAtom) => a.rings.find((ring) => b.rings.includes(ring));

/** A ring's nitrogen beside a carbonyl, which is the first to have a hydrogen. */
const isLactam = ({ element, rings, neighbours }: GraphAtom) =>
  element === NITROGEN && rings.length > 0 && neighbours.some((other) => other.isSettled && other.rings.length);

/** Whether the atoms on the two ends of a bond lie too far out of one plane for a double bond. */
function isTwisted(a: GraphAtom, b: GraphAtom): boolean {
  const axis = b.position.minus(a.position);
  const normalsAt = (end: GraphAtom) =>
    end.neighbours.flatMap((other) =>
      other === a || other === b ? [] : axis.cross(other.position.minus(end.position)),
    );
  const twists = normalsAt(a).flatMap((one) =>
    normalsAt(b).map((other) => 90 - Math.abs(degreesBetween(one, other) - 90)),
  );
  return !isStraight(a) && !isStraight(b) && Math.min(...twists) > ANGLES.twist;
}

/** The terminal oxygens to which an atom has double bonds. */
function oxoAtoms(atom: GraphAtom): GraphAtom[] {
  const { element, neighbours } = atom;
  const oxygens = neighbours.filter((other) => other.element === OXYGEN && other.neighbours.length === 1);
  if (!oxygens.length) return oxygens;
  // A phenol's bond can be nearly as short as a ketone's. That of an acid is double however long it is.
  const isOnBenzene = atom.rings.some((ring) => ring.length === 6 && ring.every((other) => other.element === CARBON));
  const least = oxygens.length > 1 && isTrigonal(atom) ? 0 : SHORTFALL[isOnBenzene ? 'quinone' : 'carbonyl'];
  const isCarbonyl = element === CARBON && hasFreeValence(atom) && shortfall(atom, oxygens[0]) > least;
  const isNitro = element === NITROGEN && oxygens.length > 1;
  return oxygens.slice(0, isCarbonyl || isNitro ? 1 : (OXO_COUNTS[elementSymbol(element) + neighbours.length] ?? 0));
}

/** Whether an atom can take a double bond and stay neutral. */
function hasFreeValence(atom: GraphAtom): boolean {
  const { element, neighbours, isSettled } = atom;
  if (isSettled || element === HYDROGEN) return false;
  if (element === CARBON)
    return neighbours.length < 3 || isTrigonal(atom) || (isInSixRing(atom) && angleAt(atom) > ANGLES.nearlyFlat);
  return element === NITROGEN
    ? neighbours.length < 3
    : neighbours.length < 2 && /^(O|Se?)$/.test(elementSymbol(element));
}

function isLikely(a: GraphAtom, b: GraphAtom): boolean {
  const isInRing = !!ringOf(a, b);
  // An amine on a flat ring has a short bond too.
  const isAmine = (ring: GraphAtom, other: GraphAtom) => !isInRing && ring.rings.length && other.element === NITROGEN;
  return (
    shortfall(a, b) > (isInRing ? SHORTFALL.possible : SHORTFALL.double) &&
    isNeutral(a, b) &&
    !isAmine(a, b) &&
    !isAmine(b, a)
  );
}

/** Unlike `isLikely`, this allows a longer bond. */
const isNeutral = (a: GraphAtom, b: GraphAtom) => hasFreeValence(a) && hasFreeValence(b) && isPossible(a, b);

/** This also allows a bond that makes a nitrogen a cation. */
function isPossible(a: GraphAtom, b: GraphAtom): boolean {
  const ring = ringOf(a, b);
  const canBeCation = (atom: GraphAtom) =>
    !atom.isSettled &&
    atom.element === NITROGEN &&
    isTrigonal(atom) &&
    !isLactam(atom) &&
    (ring || shortfall(a, b) > SHORTFALL.quinone);
  if (!b.neighbours.includes(a) || ![a, b].every((atom) => hasFreeValence(atom) || canBeCation(atom))) return false;
  // Six atoms lie flat only if they are conjugated, and then seldom have a double bond to a carbon or a nitrogen
  // outside.
  if (ring) return ring.length === 6 || shortfall(a, b) > SHORTFALL.possible;
  const isOffRing = [a, b].some(isInSixRing) && Math.max(a.element, b.element) <= NITROGEN;
  return shortfall(a, b) > SHORTFALL[isOffRing ? 'cumulated' : 'possible'] && !isTwisted(a, b);
}

/** Whether an atom's shape calls for a double bond: a flat carbon, or a nitrogen as in pyridine. */
function needsPartner(atom: GraphAtom): boolean {
  if (atom.partner || !hasFreeValence(atom)) return false;
  if (atom.element === NITROGEN) return atom.rings.length > 0 && !isLactam(atom);
  const isShort = (other: GraphAtom) =>
    isLikely(atom, other) || (shortfall(atom, other) > SHORTFALL.double && isPossible(atom, other));
  return atom.element === CARBON && (isTrigonal(atom) || isInSixRing(atom) || atom.neighbours.some(isShort));
}

function join(a: GraphAtom, b: GraphAtom): void {
  a.partner = b;
  b.partner = a;
}

type BondTest = (a: GraphAtom, b: GraphAtom) => boolean;

/** Gives an atom a double bond to a neighbour, moving other double bonds if need be. Gives whether that worked. */
function findPartner(atom: GraphAtom, allows: BondTest, seen = new Set<GraphAtom>()): boolean {
  seen.add(atom);
  const choices = atom.neighbours.filter((other) => allows(atom, other));
  const choice =
    choices.find((other) => !seen.has(other) && !other.partner) ??
    choices.find(
      (other) => !seen.has(other) && seen.add(other).size < MAX_PATH && releasePartner(other.partner!, allows, seen),
    );
  if (choice) join(atom, choice);
  return !!choice;
}

/**
 * Frees an atom of its partner if it can take another or, like a pyrrole's nitrogen, a hydrogen. Gives whether it did.
 */
function releasePartner(atom: GraphAtom, allows: BondTest, seen: Set<GraphAtom>): boolean {
  if (findPartner(atom, allows, seen)) return true;
  const canDoWithout =
    allows !== isLikely && atom.element === NITROGEN && (atom.rings[0]?.length === 5 || isLactam(atom));
  if (canDoWithout) atom.partner = undefined;
  return canDoWithout;
}
