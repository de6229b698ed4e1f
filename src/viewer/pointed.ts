import { lastAtMost } from '../base/lookups.js';
import type { Hover } from '../render/frame.js';
import type { View } from '../scene/camera/view.js';
import type { Scene } from '../scene/drawable.js';
import { shownAtom, type ShownAtom } from '../scene/members/member.js';
import { pickAt } from '../scene/pick.js';

/** In shares of the box's width and height, from its top left. */
export interface Spot {
  x: number;
  y: number;
}

/** An atom under a point, which is in CSS pixels from the box's top left. */
export interface Pointed {
  atom: ShownAtom;
  /** The atom's index in its model. */
  owner: number;
  hover: Hover;
  x: number;
  y: number;
}

/** The atom at a spot of a view. */
export function pointedAt(scene: Scene, view: View, spot: Spot): Pointed | undefined {
  if (![spot.x, spot.y].every((share) => share >= 0 && share <= 1)) return undefined;
  const [x, y] = [spot.x * view.width, spot.y * view.height];
  // A translucent shape round a pocket leaves its atoms within reach.
  const drawings = scene.drawings.filter(({ atoms, paint }) => atoms || paint.hasOpaque);
  const hit = pickAt(drawings, view, x, y);
  if (!hit?.drawing.atoms) return undefined;
  const { copy } = hit;
  const { member, part, firstOwners } = hit.drawing.atoms;
  const isVertex = firstOwners && hit.owner >= firstOwners[0];
  const owner = isVertex ? lastAtMost(firstOwners.length, (atom) => firstOwners[atom], hit.owner) : hit.owner;
  const { residueStarts, atomResidues } = member.structure.model;
  const [first, end] = residueStarts.subarray(atomResidues[owner]);
  const atom = shownAtom(member, member.structure.atomIndex(part, copy, owner));
  return { atom, owner, hover: { member, part, copy, first, end }, x, y };
}

/** Whether two are the same atom, or both none. */
export const isSameAtom = (a?: Pointed, b?: Pointed): boolean =>
  a?.atom.index === b?.atom.index && a?.hover.member.entry.id === b?.hover.member.entry.id;

/** Whether two mark the same residue in a picture, or both none. */
export const isSameHover = (a?: Hover, b?: Hover): boolean =>
  a?.member === b?.member && a?.part === b?.part && a?.copy === b?.copy && a?.first === b?.first;
