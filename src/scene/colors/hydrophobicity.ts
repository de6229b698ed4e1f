import { byResidueName } from './by-residue-name.js';
import { ramp } from './color.js';
import { scaleKey, type Scheme } from './key.js';

/** Kyte and Doolittle's (1982) hydropathy, from -4.5 to 4.5. */
// prettier-ignore
const HYDROPATHY: Record<string, number | undefined> = {
  ILE: 4.5, VAL: 4.2, LEU: 3.8, PHE: 2.8, CYS: 2.5, CYX: 2.5, MET: 1.9, MSE: 1.9, ALA: 1.8, GLY: -0.4, THR: -0.7,
  SER: -0.8, TRP: -0.9, TYR: -1.3, PRO: -1.6, HIS: -3.2, GLU: -3.5, GLN: -3.5, ASP: -3.5, ASN: -3.5, LYS: -3.9,
  ARG: -4.5,
};
const MAX_HYDROPATHY = 4.5;
const STOPS = [0x2f9fb5, 0xeeece4, 0xdc9a1e];

export const hydrophobicity: Scheme = (model) => ({
  colorOf: byResidueName(model, (name) => {
    const value = HYDROPATHY[name.replace(/^H[IS][DEP]$/, 'HIS')];
    return value && ramp(STOPS, (value / MAX_HYDROPATHY + 1) / 2);
  }),
  key: () => scaleKey('Hydrophobicity (Kyte–Doolittle)', STOPS, -MAX_HYDROPATHY, MAX_HYDROPATHY),
});
