/** Pairs all the residues that correspond, however far apart a fit leaves them, as it does a binder on the wrong side. */
import { ready, type Work } from '../../base/work.js';
import { centroid } from '../../math/best-fit.js';
import { transform } from '../../math/matrix.js';
import { distance } from '../../math/vectors.js';
import { pairResidues, type ChainPair, type SequenceMatch } from './chain-pairs.js';
import type { Pair } from './pairs.js';
import type { Fit } from './tm-score.js';
import type { Chain } from './trace.js';

type Candidate = ChainPair & SequenceMatch;

/** RFdiffusion writes a designed backbone as glycines, and other programs as alanines. */
const isBareBackbone = ({ sequence, isNucleic }: Chain) => !isNucleic && new Set(sequence).size === 1;

/** The pairs that two chains have whatever their shapes, if any. */
function certainPairs({ mobile, target, pairs, isEnough }: Candidate): Pair[] {
  const isRedesign = mobile.length === target.length && (isBareBackbone(mobile) || isBareBackbone(target));
  if (isRedesign) return Array.from({ length: mobile.length }, (_, i) => ({ mobile: i, target: i }));
  return isEnough ? pairs : [];
}

const holds = ({ first, length }: Chain, residue: number) => residue >= first && residue < first + length;

/** `overlapping` are the chains that lie on each other in the `fit`. Chains with no certain pairs keep those of the fit. */
export function* everyPair(candidates: Candidate[], overlapping: ChainPair[], fit: Fit): Work<Pair[]> {
  const certain = candidates.filter((chains) => certainPairs(chains).length);
  const chosen = overlapping.flatMap(({ mobile, target }) =>
    certain.filter((chains) => chains.mobile === mobile && chains.target === target),
  );
  const taken = new Set(chosen.flatMap(({ mobile, target }) => [mobile, target]));
  const isFree = ({ mobile, target }: ChainPair) => !taken.has(mobile) && !taken.has(target);
  const apart = certain.filter(isFree).map((chains) => ({
    chains,
    gap: distance(transform(fit.matrix, centroid(chains.mobile.points)), centroid(chains.target.points)),
  }));
  for (const { chains } of apart.sort((a, b) => b.chains.identical - a.chains.identical || a.gap - b.gap)) {
    if (!isFree(chains)) continue;
    chosen.push(chains);
    taken.add(chains.mobile).add(chains.target);
  }
  const others = fit.pairs.filter(
    (pair) => !chosen.some(({ mobile, target }) => holds(mobile, pair.mobile) || holds(target, pair.target)),
  );
  return [...(yield* pairResidues(chosen, (chains) => ready(certainPairs(chains)))), ...others];
}
