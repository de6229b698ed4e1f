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

interface CloseUpJob {
  target: CloseUpTarget;
  drawings: Drawing[];
  /** Sets of atoms that are never cut away. */
  kept: Mask[][];
  selector: Selector;
}

/** The wanted atoms of the residues that have no sticks, and so show only by their ribbon. */
function withoutSticks({ model: { atomResidues } }: Structure, wanted: Mask[], sticks: Mask[]): Mask {
  const drawn = new Set(atomResidues.filter((_, atom) => sticks.some((mask) => mask[atom])));
  return wanted[0].map((_, atom) => +(wanted.some((mask) => mask[atom]) && !drawn.has(atomResidues[atom])));
}

const isOpaqueBody = ({ look, paint }: Drawing) => paint.hasOpaque && isBulky(look) && !look.isThin;

/** The protein atoms that carry a structure's glycans, if the subject includes any glycan. */
function* carriersOf(structure: Structure, subject: Mask): Work<Mask> {
  const hasSugar = (yield* structure.mask('glycan')).some((isIn, atom) => isIn & subject[atom]);
  return yield* structure.mask(hasSugar ? 'protein within 2 of glycan' : 'none');
}

/** Gives a drawing of atoms its `anchors`, unless it has to stay whole. */
function* addAnchors(drawing: Drawing, { target, drawings, kept, selector }: CloseUpJob): Work<void> {
  const { members, memo } = selector;
  const { member, mask, unit, firstOwners } = drawing.atoms!;
  const index = members.indexOf(member);
  const subject = target.masks[index];
  // A surface that the subject is part of stays whole, since a patch of it would hang in the air.
  if (unit === 'patch' && subject.some((isIn, atom) => isIn & mask[atom])) return;
  const wanted = [subject, ...kept.map((masks) => masks[index])];
  const carriers = yield* memo.run(carriersOf, member.structure.topology, subject);
  const ofMember = drawings.flatMap(({ atoms }) => (atoms?.member === member ? atoms : []));
  const sticks = ofMember.filter((atoms) => atoms.unit === 'atom').map((atoms) => atoms.mask);
  const isRibbon = unit === 'segment';
  drawing.anchors = yield* memo.run(anchorTable, member.structure, {
    drawn: mask,
    spared: { atom: wanted, segment: target.across ? [] : [subject], patch: [] }[unit],
    sparedIfLoose: isRibbon ? wanted : [],
    held: isRibbon ? memo.call(withoutSticks, member.structure.topology, [...wanted, carriers], sticks) : undefined,
    hasRibbons: ofMember.some((atoms) => atoms.unit === 'segment'),
    isRibbon,
    ownerCount: firstOwners?.at(-1),
  });
}

/** Whether ribbons go behind the subject. They do if it is of sticks, unless they would sink into a surface or a map. */
function* setsRibbonsBack({ target, drawings, selector }: CloseUpJob): Work<boolean> {
  const polymers = (yield* selector.masks('polymer'))!;
  const isOfSticks = !!target.lines || target.masks.every((mask, i) => !selector.both(mask, polymers[i]).includes(1));
  return isOfSticks && !drawings.some(isOpaqueBody);
}

/** What a side is chosen for. In a docking that is the first pose: a side that suited all at once would suit none. */
function* judgedPart({ target, drawings, selector }: CloseUpJob): Work<[CloseUpTarget, Drawing[]]> {
  const { members } = selector;
  const { extent, frame = extent, masks, across } = target;
  const none = (yield* selector.masks('none'))!;
  const firsts = masks.map((mask, i) => (isLaterModel(members, i) ? none[i] : mask));
  const first =
    !across && firsts.some((mask, i) => mask !== masks[i]) && (yield* selector.extent(firsts, { everyCopy: false }));
  return [
    { ...target, frame, extent: first || extent },
    drawings.filter(({ atoms }) => atoms && !isLaterModel(members, members.indexOf(atoms.member))),
  ];
}

/** Prepares the drawings of atoms for a close-up. */
export function* closeUpOf(
  target: CloseUpTarget,
  drawings: Drawing[],
  kept: Mask[][],
  selector: Selector,
): Work<CloseUp> {
  const job = { target, drawings, kept, selector };
  const { key, extent, frame = extent, masks, lines, across } = target;
  const isSmall = extent.radius < MAX_RADIUS || !!across;
  for (const drawing of drawings) if (isSmall && drawing.atoms) yield* addAnchors(drawing, job);
  const isSetBack = isSmall && (yield* setsRibbonsBack(job));
  const [judged, obstacles] = yield* judgedPart(job);
  return {
    key,
    subject: extent,
    frame,
    setback: isSetBack ? CUTAWAY.SETBACK : 0,
    kept: lines && masks.map((mask, i) => kept.reduce((all, others) => selector.either(all, others[i]), mask)),
    rotation: (usual, up) =>
      isSmall ? bestRotation(target, sideScorer(judged, obstacles, isSetBack), usual, up) : usual,
    cutaway: (view) => (isSmall ? cutawayOf(extent, view, isSetBack, target.cut) : undefined),
  };
}
