import { each, type Work } from '../../base/work.js';
import type { Matrix } from '../../math/matrix.js';
import { createGrid } from '../../structure/grid.js';
import { alignSequences, isSameLetter } from './align.js';
import { moved, squaredDistance, type Pair, type PointSets } from './pairs.js';
import { closeness } from './tm-score.js';
import type { Chain, Trace } from './trace.js';

/** The share of the shorter chain that must have the same letters for sequence alone to pair two chains. */
const ENOUGH_IDENTITY = { protein: 0.5, nucleic: 0.8 };
/** In ångströms. Residues that are further apart are no evidence that their chains overlap. */
const REACH = 6;
const MAX_NEIGHBOURS = 32;

/** A mobile chain and a target chain of the same kind. */
export interface ChainPair {
  mobile: Chain;
  target: Chain;
}

export const pointsOfChains = ({ mobile, target }: ChainPair): PointSets => ({
  mobile: mobile.points,
  target: target.points,
});

export const shorterOf = ({ mobile, target }: ChainPair): number => Math.min(mobile.length, target.length);

/** The sequence alignment of two chains. `pairs` count from the start of each chain. */
export interface SequenceMatch {
  pairs: Pair[];
  /** How many of the pairs have the same letter. */
  identical: number;
  isEnough: boolean;
}

/** Makes a function that aligns the sequences of two chains, and reuses the result for copies of those chains. */
export function sequenceMatcher(): (chains: ChainPair) => Work<SequenceMatch> {
  const known = new Map<string, SequenceMatch>();
  return function* (chains) {
    const [mobile, target] = [chains.mobile.sequence, chains.target.sequence];
    const key = `${mobile} ${target}`;
    let match = known.get(key);
    if (!match) {
      const pairs = yield* alignSequences(mobile, target);
      const identical = pairs.filter((pair) => isSameLetter(mobile[pair.mobile], target[pair.target])).length;
      const needed = ENOUGH_IDENTITY[chains.mobile.isNucleic ? 'nucleic' : 'protein'] * shorterOf(chains);
      known.set(key, (match = { pairs, identical, isEnough: identical >= Math.max(needed, 3) }));
    }
    return match;
  };
}

/** Two chains, and about how many of their residues lie on each other. */
type Overlap = ChainPair & { overlap: number };

/** Makes a function that tells which chains lie on each other once the mobile is moved, the best first. */
export function* overlapFinder(mobile: Trace, target: Trace): Work<(matrix: Matrix) => Work<Overlap[]>> {
  // The grid looks up only points of `positions`, so each mobile point is written to a spare entry at the end.
  const probe = target.sites.length;
  const positions = new Float32Array(3 * probe + 3);
  positions.set(target.points);
  const grid = yield* createGrid(positions, Uint32Array.from(target.sites.keys()), 2 * REACH, MAX_NEIGHBOURS);
  const chainAt = target.chains.flatMap((chain) => Array<Chain>(chain.length).fill(chain));

  return function* (matrix) {
    const overlaps: Overlap[] = [];
    for (const chain of mobile.chains) {
      const placed = moved(chain.points, matrix);
      const votes = new Map<Chain, number>();
      yield* each(chain.length, (residue) => {
        positions.set(placed.subarray(3 * residue, 3 * residue + 3), 3 * probe);
        let [nearest, least] = [-1, Infinity];
        for (let k = grid.near(probe, REACH); k--;) {
          const error = squaredDistance(placed, residue, target.points, grid.found[k]);
          if (error < least) [nearest, least] = [grid.found[k], error];
        }
        const other = chainAt[nearest];
        if (other?.isNucleic === chain.isNucleic)
          votes.set(other, (votes.get(other) ?? 0) + closeness(least, REACH / 2));
      });
      for (const [other, overlap] of votes) overlaps.push({ mobile: chain, target: other, overlap });
    }
    return overlaps.sort((a, b) => b.overlap - a.overlap);
  };
}

/**
 * Gives each chain its best partner. A chain gets further partners only where the other file has it in several pieces.
 */
export function chooseChainPairs(overlaps: Overlap[]): Overlap[] {
  const taken = new Set<Chain>();
  return overlaps.filter(({ mobile, target, overlap }) => {
    const free = [mobile, target].filter((chain) => !taken.has(chain));
    const isChosen = free.length === 2 || (free.length === 1 && overlap > free[0].length / 2);
    if (isChosen) taken.add(mobile).add(target);
    return isChosen;
  });
}

/** Pairs the residues of each pair of chains, and numbers them as in the traces. No residue is paired twice. */
export function* pairResidues<Chains extends ChainPair>(
  chainPairs: Chains[],
  pairUp: (chains: Chains) => Work<Pair[]>,
): Work<Pair[]> {
  const pairs: Pair[] = [];
  const [mobiles, targets] = [new Set<number>(), new Set<number>()];
  for (const chains of chainPairs) {
    for (const pair of yield* pairUp(chains)) {
      const [mobile, target] = [pair.mobile + chains.mobile.first, pair.target + chains.target.first];
      if (mobiles.has(mobile) || targets.has(target)) continue;
      mobiles.add(mobile);
      targets.add(target);
      pairs.push({ mobile, target });
    }
  }
  return pairs;
}
