import { byResidue, NEUTRAL, ramp, type Scheme } from './color.js';

/** Lightest in the middle and with little pure green, so that the order survives colour blindness. */
export const RAINBOW_STOPS = [0x4f5fc8, 0x3f97dc, 0x45c2c0, 0x9ad67e, 0xf3dc55, 0xf59f3e, 0xe04c3e];

/** Each chain from blue at its amino end to red at its carboxyl end. */
export const rainbow: Scheme = (model) => {
  const { traceAtoms, residueChains } = model;
  const lengths = new Uint32Array(model.chainIds.length);
  const places = traceAtoms.map((atom, residue) => (atom < 0 ? -1 : lengths[residueChains[residue]]++));
  return byResidue(model, (residue) =>
    places[residue] < 0 ? NEUTRAL : ramp(RAINBOW_STOPS, places[residue] / (lengths[residueChains[residue]] - 1)),
  );
};
