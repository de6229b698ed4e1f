import { onDemand } from '../../base/on-demand.js';
import type { FieldName, SchemeName } from '../../description/keywords.js';
import { bFactor } from './b-factor.js';
import { chain } from './chain.js';
import { element } from './element.js';
import { hydrophobicity } from './hydrophobicity.js';
import type { Scheme } from './key.js';
import { molecule } from './molecule.js';
import { plddt } from './plddt.js';
import { rainbow } from './rainbow.js';
import { region } from './region.js';
import { residue } from './residue.js';

/** `auto`, `copy`, `domain`, `radial` and the fields also depend on the scene, so they are in `paint.ts`. */
const SCHEMES: Record<Exclude<SchemeName, 'auto' | 'copy' | 'domain' | 'radial' | FieldName>, Scheme> = {
  element: (model) => element(model),
  chain,
  rainbow,
  region,
  residue,
  hydrophobicity,
  'b-factor': bFactor,
  plddt,
  molecule,
};

export const loadRadial = () => onDemand('radial colours', import('./radial.js'));

/** The scheme with this name, if the scheme needs only a model. */
export const schemeNamed = (color: string): Scheme | undefined =>
  Object.entries(SCHEMES).find(([name]) => name === color)?.[1];
