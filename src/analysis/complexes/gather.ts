import { each, type Work } from '../../base/work.js';
import { transformed } from '../../structure/assembly.js';
import { HYDROGEN } from '../../structure/elements.js';
import { selectIndicesOf } from '../../structure/selection/members.js';
import type { Structure } from '../../structure/structure.js';

/** Atoms where they lie, so an assembly's copies each count. */
export interface Gathered {
  /** The model's atom that each is a copy of, and the public index of its residue. */
  atoms: number[];
  residues: number[];
  /** x, y, z of each. */
  positions: Float32Array;
}

const MAX_ATOMS = 1_000_000;

/** The atoms that a selection matches, in one conformer and without hydrogens. */
export function* gatherHeavyAtoms(structure: Structure, selection: string): Work<Gathered> {
  const { conformer, elements, positions } = structure.model;
  const [indices] = yield* selectIndicesOf(selection, [{ name: '', structure }]);
  if (indices.length > MAX_ATOMS) throw new RangeError(`"${selection}" has over a million atoms. Select fewer.`);
  const [atoms, residues, places]: number[][] = [[], [], []];
  yield* each(indices.length, (i) => {
    const { atom, matrix, residue } = structure.originalOf(indices[i]);
    if (!conformer[atom] || elements[atom] === HYDROGEN) return;
    atoms.push(atom);
    residues.push(residue);
    for (let axis = 0; axis < 3; axis++) places.push(transformed(matrix, positions, atom, axis));
  });
  return { atoms, residues, positions: Float32Array.from(places) };
}
