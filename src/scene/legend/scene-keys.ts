/** The keys to the colours that a scene really shows. */
import { CONTACT_KINDS, type ContactKind } from '../../analysis/contacts/kind-names.js';
import { append } from '../../base/lookups.js';
import { CARBON } from '../../structure/elements.js';
import { isLinkedIn, polymerScheme } from '../colors/auto.js';
import { CHAIN_COLORS } from '../colors/chain.js';
import type { ColorKey } from '../colors/color-key.js';
import type { Color } from '../colors/color.js';
import { CONTACT_COLORS } from '../colors/contacts.js';
import type { Fill } from '../colors/fill.js';
import { SCHEMES } from '../colors/index.js';
import type { DataResult } from '../data/data-mark.js';
import type { Drawing, Paint, Scene } from '../drawable.js';
import { SCHEME_KEYS, swatchesOf } from './scheme-keys.js';
import { nameOf } from './structure-name.js';

/** What gives some atoms their colour: a scheme's name, a CSS colour, a function, or one of these two. */
type Source = NonNullable<Fill['color'] | Fill['dataColor']>;
const TINT = 'the tint of the structure';
const SIDE_ELEMENTS = 'the elements beside a chain, or beside carbons of another colour';

/** The drawn atoms by the source of their colour. It follows the choices of `paintAtoms`. */
function atomsBySource({ atoms, look }: Drawing): Map<Source, number[]> {
  const { member, fills, unit, copyColors } = atoms!;
  const { model, parts } = member.structure;
  const isLinked = isLinkedIn(model);
  const automatic = polymerScheme(model);
  const [name] = [...SCHEMES].find(([, scheme]) => scheme === automatic)!;
  const ofChains = member.tint ? TINT : copyColors && name === 'rainbow' ? 'copy' : name;
  const isBare = look.shading === 'ink' && !member.tint;

  function sourceOf(atom: number, isInChain: boolean): Source | undefined {
    const fill = fills.findLast(
      ({ mask, color, carbonColor, dataColor }) => mask[atom] && (color ?? carbonColor ?? dataColor),
    );
    const isCarbon = model.elements[atom] === CARBON;
    const own = fill?.carbonColor ? (isCarbon ? fill.carbonColor : (fill.color ?? SIDE_ELEMENTS)) : fill?.color;
    const source = fill?.dataColor ?? own ?? (isBare ? undefined : 'auto');
    if (source !== 'auto') return source;
    if (unit !== 'atom' && isInChain) return ofChains;
    return isCarbon && member.tint ? TINT : unit === 'atom' ? 'element' : SIDE_ELEMENTS;
  }

  const sources = new Map<Source, number[]>();
  fills[0].mask.forEach((isDrawn, atom) => {
    const residue = model.atomResidues[atom];
    if (!isDrawn || (unit === 'segment' && isLinked[residue] && model.traceAtoms[residue] !== atom)) return;
    // An assembly can leave out some of the file's chains.
    if (!parts.some(({ mask }) => mask[atom])) return;
    const source = sourceOf(atom, !!isLinked[residue]);
    if (source) append(sources, source, atom);
  });
  return sources;
}

/** The copies of all parts of an assembly, numbered from 1. The parts of one group have the same `fills`. */
function copyKey({ drawings }: Scene, fills: Fill[]): ColorKey {
  const colors = drawings.flatMap(
    ({ atoms }) => (atoms?.fills === fills && (atoms.copyColors ?? CHAIN_COLORS[0])) || [],
  );
  return { title: 'Copy', swatches: swatchesOf(colors.map((color, copy) => ({ color, label: `${copy + 1}` }))) };
}

const CONTACT_NAMES: Record<ContactKind, string> = {
  'hydrogen-bond': 'Hydrogen bond',
  'salt-bridge': 'Salt bridge',
  stacking: 'π stacking',
  'cation-pi': 'Cation–π',
  'halogen-bond': 'Halogen bond',
  metal: 'Metal bond',
  'water-bridge': 'Water bridge',
  hydrophobic: 'Hydrophobic',
};

function contactKeys({ contactKinds }: Scene): ColorKey[] {
  const kinds = CONTACT_KINDS.filter((kind) => contactKinds.has(kind));
  const swatches = kinds.map((kind) => ({ label: CONTACT_NAMES[kind], color: CONTACT_COLORS[kind] }));
  return kinds.length ? [{ title: 'Contacts', swatches, isDashed: true }] : [];
}

/** Joins the keys of one title, unless their scales differ. */
function merged(keys: ColorKey[]): ColorKey[] {
  const results = new Map<string, ColorKey>();
  for (const key of keys) {
    const { title, scale } = key;
    const id = JSON.stringify([title, scale, scale?.colorAt(scale.low)]);
    const swatches = [...(results.get(id)?.swatches ?? []), ...key.swatches];
    results.set(id, {
      ...key,
      swatches: [...new Map(swatches.map((own) => [`${own.color} ${own.label}`, own])).values()],
    });
  }
  return [...results.values()];
}

/** A pass over the atoms is made once for each paint, and not for each step of a trajectory. */
const knownSources = new WeakMap<Paint, Map<Source, number[]>>();

export function keysOf(scene: Scene, parseColor: (css: string) => Color | undefined): ColorKey[] {
  const data = scene.description.marks.flatMap(
    ({ id, kind }) => (kind === 'data' && (scene.results.get(id) as DataResult)) || [],
  );
  const hasSeveral = scene.members.some(({ entry }) => entry !== scene.members[0].entry);
  const [ofData, ofSchemes, ofSideElements]: ColorKey[][] = [[], [], []];
  // The parts of an assembly share their paint.
  for (const drawing of new Map(scene.drawings.map((own) => [own.paint, own])).values()) {
    if (!drawing.atoms) continue;
    const { member, fills, unit, firstOwners } = drawing.atoms;
    const { model } = member.structure;
    const { color: ownColor, carbonColor: ownCarbon } = member.entry.look;
    if (!knownSources.has(drawing.paint)) knownSources.set(drawing.paint, atomsBySource(drawing));

    for (const [source, atoms] of knownSources.get(drawing.paint)!) {
      if (typeof source === 'function') {
        for (const { key, missing, dataColors } of data) {
          const dataColor = dataColors.find((own) => own === source);
          if (!key || !dataColor) continue;
          ofData.push(key);
          const hasGaps = !firstOwners && atoms.some((atom) => dataColor(atom, unit) === missing);
          if (hasGaps) ofData.push({ ...key, swatches: [{ label: 'No value', color: missing! }] });
        }
      } else if (source === SIDE_ELEMENTS) ofSideElements.push(SCHEME_KEYS.element!(model, atoms));
      else if (source === 'copy') ofSchemes.push(copyKey(scene, fills));
      else if (SCHEME_KEYS[source]) ofSchemes.push(SCHEME_KEYS[source](model, atoms));
      else if (hasSeveral && [TINT, ownColor, ownCarbon].includes(source)) {
        const color = source === TINT ? member.tint : parseColor(source);
        if (color !== undefined) ofSchemes.push({ title: 'Structure', swatches: [{ label: nameOf(member), color }] });
      }
    }
  }
  // These elements would only crowd the legend, and a sulfur would be taken for a yellow carbon.
  const keys = [...ofData, ...contactKeys(scene), ...ofSchemes];
  return merged(keys.length ? keys : ofSideElements);
}
