import type { Scheme } from './key.js';

/** AlphaFold DB's four bands of confidence, from the highest. */
const BANDS = [
  { color: 0x0053d6, label: 'Very high (> 90)' },
  { color: 0x65cbf3, label: 'Confident (70–90)' },
  { color: 0xffdb13, label: 'Low (50–70)' },
  { color: 0xff7d45, label: 'Very low (< 50)' },
];

export const plddt: Scheme = ({ bFactors, plddtScale }) => {
  const scale = plddtScale || (bFactors.every((value) => value <= 1) ? 100 : 1);
  return {
    colorOf(atom) {
      const score = bFactors[atom] * scale;
      return BANDS[score > 90 ? 0 : score > 70 ? 1 : score > 50 ? 2 : 3].color;
    },
    key: () => ({ title: 'pLDDT', swatches: BANDS }),
  };
};
