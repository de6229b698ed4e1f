import { auto } from './auto.js';
import { bFactor } from './b-factor.js';
import { chain } from './chain.js';
import type { Scheme } from './color.js';
import { copy } from './copy.js';
import { element } from './element.js';
import { hydrophobicity } from './hydrophobicity.js';
import { plddt } from './plddt.js';
import { rainbow } from './rainbow.js';
import { region } from './region.js';
import { residue } from './residue.js';

export const SCHEMES = new Map<string, Scheme>(
  Object.entries({ auto, element, chain, rainbow, region, residue, hydrophobicity, 'b-factor': bFactor, plddt, copy }),
);
