import type { Matrix } from '../math/matrix.js';
import type { Mask } from '../structure/model.js';
import type { Color } from './colors/color.js';
import type { Unit } from './colors/fill.js';
import type { Finish } from './finish.js';
import type { SceneMember } from './members/member.js';
import type { Paint } from './paint.js';
import type { Cloud } from './shapes/extent.js';
import type { Shape } from './shapes/shape.js';

/** Shapes with one look, drawn once for each transform. */
export interface Drawing {
  shapes: Shape[];
  transforms: Matrix[];
  paint: Paint;
  /** Where the copies differ in colour, the paint of each. All have the opacities of `paint`. */
  copyPaints?: Paint[];
  /** Set for a solid body, such as a surface: the one colour of its cut faces. */
  cutColor?: Color;
  /** Set if a close-up may cut the drawing away: the table of `close-up/anchors.ts`. */
  anchors?: Float32Array;
  /** Ångströms by which it is drawn farther from the eye, so that an earlier structure wins where they coincide. */
  setback?: number;
  look: Finish;
  /** Set for a map, which is left out of picking and of framing a structure. */
  isBackdrop?: boolean;
  /** The atoms that the shapes' owners refer to. `part` is an index in the structure's `parts`. Absent for a mark. */
  atoms?: {
    member: SceneMember;
    part: number;
    /** Where only some of the part's copies are drawn: the index of each. */
    copies?: number[];
    mask: Mask;
    unit: Unit;
    /** Where vertices are owners too, numbered after the atoms: each atom's first vertex, then the end of the last. */
    firstOwners?: Uint32Array;
  };
}

/** The spheres that fill about the same space as some drawings. */
export function cloudsOf(drawings: Drawing[]): Cloud[] {
  return drawings.flatMap(({ shapes, transforms }) =>
    shapes.flatMap((shape) => {
      const spheres = shape.body ?? shape;
      return spheres.kind === 'spheres' ? { balls: spheres.balls, transforms } : [];
    }),
  );
}

/** Whether the triangles of its meshes are so small that soft light needs looking up only at their corners. */
export const isFineMesh = ({ atoms, isBackdrop }: Drawing): boolean => !!(atoms || isBackdrop);

/** Whether the scene's occlusion darkens it. */
export const isOccluded = ({ atoms, look }: Drawing): boolean => !!atoms && !look.isCutFace;

const moleculeTables = new WeakMap<Paint, Uint8Array>();

/** A table like a paint's `colors`, whose first byte for each owner is the same only within a chain, or seldom. */
export function moleculesOf({ atoms, paint }: Drawing): Uint8Array {
  let table = moleculeTables.get(paint);
  if (table) return table;
  moleculeTables.set(paint, (table = new Uint8Array(paint.colors.length)));
  if (!atoms) return table;
  const { atomCount, atomResidues, residueChains } = atoms.member.structure.model;
  const { firstOwners } = atoms;
  for (let atom = 0; atom < atomCount; atom++) {
    const chain = (table[4 * atom] = residueChains[atomResidues[atom]]);
    if (firstOwners) table.fill(chain, 4 * firstOwners[atom], 4 * firstOwners[atom + 1]);
  }
  return table;
}
