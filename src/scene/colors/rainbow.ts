import { NUCLEIC, PROTEIN } from '../../structure/model.js';
import { byResidue, NEUTRAL, ramp } from './color.js';
import { scaleKey, type Scheme } from './key.js';

/** Lightest in the middle and with little pure green, so that the order survives colour blindness. */
const STOPS = [0x4f5fc8, 0x3f97dc, 0x45c2c0, 0x9ad67e, 0xf3dc55, 0xf59f3e, 0xe04c3e];

/** Each chain from blue at its amino end to red at its carboxyl end. */
export const rainbow: Scheme = (model) => {
  const { traceAtoms, residueChains, kinds } = model;
  const lengths = new Uint32Array(model.chainIds.length);
  const places = traceAtoms.map((atom, residue) => (atom < 0 ? -1 : lengths[residueChains[residue]]++));
  return {
    colorOf: byResidue(model, (residue) =>
      places[residue] < 0 ? NEUTRAL : ramp(STOPS, places[residue] / (lengths[residueChains[residue]] - 1)),
    ),
    key() {
      const ends = kinds.includes(PROTEIN) ? (kinds.includes(NUCLEIC) ? ['N, 5′', 'C, 3′'] : ['N', 'C']) : ['5′', '3′'];
      return scaleKey('Place in the chain', STOPS, 0, 1, ends);
    },
  };
};
