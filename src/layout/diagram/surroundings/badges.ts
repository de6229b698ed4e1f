/**
 * The residues, waters and ions round a ligand, each as a name in a rounded box that has the colour of its chemistry.
 */
import { residueName, residueNumber } from '../../../marks/labels/captions.js';
import type { Color } from '../../../scene/colors/color.js';
import { letterOf } from '../../../structure/letters.js';
import type { FlatItem } from '../../flat.js';
import { around, type Leader, type Point, type Size } from '../../plane.js';
import { METAL_COLOR, type Lettering } from '../style.js';
import type { Link, PartnerAtom } from '../subject.js';

export const CHEMISTRIES = {
  Nonpolar: 0x62a856,
  Polar: 0x1fb0c0,
  Acidic: 0xe8503c,
  Basic: 0x5570f0,
  Nucleotide: 0xe8a020,
  Water: 0x7cc0e8,
  Ion: METAL_COLOR,
  Other: 0x909090,
} satisfies Record<string, Color>;
export type Chemistry = keyof typeof CHEMISTRIES;

const AMINO_ACIDS: Partial<Record<Chemistry, string>> = {
  Nonpolar: 'GAVLIPFMWC',
  Polar: 'STNQYH',
  Acidic: 'DE',
  Basic: 'KR',
};

/** In ems: a badge's height, the room beside its text, and the share of both that a water's has. */
const HEIGHT = 1.6;
const PADDING = 0.55;
const WATER_SIZE = 0.8;
export const BADGE_OPACITY = 0.27;

export interface Badge extends Size {
  key: string;
  /** One of its atoms. */
  atom: PartnerAtom;
  text: string;
  chemistry: Chemistry;
}

export type PlacedBadge = Badge & Point;

function chemistryOf({ residue: { kind, name } }: PartnerAtom): Chemistry {
  if (kind !== 'protein')
    return ({ nucleic: 'Nucleotide', water: 'Water', ion: 'Ion', ligand: 'Other' } as const)[kind];
  const found = Object.entries(AMINO_ACIDS).find(([, letters]) => letters.includes(letterOf(name)));
  return (found?.[0] as Chemistry | undefined) ?? 'Other';
}

export const partnersOf = ({ from, to }: Link): PartnerAtom[] => (Array.isArray(from) ? [to] : [from, to]);

/** By their keys. Chains are named if there are several, and a second copy of a residue gets a prime. */
export function badgesOf(links: Link[], lettering: Lettering): Map<string, Badge> {
  const atoms = [...new Map(links.flatMap(partnersOf).map((atom) => [atom.key, atom])).values()];
  const isNumbered = ({ residue: { kind } }: PartnerAtom) => kind !== 'water' && kind !== 'ion';
  const namesChains = new Set(atoms.filter(isNumbered).map(({ residue }) => residue.chainId)).size > 1;
  const names = atoms.map((atom) => {
    const { residue, element } = atom;
    if (!isNumbered(atom)) return residue.kind === 'water' ? 'H₂O' : element;
    return `${residueName(residue)} ${residueNumber(residue)}${namesChains && residue.chainId ? ` (${residue.chainId})` : ''}`;
  });
  return new Map(
    atoms.map((atom, index) => {
      const isBefore = (other: PartnerAtom, i: number) =>
        names[i] === names[index] && other.residue.index < atom.residue.index;
      const text = names[index] + '′'.repeat(isNumbered(atom) ? atoms.filter(isBefore).length : 0);
      const size = atom.residue.kind === 'water' ? WATER_SIZE : 1;
      const width = Math.max(lettering.sizeOf(text, size).width + 2 * PADDING * size, HEIGHT * size);
      return [atom.key, { key: atom.key, atom, text, chemistry: chemistryOf(atom), width, height: HEIGHT * size }];
    }),
  );
}

/** A badge is all that lies within half its height of this line. */
export const spineOf = ({ width, height }: Size, { x, y }: Point): Leader => [
  { x: x - (width - height) / 2, y },
  { x: x + (width - height) / 2, y },
];

export function badgeItems(badge: PlacedBadge, lettering: Lettering): FlatItem[] {
  const { width, height, chemistry, text } = badge;
  const { left, top } = around(badge, badge);
  return [
    {
      kind: 'box',
      left,
      top,
      width,
      height,
      radius: height / 2,
      color: CHEMISTRIES[chemistry],
      opacity: BADGE_OPACITY,
    },
    lettering.write(text, badge, height / HEIGHT),
  ];
}
