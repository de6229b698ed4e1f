import { each, type Work } from '../../base/work.js';
import { CARBON, HYDROGEN } from '../../structure/elements.js';
import { NUCLEIC, PROTEIN, type Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';

/** The atoms of an amino acid's backbone that a cartoon stands for, in the two groups that show together. */
const BACKBONE = new Map([
  ['N', 'amide'],
  ...['C', 'O', 'OXT', 'OT1', 'OT2', 'OC1', 'OC2'].map((name) => [name, 'carbonyl'] as const),
]);
/** The atoms of a nucleotide that a cartoon stands for. Its sugar stays, since that joins the base to the cartoon. */
export const PHOSPHATE = /^(P|OP\d|O\dP|O5['*]|C5['*])$/;

/**
 * The atoms of some residues that a figure draws as sticks: side chains, and of the backbone only what is `touching`.
 * Of hydrogens it keeps the polar ones. Without `touching`, the backbone is kept whole.
 */
export function* stickAtoms(structure: Structure, residues: Mask, touching?: Mask): Work<Mask> {
  const { names, atomNames, elements, kinds, residueStarts, residueNames, residueCount, traceAtoms } = structure.model;
  const mask = residues.map((isIn, atom) => (elements[atom] === HYDROGEN ? 0 : isIn));
  yield* each(touching ? residueCount : 0, (residue) => {
    const [start, end] = [residueStarts[residue], residueStarts[residue + 1]];
    if (kinds[residue] > NUCLEIC || !mask.subarray(start, end).includes(1)) return;
    const groupOf = (atom: number) => {
      const name = names[atomNames[atom]];
      return kinds[residue] === PROTEIN ? BACKBONE.get(name) : PHOSPHATE.test(name) ? 'phosphate' : undefined;
    };
    // Proline's nitrogen closes its ring.
    const shown = new Set([undefined, names[residueNames[residue]] === 'PRO' ? 'amide' : undefined]);
    for (let atom = start; atom < end; atom++) if (touching![atom]) shown.add(groupOf(atom));
    for (let atom = start; atom < end; atom++) if (!shown.has(groupOf(atom))) mask[atom] = 0;
    // A glycine's alpha carbon alone would be a stray ball.
    const isAlone = mask.subarray(start, end).reduce((sum, isIn) => sum + isIn) === 1;
    if (isAlone && !touching![traceAtoms[residue]]) mask.fill(0, start, end);
  });

  if (residues.some((isIn, atom) => isIn && elements[atom] === HYDROGEN)) {
    const { atoms } = yield* structure.bonds(residues);
    atoms.forEach((atom, end) => {
      const partner = atoms[end ^ 1];
      if (elements[atom] === HYDROGEN && elements[partner] !== CARBON) mask[atom] = mask[partner];
    });
  }
  return mask;
}
