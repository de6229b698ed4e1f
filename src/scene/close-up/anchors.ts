import { each, type Work } from '../../base/work.js';
import { Vec3d } from '../../math/vec3d.js';
import { clamp, vectorAt } from '../../math/vectors.js';
import type { Mask, Model } from '../../structure/model.js';
import { ownerTable } from '../colors/paint.js';

/** An offset is stored as a byte, in these steps an ångström about 128. render/shaders/cutaway.glsl has the same. */
const STEPS = 16;

/**
 * Four bytes for each atom: the way to the middle of its residue's drawn atoms, so that a residue is cut away as a
 * whole, and then 255 if that is never cut away.
 */
export function* anchorTable(
  model: Model,
  drawn: Mask,
  spared: Mask[],
  ownerCount = model.atomCount,
): Work<Uint8Array> {
  const { positions, residueStarts } = model;
  const table = ownerTable(ownerCount, 4);
  yield* each(model.residueCount, (residue) => {
    const atoms: number[] = [];
    for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1]; atom++)
      if (drawn[atom]) atoms.push(atom);
    for (let axis = 0; axis < 3; axis++) {
      const middle = atoms.reduce((sum, atom) => sum + positions[3 * atom + axis], 0) / atoms.length;
      for (const atom of atoms) {
        table[4 * atom + axis] = clamp(128.5 + STEPS * (middle - positions[3 * atom + axis]), 0, 255);
      }
    }
    if (atoms.some((atom) => spared.some((mask) => mask[atom]))) for (const atom of atoms) table[4 * atom + 3] = 255;
  });
  return table;
}

export const isSpared = (table: Uint8Array, atom: number): boolean => table[4 * atom + 3] > 0;

/** The middle of an atom's residue, given the place of one of the atom's balls. */
export const anchorOf = (table: Uint8Array, atom: number, place: Vec3d): Vec3d =>
  vectorAt(table, 4 * atom)
    .minusFromMe(new Vec3d(128, 128, 128))
    .scaleMe(1 / STEPS)
    .addToMe(place);
