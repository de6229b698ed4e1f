import type { Memo } from '../../base/memo.js';
import { ready, type Work } from '../../base/work.js';
import type { Description } from '../../description/description.js';
import { hasAutoColor, isCartoon } from '../../description/look.js';
import { vectorAt } from '../../math/vectors.js';
import { polymerChains } from '../colors/chain.js';
import type { Color } from '../colors/color.js';
import { copyColors } from '../colors/copy.js';
import type { Fill, Unit } from '../colors/fill.js';
import { cutColorOf, paintAtoms } from '../colors/paint.js';
import type { Drawing, Paint } from '../drawable.js';
import { transformsOf, type SceneMember } from '../members/member.js';
import type { Selector } from '../members/selector.js';
import { STYLES } from '../styles/index.js';
import type { Styling } from './group.js';
import { groupsOf } from './groups.js';

/** Slim mates let the file's own atoms show between them. */
const MATE_RADIUS = '45%';

/** Whether the copies of an assembly get colours of their own: because a fill says so, or since it has one chain. */
function tellsCopies({ structure: { model, parts } }: SceneMember, fills: Fill[], unit: Unit): boolean {
  if (parts.length === 1 && parts[0].transforms.length === 1) return false;
  if (fills.some(({ color, carbonColor }) => color === 'copy' || carbonColor === 'copy')) return true;
  return unit !== 'atom' && !parts[1]?.areMates && hasAutoColor(fills[0]) && polymerChains(model).length === 1;
}

/** The colour of each copy, part after part. */
function colorsOfCopies({ structure: { model, parts } }: SceneMember, memo: Memo): Work<Color[]> {
  const all = parts.flatMap(({ transforms }) => transforms);
  const middle = vectorAt(model.positions, 3 * Math.floor(model.atomCount / 2));
  return memo.of([copyColors, parts], () => ready(copyColors(all, middle)));
}

/** The drawings of one member. */
export function* atomDrawings(
  description: Description,
  selector: Selector,
  index: number,
  styling: Styling,
): Work<Drawing[]> {
  const { memo, host } = selector;
  const member = selector.members[index];
  const { structure, tint = styling.tint } = member;
  const { color: ownColor, carbonColor: ownCarbonColor } = member.entry.look;
  const highlights = description.highlight ? yield* selector.masks(description.highlight, 'highlight') : undefined;
  const ofMember = {
    structure,
    tint,
    domains: member.domains,
    ownColor,
    ownCarbonColor,
    highlight: highlights?.[index],
  };
  const drawings: Drawing[] = [];
  /** For each group of the structure's own style, the paint of every copy. */
  const basePaints: Paint[][] = [];
  for (const group of yield* groupsOf(selector, index, styling)) {
    const { look, meetsCartoon } = group;
    const { radius, slices, stacks, color, carbonColor, opacity } = look;
    const style = group.style ?? STYLES[look.visualStyle];
    const { unit } = style;
    const fills = [{ ...group.provenance, mask: group.mask, color, carbonColor, opacity }, ...group.fills];
    // Only a page's own function can colour an atom by where it is.
    const isFunction = fills.some((fill) => [fill.color, fill.carbonColor].some((own) => typeof own === 'function'));
    const colors = tellsCopies(member, fills, unit) ? yield* colorsOfCopies(member, memo) : undefined;
    const paintOf = (copy: number, isMate?: boolean) => {
      const own = fills.filter(({ copies }, i) => !i || !copies || copies.includes(copy));
      // A mate that a mark has singled out keeps its full colour.
      const isPale = isMate && !own.some(({ copies }) => copies);
      const job = {
        ...ofMember,
        copyColor: colors?.[copy],
        copyColors: colors,
        unit,
        isInk: look.shading === 'ink',
        isPale,
      };
      const inherited = own.some((fill) => fill.carbonColor === 'inherit')
        ? basePaints.map((paints) => paints[copy])
        : [];
      const key = [{ ...job, structure: isFunction ? structure : structure.topology }, ...own, inherited].flatMap(
        Object.values,
      );
      return memo.of([paintAtoms, description.theme, ...key], () => paintAtoms({ ...job, inherited }, own, host));
    };
    // Among colours that have a meaning, a blue or red end would pass for a marked residue.
    const isPlain = !tint && !group.style && fills.every((fill) => !fill.data && hasAutoColor(fill));
    const marksEnds = isPlain && unit === 'segment' && !isCartoon(look);
    const options = { radius, slices, stacks, meetsCartoon, marksEnds };
    const differs = !!colors || fills.some((fill) => fill.copies || fill.carbonColor === 'inherit');
    const paintsOfAll: Paint[] = [];
    for (const [part, copies] of structure.parts.entries()) {
      const first = paintsOfAll.length;
      for (const copy of copies.transforms.keys())
        paintsOfAll.push(copy && !differs ? paintsOfAll[first] : yield* paintOf(first + copy, copies.areMates));
      const only = group.provenance?.copies?.map((copy) => copy - first).filter((copy) => copies.transforms[copy]);
      const drawn = <Item>(items: Item[]) => only?.map((copy) => items[copy]) ?? items;
      const transforms = drawn(transformsOf(member, copies));
      if (!transforms.length) continue;
      const mask = yield* selector.combine(group.mask, copies.mask, 1);
      const whole = group.whole && (yield* selector.combine(group.whole, copies.mask, 1));
      const subject = { structure, mask, whole, copies: transforms.length, ...options };
      if (copies.areMates && unit === 'segment') subject.radius ??= MATE_RADIUS;
      const shapes = yield* memo.of([style, ...Object.values(subject)], () => style.shapes(subject));

      const paints = drawn(paintsOfAll.slice(first));
      const [paint] = paints;
      const cutColor =
        unit === 'patch' ? yield* memo.of([cutColorOf, paint], () => ready(cutColorOf(paint))) : undefined;
      const atoms = { member, part, copies: only, mask, unit };
      const drawing = { shapes, transforms, paint, copyPaints: differs ? paints : undefined, cutColor, look, atoms };
      drawings.push(group.refine ? yield* group.refine(drawing) : drawing);
    }
    if (!group.isAdded) basePaints.push(paintsOfAll);
  }
  return drawings;
}
