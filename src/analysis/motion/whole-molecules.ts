/** Undoes what a periodic box does to a frame: joins each molecule, keeps a complex together, and gathers the rest. */
import { each, type Work } from '../../base/work.js';
import { Vec3d } from '../../math/vec3d.js';
import { vectorAt } from '../../math/vectors.js';
import { NUCLEIC, type Model } from '../../structure/model.js';
import { findInterfaces, type Interface } from './interfaces.js';
import { findMolecules, joinMolecules, type Molecules } from './molecules.js';
import type { PeriodicBox } from './periodic-box.js';

/** What the first frame shows to belong together. */
export interface Gathering {
  molecules: Molecules;
  isChain: Uint8Array;
  /** The chains of the complex that holds the largest, each after the one that it is tied to. */
  core: number[];
  /** The other chains in such an order, and then every other molecule. */
  others: number[];
  /** For a molecule, the contact that ties it to a chain. */
  ties: Map<number, Interface>;
}

/** In ångströms. A small molecule that is further from where it was bound has left. */
const LEASH = 10;
/** The first atom of a water or an ion is as good as its middle, and quicker to find. */
const MAX_TINY_ATOMS = 5;

/** The polymers, largest first, or, if there is none, a molecule that is larger than all others. */
function* findChains({ kinds, atomResidues }: Model, { count, starts }: Molecules): Work<number[]> {
  const sizeOf = (molecule: number) => starts[molecule + 1] - starts[molecule];
  const isPolymer = (atom: number) => kinds[atomResidues[atom]] <= NUCLEIC;
  const chains: number[] = [];
  let largest = 0;
  let isUnique = true;
  yield* each(count, (molecule) => {
    const [start, end] = [starts[molecule], starts[molecule + 1]];
    if ([start, (start + end) >> 1, end - 1].some(isPolymer)) chains.push(molecule);
    if (sizeOf(molecule) > sizeOf(largest)) largest = molecule;
    if (sizeOf(molecule) === sizeOf(largest)) isUnique = molecule === largest;
  });
  return chains.length || !isUnique ? chains.sort((a, b) => sizeOf(b) - sizeOf(a)) : [largest];
}

/** `first` is the first frame, as the file has it. */
export function* planGathering(model: Model, first: Float32Array, box: PeriodicBox): Work<Gathering> {
  const positions = first.slice();
  const molecules = yield* findMolecules(model, positions, box);
  yield* joinMolecules(molecules, positions, box);
  const chains = yield* findChains(model, molecules);
  const isChain = new Uint8Array(molecules.count);
  for (const chain of chains) isChain[chain] = 1;
  const interfaces = yield* findInterfaces(model, molecules, isChain, positions, box);

  // Each complex grows by its largest interface, so that a brush with another image of it counts for nothing.
  const betweenChains = interfaces.filter(({ molecule }) => isChain[molecule]);
  const ties = new Map<number, Interface>();
  const placed = new Set<number>();
  let core: number[] = [];
  for (const seed of chains) {
    placed.add(seed);
    for (let tie; (tie = betweenChains.find(({ molecule, chain }) => placed.has(chain) && !placed.has(molecule)));) {
      ties.set(tie.molecule, tie);
      placed.add(tie.molecule);
      yield;
    }
    if (!core.length) core = [...placed];
    if (placed.size === chains.length) break;
    yield;
  }
  for (const tie of interfaces) if (!isChain[tie.molecule] && !ties.has(tie.molecule)) ties.set(tie.molecule, tie);
  const others = [...placed].slice(core.length);
  yield* each(molecules.count, (molecule) => isChain[molecule] || others.push(molecule));
  return { molecules, isChain, core, others, ties };
}

/** The middle of the smallest upright box round some runs of atoms. */
function middleOf(positions: Float32Array, { starts }: Molecules, members: number[]): Vec3d {
  const along = (axis: number) => {
    let low = Infinity;
    let high = -Infinity;
    for (const molecule of members) {
      for (let at = 3 * starts[molecule] + axis; at < 3 * starts[molecule + 1]; at += 3) {
        if (positions[at] < low) low = positions[at];
        if (positions[at] > high) high = positions[at];
      }
    }
    return (low + high) / 2;
  };
  return new Vec3d(along(0), along(1), along(2));
}

/**
 * Moves atoms, in place and by whole boxes only. The main complex goes to its image nearest to `near`, by default to
 * where the file has it. Gives its middle, which is the next frame's `near`.
 */
export function* gather(plan: Gathering, positions: Float32Array, box: PeriodicBox, near?: Vec3d): Work<Vec3d> {
  const { molecules, isChain, core, others, ties } = plan;
  const { starts } = molecules;
  const move = (molecule: number) => box.move(positions, starts[molecule], starts[molecule + 1]);
  const home = near ?? middleOf(positions, molecules, core);
  yield* joinMolecules(molecules, positions, box);
  if (!core.length) return home;

  for (const chain of core.slice(1)) {
    const { atom, anchor } = ties.get(chain)!;
    box.approach(positions, atom, anchor);
    move(chain);
  }
  const middle = middleOf(positions, molecules, core);
  box.shorten(middle.x - home.x, middle.y - home.y, middle.z - home.z);
  core.forEach(move);
  middle.addToMe(box.shift);

  yield* each(others.length, (index) => {
    const molecule = others[index];
    const tie = ties.get(molecule);
    const square = tie ? box.approach(positions, tie.atom, tie.anchor) : Infinity;
    if (!(square < (isChain[molecule] ? Infinity : LEASH ** 2))) {
      const start = starts[molecule];
      const isTiny = starts[molecule + 1] - start <= MAX_TINY_ATOMS;
      const { x, y, z } = isTiny ? vectorAt(positions, 3 * start) : middleOf(positions, molecules, [molecule]);
      box.shorten(x - middle.x, y - middle.y, z - middle.z);
    }
    move(molecule);
  });
  return middle;
}
