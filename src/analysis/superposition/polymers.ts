/**
 * Superposes polymers of any number of chains. One pair of chains suggests a motion, which then pairs all the others.
 */
import type { Work } from '../../base/work.js';
import type { Matrix } from '../../math/matrix.js';
import { alignPoints } from './align.js';
import { fitCore, type Core } from './core.js';
import {
  chooseChainPairs,
  overlapFinder,
  pairResidues,
  pointsOfChains,
  sequenceMatcher,
  shorterOf,
  type ChainPair,
  type SequenceMatch,
} from './chain-pairs.js';
import { everyPair } from './every-pair.js';
import { sum, type Pair } from './pairs.js';
import { searchShapes } from './search.js';
import { better, d0Of, fitRigidPart, MIN_GAIN, refit, type Fit } from './tm-score.js';
import type { Trace } from './trace.js';

/** Limits on the work for a complex: the chains on either side that suggest motions, and the motions that are tried. */
const MAX_CHAINS = 120;
const MAX_STARTS = 120;
const MAX_REFINED_STARTS = 3;
const MAX_SHAPE_SEARCHES = 8;
const MAX_ROUNDS = 10;
/** In ångströms. The d0 of a short chain is too small to search with. */
const MIN_SEARCH_D0 = 1.5;
/** With this share of the greatest possible score, no search of shapes is needed. */
const GOOD_SHARE = 0.8;
/** The pairs that sequences give are kept if they have this share of the best score. */
const SEQUENCE_SHARE = 0.6;

export interface PolymerFit extends Core {
  /** The pairs that the core was chosen from. */
  fittedPairs: Pair[];
  allPairs: Pair[];
  tmScore: number;
}

/** `undefined` if fewer than three residues can be paired. */
export function* fitPolymers(mobile: Trace, target: Trace): Work<PolymerFit | undefined> {
  const points = { mobile: mobile.points, target: target.points };
  const length = target.sites.length;
  const nucleotides = sum(target.chains.map((chain) => (chain.isNucleic ? chain.length : 0)));
  const finalD0 = d0Of(length, nucleotides > length / 2);
  const d0 = Math.max(finalD0, MIN_SEARCH_D0);
  const matchOf = sequenceMatcher();
  const overlapsAt = yield* overlapFinder(mobile, target);

  /** Pairs the chains and then the residues that lie close, fits those pairs, and repeats while the score rises. */
  function* refine(matrix: Matrix, reach = d0): Work<Fit> {
    let best: Fit | undefined;
    for (let round = 0; ; round++) {
      const chainPairs = chooseChainPairs(yield* overlapsAt(matrix));
      const pairs = yield* pairResidues(chainPairs, (chains) => alignPoints(pointsOfChains(chains), matrix, reach));
      const fit = refit(points, pairs, matrix, reach);
      if (round === MAX_ROUNDS || (best && fit.score < best.score + MIN_GAIN)) return better(best, fit);
      best = fit;
      matrix = fit.matrix;
    }
  }

  /** The few motions that lay the most residues on the target. */
  function* mostPromising(starts: Matrix[]): Work<Matrix[]> {
    const ranked = [];
    for (const matrix of starts) {
      const overlaps = chooseChainPairs(yield* overlapsAt(matrix));
      ranked.push({ matrix, total: sum(overlaps.map(({ overlap }) => overlap)) });
    }
    // Rounding keeps the first of the motions that an exact symmetry makes equal.
    ranked.sort((a, b) => Math.round(1000 * (b.total - a.total)));
    return ranked.slice(0, MAX_REFINED_STARTS).map(({ matrix }) => matrix);
  }

  const candidates: (ChainPair & SequenceMatch)[] = [];
  for (const chains of chainPairsOf(mobile, target)) candidates.push({ ...chains, ...(yield* matchOf(chains)) });
  const fitOf = (chains: ChainPair, pairs: Fit['pairs']) => fitRigidPart(pointsOfChains(chains), pairs, d0);

  const starts: Matrix[] = [];
  const alike = candidates.filter(({ isEnough }) => isEnough).sort((a, b) => b.identical - a.identical);
  for (const chains of alike.slice(0, MAX_STARTS)) starts.push((yield* fitOf(chains, chains.pairs)).matrix);
  let bySequence: Fit | undefined;
  for (const matrix of yield* mostPromising(starts)) {
    const pairs = yield* pairResidues(chooseChainPairs(yield* overlapsAt(matrix)), function* (chains) {
      const match = yield* matchOf(chains);
      return match.isEnough ? match.pairs : yield* alignPoints(pointsOfChains(chains), matrix, d0);
    });
    bySequence = better(bySequence, refit(points, pairs, matrix, d0));
  }

  let best = bySequence && (yield* refine(bySequence.matrix));
  const isGood = () => best && best.score >= GOOD_SHARE * Math.min(mobile.sites.length, length);
  let unsearched = candidates.sort((a, b) => shorterOf(b) + b.identical - shorterOf(a) - a.identical);
  for (let search = 0; search < MAX_SHAPE_SEARCHES && unsearched.length && !isGood(); search++) {
    const [chains] = unsearched;
    const hint = yield* fitOf(chains, chains.pairs);
    const { matrix, pairs } = yield* searchShapes(pointsOfChains(chains), d0, hint.matrix);
    // The pairs also hold for the other copies of these two chains.
    const isCopy = (other: ChainPair) =>
      other.mobile.sequence === chains.mobile.sequence && other.target.sequence === chains.target.sequence;
    const starts = [matrix];
    for (const copy of unsearched.filter(isCopy).slice(1, MAX_STARTS)) starts.push((yield* fitOf(copy, pairs)).matrix);
    for (const start of yield* mostPromising(starts)) best = better(best, yield* refine(start));
    // A chain that is much shorter than the best alignment so far is unlikely to improve on that alignment.
    const floor = (best?.score ?? 0) / 4;
    unsearched = unsearched.filter((other) => !isCopy(other) && shorterOf(other) > floor);
  }
  if (!best || best.pairs.length < 3) return undefined;

  const chosen = bySequence && bySequence.score >= SEQUENCE_SHARE * best.score ? bySequence : best;
  const core = yield* fitCore(points, chosen, chosen === bySequence);
  if (finalD0 < d0) best = better(yield* refine(best.matrix, finalD0), yield* refine(core.matrix, finalD0));
  const allPairs = yield* everyPair(candidates, chooseChainPairs(yield* overlapsAt(chosen.matrix)), chosen);
  return { ...core, fittedPairs: chosen.pairs, allPairs, tmScore: best.score / length };
}

/** Every pair of a mobile and a target chain of the same kind, among the longest chains. */
function chainPairsOf(mobile: Trace, target: Trace): ChainPair[] {
  const longest = ({ chains }: Trace) => [...chains].sort((a, b) => b.length - a.length).slice(0, MAX_CHAINS);
  const targets = longest(target);
  return longest(mobile).flatMap((chain) =>
    targets.filter((other) => other.isNucleic === chain.isNucleic).map((other) => ({ mobile: chain, target: other })),
  );
}
