/** The keys to the colours that a scene really shows. */
import { flatGroup, groups } from 'd3-array';
import { commaList } from '../../base/lists.js';
import { isLinkedIn } from '../../scene/colors/auto.js';
import { NEUTRAL, type Color } from '../../scene/colors/color.js';
import type { Fill } from '../../scene/colors/fill.js';
import type { ColorKey, ColorSource, Listing, Swatch } from '../../scene/colors/key.js';
import type { Drawing } from '../../scene/drawing.js';
import { areSeveral } from '../../scene/members/member.js';
import type { Paint } from '../../scene/paint.js';
import type { Scene } from '../../scene/scene.js';
import { CARBON } from '../../structure/elements.js';
import type { Model } from '../../structure/model.js';

/** A source of colour in one drawing, with its key and one of its colours. */
interface KeyedSource extends Pick<ColorSource, 'role'> {
  key?: ColorKey;
  color: Color;
}

/** What `ink` leaves uncoloured. It has a key only if it has a label, in a white that shows on white. */
const BARE_PAPER: ColorSource = { colorOf: () => 0xdedede, key: () => ({ title: '', swatches: [] }) };

const OTHER = 'Other';
/** The most names that one swatch lists. An ellipsis stands for any more. */
const MAX_NAMES = 5;

const byLabel = (a: Swatch, b: Swatch) =>
  +(a.label === OTHER) - +(b.label === OTHER) || a.label.localeCompare(b.label, 'en', { numeric: true });

const joined = (names: Iterable<string>) => commaList([...new Set(names)], MAX_NAMES);

/** A swatch for each colour. Things that are in a group get a swatch each, until `grouped` joins them. */
function listKey({ title, things, colorOf, nameOf, groupOf }: Listing): ColorKey {
  const names = new Map<Color, Set<string>>();
  const inGroups = new Map<string, Swatch>();
  for (const thing of things) {
    const color = colorOf(thing);
    const group = color === NEUTRAL ? undefined : groupOf?.(thing);
    if (group) inGroups.set(nameOf(thing), { color, label: nameOf(thing), group });
    else names.set(color, (names.get(color) ?? new Set<string>()).add(color === NEUTRAL ? OTHER : nameOf(thing)));
  }
  const loose = [...names].map(([color, colorNames]) => ({ color, label: joined(colorNames) }));
  return { title: inGroups.size ? '' : title, swatches: [...inGroups.values(), ...loose].sort(byLabel) };
}

/** Gives one line to the swatches of each group, such as `Protease (A, B)`, and to those of one label. */
function grouped(key: ColorKey): ColorKey {
  const lineOf = (swatch: Swatch) => swatch.group ?? (key.title ? swatch : swatch.label);
  const lines = groups(key.swatches, lineOf).map(([, swatches]): Swatch => {
    const [first] = swatches;
    const [color, ...moreColors] = new Set(swatches.flatMap((swatch) => [swatch.color, ...(swatch.moreColors ?? [])]));
    const label = first.group ? `${first.group} (${joined(swatches.map(({ label }) => label))})` : first.label;
    return { ...first, color, moreColors, label };
  });
  return { ...key, swatches: lines.sort((a, b) => +(a.label === OTHER) - +(b.label === OTHER)) };
}

/**
 * A label names a single colour, or else titles the key of several. A layer in a plain colour with no label is named by
 * its selection.
 */
function keyOf(
  source: ColorSource,
  atoms: number[],
  { label, select }: Partial<Fill>,
  { elements }: Model,
): ColorKey | undefined {
  const made = source.key?.(atoms);
  const key = made && 'things' in made ? listKey(made) : made;
  const name = label ?? (source.key ? undefined : select);
  if (!name || source.role === 'data' || key?.swatches[0]?.symbol) return key;
  const carbons = atoms.filter((atom) => elements[atom] === CARBON);
  const [color, other] = new Set((carbons.length ? carbons : atoms).map(source.colorOf));
  return other === undefined ? { title: '', swatches: [{ label: name, color }] } : key && { ...key, title: name };
}

