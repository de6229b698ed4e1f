import { ready, type Work } from '../../base/work.js';
import { vectorAt } from '../../math/vectors.js';
import type { Mask, Part } from '../../structure/model.js';
import { polymerChains } from '../colors/chain.js';
import type { Color } from '../colors/color.js';
import { copyColors } from '../colors/copy.js';
import type { Fill, Unit } from '../colors/fill.js';
import { cutColorOf, paintAtoms } from '../colors/paint.js';
import type { Drawing, Paint } from '../drawable.js';
import type { Draft } from '../marks/mark-type.js';
import { transformsOf, type SceneMember } from '../members/member.js';
import { STYLES } from '../styles/index.js';
import { groupsOf } from './groups.js';

/** Whether the copies of an assembly get colours of their own: because a fill says so, or since it has one chain. */
function tellsCopies({ structure: { model, parts } }: SceneMember, fills: Fill[], unit: Unit): boolean {
  if (parts.length === 1 && parts[0].transforms.length === 1) return false;
  if (fills.some(({ color, carbonColor }) => color === 'copy' || carbonColor === 'copy')) return true;
  return unit !== 'atom' && (fills[0].color ?? 'auto') === 'auto' && polymerChains(model).length === 1;
}

/** The colour of each copy of one of a member's parts. */
function* colorsOfCopies({ structure: { model, parts } }: SceneMember, part: Part, { selector }: Draft): Work<Color[]> {
  const all = parts.flatMap(({ transforms }) => transforms);
  const middle = vectorAt(model.positions, 3 * Math.floor(model.atomCount / 2));
  const colors = yield* selector.memo.of([copyColors, parts], () => ready(copyColors(all, middle)));
  const first = parts.slice(0, parts.indexOf(part)).reduce((sum, { transforms }) => sum + transforms.length, 0);
  return colors.slice(first, first + part.transforms.length);
}

/** The drawings of one member, whose base drawing has the atoms of `base`. */
export function* atomDrawings(draft: Draft, index: number, base: Mask): Work<Drawing[]> {
  const { description, selector } = draft;
  const { memo, host } = selector;
  const member = selector.members[index];
  const { structure, tint } = member;
  const highlights = description.highlight ? yield* selector.masks(description.highlight, 'highlight') : undefined;
  const highlight = highlights?.[index];
  const drawings: Drawing[] = [];
  for (const group of yield* groupsOf(draft, index, base)) {
    const { look, meetsCartoon } = group;
    const { radius, slices, stacks, color, carbonColor, opacity } = look;
    const style = group.style ?? STYLES[look.visualStyle];
    const { unit } = style;
    const fills = [{ mask: group.mask, color, carbonColor, opacity }, ...group.fills];
    // Only a page's own function can colour an atom by where it is.
    const isFunction = fills.some((fill) => [fill.color, fill.carbonColor].some((own) => typeof own === 'function'));
    const paintOf = (copyColor?: Color) => {
      const job = { structure, tint, copyColor, highlight, unit, isInk: look.shading === 'ink' };
      const key = [{ ...job, structure: isFunction ? structure : structure.topology }, ...fills].flatMap(Object.values);
      return memo.of([paintAtoms, description.theme, ...key], () => paintAtoms(job, fills, host));
    };
    for (const [part, copies] of structure.parts.entries()) {
      const transforms = transformsOf(member, copies);
      const mask = yield* selector.combine(group.mask, copies.mask, 1);
      const whole = group.whole && (yield* selector.combine(group.whole, copies.mask, 1));
      const subject = { structure, mask, whole, copies: transforms.length, radius, slices, stacks, meetsCartoon };
      const shapes = yield* memo.of([style, ...Object.values(subject)], () => style.shapes(subject));

      const paints: Paint[] = [];
      const colors = tellsCopies(member, fills, unit) ? yield* colorsOfCopies(member, copies, draft) : undefined;
      for (const copyColor of colors ?? [undefined]) paints.push(yield* paintOf(copyColor));
      const [paint] = paints;
      const cutColor =
        unit === 'patch' ? yield* memo.of([cutColorOf, paint], () => ready(cutColorOf(paint))) : undefined;
      const atoms = { member, part, mask, fills, unit, copyColors: colors };
      const drawing = { shapes, transforms, paint, copyPaints: colors && paints, cutColor, look, atoms };
      drawings.push(group.refine ? yield* group.refine(drawing) : drawing);
    }
  }
  return drawings;
}
