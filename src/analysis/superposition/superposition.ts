import { StructureError } from '../../base/error.js';
import type { Work } from '../../base/work.js';
import type { Matrix } from '../../math/matrix.js';
import type { Core } from './core.js';
import { deviations } from './deviations.js';
import { matchAtoms } from './match-atoms.js';
import { selectMolecules } from './molecules.js';
import { paired, squaredErrors, sum, type Pair } from './pairs.js';
import { fitPolymers, type PolymerFit } from './polymers.js';
import type { FitPoint, Side } from './side.js';
import { d0Of, fitPairs, refit } from './tm-score.js';
import { matchNucleotideSites, selectChains, traceOf } from './trace.js';

/** How one structure lies on another. */
export interface Superposition {
  /** A rotation and a translation that move the mobile, as a column-major 4 × 4 matrix. */
  matrix: Matrix;
  /** The residue indices of the core that was fitted. */
  pairs: [mobile: number, target: number][];
  /** The RMSD of the core, in ångströms. */
  rmsd: number;
  /** The RMSD of the best fit of all pairs, which shows a moved domain or another fold that the core leaves out. */
  rmsdAll: number;
  /** The number of all pairs: of residues, or of the atoms of small molecules. */
  paired: number;
  /**
   * How many of those are in the core.
   * @internal
   */
  coreSize: number;
  /** From 0 to 1, normalised by the length of the target selection. */
  tmScore: number;
}

/** Bounds the work where both sides have many small molecules. */
const MAX_MOLECULES = 12;

/**
 * Superposes the mobile on the targets, which count as one complex. In `pairs`, a target residue has its index in the
 * structure that it comes from. Throws a `StructureError` if there is too little to pair, or too much.
 */
export function* findSuperposition(mobile: Side, targets: Side[]): Work<Superposition> {
  for (const [name, sides] of Object.entries({ mobile: [mobile], target: targets })) {
    if (sides.every(({ atoms }) => atoms?.length === 0)) throw unpaired(`the ${name} selection matches no atom`);
  }
  const mobileChains = yield* selectChains([mobile]);
  const targetChains = yield* selectChains(targets);
  if (!mobileChains.length || !targetChains.length) return yield* superposeMolecules(mobile, targets);

  matchNucleotideSites(mobileChains, targetChains);
  const mobileTrace = traceOf(mobileChains);
  yield;
  const targetTrace = traceOf(targetChains);
  const fewest = Math.min(mobileTrace.sites.length, targetTrace.sites.length);
  if (fewest < 3) throw unpaired(`a fit needs at least three residues, and one side has ${fewest}`);
  const fit = yield* fitPolymers(mobileTrace, targetTrace);
  if (!fit)
    throw unpaired('fewer than three residues can be paired, protein with protein or nucleic acid with its like');
  return describe(mobileTrace, targetTrace, fit, fit.tmScore);
}

function* superposeMolecules(mobile: Side, targets: Side[]): Work<Superposition> {
  const others = (yield* selectMolecules(targets)).slice(0, MAX_MOLECULES);
  for (const molecule of (yield* selectMolecules([mobile])).slice(0, MAX_MOLECULES)) {
    const results: Superposition[] = [];
    for (const other of others) {
      const pairs = yield* matchAtoms(molecule, other);
      if (!pairs) continue;
      const points = { mobile: molecule.points, target: other.points };
      const matrix = fitPairs(points, pairs);
      const { length } = other.sites;
      results.push(
        describe(molecule, other, { matrix, pairs }, refit(points, pairs, matrix, d0Of(length)).score / length),
      );
    }
    if (results.length) return results.reduce((best, next) => (next.rmsd < best.rmsd ? next : best));
  }
  throw unpaired('the two sides are neither both polymers nor copies of one molecule of at least three atoms');
}

const unpaired = (reason: string) => new StructureError('not-found', `There is nothing to superpose: ${reason}.`);

interface Points {
  sites: FitPoint[];
  points: Float64Array;
}

function describe(
  mobile: Points,
  target: Points,
  { matrix, pairs, fittedPairs = pairs, allPairs = pairs }: Core & Partial<PolymerFit>,
  tmScore: number,
): Superposition {
  const points = { mobile: mobile.points, target: target.points };
  const errorsOf = (somePairs: Pair[], motion = matrix) => squaredErrors(paired(points, somePairs), motion);
  const rootMean = (squares: number[]) => Math.sqrt(sum(squares) / squares.length);
  const residueOf = ({ copy, atom }: FitPoint) => copy.residueOf(atom);
  // The atoms of a small molecule share a residue, which is listed once.
  const residues = new Map<string, [number, number]>();
  for (const pair of pairs) {
    const indices: [number, number] = [residueOf(mobile.sites[pair.mobile]), residueOf(target.sites[pair.target])];
    residues.set(indices.join(), indices);
  }
  const superposition = {
    matrix,
    pairs: [...residues.values()].sort(([a], [b]) => a - b),
    rmsd: rootMean(errorsOf(pairs)),
    rmsdAll: rootMean(errorsOf(allPairs, fitPairs(points, allPairs))),
    paired: allPairs.length,
    coreSize: pairs.length,
    tmScore,
  };
  const squares = errorsOf(fittedPairs);
  deviations.set(
    superposition,
    new Map(fittedPairs.map((pair, i) => [mobile.sites[pair.mobile].atom, Math.sqrt(squares[i])])),
  );
  return superposition;
}
