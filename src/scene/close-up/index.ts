/** What turns a framed selection into a figure: a good side to see it from, and a clear view of it. */
import type { Work } from '../../base/work.js';
import type { Mask } from '../../structure/model.js';
import type { Drawing } from '../drawable.js';
import type { Selector } from '../members/selector.js';
import type { CloseUpTarget } from '../phases.js';
import type { CloseUp } from '../scene.js';
import { anchorTable } from './anchors.js';
import { bestRotation } from './best-view.js';
import { cutawayOf } from './cutaway.js';

/** A subject of a larger radius, in ångströms, is a domain or a chain, and nothing round it is cut away. */
const MAX_RADIUS = 22;

/** Gives the drawings of atoms their `anchors` for a close-up. `kept` has sets of atoms that are never cut away. */
export function* closeUpOf(
  target: CloseUpTarget,
  drawings: Drawing[],
  kept: Mask[][],
  { members, memo }: Selector,
): Work<CloseUp> {
  const { key, extent, frame = extent } = target;
  const isSmall = extent.radius < MAX_RADIUS;
  for (const drawing of isSmall ? drawings : []) {
    if (!drawing.atoms) continue;
    const { member, mask, unit, firstOwners } = drawing.atoms;
    const index = members.indexOf(member);
    const own = target.masks[index];
    // A surface that the subject is part of stays whole, since a patch of it would hang in the air.
    if (unit === 'patch' && own.some((isIn, atom) => isIn & mask[atom])) continue;
    // Only atoms are kept for marks. The ribbon of their residues would be left as stray pieces.
    const spared = { atom: [own, ...kept.map((masks) => masks[index])], segment: [own], patch: [] }[unit];
    const { structure } = member;
    drawing.anchors = yield* memo.of([anchorTable, structure, mask, firstOwners, ...spared], () =>
      anchorTable(structure.model, mask, spared, firstOwners?.at(-1)),
    );
  }
  return {
    key,
    subject: extent,
    frame,
    rotation: (usual) => (isSmall ? bestRotation(target, drawings, usual) : usual),
    cutaway: (view) => (isSmall ? cutawayOf(extent, view) : undefined),
  };
}
