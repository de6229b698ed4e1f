/** Small molecules are never sliced: each stays whole, or goes whole. */
import { each, type Work } from '../../base/work.js';
import { NUCLEIC, type Mask, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { heightAt, type Plane } from './plane.js';

export const SLICED = 0;
export const KEPT = 1;
export const REMOVED = 2;

/** Gives the fate of a shape's owner. */
export type FateOf = (owner: number) => number;

/** A molecule lies in the plane if one of its atoms is at most this far in front of it, in ångströms. */
export const TOUCH = 1;

const touches = ({ positions, residueStarts }: Model, residue: number, plane: Plane) => {
  for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1]; atom++)
    if (heightAt(plane, positions, 3 * atom) < TOUCH) return true;
  return false;
};

/** The fate of each atom. The atoms of `spared` are kept wherever they are. */
export function* fatesOf({ model }: Structure, plane: Plane, spared?: Mask): Work<Uint8Array> {
  const { atomCount, residueCount, residueStarts, kinds } = model;
  const fates = new Uint8Array(atomCount);
  yield* each(residueCount, (residue) => {
    if (kinds[residue] <= NUCLEIC) return;
    fates.fill(touches(model, residue, plane) ? KEPT : REMOVED, residueStarts[residue], residueStarts[residue + 1]);
  });
  spared?.forEach((isIn, atom) => isIn && (fates[atom] = KEPT));
  return fates;
}
