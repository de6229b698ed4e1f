/** The colours and the labels of an interface that is opened like a book. */
import type { Work } from '../../base/work.js';
import { hasAutoColor } from '../../description/look.js';
import type { Mark } from '../../description/tags.js';
import type { MaskedLayer } from '../../scene/atoms/group.js';
import type { AddedLayers, Stage } from '../../scene/phases.js';
import type { Caption } from '../../scene/scene.js';
import type { Mask } from '../../structure/model.js';
import { captionOf } from '../site/close-up-look.js';
import type { FoundInterface } from './find-interface.js';
import { bookOf, openingOf } from './open-book.js';
import { SIDE_COLORS, sideName } from './side-names.js';

/** Pale tones of the sides' colours. */
const PAGE_COLORS = ['#bfe6df', '#fbe3bf'];
const FOOTPRINT_BORDER = '#22252b';
/** The marks that still mean something once the sides are apart. */
const BESIDE_BOOK = ['label', 'legend', 'scale', 'data'];

/** Whether an interface is to be opened and can be. If it cannot, a warning says why. */
export function opens(mark: Mark<'interface'>, { description, selector }: Stage): boolean {
  if (!mark.open) return false;
  const { marks, face } = description;
  const other = marks.find(({ id, type, isHidden }) => id !== mark.id && !isHidden && !BESIDE_BOOK.includes(type));
  if (other)
    selector.warnOnce('open', '', `the sides stay together, since <protein-${other.type}> would not move with them.`);
  else if (face) selector.warnOnce('face', face, 'an open interface has a view of its own. Use turn.');
  return !other;
}

/** For each member, whether the page has chosen its colours, by an attribute or by data. */
const areColored = ({ description: { marks }, selector }: Stage) =>
  selector.members.map(
    ({ entry }) =>
      !hasAutoColor(entry.look) ||
      marks.some(({ type, isHidden, parentId = entry.id }) => type === 'data' && !isHidden && parentId === entry.id),
  );

/** Each side is pale, with a footprint in the other's colour. Where the page has chosen colours, a footprint is only a line. */
export function* openLayers(found: FoundInterface, stage: Stage): Work<AddedLayers> {
  const { selector } = stage;
  const { sides, atoms, across } = found;
  const book = yield* selector.memo.run(bookOf, selector, atoms, across);
  const none = (yield* selector.masks('none'))!;
  const uncolored = (masks: Mask[]) => areColored(stage).map((isColored, i) => (isColored ? none[i] : masks[i]));
  const layers = sides.flatMap(({ masks, copies }, index): MaskedLayer[] => [
    { masks: uncolored(masks), copies, label: sideName(sides, index, selector), look: { color: PAGE_COLORS[index] } },
    {
      masks: uncolored(book.footprints[index]),
      copies,
      label: `Footprint of ${sideName(sides, 1 - index, selector).replace(/^Chain/, 'chain')}`,
      look: { color: SIDE_COLORS[1 - index] },
    },
    { masks: book.footprints[index], copies, border: FOOTPRINT_BORDER, look: {} },
  ]);
  return { layers, opening: openingOf(found, book, selector) };
}

/** The names of each side's main residues. They give a chain unless the side has only one, and a colour to tell it by. */
export function footprintCaptions({ sides }: FoundInterface, count: number, stage: Stage): Caption[] {
  const isColored = areColored(stage);
  return sides.flatMap(({ residues }) => {
    const namesChain = residues.some(
      ({ residue, member }) => residue.chainId !== residues[0].residue.chainId || isColored[member],
    );
    return residues
      .slice(0, count)
      .map((residue) => ({ ...captionOf(residue, namesChain), balls: undefined, goesOutside: true }));
  });
}
