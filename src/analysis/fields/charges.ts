/** The partial charges of a model: the file's own, or else Amber's. */
import { each, type Work } from '../../base/work.js';
import { elementSymbol, HYDROGEN } from '../../structure/elements.js';
import { ION, NUCLEIC, PROTEIN, separation, WATER, type Mask, type Model } from '../../structure/model.js';
import { matchResidues, type Match } from './templates.js';

export interface Charges {
  /** By atom; `NaN` for one without a charge. */
  values: Float32Array;
  /** By atom: how many hydrogens it has that are not charged as atoms of the model, and their total charge. */
  hydrogenCounts: Uint8Array;
  hydrogenCharges: Float32Array;
  /** By residue: 1 if it has no charges, or only those of its parent. */
  isLacking: Uint8Array;
}

/**
 * What the atoms of Amber's terminal alanines and nucleotides have more than those inside a chain, with their hydrogens.
 * The alpha carbon takes what is left of a whole charge.
 */
const AMINO_END = { N: 0.8843, CA: 0.1157 };
const CARBOXYL_END = { CA: -0.1327, C: 0.1758, O: -0.2376, OXT: -0.8055 };
const FIVE_PRIME_END = { "O5'": 0.3058 };
const THREE_PRIME_END = { "O3'": 0.3079 };

const PHOSPHATE = ['P', 'OP1', 'OP2'];
/** The usual charges of the ions that have only one. */
// prettier-ignore
const ION_CHARGES: Record<string, number | undefined> = {
  Li: 1, Na: 1, K: 1, Rb: 1, Cs: 1, Mg: 2, Ca: 2, Sr: 2, Ba: 2, Zn: 2, Cd: 2, F: -1, Cl: -1, Br: -1, I: -1,
};

/** In ångströms: longer than any bond between the heavy atoms of a standard residue, and shorter than any other distance. */
const MAX_BOND = 2;
const HYDROGEN_BOND = 1.05;
/** The hydrogen of a hydroxyl or a thiol turns, so its mean place is this share of a bond's length along the axis. */
const TURNING_SHARE = 1 / 3;

/** The first and the last residue of each chain, unless a cap or the other end is bonded there. A gap makes no ends. */
function chainEnds(model: Model, matches: (Match | undefined)[]): { firsts: Set<number>; lasts: Set<number> } {
  const { residueChains, kinds, positions } = model;
  const [firsts, lasts] = [new Set<number>(), new Set<number>()];
  const isCap = (residue: number) => kinds[residue] === PROTEIN && !matches[residue]?.atoms.has('CA');
  const caps = matches.filter((match, residue) => match && isCap(residue));
  const areBonded = (before?: Match, after?: Match) =>
    separation(positions, before?.atoms.get('C') ?? NaN, after?.atoms.get('N') ?? NaN) < MAX_BOND;
  let [first, last] = [-1, -1];
  function close(): void {
    if (![matches[last], ...caps].some((other) => areBonded(other, matches[first]))) firsts.add(first);
    if (![matches[first], ...caps].some((other) => areBonded(matches[last], other))) lasts.add(last);
  }
  for (const [residue, match] of matches.entries()) {
    if (!match || isCap(residue)) continue;
    const continues = residueChains[residue] === residueChains[last] && kinds[residue] === kinds[last];
    if (!continues || matches[last]!.atoms.has('OXT')) {
      close();
      first = residue;
    }
    last = residue;
  }
  close();
  return { firsts, lasts };
}

/** An atom that the file lacks leaves its charge to the one before it, so a side chain that is cut short keeps its own. */
function assign({ template, atoms }: Match, ends: Record<string, number>[], charges: Charges): void {
  const { values, hydrogenCounts, hydrogenCharges } = charges;
  for (const atom of atoms.values()) values[atom] = 0;
  let holder = atoms.get(template.find(({ name }) => atoms.has(name))!.name)!;
  for (const { name, charge, hydrogenCount, hydrogenCharge } of template) {
    if (ends.includes(FIVE_PRIME_END) && PHOSPHATE.includes(name)) continue;
    holder = atoms.get(name) ?? holder;
    // The hydrogens of a carbon have too little charge to be worth a place of their own.
    const isPolar = atoms.has(name) && !name.startsWith('C');
    values[holder] += charge + (isPolar ? 0 : hydrogenCharge);
    if (isPolar) [hydrogenCounts[holder], hydrogenCharges[holder]] = [hydrogenCount, hydrogenCharge];
  }
  for (const [name, change] of ends.flatMap((end) => Object.entries(end))) values[atoms.get(name) ?? holder] += change;
}

