import type { Superposition } from '../../analysis/superposition/superposition.js';
import type { StructureEntry } from '../../description/entries.js';
import { multiply, transform, type Matrix } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import type { Part } from '../../structure/model.js';
import type { Member } from '../../structure/selection/members.js';
import type { Atom } from '../../structure/structure.js';
import type { Color } from '../colors/color.js';
import type { ColorSource } from '../colors/key.js';

/** A structure, with the motion to where it is shown. */
export type Placed = Pick<Member, 'structure' | 'matrix'>;

/** One model of one structure in a scene. */
export interface SceneMember extends Member {
  entry: StructureEntry;
  /** Its structure's name for display: the page's name for it, else its id or its file's name. */
  label: string;
  /** The `origin` of its file. */
  origin: object;
  /** The colour that tells it apart from the other structures, where one is needed. */
  tint?: Color;
  /** Its colours under `color="domain"`. */
  domains?: ColorSource;
  /** Where its `matrix` came from. */
  alignment?: Superposition;
}

/** An atom of a scene, at the coordinates where it is shown. */
export interface ShownAtom extends Atom {
  /** The `name` of its structure; `main` for the viewer's own. */
  structureName: string;
}

/** Where the copies of one of a member's parts are shown. */
export function transformsOf({ matrix }: Placed, { transforms }: Part): Matrix[] {
  return matrix ? transforms.map((copy) => multiply(matrix, copy)) : transforms;
}

/** The atom with this public index. */
export function shownAtom({ name, structure, matrix }: Member, index: number): ShownAtom {
  const atom = structure.atom(index);
  const { x, y, z } = matrix ? transform(matrix, new Vec3d(atom.x, atom.y, atom.z)) : atom;
  return { ...atom, x, y, z, structureName: name };
}

/** Whether a member is one of the models of a file that are shown together, and not the first of them. */
export const isLaterModel = (members: SceneMember[], index: number): boolean =>
  members[index].entry === members[index - 1]?.entry;

/** Whether the members are of more than one structure. */
export const areSeveral = (members: SceneMember[]): boolean => members.some(({ entry }) => entry !== members[0].entry);

/** The atoms under the pointer: from `first` up to `end`, in one copy of one part of a member. */
export interface Hover {
  member: SceneMember;
  part: number;
  copy: number;
  first: number;
  end: number;
  /** A second run of atoms in the same copy. */
  other?: [first: number, end: number];
}
