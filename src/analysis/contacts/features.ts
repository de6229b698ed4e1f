import type { Vec3d } from '../../math/vec3d.js';
import { degreesBetween, meanOf } from '../../math/vectors.js';
import type { BondedAtom } from './atoms.js';

/** One end of a contact: an atom, a ring or a charged group. */
export interface Feature {
  atoms: BondedAtom[];
  center: Vec3d;
}

export function featureOf(atoms: BondedAtom[]): Feature {
  return { atoms, center: meanOf(atoms.map(({ position }) => position)) };
}

/** The features of one sort that an atom stands for. A ring or a group is given by only one of its atoms. */
export type FeatureFinder = (atom: BondedAtom) => Feature[];

/** The sort of feature that is one atom. */
export const atomsThat =
  (test: (atom: BondedAtom) => boolean): FeatureFinder =>
  (atom) =>
    test(atom) ? [featureOf([atom])] : [];

/** What makes one kind of contact. Either end can be on either side. */
export interface Rule {
  first: FeatureFinder;
  second: FeatureFinder;
  /** Between the centres, in ångströms. */
  maxDistance: number;
  /** Any further condition. */
  holds?(first: Feature, second: Feature): boolean;
  /** Whether two residues keep only their shortest contact of this kind. */
  isOnePerResiduePair?: boolean;
  /** For a contact through a water: whether this water, within half of `maxDistance` of both, joins them. */
  isBridgedBy?(water: Feature, first: Feature, second: Feature): boolean;
}

/** In degrees. */
export const angleAt = (corner: Vec3d, a: Vec3d, b: Vec3d): number => degreesBetween(a.minus(corner), b.minus(corner));

/** Whether a point is at least so many degrees from each of an atom's bonds, and so on its open side. */
export const faces = (atom: BondedAtom, point: Vec3d, degrees: number): boolean =>
  atom.neighbours.every(({ position }) => angleAt(atom.position, position, point) >= degrees);
