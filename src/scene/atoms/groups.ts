import { onDemand } from '../../base/on-demand.js';
import { each, type Work } from '../../base/work.js';
import type { Id, LayerEntry } from '../../description/entries.js';
import { DEFAULT_LOOK, isCartoon, type Look } from '../../description/look.js';
import { indicesOf, PROTEIN, type Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { Fill } from '../colors/fill.js';
import type { Selector } from '../members/selector.js';
import { drawsSegments, STYLES } from '../styles/index.js';
import { askedWater } from './asked-water.js';
import type { Coloring, Group, MaskedLayer, Styling } from './group.js';
import { withAtomsReplaced } from './replaced-atoms.js';

/**
 * The selected atoms of a member that `hide` leaves. By default it hides water, unless the selection asks for it or
 * matches nothing else.
 */
function* unhidden(selector: Selector, index: number, selected: Mask | undefined, select = ''): Work<Mask> {
  const { entry, structure } = selector.members[index];
  const { conformer } = structure.model;
  const drawable = selected ? selector.both(selected, conformer) : conformer;
  const hidden = entry.hide === undefined ? undefined : yield* selector.masks(entry.hide || 'none', 'hide', entry);
  if (hidden) return selector.without(drawable, hidden[index]);
  const water = selector.both(drawable, (yield* selector.masks('water'))![index]);
  const dry = selector.without(drawable, water);
  if (!dry.includes(1)) return drawable;
  if (!select || !water.includes(1)) return dry;
  return selector.either(dry, selector.both(water, yield* askedWater(selector, index, select)));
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

/** The layers of a description, with their atoms. */
export function* maskedLayers(entries: LayerEntry[], selector: Selector): Work<MaskedLayer[]> {
  const layers: MaskedLayer[] = [];
  for (const { id, label, select, border, look } of entries) {
    const selected = select ? yield* selector.masks(select, 'select') : [];
    if (!selected) continue;
    const masks: Mask[] = [];
    for (const index of selector.members.keys()) masks.push(yield* unhidden(selector, index, selected[index], select));
    layers.push({ id, label, select: select ?? 'all', masks, border, look });
  }
  return layers;
}

const loadSymbols = () => onDemand('glycans', import('./glycan-groups.js'));
const sugarAtoms = (structure: Structure) => structure.mask('glycan');

/** With `keepsSugars`, sugars stay balls and sticks unless a look asks for symbols. */
function* withSugars(selector: Selector, index: number, groups: Group[], keepsSugars = false): Work<Group[]> {
  const { memo, members } = selector;
  const sugars = yield* memo.run(sugarAtoms, members[index].structure.topology);
  const isSymbols = ({ look }: Group) => look.visualStyle === 'symbols';
  // A layer of symbols draws only sugars.
  if (!sugars.includes(1)) return groups.filter((group) => !(isSymbols(group) && group.isAdded));
  if (keepsSugars && !groups.some(isSymbols)) return groups;
  return yield* (yield* memo.loaded(loadSymbols)).withSymbols(selector, index, groups, sugars);
}

/** Adds the alpha carbon of each side chain, without which it would float beside its backbone. */
function* withAlphaCarbons({ model }: Structure, mask: Mask): Work<Mask> {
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
function* restyled(selector: Selector, groups: Group[], base: Mask, layer: Fill, look: Partial<Look>): Work<Group[]> {
  const { color, carbonColor, opacity, ...rest } = look;
  const { mask } = layer;
  const fill = { ...layer, color, carbonColor, opacity };
  if (!Object.keys(rest).length) return groups.map((group) => ({ ...group, fills: [...group.fills, fill] }));
  const atoms = yield* selector.memo.run(indicesOf, mask);
  const result: Group[] = [];
  for (const group of groups) {
    yield;
    // Most groups are apart from a small layer, and keep their masks.
    if (!atoms.some((atom) => group.mask[atom])) {
      result.push({ ...group, whole: base });
      continue;
    }
    const outside = selector.without(group.mask, mask);
    const isSplit = outside.includes(1);
    if (isSplit) result.push({ ...group, whole: base, mask: outside });
    result.push({
      ...group,
      whole: base,
      mask: isSplit ? selector.both(group.mask, mask) : group.mask,
      look: { ...group.look, ...rest },
      fills: [...group.fills, fill],
    });
  }
  return result;
}

/** The groups without the atoms that a layer of the style `none` selects. */
function withoutAtoms(selector: Selector, groups: Group[], hidden: Mask): Group[] {
  return groups
    .map((group) => ({
      ...group,
      mask: selector.without(group.mask, hidden),
      whole: group.whole && selector.without(group.whole, hidden),
    }))
    .filter(({ mask }) => mask.includes(1));
}

/**
 * Colours groups by the data inside a layer or, without `layerId`, by the data outside all layers. `within` limits the
 * atoms that are coloured.
 */
function withData(colorings: Coloring[], groups: Group[], layerId?: Id, within?: Mask): Group[] {
  for (const coloring of colorings) if (coloring.layerId === layerId) groups = coloring.apply(groups, within);
  return groups;
}

/**
 * Leaves all but the polymer out of a surface, so that a ligand shows in its pocket. In a base drawing, the other atoms
 * become a second group.
 */
function* withoutLigandsInSurface(selector: Selector, index: number, group: Group): Work<Group[]> {
  if (STYLES[group.look.visualStyle].unit !== 'patch') return [group];
  const polymer = (yield* selector.masks('polymer'))![index];
  const surface = { ...group, mask: selector.both(group.mask, polymer) };
  const mask = selector.without(group.mask, polymer);
  if (!surface.mask.includes(1)) return [group];
  // Cartoon styles draw ligands and ions as balls and sticks.
  const look = { ...group.look, visualStyle: 'cartoon', radius: undefined, opacity: 1 } as const;
  return !group.isAdded && mask.includes(1) ? [surface, { mask, look, fills: group.fills }] : [surface];
}

/** The groups of a member's base drawing as the layers restyle it, then the groups that the layers add. */
export function* groupsOf(
  selector: Selector,
  index: number,
  { base, layers, colorings, radius, keepsSugars, piece }: Styling,
): Work<Group[]> {
  const { entry, structure } = selector.members[index];
  const look = { radius, ...entry.look, ...(piece && { visualStyle: piece.visualStyle, radius: undefined }) };
  let mask = base;
  for (const { replaces } of layers) if (replaces) mask = selector.without(mask, replaces[index]);
  let groups = withData(colorings, [
    { mask, look, fills: [], provenance: { label: entry.label, copies: piece?.copies } },
  ]);
  let added: Group[] = [];
  for (const { id, label, select, copies, masks, whole, border, recoloredBy = [], look: layerLook } of layers) {
    const selected = masks[index];
    // Without a colour, a layer's label names its border.
    const name = border && !layerLook.color ? undefined : label;
    const provenance = { label: name, select, copies: copies?.[index] ?? piece?.copies };
    if (!selected.includes(1)) continue;
    if (layerLook.visualStyle === 'none') {
      [groups, added] = [groups, added].map((earlier) => withoutAtoms(selector, earlier, selected));
      continue;
    }
    if (!layerLook.visualStyle) {
      groups = yield* restyled(selector, groups, mask, { ...provenance, mask: selected }, layerLook);
      if (id) groups = withData(colorings, groups, id, selected);
      continue;
    }
    const meetsBackbone = layerLook.visualStyle.endsWith('sticks') && drawsSegments(look);
    const group = {
      mask: meetsBackbone ? yield* selector.memo.run(withAlphaCarbons, structure.topology, selected) : selected,
      look: { ...DEFAULT_LOOK, shading: look.shading, halftone: look.halftone, ...layerLook },
      whole: whole?.[index],
      fills: recoloredBy.map(({ label, select, masks, look: { color, carbonColor, opacity } }) => ({
        label,
        select,
        mask: masks[index],
        color,
        carbonColor,
        opacity,
      })),
      provenance,
      isAdded: true,
      meetsCartoon: meetsBackbone && isCartoon(look),
    };
    const shared = layerLook.color || layerLook.carbonColor ? [group] : withData(colorings, [group]);
    added.push(...(id ? withData(colorings, shared, id) : shared));
  }
  // What is not drawn gives up no atoms to symbols or layers.
  const undrawn = look.visualStyle === 'none' ? groups.splice(0) : [];
  const result: Group[] = [];
  for (const group of [...groups, ...added]) result.push(...(yield* withoutLigandsInSurface(selector, index, group)));
  return undrawn.concat(
    yield* withAtomsReplaced(selector, index, yield* withSugars(selector, index, result, keepsSugars)),
  );
}
