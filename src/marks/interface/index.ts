import { inSentenceCase } from '../../base/molecule-name.js';
import type { Work } from '../../base/work.js';
import { hasAutoColor } from '../../description/look.js';
import type { Mark } from '../../description/tags.js';
import type { MaskedLayer } from '../../scene/atoms/group.js';
import { colorIn, type Color } from '../../scene/colors/color.js';
import type { Drawing } from '../../scene/drawing.js';
import { areSeveral, type SceneMember } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import { oncePerBuild, type MarkType, type Stage } from '../../scene/phases.js';
import type { Caption } from '../../scene/scene.js';
import { drawsSegments } from '../../scene/styles/index.js';
import type { Mask } from '../../structure/model.js';
import { drawContacts, linesOf } from '../contacts/lines.js';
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
import { bookOf, openingOf, type Book } from './open-book.js';

/** The two colours differ in hue and in lightness, and neither is that of nitrogen or oxygen. */
const SIDE_COLORS = ['#2fb3a0', '#f4a53c'];
/** In ångströms. */
const STICK_RADIUS = 0.22;
/** An interface is as deep as it is wide, so a cut through its middle would take half of it. */
const CUT = { lift: 1, receded: 0.12 };

/** In an open book: the sides, and the line round a footprint. */
const PAGE_COLORS = ['#bfe6df', '#fbe3bf'];
const FOOTPRINT_BORDER = '#22252b';
/** The marks that still mean something once the sides are apart. */
const BESIDE_BOOK = ['label', 'legend', 'scale', 'data'];

const interfaceIn = oncePerBuild(findInterface);

/** `undefined` unless the interface is to be opened and can be. */
const bookIn = oncePerBuild(function* (mark: Mark<'interface'>, stage: Stage): Work<Book | undefined> {
  const { description, selector } = stage;
  const found = mark.open && (yield* interfaceIn(mark, stage));
  if (!found) return undefined;
  const other = description.marks.find(
    ({ id, type, isHidden }) => id !== mark.id && !isHidden && !BESIDE_BOOK.includes(type),
  );
  if (other) {
    selector.warnOnce(
      'open',
      '',
      `the sides stay together, since <protein-${other.type}> is drawn for them as they are.`,
    );
    return undefined;
  }
  if (description.face)
    selector.warnOnce('face', description.face, 'an open interface has a view of its own. Use turn.');
  return yield* selector.memo.run(bookOf, selector, found.atoms, found.across);
});

/** Such as `Lysozyme (A, B)`, or `Chain A, B` where the file has no one name for them. */
function nameOf({ masks }: ShownSide, { members }: Selector): string {
  const names = members.flatMap(({ structure, label }, i) => {
    const { chainIds, residueChains, traceAtoms, residueStarts } = structure.model;
    const chainsOf = (atoms: ArrayLike<number>) =>
      new Set(residueChains.filter((_, residue) => masks[i][atoms[residue]]));
    const chains = chainsOf(traceAtoms).size ? chainsOf(traceAtoms) : chainsOf(residueStarts);
    const ids = [...chains].map((chain) => chainIds[chain]);
    const [name, other] = new Set(ids.map((id) => inSentenceCase(structure.moleculeName(id))));
    const molecule = (other === undefined && name) || (areSeveral(members) ? label : '');
    return !ids.length ? [] : molecule ? `${molecule} (${ids.join(', ')})` : `Chain ${ids.join(', ')}`;
  });
  return names.join(', ');
}

/** Whether the sides have residues that a chain's id could not tell apart, as two copies of one chain have. */
const shareChainId = ([from, to]: ShownSide[]) =>
  to.residues.some(({ residue }) => from.residues.some((other) => other.residue.chainId === residue.chainId));

const sideName = (sides: ShownSide[], index: number, selector: Selector) =>
  nameOf(sides[index], selector) + (index && shareChainId(sides) ? '′' : '');

/** Each side is pale, with a footprint in the other's colour. Where the page has chosen colours, a footprint is only a line. */
function* pageLayers({ sides }: FoundInterface, { footprints }: Book, selector: Selector): Work<MaskedLayer[]> {
  const none = (yield* selector.masks('none'))!;
  const uncolored = (masks: Mask[]) =>
    masks.map((mask, i) => (hasAutoColor(selector.members[i].entry.look) ? mask : none[i]));
  return sides.flatMap(({ masks, copies }, index): MaskedLayer[] => [
    { masks: uncolored(masks), copies, label: sideName(sides, index, selector), look: { color: PAGE_COLORS[index] } },
    {
      masks: uncolored(footprints[index]),
      copies,
      label: `Footprint of ${sideName(sides, 1 - index, selector).replace(/^Chain/, 'chain')}`,
      look: { color: SIDE_COLORS[1 - index] },
    },
    { masks: footprints[index], copies, border: FOOTPRINT_BORDER, look: {} },
  ]);
}

/** The names of a side's main residues. They give a chain unless the side has only one, and a colour to tell it by. */
function footprintCaptions({ residues }: ShownSide, count: number, { members }: Selector): Caption[] {
  const namesChain = residues.some(
    ({ residue, member }) =>
      residue.chainId !== residues[0].residue.chainId || !hasAutoColor(members[member].entry.look),
  );
  return residues
    .slice(0, count)
    .map((residue) => ({ ...captionOf(residue, namesChain), balls: undefined, goesOutside: true }));
}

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
    const book = yield* bookIn(mark, stage);
    if (found && book)
      return { layers: yield* pageLayers(found, book, selector), opening: openingOf(found, book, selector) };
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
    if (yield* bookIn(mark, stage)) {
      const captions = sides.flatMap((side) => footprintCaptions(side, count, selector));
      return { captions: limited(captions, selector, 'labels', mark.labels), result };
    }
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
      captions: limited(captions, selector, 'labels', mark.labels),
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
