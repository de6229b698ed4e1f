import { PROTEIN, type Mask, type Model } from '../structure/model.js';
import { each, type Work } from '../structure/work.js';
import { DEFAULT_LOOK, type Look } from './look.js';
import type { Coat } from './paint.js';
import type { Script } from './script.js';
import { Selector } from './selector.js';
import { STYLES } from './styles/index.js';

/** Atoms that share everything but their paint. */
interface Group {
  mask: Mask;
  look: Look;
  coats: Coat[];
  meetsCartoon?: boolean;
  /** The base drawing's atoms, if this is only some of them. */
  whole?: Mask;
}

/** The atoms of a selection that `hide` leaves. Water is hidden by default only where something else was meant. */
function* shown(selector: Selector, select: string | undefined, hide: string | undefined): Work<Mask | undefined> {
  const { conformer } = selector.structure!.model;
  const selected = select ? yield* selector.mask(select, 'select') : conformer;
  if (!selected) return undefined;
  const drawable = select ? yield* selector.combine(selected, conformer, 1) : conformer;
  const named = hide === undefined ? undefined : yield* selector.mask(hide || 'none', 'hide');
  if (named) return yield* selector.combine(drawable, named, 0);
  const dry = yield* selector.combine(drawable, (yield* selector.mask('water'))!, 0);
  return dry.includes(1) && !/water|solvent|hoh/i.test(select ?? '') ? dry : drawable;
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

/** The atoms of the base drawing. */
export function* baseOf(selector: Selector, { select, hide }: Script): Work<Mask> {
  return (yield* shown(selector, select, hide)) ?? (yield* shown(selector, undefined, hide))!;
}

/** What the layers make of the base drawing, then the drawings that they add. */
export function* groupsOf(selector: Selector, script: Script): Work<Group[]> {
  const { hide, look, layers } = script;
  const base = yield* baseOf(selector, script);
  let groups: Group[] = [{ mask: base, look, coats: [] }];
  const added: Group[] = [];
  for (const { select, ...own } of layers) {
    let mask = yield* shown(selector, select, hide);
    if (!mask) continue;
    if (own.visualStyle) {
      const selected = mask;
      const meetsBackbone = own.visualStyle.endsWith('sticks') && STYLES[look.visualStyle].unit === 'segment';
      if (meetsBackbone)
        mask = yield* selector.memo.of([rooted, mask], () => rooted(selector.structure!.model, selected));
      const meetsCartoon = meetsBackbone && look.visualStyle === 'cartoon';
      const { shading, halftone } = look;
      added.push({ mask, look: { ...DEFAULT_LOOK, shading, halftone, ...own }, coats: [], meetsCartoon });
      continue;
    }
    const { color, opacity, ...rest } = own;
    const split: Group[] = [];
    for (const group of groups) {
      const coats = [...group.coats, { mask, color, opacity }];
      if (Object.keys(rest).length) {
        const [outside, inside] = [
          yield* selector.combine(group.mask, mask, 0),
          yield* selector.combine(group.mask, mask, 1),
        ];
        const halves = [
          { ...group, whole: base, mask: outside },
          { whole: base, mask: inside, look: { ...group.look, ...rest }, coats },
        ];
        split.push(...halves.filter((half) => half.mask.includes(1)));
      } else split.push({ ...group, coats });
    }
    groups = split;
  }
  return [...groups, ...added];
}