/** Gives a residue the file's charges, if the file has some for it. Whole numbers in a polymer are only formal charges. */
function takeStated({ charges, residueStarts, kinds }: Model, residue: number, values: Float32Array): boolean {
  const stated = charges?.subarray(residueStarts[residue], residueStarts[residue + 1]);
  if (!stated?.some((charge) => (kinds[residue] <= NUCLEIC ? charge % 1 : charge))) return false;
  values.set(
    stated.map((charge) => charge || 0),
    residueStarts[residue],
  );
  return true;
}

export function* chargesOf(model: Model): Work<Charges> {
  const { atomCount, residueCount, residueStarts, kinds, elements } = model;
  const charges = {
    values: new Float32Array(atomCount).fill(NaN),
    hydrogenCounts: new Uint8Array(atomCount),
    hydrogenCharges: new Float32Array(atomCount),
    isLacking: new Uint8Array(residueCount),
  };
  const matches = yield* matchResidues(model);
  const { firsts, lasts } = chainEnds(model, matches);

  function endsOf(residue: number, { atoms }: Match): Record<string, number>[] {
    const [isFirst, isLast] = [firsts.has(residue), lasts.has(residue)];
    if (kinds[residue] === NUCLEIC) {
      return [...(atoms.has('P') || !isFirst ? [] : [FIVE_PRIME_END]), ...(isLast ? [THREE_PRIME_END] : [])];
    }
    return [...(isFirst ? [AMINO_END] : []), ...(isLast ? [CARBOXYL_END] : [])];
  }

  yield* each(residueCount, (residue) => {
    if (takeStated(model, residue, charges.values) || kinds[residue] === WATER) return;
    const match = matches[residue];
    const first = residueStarts[residue];
    const ionCharge = kinds[residue] === ION ? ION_CHARGES[elementSymbol(elements[first])] : undefined;
    if (match) {
      charges.values.fill(0, first, residueStarts[residue + 1]);
      assign(match, endsOf(residue, match), charges);
    } else if (ionCharge) charges.values.fill(ionCharge, first, residueStarts[residue + 1]);
    charges.isLacking[residue] = +(match ? match.isModified : !ionCharge);
  });
  return charges;
}

/**
 * x, y, z and charge of the atoms in a mask. The hydrogens of an atom are one more charge, at their mean place. The unit
 * vectors along all bonds of a flat or a tetrahedral atom add up to nothing, so its other bonds give that place.
 */
export function* pointCharges(model: Model, charges: Charges, mask: Mask): Work<Float32Array> {
  const { positions, conformer, elements, atomResidues, residueStarts } = model;
  const { values, hydrogenCounts, hydrogenCharges } = charges;
  const points: number[] = [];
  yield* each(model.atomCount, (atom) => {
    if (!mask[atom] || !conformer[atom]) return;
    const place = [positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2]];
    if (values[atom]) points.push(place[0], place[1], place[2], values[atom]);
    if (!hydrogenCounts[atom]) return;
    const residue = atomResidues[atom];
    const away = [0, 0, 0];
    let bonds = 0;
    for (let other = residueStarts[Math.max(residue - 1, 0)]; other < residueStarts[residue + 1]; other++) {
      const length = separation(positions, atom, other);
      if (!(length > 0 && length < MAX_BOND) || !conformer[other] || elements[other] === HYDROGEN) continue;
      for (let axis = 0; axis < 3; axis++) away[axis] += (place[axis] - positions[3 * other + axis]) / length;
      bonds++;
    }
    const reach = HYDROGEN_BOND * (bonds + hydrogenCounts[atom] === 2 ? TURNING_SHARE : 1 / hydrogenCounts[atom]);
    points.push(...place.map((coordinate, axis) => coordinate + reach * away[axis]), hydrogenCharges[atom]);
  });
  return Float32Array.from(points);
}
