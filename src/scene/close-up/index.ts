/** Finds a good side to see a framed selection from, and clears the view of it. */
import type { Work } from '../../base/work.js';
import type { Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { Drawing } from '../drawing.js';
import { isBulky } from '../finish.js';
import { isLaterModel } from '../members/member.js';
import type { Selector } from '../members/selector.js';
import type { CloseUpTarget } from '../phases.js';
import type { CloseUp } from '../scene.js';
import { anchorTable } from './anchors.js';
import { bestRotation } from './best-view.js';
import { CUTAWAY, cutawayOf } from './cutaway.js';
import { sideScorer } from './side-score.js';

/** A subject of a larger radius, in ångströms, is a domain or a chain, and nothing round it is cut away. */
const MAX_RADIUS = 22;

const isOpaqueBody = ({ look, paint }: Drawing) => paint.hasOpaque && isBulky(look) && !look.isThin;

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
    const { structure } = member;
    const carriers = yield* memo.run(carriersOf, structure.topology, subject);
    const spared = { atom: wanted, segment: across ? [] : [subject, carriers], patch: [] }[unit];
    const isRibbon = unit === 'segment';
    const hasRibbons = drawings.some(({ atoms }) => atoms?.member === member && atoms.unit === 'segment');
    const job = {
      drawn: mask,
      spared,
      sparedIfLoose: isRibbon ? wanted : [],
      hasRibbons,
      isRibbon,
      ownerCount: firstOwners?.at(-1),
    };
    drawing.anchors = yield* memo.run(anchorTable, structure, job);
  }
  // Ribbons go behind a subject of sticks, unless they would sink into a surface or a map there.
  const polymers = (yield* selector.masks('polymer'))!;
  const isOfSticks = !!target.lines || target.masks.every((mask, i) => !selector.both(mask, polymers[i]).includes(1));
  const setsRibbonsBack = isOfSticks && !drawings.some(isOpaqueBody);
  // The side suits the first of a docking's poses. One that suited all of them at once would suit none.
  const none = (yield* selector.masks('none'))!;
  const firstMasks = target.masks.map((mask, i) => (isLaterModel(members, i) ? none[i] : mask));
  const isDocking = firstMasks.some((mask, i) => mask !== target.masks[i]) && !across;
  const judged = { ...target, frame, extent: (isDocking && (yield* selector.extent(firstMasks))) || extent };
  const obstacles = drawings.filter(({ atoms }) => atoms && !isLaterModel(members, members.indexOf(atoms.member)));
  return {
    key,
    subject: extent,
    frame,
    setback: setsRibbonsBack ? CUTAWAY.SETBACK : 0,
    kept:
      target.lines && target.masks.map((mask, i) => kept.reduce((all, masks) => selector.either(all, masks[i]), mask)),
    rotation: (usual, up) =>
      isSmall ? bestRotation(target, sideScorer(judged, obstacles, setsRibbonsBack), usual, up) : usual,
    cutaway: (view) => (isSmall ? cutawayOf(extent, view, setsRibbonsBack, target.cut) : undefined),
  };
}
