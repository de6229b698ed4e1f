/** The groups that are charged at neutral pH, unless the file's charges or hydrogens say otherwise. */
import { atomicNumber, NITROGEN, OXYGEN, PHOSPHORUS, SULFUR } from '../../structure/elements.js';
import { PROTEIN } from '../../structure/model.js';
import { bondCountOf, isCarbon, isNitrogen, isOxygen, type BondedAtom } from './atoms.js';
import { featureOf, type FeatureFinder } from './features.js';
import { chargeSharingNitrogens, statedChargeOf, statesProtonation } from './stated-charges.js';

const FLUORINE = atomicNumber('F');
const CHARGED_ELEMENTS = [NITROGEN, OXYGEN, PHOSPHORUS, SULFUR];

/** Files often leave out the rotatable hydrogens of a terminal atom, so a lack of hydrogens there proves nothing. */
export const hasAllHydrogens = (atom: BondedAtom): boolean =>
  atom.hasKnownHydrogens && (atom.hydrogens.length > 0 || atom.neighbours.length > 1);

/** A nitrogen whose lone pair is not delocalised, unlike that of an amide, an aniline or a sulfonamide. */
export const isAmine = (atom: BondedAtom): boolean =>
  isNitrogen(atom) &&
  !atom.isPeptide &&
  !atom.isOnMetal &&
  atom.neighbours.every((other) => isCarbon(other) && !other.partner);

/** Fluorines two carbons from an amine leave it no base, as in the trifluoroethylamines that stand in for amides. */
const isBesideFluorines = ({ neighbours }: BondedAtom): boolean =>
  neighbours.some((first) =>
    first.neighbours.some((second) => second.neighbours.filter(({ element }) => element === FLUORINE).length > 1),
  );

/** The terminal oxygens of a carboxylate, a phosphate, a sulfate or their like, given the group's central atom. */
function acidOxygens(center: BondedAtom): BondedAtom[] {
  const oxygens = center.neighbours.filter((other) => isOxygen(other) && bondCountOf(other) === 1);
  const isAcid =
    center.element === SULFUR
      ? oxygens.length > 2
      : oxygens.length > 1 && (center.element === PHOSPHORUS || (isCarbon(center) && !!center.partner));
  return isAcid ? oxygens : [];
}

export const isAcidOxygen = (atom: BondedAtom): boolean =>
  atom.neighbours.some((center) => acidOxygens(center).includes(atom));

/** The nitrogens round this carbon, if they form a protonated amidine, guanidine or histidine. */
function amidiniumNitrogens(carbon: BondedAtom): BondedAtom[] {
  const stated = chargeSharingNitrogens(carbon);
  if (stated.length) return stated;
  const nitrogens = carbon.neighbours.filter(isNitrogen);
  if (!isCarbon(carbon) || !carbon.partner || !nitrogens.includes(carbon.partner) || nitrogens.length < 2) return [];
  if (nitrogens.some(({ isOnMetal }) => isOnMetal)) return [];
  if (hasAllHydrogens(carbon.partner) && bondCountOf(carbon.partner) < 3) return [];
  const isInProtein = carbon.body.member.structure.model.kinds[carbon.residue] === PROTEIN;
  // An acyl group or a heteroatom on any of the nitrogens removes most of the basicity. So does an aromatic ring,
  // except in histidine.
  const isPlain = ({ neighbours }: BondedAtom) =>
    neighbours.every((other) => other === carbon || (isCarbon(other) && (!other.partner || isCarbon(other.partner))));
  const isBasic = carbon.rings.length ? isInProtein && carbon.neighbours.length === 2 : nitrogens.every(isPlain);
  return isBasic ? nitrogens : [];
}

export const isInAmidinium = (atom: BondedAtom): boolean =>
  atom.neighbours.some((other) => amidiniumNitrogens(other).includes(atom));

/** The nitrogens of a tetrazolate that has this carbon. */
function tetrazolateNitrogens(carbon: BondedAtom): BondedAtom[] {
  const isBareNitrogen = (other: BondedAtom) => isNitrogen(other) && bondCountOf(other) === 2;
  const ring = isCarbon(carbon) && carbon.rings.find((candidate) => candidate.filter(isBareNitrogen).length === 4);
  return ring ? ring.filter(isNitrogen) : [];
}

/** Leaves out metals, lone ions and carbons. */
const canBeChargedGroup = (atom: BondedAtom) => CHARGED_ELEMENTS.includes(atom.element) && atom.neighbours.length > 0;
const isStatedCation = (atom: BondedAtom) => canBeChargedGroup(atom) && statedChargeOf(atom) > 0;
const isStatedAnion = (atom: BondedAtom) => canBeChargedGroup(atom) && statedChargeOf(atom) < 0;

export const cations: FeatureFinder = (atom) => {
  if (isStatedCation(atom) && !isInAmidinium(atom)) return [featureOf([atom])];
  const isNeutral = () => hasAllHydrogens(atom) || statesProtonation(atom) || isBesideFluorines(atom);
  const isAmmonium = isAmine(atom) && (bondCountOf(atom) === 4 || !isNeutral());
  const isSulfonium = atom.element === SULFUR && atom.neighbours.filter(isCarbon).length === 3;
  const atoms = isAmmonium || isSulfonium ? [atom] : amidiniumNitrogens(atom);
  return atoms.length ? [featureOf(atoms)] : [];
};

export const anions: FeatureFinder = (atom) => {
  const isInGroup = () =>
    isAcidOxygen(atom) || atom.rings.flat().some((ringAtom) => tetrazolateNitrogens(ringAtom).includes(atom));
  if (isStatedAnion(atom) && !isInGroup()) return [featureOf([atom])];
  const atoms = [...tetrazolateNitrogens(atom), ...acidOxygens(atom)];
  return atoms.length ? [featureOf(atoms)] : [];
};
