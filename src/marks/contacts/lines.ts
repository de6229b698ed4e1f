import { contactsAmong, type ContactEnd, type FoundContact } from '../../analysis/contacts/contacts.js';
import { CONTACT_KINDS, type ContactKind } from '../../analysis/contacts/kind-names.js';
import type { Work } from '../../base/work.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, distance } from '../../math/vectors.js';
import type { ColorKey, Swatch } from '../../scene/colors/key.js';
import type { Drawing } from '../../scene/drawing.js';
import type { Placed } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import type { Stage } from '../../scene/phases.js';
import type { Caption } from '../../scene/scene.js';
import type { Mask } from '../../structure/model.js';
import { dashedLines } from '../dashed-lines.js';
import { lineDrawing } from '../plain-drawing.js';

interface Line {
  from: Vec3d;
  to: Vec3d;
}

/** In ångströms. */
const DASH_RADIUS = 0.06;

/** In middle tones, which show on white and on black. */
export const SWATCHES: Record<ContactKind, Swatch> = {
  'hydrogen-bond': { color: 0x2f8fe8, label: 'Hydrogen bond' },
  'salt-bridge': { color: 0xe040a0, label: 'Salt bridge' },
  stacking: { color: 0x1fae5a, label: 'π stacking' },
  'cation-pi': { color: 0xf07818, label: 'Cation–π' },
  'halogen-bond': { color: 0x14b8b0, label: 'Halogen bond' },
  metal: { color: 0x9060e0, label: 'Metal bond' },
  'water-bridge': { color: 0x7cc0e8, label: 'Water bridge' },
  hydrophobic: { color: 0x9a9a9a, label: 'Hydrophobic' },
};

/** The contacts between two sets of atoms. `kinds` has spaces between the names. */
export function contactsBetween(selector: Selector, from: Mask[], to: Mask[], kinds: string): Work<FoundContact[]> {
  const wanted = CONTACT_KINDS.filter((kind) => kinds.split(' ').includes(kind));
  const members = selector.members.map(({ structure, matrix, entry }, i) => ({
    structure,
    matrix,
    group: entry.id,
    from: from[i],
    to: to[i],
  }));
  return selector.memo.run(contactsAmong, members, wanted);
}

function masksOfContacts(members: Placed[], contacts: FoundContact[]): Mask[] {
  const masks = members.map(({ structure }) => new Uint8Array(structure.model.atomCount));
  for (const end of contacts.flatMap(({ from, to, water }) => (water ? [from, to, water] : [from, to]))) {
    for (const atom of end.modelAtoms) masks[end.member][atom] = 1;
  }
  return masks;
}

/** For each member, the atoms that make any of these contacts. */
export const touchingAtoms = ({ placed, memo }: Selector, contacts: FoundContact[]): Mask[] =>
  memo.call(masksOfContacts, placed, contacts);

const sharesAtom = (a: ContactEnd, b: ContactEnd) =>
  a.member === b.member && a.atoms.some((atom) => b.atoms.includes(atom));

/**
 * The contacts that a figure draws. A salt bridge is left out if a hydrogen bond already joins the same atoms, and of
 * the stackings of fused rings only the shortest is kept.
 */
export function worthDrawing(contacts: FoundContact[]): FoundContact[] {
  const byLength = contacts.toSorted((a, b) => a.distance - b.distance);
  const byKind: Partial<Record<ContactKind, FoundContact[]>> = {};
  for (const contact of byLength) (byKind[contact.kind] ??= []).push(contact);
  return byLength.filter((contact) => {
    const { kind, from, to } = contact;
    const joinsSameAtoms = (other: FoundContact) => sharesAtom(from, other.from) && sharesAtom(to, other.to);
    if (kind === 'salt-bridge') return !byKind['hydrogen-bond']?.some(joinsSameAtoms);
    return (kind !== 'stacking' && kind !== 'cation-pi') || byKind[kind]!.find(joinsSameAtoms) === contact;
  });
}

/** A water bridge is two lines, and any other contact one. */
export function linesOf({ from, to, water }: FoundContact): Line[] {
  const ends = water ? [from, water, to] : [from, to];
  return ends.slice(1).map(({ center }, i) => ({ from: ends[i].center, to: center }));
}

/** The length of each line, in its middle. */
export const lengthCaptions = (lines: Line[]): Caption[] =>
  lines.map(({ from, to }) => ({
    text: `${distance(from, to).toFixed(1)} Å`,
    at: between(from, to, 0.5),
    clearance: 0,
  }));

/** Draws contacts as dashes: in the colours of their kinds, with a key, or all in one colour. */
export function* drawContacts(
  stage: Stage,
  contacts: FoundContact[],
  color?: string,
): Work<{ drawings: Drawing[]; keys: ColorKey[] }> {
  const kinds = CONTACT_KINDS.filter((kind) => contacts.some((contact) => contact.kind === kind));
  const drawings: Drawing[] = [];
  for (const kind of kinds) {
    const lines = contacts.filter((contact) => contact.kind === kind).flatMap(linesOf);
    const shapes = yield* stage.selector.memo.run(dashedLines, lines, DASH_RADIUS);
    drawings.push(lineDrawing(stage, shapes, color ?? SWATCHES[kind].color));
  }
  const key = { title: 'Contacts', swatches: kinds.map((kind) => SWATCHES[kind]), isDashed: true };
  return { drawings, keys: kinds.length && !color ? [key] : [] };
}
