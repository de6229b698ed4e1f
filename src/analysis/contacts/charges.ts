/** The groups that are charged at neutral pH, unless the file's hydrogens say otherwise. */
import { PHOSPHORUS, SULFUR } from '../../structure/elements.js';
import { PROTEIN } from '../../structure/model.js';
import { bondCountOf, isCarbon, isNitrogen, isOxygen, type BondedAtom } from './atoms.js';
import { featureOf, type FeatureFinder } from './features.js';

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
export function amidiniumNitrogens(carbon: BondedAtom): BondedAtom[] {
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

export const cations: FeatureFinder = (atom) => {
  const isAmmonium = isAmine(atom) && (bondCountOf(atom) === 4 || !hasAllHydrogens(atom));
  const isSulfonium = atom.element === SULFUR && atom.neighbours.filter(isCarbon).length === 3;
  const atoms = isAmmonium || isSulfonium ? [atom] : amidiniumNitrogens(atom);
  return atoms.length ? [featureOf(atoms)] : [];
};

export const anions: FeatureFinder = (atom) => {
  const isBareNitrogen = (other: BondedAtom) => isNitrogen(other) && bondCountOf(other) === 2;
  const tetrazole = isCarbon(atom) && atom.rings.find((ring) => ring.filter(isBareNitrogen).length === 4);
  const atoms = tetrazole ? tetrazole.filter(isNitrogen) : acidOxygens(atom);
  return atoms.length ? [featureOf(atoms)] : [];
};
