import { PROTEIN, type Mask, type Model } from '../structure/model.js';
import { each, type Work } from '../structure/work.js';
import { DEFAULT_LOOK, type Look } from './look.js';
import type { Draft } from './marks/mark-type.js';
import type { Fill } from './paint.js';
import type { Selector } from './selector.js';
import { STYLES } from './styles/index.js';

/** Atoms of one member that share everything but their paint. */
export interface Group {
  mask: Mask;
  look: Look;
  /** Colours and opacities that cover the look's own. */
  fills: Fill[];
  meetsCartoon?: boolean;
  /** The base drawing's atoms, if this is only some of them. */
  whole?: Mask;
}

/** What `hide` leaves of some atoms of a member. Water is hidden by default only where something else was meant. */
function* unhidden(selector: Selector, index: number, selected: Mask | undefined, select = ''): Work<Mask> {
  const { entry, structure } = selector.members[index];
  const { conformer } = structure.model;
  const drawable = selected ? yield* selector.combine(selected, conformer, 1) : conformer;
  const hidden = entry.hide === undefined ? undefined : yield* selector.masks(entry.hide || 'none', 'hide', entry);
  if (hidden) return yield* selector.combine(drawable, hidden[index], 0);
  const dry = yield* selector.combine(drawable, (yield* selector.masks('water'))![index], 0);
  return dry.includes(1) && !/water|solvent|hoh/i.test(select) ? dry : drawable;
}

/** The atoms of each member's base drawing. */
export function* basesOf(selector: Selector): Work<Mask[]> {
  const bases: Mask[] = [];
  for (const [index, { entry }] of selector.members.entries()) {
    const selected = entry.select ? yield* selector.masks(entry.select, 'select', entry) : undefined;
    bases.push(yield* unhidden(selector, index, selected?.[index], selected && entry.select));
  }
  return bases;
}

/** Adds the description's own layers to the draft's. */
export function* addLayers({ description, selector, layers }: Draft): Work<void> {
  for (const { select, ...look } of description.layers) {
    const selected = select ? yield* selector.masks(select, 'select') : [];
    if (!selected) continue;
    const masks: Mask[] = [];
    for (const index of selector.members.keys()) masks.push(yield* unhidden(selector, index, selected[index], select));
    layers.push({ masks, look });
  }
}

/** Adds the alpha carbon of each side chain, without which it would float beside its backbone. */
function* rooted(model: Model, mask: Mask): Work<Mask> {
  const result = mask.slice();
  yield* each(model.atomCount, (atom) => {
    const residue = model.atomResidues[atom];
    if (mask[atom] && model.kinds[residue] === PROTEIN && model.names[model.atomNames[atom]] === 'CB') {
      result[model.traceAtoms[residue]] = 1;
    }
  });
  return result;
}

/** The groups of a base drawing, after a layer without a style has restyled some of its atoms. */
function* restyled(selector: Selector, groups: Group[], base: Mask, mask: Mask, own: Partial<Look>): Work<Group[]> {
  const { color, carbonColor, opacity, ...rest } = own;
  const result: Group[] = [];
  for (const group of groups) {
    const fills = [...group.fills, { mask, color, carbonColor, opacity }];
    if (!Object.keys(rest).length) {
      result.push({ ...group, fills });
      continue;
    }
    const halves = [
      { ...group, whole: base, mask: yield* selector.combine(group.mask, mask, 0) },
      { whole: base, mask: yield* selector.combine(group.mask, mask, 1), look: { ...group.look, ...rest }, fills },
    ];
    result.push(...halves.filter((half) => half.mask.includes(1)));
  }
  return result;
}

/** What the layers make of a member's base drawing, then the drawings that they add. */
export function* groupsOf({ selector, layers }: Draft, index: number, base: Mask): Work<Group[]> {
  const { entry, structure } = selector.members[index];
  const { look } = entry;
  let groups: Group[] = [{ mask: base, look, fills: [] }];
  const added: Group[] = [];
  for (const { masks, look: own } of layers) {
    const selected = masks[index];
    if (!selected.includes(1)) continue;
    if (!own.visualStyle) {
      groups = yield* restyled(selector, groups, base, selected, own);
      continue;
    }
    const meetsBackbone = own.visualStyle.endsWith('sticks') && STYLES[look.visualStyle].unit === 'segment';
    added.push({
      mask: meetsBackbone
        ? yield* selector.memo.of([rooted, selected], () => rooted(structure.model, selected))
        : selected,
      look: { ...DEFAULT_LOOK, shading: look.shading, halftone: look.halftone, ...own },
      fills: [],
      meetsCartoon: meetsBackbone && look.visualStyle === 'cartoon',
    });
  }
  return [...groups, ...added];
}
