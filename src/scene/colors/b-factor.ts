import type { Model } from '../../structure/model.js';
import { ramp } from './color.js';
import { scaleKey, type Scheme } from './key.js';

const STOPS = [0x3f68d0, 0xe6e4e0, 0xd8402f];
/** The share of atoms beyond each end of the scale, so that a few wild values do not flatten it. */
const OUTLIERS = 0.02;
const MAX_SAMPLES = 10_000;

function rangeOf({ bFactors }: Model): number[] {
  const count = Math.min(bFactors.length, MAX_SAMPLES);
  const sorted = Float32Array.from({ length: count }, (_, i) => bFactors[Math.floor((i * bFactors.length) / count)]);
  const skip = Math.floor(sorted.sort().length * OUTLIERS);
  return [sorted[skip], sorted[count - 1 - skip]];
}

export const bFactor: Scheme = (model, shared) => {
  const found = { title: model.plddtScale ? 'B-factor' : 'B-factor (Å²)', range: rangeOf(model) };
  const [low, high] = shared?.values?.find(({ title }) => title === found.title)?.range ?? found.range;
  return {
    colorOf: (atom) => ramp(STOPS, (model.bFactors[atom] - low) / (high - low)),
    key: () => ({ ...scaleKey(found.title, STOPS, low, high), found }),
  };
};
