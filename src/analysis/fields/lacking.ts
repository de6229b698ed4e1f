import { commaList } from '../../base/lists.js';
import { PROTEIN, type Mask, type Model } from '../../structure/model.js';

const MAX_NAMES = 6;
/** N, CA, C, O and CB. */
const BACKBONE_AND_CB = 5;
/** In a whole protein, only glycines and alanines have no more atoms than that. */
const MAX_BARE_SHARE = 0.75;
const FEW_RESIDUES = 20;

/** What to tell of the residues of a mask that have no values, or few atoms to put them on. `noun` names the values. */
export function lacksOf(model: Model, isLacking: Uint8Array, mask: Mask, noun: string): string[] {
  const { atomResidues, residueNames, residueStarts, names, kinds } = model;
  const residues = [...new Set(atomResidues.filter((_, atom) => mask[atom]))];
  const lacking = new Set(residues.filter((residue) => isLacking[residue]).map((residue) => residueNames[residue]));
  const aminoAcids = residues.filter((residue) => kinds[residue] === PROTEIN && !isLacking[residue]);
  const bare = aminoAcids.filter((residue) => residueStarts[residue + 1] - residueStarts[residue] <= BACKBONE_AND_CB);
  const lacks: string[] = [];
  if (lacking.size) {
    const list = commaList(
      [...lacking].map((name) => names[name]),
      MAX_NAMES,
    );
    lacks.push(`there are no ${noun} for ${list}. A modified residue counts as its parent, and any other as nothing.`);
  }
  if (bare.length > Math.max(MAX_BARE_SHARE * aminoAcids.length, FEW_RESIDUES))
    lacks.push('most residues have no side chain, so the result is only rough.');
  return lacks;
}
