import { contactsAmong, type ContactEnd, type FoundContact } from '../../analysis/contacts/contacts.js';
import { DEFAULT_CONTACT_KINDS, type ContactKind } from '../../analysis/contacts/kind-names.js';
import { ready, type Work } from '../../base/work.js';
import type { Vec3d } from '../../math/vec3d.js';
import type { Mask } from '../../structure/model.js';
import { CONTACT_COLORS } from '../colors/contacts.js';
import type { Draft } from '../marks/mark-type.js';
import { plainDrawing } from '../marks/plain-drawing.js';
import type { Selector } from '../members/selector.js';
import { dashedLines } from '../shapes/dashes.js';

export interface Line {
  from: Vec3d;
  to: Vec3d;
}

/** In ångströms. */
const DASH_RADIUS = 0.06;

/** The contacts between two sets of atoms. `kinds` has spaces between the names. */
export function contactsBetween(selector: Selector, from: Mask[], to: Mask[], kinds?: string): Work<FoundContact[]> {
  const wanted = kinds ? (kinds.split(' ').filter((kind) => kind !== 'none') as ContactKind[]) : DEFAULT_CONTACT_KINDS;
  const members = selector.members.map(({ structure, matrix, entry }, i) => ({
    structure,
    matrix,
    group: entry.id,
    from: from[i],
    to: to[i],
  }));
  const key = [contactsAmong, kinds, ...members.flatMap(Object.values)];
  return selector.memo.of(key, () => contactsAmong(members, wanted));
}

/** For each member, the atoms that make any of these contacts. */
export function touchingAtoms({ members, memo }: Selector, contacts: FoundContact[]): Work<Mask[]> {
  return memo.of([touchingAtoms, contacts], () => {
    const masks = members.map(({ structure }) => new Uint8Array(structure.model.atomCount));
    for (const end of contacts.flatMap(({ from, to, water }) => (water ? [from, to, water] : [from, to]))) {
      for (const atom of end.modelAtoms) masks[end.member][atom] = 1;
    }
    return ready(masks);
  });
}

const sharesAtom = (a: ContactEnd, b: ContactEnd) =>
  a.member === b.member && a.atoms.some((atom) => b.atoms.includes(atom));

/**
 * The contacts that a figure draws. A salt bridge that its hydrogen bonds show already is left to them, and of the
 * stackings of fused rings only the shortest is kept.
 */
export function worthDrawing(contacts: FoundContact[]): FoundContact[] {
  const byLength = contacts.toSorted((a, b) => a.distance - b.distance);
  const rivals: Partial<Record<ContactKind, FoundContact[]>> = {};
  for (const contact of byLength) (rivals[contact.kind] ??= []).push(contact);
  return byLength.filter((contact) => {
    const { kind, from, to } = contact;
    const isBetter = (other: FoundContact) => sharesAtom(from, other.from) && sharesAtom(to, other.to);
    if (kind === 'salt-bridge') return !rivals['hydrogen-bond']?.some(isBetter);
    return (kind !== 'stacking' && kind !== 'cation-pi') || rivals[kind]!.find(isBetter) === contact;
  });
}

/** A water bridge is two lines, and any other contact one. */
export function linesOf({ from, to, water }: FoundContact): Line[] {
  const ends = water ? [from, water, to] : [from, to];
  return ends.slice(1).map(({ center }, i) => ({ from: ends[i].center, to: center }));
}

/** Draws contacts as dashes in the colours of their kinds, or all in one. */
export function* drawContacts(draft: Draft, contacts: FoundContact[], color?: string): Work<void> {
  for (const kind of new Set(contacts.map((contact) => contact.kind))) {
    const lines = contacts.filter((contact) => contact.kind === kind).flatMap(linesOf);
    const key = [dashedLines, DASH_RADIUS, JSON.stringify(lines)];
    const shapes = yield* draft.selector.memo.of(key, () => dashedLines(lines, DASH_RADIUS));
    const drawing = plainDrawing(draft, shapes, color ?? CONTACT_COLORS[kind]);
    draft.drawings.push({ ...drawing, look: { ...drawing.look, shading: 'smooth', isThin: true } });
    if (!color) draft.contactKinds.add(kind);
  }
}
