/** What turns a framed selection into a figure: a good side to see it from, and a clear view of it. */
import type { Work } from '../../base/work.js';
import type { Drawing, Focus } from '../drawable.js';
import type { CloseUpTarget, Draft } from '../marks/mark-type.js';
import { anchorTable } from './anchors.js';
import { bestRotation } from './best-view.js';
import { cutawayOf } from './cutaway.js';

/** A subject of a larger radius, in ångströms, is a domain or a chain, and nothing round it is cut away. */
const MAX_RADIUS = 22;

/** Readies the drawings of atoms for a close-up of the subject. */
export function* closeUp({ selector, kept }: Draft, subject: CloseUpTarget, drawings: Drawing[]): Work<Focus> {
  const { members, memo } = selector;
  const isSmall = subject.extent.radius < MAX_RADIUS;
  for (const drawing of isSmall ? drawings : []) {
    if (!drawing.atoms) continue;
    const { member, mask, unit, firstOwners } = drawing.atoms;
    const index = members.indexOf(member);
    const own = subject.masks[index];
    // The part of a surface that is the subject cannot stand without the rest.
    if (unit === 'patch' && own.some((isIn, atom) => isIn & mask[atom])) continue;
    // What a mark keeps is drawn as atoms. The ribbon of those residues would be left as stray pieces.
    const spared = { atom: [own, ...kept.map((masks) => masks[index])], segment: [own], patch: [] }[unit];
    const { structure } = member;
    drawing.anchors = yield* memo.of([anchorTable, structure, mask, firstOwners, ...spared], () =>
      anchorTable(structure.model, mask, spared, firstOwners?.at(-1)),
    );
  }
  return {
    key: subject.key,
    subject: subject.extent,
    extent: subject.frame ?? subject.extent,
    rotation: (usual, aspect) => (isSmall ? bestRotation(subject, drawings, usual, aspect) : usual),
    cutaway: (view) => (isSmall ? cutawayOf(subject.extent, view) : undefined),
  };
}
