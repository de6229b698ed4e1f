import type { ContactEnd, FoundContact } from '../../analysis/contacts/contacts.js';
import type { Contact } from '../../analysis/find-contacts.js';
import { shownAtom, type SceneMember, type ShownAtom } from '../../scene/members/member.js';

/** A contact whose atoms are where they are shown, and know their structure. */
export interface ShownContact extends Contact {
  from: ShownAtom[];
  to: ShownAtom[];
  water?: ShownAtom;
}

/** @internal */
export function shownContact(members: SceneMember[], { kind, from, to, distance, water }: FoundContact): ShownContact {
  const atomsOf = ({ member, atoms }: ContactEnd) => atoms.map((index) => shownAtom(members[member], index));
  return { kind, from: atomsOf(from), to: atomsOf(to), distance, ...(water && { water: atomsOf(water)[0] }) };
}
