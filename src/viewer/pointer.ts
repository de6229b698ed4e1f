import type { View } from '../scene/camera/view.js';
import { shownAtom, type Hover, type ShownAtom } from '../scene/members/member.js';
import { atomOf, pickAt } from '../scene/pick.js';
import type { Scene } from '../scene/scene.js';
import type { Reports } from './page.js';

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
  const { member, part, copies } = hit.drawing.atoms;
  const copy = copies?.[hit.copy] ?? hit.copy;
  const owner = atomOf(hit.drawing.atoms, hit.owner);
  const { residueStarts, atomResidues } = member.structure.model;
  const [first, end] = residueStarts.subarray(atomResidues[owner]);
  const atom = shownAtom(member, member.structure.atomIndex(part, copy, owner));
  return { atom, owner, hover: { member, part, copy, first, end }, x, y };
}

const isSameAtom = (a?: Pointed, b?: Pointed): boolean =>
  a?.atom.index === b?.atom.index && a?.hover.member.entry.id === b?.hover.member.entry.id;

const isSameHover = (a?: Hover, b?: Hover): boolean =>
  a?.member === b?.member &&
  a?.part === b?.part &&
  a?.copy === b?.copy &&
  a?.first === b?.first &&
  a?.other?.[0] === b?.other?.[0];

interface PointerOwner extends Pick<Reports, 'change' | 'hover'> {
  /** The atom at a spot, if the viewer has a use for it just now. */
  atomAt(spot: Spot): Pointed | undefined;
  /** Whether that atom is marked and reported, and not only named in the tooltip. */
  picks(): boolean;
  redraw(): void;
}

/** Knows which atom is under the pointer, and which residue is marked in the picture. */
export class Pointer {
  pointed?: Pointed;

  #spot?: Spot;
  #marked?: Hover;

  constructor(private readonly owner: PointerOwner) {}

  /** Says where the pointer rests from now on, if anywhere. */
  moveTo(spot?: Spot): void {
    this.#spot = spot;
    this.look();
  }

  /** Marks a residue as the pointer would, or none. */
  mark(hover?: Hover): void {
    if (!isSameHover(hover, this.#marked)) this.owner.redraw();
    this.#marked = hover;
  }

  /** Looks again, since another atom may have come under the pointer. Gives what to mark. */
  look(): Hover | undefined {
    const { owner, pointed: last } = this;
    const pointed = (this.pointed = this.#spot && owner.atomAt(this.#spot));
    if (last || pointed) owner.change();
    if (!owner.picks()) return this.#marked;
    if (!isSameHover(last?.hover, pointed?.hover)) owner.redraw();
    if (!isSameAtom(last, pointed)) owner.hover(pointed?.atom ?? null);
    return pointed?.hover ?? this.#marked;
  }
}
