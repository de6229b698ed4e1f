import type { Superposition } from '../../analysis/superposition/superposition.js';
import { multiply, transform, type Matrix } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import type { Part } from '../../structure/model.js';
import type { Member } from '../../structure/selection/members.js';
import type { Atom } from '../../structure/structure.js';
import type { Color } from '../colors/color.js';
import type { StructureEntry } from '../description.js';
import type { Radius } from '../look.js';

/** One model of one structure in a scene. */
export interface SceneMember extends Member {
  entry: StructureEntry;
  /** The `subject` of its content. */
  subject: object;
  /** The colour that tells it from the other structures, where one is needed. */
  tint?: Color;
  /** Each gives what some data says of an atom of the model, for the tooltip. */
  notes?: ((atom: number) => string)[];
  /** Stands in for a `radius` that its look lacks. */
  radius?: Radius;
  /** Where its `matrix` came from. */
  alignment?: Superposition;
}

/** An atom of a scene, at the coordinates where it is shown. */
export interface ShownAtom extends Atom {
  /** The `name` of its structure; `main` for the viewer's own. */
  structureName: string;
}

/** Where the copies of one of a member's parts are shown. */
export function transformsOf({ matrix }: Member, { transforms }: Part): Matrix[] {
  return matrix ? transforms.map((copy) => multiply(matrix, copy)) : transforms;
}

/** The atom with this public index. */
export function shownAtom({ name, structure, matrix }: Member, index: number): ShownAtom {
  const atom = structure.atom(index);
  const { x, y, z } = matrix ? transform(matrix, new Vec3d(atom.x, atom.y, atom.z)) : atom;
  return { ...atom, x, y, z, structureName: name };
}