function keyedSourcesOf({ atoms }: Drawing, { origins, colors }: Paint): KeyedSource[] {
  if (!atoms || !origins) return [];
  const { model, parts } = atoms.member.structure;
  const isLinked = isLinkedIn(model);
  const shown: number[] = [];
  origins.byAtom.forEach((_, atom) => {
    const residue = model.atomResidues[atom];
    if (!colors[4 * atom + 3] || origins.fills[0].replaced?.[atom]) return;
    // A segment shows only the colour of its trace atom, and an assembly can leave out some of the file's chains.
    if (
      !origins.fills[0].mask[atom] ||
      (atoms.unit === 'segment' && isLinked[residue] && model.traceAtoms[residue] !== atom)
    )
      return;
    if (parts.some(({ mask }) => mask[atom])) shown.push(atom);
  });
  const keyedFills = origins.fills.filter((fill, i) => !i || fill.label || fill.color || fill.carbonColor || fill.data);
  const fillOf = (atom: number) => keyedFills.findLast(({ mask }) => mask[atom])!;
  const uses = flatGroup(shown, fillOf, (atom) => origins.sources[origins.byAtom[atom] - 1] ?? BARE_PAPER);
  const fillsWithSubject = new Set(uses.filter(([, { role }]) => role !== 'aside').map(([fill]) => fill));
  return uses
    .sort(
      ([a], [b]) => +(a === keyedFills[0]) - +(b === keyedFills[0]) || keyedFills.indexOf(a) - keyedFills.indexOf(b),
    )
    .map(([fill, source, sourceAtoms]) => {
      // A label names the polymer and not the ligands that its cartoon brings along, and carbons and not their neighbours.
      const isNamed = source.role !== 'aside' || !fillsWithSubject.has(fill);
      const name = { label: fill.label, select: fill.carbonColor === 'inherit' ? undefined : fill.select };
      const key = keyOf(source, sourceAtoms, isNamed ? name : {}, model);
      const isOfLabel =
        key?.title === '' && (source.role === 'structure' || (source.role === 'aside' && isNamed && !!name.label));
      return {
        key,
        role: isOfLabel ? undefined : source.role,
        color: source.colorOf(sourceAtoms[0]),
      };
    });
}

/** The frames of a trajectory share their paint, so this pass over the atoms is not made again for each. */
const sourcesByPaint = new WeakMap<Paint, KeyedSource[]>();

/** Copies that differ only in the colour that tells them apart have one key. */
const paintsOf = ({ paint, copyPaints = [paint] }: Drawing) =>
  groups(copyPaints, ({ origins }) => `${origins?.fills.map(({ label }) => label)}`).map(([, [first]]) => first);

/** Joins the keys of one title, unless their scales differ. */
function merged(keys: ColorKey[]): ColorKey[] {
  const results = new Map<string, ColorKey>();
  for (const key of keys) {
    const { title, scale } = key;
    const id = JSON.stringify([title, scale, scale?.colorAt(scale.low)]);
    const swatches = [...(results.get(id)?.swatches ?? []), ...key.swatches];
    results.set(id, {
      ...key,
      swatches: [...new Map(swatches.map((swatch) => [`${swatch.color} ${swatch.label}`, swatch])).values()],
    });
  }
  return [...results.values()];
}

/** A scene's keys, before those of one title are joined, and apart from them the keys of elements. */
export function looseKeysOf({ drawings, members, keys: ofMarks }: Scene): { keys: ColorKey[]; aside: ColorKey[] } {
  const namesStructures = areSeveral(members);
  const [ofData, ofSchemes, aside]: ColorKey[][] = [[], [], []];
  for (const drawing of drawings) {
    for (const { key, role, color } of paintsOf(drawing).flatMap(
      (paint) => sourcesByPaint.get(paint) ?? sourcesByPaint.set(paint, keyedSourcesOf(drawing, paint)).get(paint)!,
    )) {
      if (key && (key.scale || key.swatches.length))
        (role === 'data' ? ofData : role === 'aside' ? aside : ofSchemes).push(key);
      if (role === 'structure' && namesStructures)
        ofSchemes.push({ title: 'Structure', swatches: [{ label: drawing.atoms!.member.label, color }] });
    }
  }
  return { keys: [...ofData, ...ofMarks, ...ofSchemes], aside };
}

/** The keys of one legend for some scenes. */
export function keysOf(...scenes: Scene[]): ColorKey[] {
  const loose = scenes.map(looseKeysOf);
  const keys = loose.flatMap(({ keys }) => keys);
  // The `aside` keys, of elements, show only if there is no other. They would crowd the legend, and a sulfur would be
  // taken for a yellow carbon.
  return merged(keys.length ? keys : loose.flatMap(({ aside }) => aside)).map(grouped);
}
