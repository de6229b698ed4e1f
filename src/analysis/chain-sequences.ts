/** Each chain's whole sequence, and where its residues with coordinates are in it. */
import type { FullModel } from '../structure/build-model.js';
import { letterOf } from '../structure/letters.js';
import { append } from '../structure/lookups.js';
import { listedSequence } from '../structure/sequence.js';
import type { Work } from '../structure/work.js';

export interface ChainSequence {
  chainId: string;
  letters: string;
  /** The model's residue for each letter, or -1 for one without coordinates. */
  residues: Int32Array;
}

/** With a smaller share of the same letters, the list in the file is of some other chain. */
const MIN_AGREEMENT = 0.7;

/** The stretches of a chain that have no gap, in their bonds or in their numbers. */
function fragmentsOf({ nextResidues, residueNumbers }: FullModel, residues: number[]): number[][] {
  const fragments: number[][] = [];
  residues.forEach((residue, i) => {
    const last = residues[i - 1];
    if (nextResidues[last] !== residue || residueNumbers[residue] > residueNumbers[last] + 1) fragments.push([]);
    fragments.at(-1)!.push(residue);
  });
  return fragments;
}

/** Puts each fragment where its letters agree best, and of such places, nearest to where its numbers say. */
function* placeIn(letters: string, model: FullModel, observed: number[]): Work<Int32Array | undefined> {
  const { names, residueNames, residueNumbers, labelNumbers } = model;
  const residues = new Int32Array(letters.length).fill(-1);
  let spare = letters.length - observed.length;
  let next = 0;
  let agreeing = 0;
  for (const fragment of fragmentsOf(model, observed)) {
    const own = fragment.map((residue) => letterOf(names[residueNames[residue]]));
    const byNumber = next + residueNumbers[fragment[0]] - (next && residueNumbers[residues[next - 1]]);
    const expected = (labelNumbers[fragment[0]] || byNumber) - 1;
    let best = { start: next, same: -1 };
    for (let start = next; start <= next + spare; start++) {
      const same = own.filter((letter, i) => letter === letters[start + i]).length;
      const isNearer = Math.abs(start - expected) < Math.abs(best.start - expected);
      if (same > best.same || (same === best.same && isNearer)) best = { start, same };
      yield;
    }
    residues.set(fragment, best.start);
    agreeing += best.same;
    spare -= best.start - next;
    next = best.start + fragment.length;
  }
  return agreeing < MIN_AGREEMENT * observed.length ? undefined : residues;
}

export function* chainSequences(model: FullModel): Work<ChainSequence[]> {
  const { names, residueNames, residueChains, chainIds, traceAtoms } = model;
  const lettersOf = (list: number[]) => list.map((name) => letterOf(names[name])).join('');
  const chains = new Map<number, number[]>();
  traceAtoms.forEach((trace, residue) => trace < 0 || append(chains, residueChains[residue], residue));

  const sequences: ChainSequence[] = [];
  for (const [chain, observed] of chains) {
    const chainId = chainIds[chain];
    const listed = lettersOf(listedSequence(model, chainId, observed) ?? []);
    const placed = listed.length < observed.length ? undefined : yield* placeIn(listed, model, observed);
    const letters = placed ? listed : lettersOf(observed.map((residue) => residueNames[residue]));
    sequences.push({ chainId, letters, residues: placed ?? Int32Array.from(observed) });
    yield;
  }
  return sequences;
}
