/** The groups that are charged at neutral pH, unless the file's charges or hydrogens say otherwise. */
import { NITROGEN, OXYGEN, PHOSPHORUS, SULFUR } from '../../structure/elements.js';
import { PROTEIN } from '../../structure/model.js';
import { bondCountOf, isCarbon, isNitrogen, isOxygen, type BondedAtom } from './atoms.js';
import { featureOf, type FeatureFinder } from './features.js';
import { chargeSharingNitrogens, statedChargeOf, statesProtonation } from './stated-charges.js';

const CHARGED_ELEMENTS = [NITROGEN, OXYGEN, PHOSPHORUS, SULFUR];

/** Files often leave out the hydrogens of an end atom, which can turn, so there a lack of them says nothing. */
export const hasAllHydrogens = (atom: BondedAtom): boolean =>
  atom.hasKnownHydrogens && (atom.hydrogens.length > 0 || atom.neighbours.length > 1);

/** A nitrogen whose lone pair is its own, unlike that of an amide, an aniline or a sulfonamide. */
export const isAmine = (atom: BondedAtom): boolean =>
  isNitrogen(atom) &&
  !atom.isPeptide &&
  !atom.isOnMetal &&
  atom.neighbours.every((other) => isCarbon(other) && !other.partner);

/** The end oxygens of a carboxylate, a phosphate, a sulfate or their like that has this atom at its centre. */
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

/** The nitrogens of an amidine, a guanidine or a histidine that has this carbon between them and is protonated. */
function amidiniumNitrogens(carbon: BondedAtom): BondedAtom[] {
  const stated = chargeSharingNitrogens(carbon);
  if (stated.length) return stated;
  const nitrogens = carbon.neighbours.filter(isNitrogen);
  if (!isCarbon(carbon) || !carbon.partner || !nitrogens.includes(carbon.partner) || nitrogens.length < 2) return [];
  if (nitrogens.some(({ isOnMetal }) => isOnMetal)) return [];
  if (hasAllHydrogens(carbon.partner) && bondCountOf(carbon.partner) < 3) return [];
  const isInProtein = carbon.body.member.structure.model.kinds[carbon.residue] === PROTEIN;
  // An acyl group or a heteroatom on any of the nitrogens takes most of the basicity. So does being in an
  // aromatic ring, but for histidine.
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
  const ring = isCarbon(carbon) && carbon.rings.find((own) => own.filter(isBareNitrogen).length === 4);
  return ring ? ring.filter(isNitrogen) : [];
}

/** Whether an atom has a stated charge of this sign, and is no metal, lone ion or carbon. */
const isStated = (atom: BondedAtom, sign: 1 | -1) =>
  CHARGED_ELEMENTS.includes(atom.element) && atom.neighbours.length > 0 && sign * statedChargeOf(atom) > 0;

export const cations: FeatureFinder = (atom) => {
  if (isStated(atom, 1) && !isInAmidinium(atom)) return [featureOf([atom])];
  const isAmmonium = isAmine(atom) && (bondCountOf(atom) === 4 || !(hasAllHydrogens(atom) || statesProtonation(atom)));
  const isSulfonium = atom.element === SULFUR && atom.neighbours.filter(isCarbon).length === 3;
  const atoms = isAmmonium || isSulfonium ? [atom] : amidiniumNitrogens(atom);
  return atoms.length ? [featureOf(atoms)] : [];
};

export const anions: FeatureFinder = (atom) => {
  const isInGroup = () =>
    isAcidOxygen(atom) || atom.rings.flat().some((own) => tetrazolateNitrogens(own).includes(atom));
  if (isStated(atom, -1) && !isInGroup()) return [featureOf([atom])];
  const atoms = [...tetrazolateNitrogens(atom), ...acidOxygens(atom)];
  return atoms.length ? [featureOf(atoms)] : [];
};
