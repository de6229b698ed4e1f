import type { Mask } from '../structure/model.js';
import type { Work } from '../structure/work.js';
import type { Drawing } from './drawable.js';
import { groupsOf } from './groups.js';
import type { Draft } from './marks/mark-type.js';
import { transformsOf } from './member.js';
import { paintAtoms } from './paint.js';
import { STYLES } from './styles/index.js';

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
    const fills = [{ mask: group.mask, color, carbonColor, opacity }, ...group.fills];
    const job = { structure, tint, highlight, unit: style.unit, isInk: look.shading === 'ink' };
    // Only a page's own function can colour an atom by where it is.
    const isFunction = fills.some((fill) => [fill.color, fill.carbonColor].some((own) => typeof own === 'function'));
    const key = [{ ...job, structure: isFunction ? structure : structure.topology }, ...fills].flatMap(Object.values);
    const paint = yield* memo.of([paintAtoms, description.theme, ...key], () => paintAtoms(job, fills, host));
    for (const [part, copies] of structure.parts.entries()) {
      const transforms = transformsOf(member, copies);
      const mask = yield* selector.combine(group.mask, copies.mask, 1);
      const whole = group.whole && (yield* selector.combine(group.whole, copies.mask, 1));
      const subject = { structure, mask, whole, copies: transforms.length, radius, slices, stacks, meetsCartoon };
      const shapes = yield* memo.of([style, ...Object.values(subject)], () => style.shapes(subject));
      const drawing = { shapes, transforms, paint, look, atoms: { member, part, fills, unit: style.unit } };
      drawings.push(group.refine ? yield* group.refine(drawing) : drawing);
    }
  }
  return drawings;
}
