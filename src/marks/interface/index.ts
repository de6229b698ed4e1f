import type { Work } from '../../base/work.js';
import { hasAutoColor } from '../../description/look.js';
import type { Mark } from '../../description/tags.js';
import type { MaskedLayer } from '../../scene/atoms/group.js';
import { colorIn, type Color } from '../../scene/colors/color.js';
import type { Drawing } from '../../scene/drawing.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import { oncePerBuild, type MarkType } from '../../scene/phases.js';
import type { Caption } from '../../scene/scene.js';
import { drawsSegments } from '../../scene/styles/index.js';
import { drawContacts, lengthCaptions, linesOf } from '../contacts/lines.js';
import { limited } from '../labels/captions.js';
import type { MarkResult } from '../result.js';
import { baseAtoms, captionOf, mutedLook, PROTEIN_TINT } from '../site/close-up-look.js';
import { extentOfResidues } from '../site/extents.js';
import {
  findInterface,
  MAIN_RESIDUES,
  measureSides,
  type FoundInterface,
  type KeyResidue,
  type ShownSide,
} from './find-interface.js';
import { footprintCaptions, openLayers, opens } from './open-figure.js';
import { shareChainId, SIDE_COLORS, sideName } from './side-names.js';

/** In ångströms. */
const STICK_RADIUS = 0.22;
/** An interface is as deep as it is wide, so a cut through its middle would take half of it. */
const CUT = { lift: 1, receded: 0.12 };

const interfaceIn = oncePerBuild(findInterface);

function* layersOf({ sides }: FoundInterface, selector: Selector): Work<MaskedLayer[]> {
  const { members, memo } = selector;
  const none = (yield* selector.masks('none'))!;
  // A ligand that is on neither side would pass for a part of the interface.
  const ligands = (yield* selector.masks('ligand and not glycan'))!;
  const otherLigands = ligands.map((mask, i) =>
    selector.without(mask, selector.either(sides[0].masks[i], sides[1].masks[i])),
  );
  const layers: MaskedLayer[] = [{ masks: none, replaces: otherLigands, look: {} }];
  const keepsChainColors = members.every(({ entry }) => entry.shared?.isByChain) && !shareChainId(sides);
  for (const [index, side] of sides.entries()) {
    const { masks, sticks, copies } = side;
    // A structure that the page has coloured keeps its colour.
    const uncolored = masks.map((mask, i) => (hasAutoColor(members[i].entry.look) ? mask : none[i]));
    const replaces = members.map(({ structure, entry }, i) =>
      drawsSegments(entry.look) ? memo.call(baseAtoms, structure, sticks[i]) : none[i],
    );
    const label = sideName(sides, index, selector);
    layers.push(
      {
        masks: uncolored,
        copies,
        ...(keepsChainColors ? { look: { color: 'chain' } } : { label, look: { color: SIDE_COLORS[index] } }),
      },
      {
        masks: sticks,
        copies,
        replaces,
        look: { visualStyle: 'sticks', radius: STICK_RADIUS, carbonColor: 'inherit' },
      },
    );
  }
  return layers;
}

/** The colour that a residue's sticks were painted in. */
function colorOf(
  { member, atom }: KeyResidue,
  side: ShownSide,
  drawings: Drawing[],
  { members }: Selector,
): Color | undefined {
  const drawing = drawings.find(({ atoms, paint }) => {
    const fill = paint.origins?.fills[0];
    return (
      atoms?.member === members[member] &&
      atoms.mask[atom] &&
      fill?.carbonColor === 'inherit' &&
      fill.copies === side.copies[member]
    );
  });
  return (drawing && colorIn(drawing.paint.colors, atom)) || undefined;
}

/** In `ink` with `color="auto"`, the other chains would take colours that are nearly those of the sides. */
const mutedBesideSides = (member: SceneMember) => ({
  ...mutedLook(member),
  ...(member.entry.look.color && { tint: PROTEIN_TINT }),
});

/** The whole figure of an interface: its sides in two colours, their key residues and contacts, labels, and a view. */
export const interfaceMark: MarkType<Mark<'interface'>, MarkResult> = {
  measure: measureSides,

  *layers(mark, stage) {
    const { selector } = stage;
    const found = yield* interfaceIn(mark, stage);
    if (found && opens(mark, stage)) return yield* openLayers(found, stage);
    return (
      found && {
        layers: yield* layersOf(found, selector),
        defaults: new Map(selector.members.map((member) => [member, mutedBesideSides(member)])),
      }
    );
  },

  *drawings(mark, stage) {
    const { selector } = stage;
    const found = yield* interfaceIn(mark, stage);
    if (!found) return undefined;
    const { sides, contacts, across, measured } = found;
    const result = { type: 'interface', measured } as const;
    const residues = sides.flatMap((side) => side.residues);
    if (!residues.length) return { result };

    const count = { contacts: MAIN_RESIDUES, all: Infinity, none: 0 }[mark.labels];
    const needsPrime = shareChainId(sides);
    if (mark.lengths && opens(mark, stage))
      selector.warnOnce('lengths', '', 'an open interface has no lines to measure.');
    if (opens(mark, stage))
      return { captions: limited(footprintCaptions(found, count, stage), selector, 'labels', mark.labels), result };
    const captions = sides.flatMap((side, index) =>
      side.residues.slice(0, count).map((residue): Caption => {
        const caption = captionOf(residue, !needsPrime);
        return {
          ...caption,
          text: caption.text + (index && needsPrime ? '′' : ''),
          color: colorOf(residue, side, stage.drawings, selector),
          outward: index ? across.negate() : across,
        };
      }),
    );
    const masks = sides[0].sticks.map((mask, i) => selector.either(mask, sides[1].sticks[i]));
    const extent = yield* extentOfResidues(residues, STICK_RADIUS);
    return {
      ...(yield* drawContacts(stage, contacts)),
      captions: [
        ...limited(captions, selector, 'labels', mark.labels),
        ...limited(lengthCaptions(mark.lengths ? contacts.flatMap(linesOf) : []), selector, 'lengths'),
      ],
      target: {
        key: `interface ${mark.from} ${mark.to}`,
        masks,
        extent,
        lines: contacts.flatMap(linesOf),
        across,
        cut: CUT,
      },
      result,
    };
  },
};
