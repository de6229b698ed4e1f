/** Finds a good side to see a framed selection from, and clears the view of it. */
import type { Work } from '../../base/work.js';
import type { Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { Drawing } from '../drawing.js';
import type { Selector } from '../members/selector.js';
import type { CloseUpTarget } from '../phases.js';
import type { CloseUp } from '../scene.js';
import { anchorTable } from './anchors.js';
import { bestRotation } from './best-view.js';
import { cutawayOf } from './cutaway.js';

/** A subject of a larger radius, in ångströms, is a domain or a chain, and nothing round it is cut away. */
const MAX_RADIUS = 22;

/** The protein atoms that carry a structure's glycans, if the subject includes any glycan. */
function* carriersOf(structure: Structure, subject: Mask): Work<Mask> {
  const hasSugar = (yield* structure.mask('glycan')).some((isIn, atom) => isIn & subject[atom]);
  return yield* structure.mask(hasSugar ? 'protein within 2 of glycan' : 'none');
}

/** Gives the drawings of atoms their `anchors` for a close-up. `kept` has sets of atoms that are never cut away. */
export function* closeUpOf(
  target: CloseUpTarget,
  drawings: Drawing[],
  kept: Mask[][],
  selector: Selector,
): Work<CloseUp> {
  const { members, memo } = selector;
  const { key, extent, frame = extent, across } = target;
  const isSmall = extent.radius < MAX_RADIUS || !!across;
  for (const drawing of isSmall ? drawings : []) {
    if (!drawing.atoms) continue;
    const { member, mask, unit, firstOwners } = drawing.atoms;
    const index = members.indexOf(member);
    const subject = target.masks[index];
    // A surface that the subject is part of stays whole, since a patch of it would hang in the air.
    if (unit === 'patch' && subject.some((isIn, atom) => isIn & mask[atom])) continue;
    const wanted = [subject, ...kept.map((masks) => masks[index])];
    const spared = { atom: wanted, segment: across ? [] : [subject], patch: [] }[unit];
    const { structure } = member;
    const carriers = yield* memo.run(carriersOf, structure.topology, subject);
    const held = unit === 'segment' ? [...wanted, carriers] : [];
    const hasRibbons = drawings.some(({ atoms }) => atoms?.member === member && atoms.unit === 'segment');
    const job = { drawn: mask, spared, held, hasRibbons, ownerCount: firstOwners?.at(-1) };
    drawing.anchors = yield* memo.run(anchorTable, structure, job);
  }
  return {
    key,
    subject: extent,
    frame,
    kept:
      target.lines && target.masks.map((mask, i) => kept.reduce((all, masks) => selector.either(all, masks[i]), mask)),
    rotation: (usual, up) => (isSmall ? bestRotation(target, drawings, usual, up) : usual),
    cutaway: (view) => (isSmall ? cutawayOf(extent, view, target.cut) : undefined),
  };
}
