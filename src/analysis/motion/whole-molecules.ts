/** Undoes what a periodic box does to a frame: joins each molecule, keeps a complex or a bilayer together, and gathers the rest. */
import { each, type Work } from '../../base/work.js';
import { transform } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import { vectorAt } from '../../math/vectors.js';
import { NUCLEIC, type Model } from '../../structure/model.js';
import { findAggregate, spansOf, type EdgeSpan } from './aggregate.js';
import { findTies, type Tie } from './ties.js';
import { findMolecules, joinMolecules, type Molecules } from './molecules.js';
import type { PeriodicBox } from './periodic-box.js';

/** What the first frame shows to belong together. */
interface Gathering {
  molecules: Molecules;
  isChain: Uint8Array;
  /** The chains of the complex that holds the largest, each after the one that it is tied to. */
  core: number[];
  /** The other chains in such an order, and then every other molecule. */
  others: number[];
  /** For a molecule, the contact that ties it to a chain. */
  ties: Map<number, Tie>;
  /** The molecules of a bilayer or its like, which are also among `others`. */
  aggregate: number[];
  /** Whether those have more atoms than the core. */
  aggregateLeads: boolean;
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

const atomCountOf = ({ starts }: Molecules, members: number[]) =>
  members.reduce((sum, molecule) => sum + starts[molecule + 1] - starts[molecule], 0);

/** `first` is the first frame, as the file has it. */
export function* planGathering(model: Model, first: Float32Array, box: PeriodicBox): Work<Gathering> {
  const positions = first.slice();
  const molecules = yield* findMolecules(model, positions, box);
  yield* joinMolecules(molecules, positions, box);
  const chains = yield* findChains(model, molecules);
  const isChain = new Uint8Array(molecules.count);
  for (const chain of chains) isChain[chain] = 1;
  const touches = yield* findTies(model, molecules, isChain, positions, box);

  // Each complex grows by its largest interface, so that a brush with another image of it counts for nothing.
  const betweenChains = touches.filter(({ molecule }) => isChain[molecule]);
  const ties = new Map<number, Tie>();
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
  for (const tie of touches) if (!isChain[tie.molecule] && !ties.has(tie.molecule)) ties.set(tie.molecule, tie);
  const others = [...placed].slice(core.length);
  yield* each(molecules.count, (molecule) => isChain[molecule] || others.push(molecule));
  const aggregate = yield* findAggregate(model, molecules, isChain, positions, box);
  const aggregateLeads = atomCountOf(molecules, aggregate) > atomCountOf(molecules, core);
  return { molecules, isChain, core, others, ties, aggregate, aggregateLeads };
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

function fractionsOf(box: PeriodicBox, point: Vec3d): number[] {
  const { x, y, z } = transform(box.toFractions, point);
  return [x, y, z];
}

const pointAt = (box: PeriodicBox, fractions: number[]) => transform(box.toSpace, vectorAt(fractions, 0));

/** Joins the chains of the main complex, moves it to its image nearest to `home`, and gives its middle. */
function gatherCore(
  { molecules, core, ties }: Gathering,
  positions: Float32Array,
  box: PeriodicBox,
  home: Vec3d,
): Vec3d {
  const move = (molecule: number) => box.move(positions, molecules.starts[molecule], molecules.starts[molecule + 1]);
  for (const chain of core.slice(1)) {
    const { atom, anchor } = ties.get(chain)!;
    box.approach(positions, atom, anchor);
    move(chain);
  }
  const middle = middleOf(positions, molecules, core);
  box.shorten(middle.x - home.x, middle.y - home.y, middle.z - home.z);
  core.forEach(move);
  return middle.addToMe(box.shift);
}

/**
 * Moves each member of an aggregate to its image round `center`, which is in fractions of the box. Along an edge with a
 * span, that keeps the aggregate in one piece; along the others, it fills the box.
 */
function gatherAggregate(
  { molecules, aggregate }: Gathering,
  positions: Float32Array,
  box: PeriodicBox,
  spans: (EdgeSpan | undefined)[],
  center: number[],
): Work<void> {
  const move = (molecule: number) => {
    const offsets = fractionsOf(box, middleOf(positions, molecules, [molecule])).map((own, edge) => own - center[edge]);
    const { x, y, z } = pointAt(
      box,
      offsets.map((offset, edge) => (spans[edge] ? 0 : offset)),
    );
    box.shorten(x, y, z);
    const steps = fractionsOf(box, box.shift).map((step, edge) => Math.round(spans[edge] ? -offsets[edge] : step));
    box.shift.setXYZ(pointAt(box, steps));
    box.move(positions, molecules.starts[molecule], molecules.starts[molecule + 1]);
  };
  return each(aggregate.length, (member) => move(aggregate[member]), 256);
}

/**
 * Brings the main complex and an aggregate together. The smaller goes to the larger, so that a bilayer stays in place
 * when a peptide leaves it. Gives the middle of the larger, and that of the two together.
 */
function* gatherBoth(
  plan: Gathering,
  positions: Float32Array,
  box: PeriodicBox,
  spans: (EdgeSpan | undefined)[],
  home: Vec3d,
): Work<{ anchor: Vec3d; middle: Vec3d }> {
  const { molecules, core, aggregate, aggregateLeads } = plan;
  const nearTo = (point: Vec3d) =>
    fractionsOf(box, point).map((own, edge) => {
      const { middle } = spans[edge] ?? {};
      return middle === undefined ? own : middle + Math.round(own - middle);
    });
  const start = aggregateLeads ? pointAt(box, nearTo(home)) : home;
  const coreMiddle = core.length ? gatherCore(plan, positions, box, start) : start;
  const center = nearTo(coreMiddle);
  yield* gatherAggregate(plan, positions, box, spans, center);

  const joint = fractionsOf(box, middleOf(positions, molecules, [...core, ...aggregate]));
  const middle = pointAt(
    box,
    center.map((own, edge) => (spans[edge] ? joint[edge] : own)),
  );
  return { anchor: aggregateLeads ? pointAt(box, center) : coreMiddle, middle };
}

/**
 * Moves atoms, in place and by whole boxes only. The main complex, or a larger aggregate, goes to its image nearest to
 * `near`, by default to where the file has it. Gives its middle, which is the next frame's `near`.
 */
export function* makeWhole(plan: Gathering, positions: Float32Array, box: PeriodicBox, near?: Vec3d): Work<Vec3d> {
  const { molecules, isChain, core, others, ties, aggregate } = plan;
  const { starts } = molecules;
  const home = near ?? middleOf(positions, molecules, core.length ? core : aggregate);
  yield* joinMolecules(molecules, positions, box);
  // The widest gap between the glycans or pigments of a large complex can be the complex itself, and no solvent.
  const measured = plan.aggregateLeads ? aggregate : [...aggregate, ...core];
  const spans = aggregate.length ? yield* spansOf(measured, molecules, positions, box) : [];
  const isAssembled = spans.some(Boolean);
  if (!core.length && !isAssembled) return home;

  const both = isAssembled ? yield* gatherBoth(plan, positions, box, spans, home) : undefined;
  const middle = both?.middle ?? gatherCore(plan, positions, box, home);
  const placed = new Set(isAssembled ? aggregate : []);
  yield* each(others.length, (index) => {
    const molecule = others[index];
    if (placed.has(molecule)) return;
    const tie = ties.get(molecule);
    const square = tie ? box.approach(positions, tie.atom, tie.anchor) : Infinity;
    if (!(square < (isChain[molecule] ? Infinity : LEASH ** 2))) {
      const start = starts[molecule];
      const isTiny = starts[molecule + 1] - start <= MAX_TINY_ATOMS;
      const { x, y, z } = isTiny ? vectorAt(positions, 3 * start) : middleOf(positions, molecules, [molecule]);
      box.shorten(x - middle.x, y - middle.y, z - middle.z);
    }
    box.move(positions, starts[molecule], starts[molecule + 1]);
  });
  return both?.anchor ?? middle;
}
