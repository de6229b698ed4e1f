/** The schemes that `auto` never chooses. They are fetched on first use. */

export { bFactor as 'b-factor' } from './b-factor.js';
export { hydrophobicity } from './hydrophobicity.js';
export { molecule } from './molecule.js';
export { region } from './region.js';
export { residue } from './residue.js';
