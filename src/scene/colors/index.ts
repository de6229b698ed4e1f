import type { SchemeName } from '../../description/look.js';
import { bFactor } from './b-factor.js';
import { chain } from './chain.js';
import { element } from './element.js';
import { hydrophobicity } from './hydrophobicity.js';
import type { Scheme } from './key.js';
import { plddt } from './plddt.js';
import { rainbow } from './rainbow.js';
import { region } from './region.js';
import { residue } from './residue.js';

/** The schemes that need only a model. `auto`, `copy` and `domain` also depend on the scene, and `paint.ts` gives them that. */
export const SCHEMES = new Map<string, Scheme>(
  Object.entries({
    element,
    chain,
    rainbow,
    region,
    residue,
    hydrophobicity,
    'b-factor': bFactor,
    plddt,
  } satisfies Record<Exclude<SchemeName, 'auto' | 'copy' | 'domain'>, Scheme>),
);
