import type { Work } from '../../base/work.js';
import { isCartoon } from '../../description/look.js';
import type { Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { Fill } from '../colors/fill.js';
import { symbolShapes } from '../glycans/shapes.js';
import { symbolColors } from '../glycans/symbols.js';
import { sugarRings } from '../glycans/trees.js';
import type { Selector } from '../members/selector.js';
import type { Style } from '../shapes/style.js';
import { STYLES } from '../styles/index.js';
import type { Group } from './group.js';

/** Under these schemes, symbols keep their standard colours, which say what sugar each one is. */
const KEEPS_SYMBOL_COLORS: Fill['color'][] = [
  undefined,
  'auto',
  'chain',
  'molecule',
  'rainbow',
  'region',
  'residue',
  'hydrophobicity',
  'copy',
];

/** Masks of all sugars with a whole ring and of those attached to a protein, and their symbols' style and colours. */
function* symbolsOf(structure: Structure, sugars: Mask) {
  const { model } = structure;
  const rings = yield* sugarRings(structure, sugars);
  const ringOf = (atom: number) => rings.get(model.atomResidues[atom]);
  return {
    all: sugars.map((_, atom) => +!!ringOf(atom)),
    attached: sugars.map((_, atom) => +!!ringOf(atom)?.isAttached),
    style: { unit: 'atom', shapes: (job) => symbolShapes(job, rings) } satisfies Style,
    data: () => symbolColors(model, rings),
  };
}

/** Moves the sugars from a member's cartoons into groups of symbols. A layer of `symbols` draws only sugars. */
export function* withSymbols(selector: Selector, index: number, groups: Group[], sugars: Mask): Work<Group[]> {
  const { topology } = selector.members[index].structure;
  const { all, attached, style, data } = yield* selector.memo.run(symbolsOf, topology, sugars);

  const results: Group[] = [];
  for (const group of groups) {
    const { look, isAdded } = group;
    if (!isCartoon(look)) {
      results.push(group);
      continue;
    }
    const isSymbols = look.visualStyle === 'symbols';
    const symbolized = isSymbols ? all : attached;
    const taken = selector.both(group.mask, symbolized);
    const withoutSugars = (mask: Mask) => (taken.includes(1) ? selector.without(mask, symbolized) : mask);
    if (!(isSymbols && isAdded))
      results.push({ ...group, mask: withoutSugars(group.mask), whole: group.whole && withoutSugars(group.whole) });
    // Where a layer draws a sugar itself, a symbol would hide it.
    let mask = taken;
    for (const other of isAdded ? [] : groups.filter((candidate) => candidate.isAdded)) {
      const hides = STYLES[other.look.visualStyle].unit === 'atom' || other.look.visualStyle === 'symbols';
      if (hides) mask = selector.without(mask, other.mask);
    }
    if (!mask.includes(1)) continue;
    const fills = [
      ...(KEEPS_SYMBOL_COLORS.includes(look.color) && !look.carbonColor ? [{ mask, data }] : []),
      ...group.fills,
    ];
    // A cartoon's radius is that of its ribbons.
    results.push({
      mask,
      style,
      fills,
      isAdded,
      provenance: group.provenance,
      look: { ...look, radius: isSymbols && isAdded ? look.radius : undefined },
    });
  }
  return results;
}
