/** The keys to the colours that a scene really shows. */
import { append } from '../../base/lookups.js';
import { isLinkedIn } from '../../scene/colors/auto.js';
import { NEUTRAL, type Color } from '../../scene/colors/color.js';
import type { ColorKey, ColorSource, Listing, Swatch } from '../../scene/colors/key.js';
import type { Drawing, Paint } from '../../scene/drawable.js';
import { areSeveral } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';

/** A source of colour in one drawing, with its key and one of its colours. */
interface Explained extends Pick<ColorSource, 'role'> {
  key?: ColorKey;
  color: Color;
}

const OTHER = 'Other';
/** So many names can share a swatch; any more are left to an ellipsis. */
const MAX_NAMES = 5;

const byLabel = (a: Swatch, b: Swatch) =>
  +(a.label === OTHER) - +(b.label === OTHER) || a.label.localeCompare(b.label, 'en', { numeric: true });

function listKey({ title, things, colorOf, nameOf }: Listing): ColorKey {
  const names = new Map<Color, Set<string>>();
  for (const thing of things) {
    const color = colorOf(thing);
    names.set(color, (names.get(color) ?? new Set<string>()).add(color === NEUTRAL ? OTHER : nameOf(thing)));
  }
  const labelOf = (all: string[]) => all.slice(0, MAX_NAMES).join(', ') + (all.length > MAX_NAMES ? ', …' : '');
  return { title, swatches: [...names].map(([color, all]) => ({ color, label: labelOf([...all]) })).sort(byLabel) };
}

function explain({ atoms, paint: { origins } }: Drawing): Explained[] {
  if (!atoms || !origins) return [];
  const { model, parts } = atoms.member.structure;
  const isLinked = isLinkedIn(model);
  const shown = new Map<ColorSource, number[]>();
  origins.byAtom.forEach((origin, atom) => {
    const residue = model.atomResidues[atom];
    // A segment shows only the colour of its trace atom, and an assembly can leave out some of the file's chains.
    if (!origin || (atoms.unit === 'segment' && isLinked[residue] && model.traceAtoms[residue] !== atom)) return;
    if (parts.some(({ mask }) => mask[atom])) append(shown, origins.sources[origin - 1], atom);
  });
  return [...shown].map(([source, own]) => {
    const key = source.key?.(own);
    return { key: key && 'things' in key ? listKey(key) : key, role: source.role, color: source.colorOf(own[0]) };
  });
}

/** The frames of a trajectory share their paint, so this pass over the atoms is not made again for each. */
const explained = new WeakMap<Paint, Explained[]>();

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

export function keysOf({ drawings, members, keys: ofMarks }: Scene): ColorKey[] {
  const namesStructures = areSeveral(members);
  const [ofData, ofSchemes, aside]: ColorKey[][] = [[], [], []];
  for (const drawing of drawings) {
    if (!explained.has(drawing.paint)) explained.set(drawing.paint, explain(drawing));
    for (const { key, role, color } of explained.get(drawing.paint)!) {
      if (key) (role === 'data' ? ofData : role === 'aside' ? aside : ofSchemes).push(key);
      if (role === 'structure' && namesStructures)
        ofSchemes.push({ title: 'Structure', swatches: [{ label: drawing.atoms!.member.label, color }] });
    }
  }
  // Beside other keys, those elements would only crowd the legend, and a sulfur would be taken for a yellow carbon.
  const keys = [...ofData, ...ofMarks, ...ofSchemes];
  return merged(keys.length ? keys : aside);
}
