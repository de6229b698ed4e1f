import type { Scheme } from './color.js';

/** AlphaFold DB's four bands of confidence, from the highest. */
export const PLDDT_COLORS = [0x0053d6, 0x65cbf3, 0xffdb13, 0xff7d45];

export const plddt: Scheme = ({ bFactors, plddtScale }) => {
  const scale = plddtScale || (bFactors.every((value) => value <= 1) ? 100 : 1);
  return (atom) => {
    const score = bFactors[atom] * scale;
    return PLDDT_COLORS[score > 90 ? 0 : score > 70 ? 1 : score > 50 ? 2 : 3];
  };
};
