import { NUCLEIC, PROTEIN } from '../../structure/model.js';
import { NEUTRAL } from './color.js';
import { listingSource, type Scheme, type Swatch } from './key.js';

/** By the number of the region. */
const REGIONS = [
  { color: 0xc4c2bc, label: 'Loop' },
  { color: 0xde5a6c, label: 'Helix' },
  { color: 0xf2c14a, label: 'Strand' },
];
const NUCLEIC_ACID = { color: 0x6f8fdc, label: 'Nucleic acid' };

export const region: Scheme = ({ kinds, regions, atomResidues }) => {
  function swatchOf(atom: number): Swatch | undefined {
    const residue = atomResidues[atom];
    return kinds[residue] === PROTEIN
      ? REGIONS[regions[residue]]
      : kinds[residue] === NUCLEIC
        ? NUCLEIC_ACID
        : undefined;
  }
  return listingSource(
    'Secondary structure',
    (atom) => swatchOf(atom)?.color ?? NEUTRAL,
    (atom) => swatchOf(atom)!.label,
  );
};
