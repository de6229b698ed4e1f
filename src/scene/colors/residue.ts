import { letterOf } from '../../structure/letters.js';
import { NUCLEIC } from '../../structure/model.js';
import { byResidueName } from './by-residue-name.js';
import type { Color } from './color.js';
import { listingSource, type Scheme } from './key.js';

/** Amino acids by the chemistry of their side chains, then the bases. */
const CLASSES: [names: RegExp, color: Color][] = [
  [/^(ASP|GLU)/, 0xe0523f],
  [/^(LYS|ARG)/, 0x4a78e0],
  [/^(HI[SDEP]|HS[DEP])/, 0x8fb4f0],
  [/^(SER|THR)/, 0x35b394],
  [/^(ASN|GLN)/, 0x86d8d4],
  [/^(CY[SXM]|MET|MSE)/, 0xf0d648],
  [/^(PHE|TYR|TRP)/, 0x9878d0],
  [/^(ALA|VAL|LEU|ILE)/, 0xd2c2a0],
  [/^PRO/, 0xf2a541],
  [/^GLY/, 0xe8e8e8],
  [/^([DR]?A[35]?|ADE)$/, 0xe0683f],
  [/^([DR]?C[35]?|CYT)$/, 0xead75c],
  [/^([DR]?G[35]?|GUA)$/, 0x35b394],
  [/^([DR]?[TU][35]?|THY|URA)$/, 0x4f97d7],
];

export const residue: Scheme = (model) => {
  const { names, residueNames, kinds, atomResidues } = model;
  const colorOf = byResidueName(model, (name) => CLASSES.find(([pattern]) => pattern.test(name))?.[1]);
  return listingSource('Residue', colorOf, (atom) => {
    const name = names[residueNames[atomResidues[atom]]];
    return kinds[atomResidues[atom]] === NUCLEIC ? letterOf(name) : name[0] + name.slice(1).toLowerCase();
  });
};
