import { each, type Work } from '../../base/work.js';
import { IDENTITY, multiply, transform, type Matrix } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { vectorAt } from '../../math/vectors.js';
import { indicesOf } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';

/** The atoms of one structure that take part in a superposition. */
export interface Side {
  structure: Structure;
  /** Public indices, in order. By default the polymer, or the ligands if either side has no polymer. */
  atoms?: Uint32Array;
  /** Takes the structure to where it is shown. */
  matrix?: Matrix;
}

/** One copy of a part of a side's structure. */
interface Copy {
  structure: Structure;
  /** The model's atoms that are selected in this copy. */
  atoms: number[];
  positionOf(atom: number): Vec3d;
  /** The public index of an atom's residue. */
  residueOf(atom: number): number;
}

/** Visits the copies in which something is selected, one by one, so that a limit stops a huge assembly early. */
export function* eachCopy(sides: Side[], byDefault: string, visit: (copy: Copy) => Work<void>): Work<void> {
  for (const { structure, atoms: given, matrix = IDENTITY } of sides) {
    const wanted = given ? undefined : yield* structure.mask(byDefault);
    let [first, next] = [0, 0];
    for (const [part, { mask, transforms }] of structure.parts.entries()) {
      const all = yield* indicesOf(mask);
      for (const [copy, placement] of transforms.entries()) {
        const atoms: number[] = [];
        const end = first + all.length;
        if (!given || given[next] < end) {
          yield* each(all.length, (i) => {
            if (wanted ? !wanted[all[i]] : given?.[next] !== first + i) return;
            atoms.push(all[i]);
            next++;
          });
        }
        first = end;
        if (!atoms.length) continue;
        const shown = multiply(matrix, placement);
        yield* visit({
          structure,
          atoms,
          positionOf: (atom) => transform(shown, vectorAt(structure.model.positions, 3 * atom)),
          residueOf: (atom) => structure.atom(structure.atomIndex(part, copy, atom)).residue.index,
        });
      }
    }
  }
}

/** A point to fit: an atom, or the trace atom of a residue. */
export interface FitPoint {
  copy: Copy;
  atom: number;
}

/** x, y, z of each site, as shown. */
export const pointsOf = (sites: FitPoint[]): Float64Array =>
  new Float64Array(
    sites.flatMap(({ copy, atom }) => {
      const { x, y, z } = copy.positionOf(atom);
      return [x, y, z];
    }),
  );
