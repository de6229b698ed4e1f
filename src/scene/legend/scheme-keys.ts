/** The key to each colour scheme, for the atoms that it colours. */
import { elementSymbol } from '../../structure/elements.js';
import { letterOf } from '../../structure/letters.js';
import { NUCLEIC, PROTEIN, type Model } from '../../structure/model.js';
import { B_FACTOR_STOPS, bFactorRange } from '../colors/b-factor.js';
import type { ColorKey, Swatch } from '../colors/color-key.js';
import { NEUTRAL, ramp, type Color } from '../colors/color.js';
import { HYDROPATHY_STOPS, MAX_HYDROPATHY } from '../colors/hydrophobicity.js';
import { SCHEMES } from '../colors/index.js';
import { PLDDT_COLORS } from '../colors/plddt.js';
import { RAINBOW_STOPS } from '../colors/rainbow.js';

type KeyMaker = (model: Model, atoms: number[]) => ColorKey;

const OTHER = 'Other';
const REGIONS = ['Loop', 'Helix', 'Strand'];
const CONFIDENCE = ['Very high (> 90)', 'Confident (70–90)', 'Low (50–70)', 'Very low (< 50)'];
/** So many names can share a swatch; any more are left to an ellipsis. */
const MAX_NAMES = 5;

const scaleKey = (title: string, stops: Color[], low: number, high: number, ends?: string[]): ColorKey => ({
  title,
  scale: { low, high, ends, colorAt: (value) => ramp(stops, (value - low) / (high - low)) },
  swatches: [],
});

const byLabel = (a: Swatch, b: Swatch) =>
  +(a.label === OTHER) - +(b.label === OTHER) || a.label.localeCompare(b.label, 'en', { numeric: true });

/** A swatch for each colour, with the names of all that share it. */
export function swatchesOf(named: Iterable<Swatch>): Swatch[] {
  const names = new Map<Color, Set<string>>();
  for (const { color, label } of named) names.set(color, (names.get(color) ?? new Set<string>()).add(label));
  const labelOf = (all: string[]) => all.slice(0, MAX_NAMES).join(', ') + (all.length > MAX_NAMES ? ', …' : '');
  return [...names].map(([color, all]) => ({ color, label: labelOf([...all]) })).sort(byLabel);
}

const listKey =
  (title: string, scheme: string, nameOf: (model: Model, residue: number, atom: number) => string): KeyMaker =>
  (model, atoms) => {
    const colorOf = SCHEMES.get(scheme)!(model);
    function* named(): Iterable<Swatch> {
      for (const atom of atoms) {
        const color = colorOf(atom);
        yield { color, label: color === NEUTRAL ? OTHER : nameOf(model, model.atomResidues[atom], atom) };
      }
    }
    return { title, swatches: swatchesOf(named()) };
  };

function residueName({ names, residueNames, kinds }: Model, residue: number): string {
  const name = names[residueNames[residue]];
  return kinds[residue] === NUCLEIC ? letterOf(name) : name[0] + name.slice(1).toLowerCase();
}

export const SCHEME_KEYS: Record<string, KeyMaker | undefined> = {
  element: listKey('Element', 'element', ({ elements }, _, atom) => elementSymbol(elements[atom]) || 'Bead'),
  chain: listKey(
    'Chain',
    'chain',
    ({ chainIds, residueChains }, residue) => chainIds[residueChains[residue]] || 'No id',
  ),
  residue: listKey('Residue', 'residue', residueName),
  region: listKey('Secondary structure', 'region', ({ kinds, regions }, residue) =>
    kinds[residue] === PROTEIN ? REGIONS[regions[residue]] : 'Nucleic acid',
  ),
  plddt: () => ({ title: 'pLDDT', swatches: PLDDT_COLORS.map((color, band) => ({ color, label: CONFIDENCE[band] })) }),
  rainbow({ kinds }) {
    const ends = kinds.includes(PROTEIN) ? (kinds.includes(NUCLEIC) ? ['N, 5′', 'C, 3′'] : ['N', 'C']) : ['5′', '3′'];
    return scaleKey('Place in the chain', RAINBOW_STOPS, 0, 1, ends);
  },
  hydrophobicity: () => scaleKey('Hydrophobicity (Kyte–Doolittle)', HYDROPATHY_STOPS, -MAX_HYDROPATHY, MAX_HYDROPATHY),
  'b-factor'(model) {
    const { low, high } = bFactorRange(model);
    return scaleKey(model.plddtScale ? 'B-factor' : 'B-factor (Å²)', B_FACTOR_STOPS, low, high);
  },
};
