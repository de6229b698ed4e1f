/**
 * Finds the part that two molecules share. OpenChemLib's exhaustive search takes half a second for two drugs, and has
 * no bound.
 */
import { greatest } from 'd3-array';
import type { Graph } from './graph.js';

/** Atoms are compared by their surroundings up to this many bonds away. */
const DEPTH = 4;
/** How many of the likeliest pairs of atoms a core is grown from. */
const SEEDS = 30;
/** A core has at least this many atoms, and this share of the smaller molecule. */
const MIN_ATOMS = 6;
const MIN_SHARE = 0.45;

type Pair = [atom: number, other: number];

/** For each depth, a number for each atom that is the same wherever the surroundings are. */
function surroundingsIn({ atoms, neighbours, atomRings }: Graph, numbers: Map<string, number>): number[][] {
  const numberOf = (text: string) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const depths = [atoms.map(({ element }, atom) => numberOf(`${element}/${atomRings[atom]}`))];
  for (let last = depths[0]; depths.length <= DEPTH; depths.push(last)) {
    const known = last;
    last = neighbours.map((around, atom) => numberOf(`${known[atom]}:${around.map((other) => known[other]).sort()}`));
  }
  return depths;
}

/** For each atom of the core in `graph`, its match in `other`. It is empty if they have too little in common. */
export function commonCore(graph: Graph, other: Graph): Map<number, number> {
  const numbers = new Map<string, number>();
  const [ours, theirs] = [graph, other].map((one) => surroundingsIn(one, numbers));
  const likeness = ([a, b]: Pair) => ours.filter((depth, i) => depth[a] === theirs[i][b]).length;
  /** In a ring, one element can stand for another. */
  const canMatch = (pair: Pair) =>
    graph.atomRings[pair[0]] === other.atomRings[pair[1]] && (graph.atomRings[pair[0]] > 0 || likeness(pair) > 0);
  const pairsOf = (some: number[], others: number[]) =>
    some.flatMap((a) => others.map((b): Pair => [a, b])).filter(canMatch);

  function grownFrom(seed: Pair): Map<number, number> {
    const core = new Map<number, number>();
    const taken = new Set<number>();
    const fits = ([a, b]: Pair) =>
      !core.has(a) &&
      !taken.has(b) &&
      graph.neighbours[a].every((next) => !core.has(next) || other.neighbours[b].includes(core.get(next)!));
    for (let open = [seed]; open.length; open = open.filter(fits)) {
      const [a, b] = greatest(open, likeness)!;
      core.set(a, b);
      taken.add(b);
      open.push(...pairsOf(graph.neighbours[a], other.neighbours[b]));
    }
    return core;
  }
  const seeds = pairsOf([...graph.atoms.keys()], [...other.atoms.keys()]).sort((a, b) => likeness(b) - likeness(a));
  const scoreOf = (core: Map<number, number>) => [...core].reduce((sum, pair) => sum + DEPTH + likeness(pair), 0);
  const core = greatest(seeds.slice(0, SEEDS).map(grownFrom), scoreOf) ?? new Map<number, number>();
  const least = Math.max(MIN_ATOMS, MIN_SHARE * Math.min(graph.atoms.length, other.atoms.length));
  return core.size >= least ? core : new Map();
}
