/** Chooses the clearest of the library's layouts of a molecule, and unfolds it. Lengths are in bonds. */
import type { Work } from '../../../base/work.js';
import { isMetal } from '../../../structure/elements.js';
import { cross, lengthBetween, type Leader, type Point } from '../../plane.js';
import { angleOf, middleOf, moved, nearestOn } from '../geometry.js';
import { distortionOf, inventedPoints, wrongTorsions, type Attempt, type Graph, type MoleculeClass } from './graph.js';
import { flattenedRings } from './large-rings.js';

/** Atoms without a bond that are nearer than this get in each other's way. */
const CLEARANCE = 1.25;
/**
 * What a layout pays for atoms that lie on each other, for bonds that cross, for a bond of twice the length, for cis in
 * place of trans, and for a ring's corner that does not show or is out of place.
 */
const COSTS = { clash: 30, crossing: 12, stretch: 30, isomer: 200, straight: 1.5, distortion: 40 };
/** A layout that costs less has no fault. */
const FAULTLESS = 1;
/** How strongly atoms keep apart at any distance, which leaves room for the residues between them. */
const SPREAD = 0.3;
/**
 * The radius of the room that a contact wants in front of its atom, and what atoms in it and a residue's reach cost.
 */
const FRONT = 2.2;
const OBSTRUCTION = 0.7;
const SEPARATION = 0.15;
const SEEDS = [1, 2, 3];
const OPENINGS = [0.6, 0, 0.8, 1];
/** Two bonds whose far ends are more than this apart look like one. */
const STRAIGHT = 1.93;

/** The places that some atoms have in another molecule's layout. */
export type Core = Map<number, Point>;

const isNear = (a: Point, b: Point) => Math.abs(a.x - b.x) < 3 && Math.abs(a.y - b.y) < 3;

export interface Wishes {
  core: Core;
  /** For each residue, the atoms that it has lines to. */
  touched: number[][];
}

function faultsOf(graph: Graph, points: Point[]): number {
  const { bonds, neighbours } = graph;
  const lines = bonds.map(({ from, to }): Leader => [points[from], points[to]]);
  let cost = COSTS.isomer * wrongTorsions(graph, points);
  lines.forEach((line, i) => {
    cost += COSTS.stretch * (lengthBetween(...line) - 1) ** 2;
    for (let j = 0; j < i; j++) if (isNear(line[0], lines[j][0]) && cross(line, lines[j])) cost += COSTS.crossing;
  });
  for (const ring of graph.rings) cost += COSTS.distortion * distortionOf(ring, points) ** 2;
  points.forEach((point, a) => {
    const [before, after, third] = neighbours[a].map((atom) => points[atom]);
    if (graph.atomRings[a] && !third && lengthBetween(before, after) > STRAIGHT) cost += COSTS.straight;
    for (let b = 0; b < a; b++) {
      const gap = lengthBetween(point, points[b]);
      if (gap < CLEARANCE && !neighbours[a].includes(b)) cost += COSTS.clash * (1 - gap / CLEARANCE) ** 2;
    }
  });
  return cost;
}

function crowdingOf(points: Point[], core: Core): number {
  let cost = 0;
  points.forEach((point, a) => {
    for (let b = 0; b < a; b++) {
      const gap = lengthBetween(point, points[b]);
      const isInCore = core.size > 0 && core.has(a) && core.has(b);
      cost += isInCore ? Math.abs(gap - lengthBetween(core.get(a)!, core.get(b)!)) / 2 : SPREAD / Math.max(gap, 1) ** 2;
    }
  });
  return cost;
}

/** What it costs that contacts have no room in front of their atoms, and that a residue's atoms lie far apart. */
function obstructionOf({ neighbours }: Graph, points: Point[], touched: number[][]): number {
  let cost = 0;
  for (const atoms of touched) {
    for (const atom of atoms) {
      const behind = middleOf(neighbours[atom].map((other) => points[other]));
      const front = moved(points[atom], angleOf(behind, points[atom]), FRONT);
      for (const point of points) cost += OBSTRUCTION * Math.max(FRONT - lengthBetween(point, front), 0) ** 2;
      cost += (SEPARATION * lengthBetween(points[atom], points[atoms[0]])) / (atoms.length - 1 || 1);
    }
  }
  return cost;
}

/** The atoms on the far side of a bond, or none if the bond is in a ring. */
function branchOf({ neighbours }: Graph, from: number, to: number): number[] {
  const branch = new Set([to]);
  for (const atom of branch) for (const next of neighbours[atom]) if (atom !== to || next !== from) branch.add(next);
  return branch.has(from) ? [] : [...branch];
}

/** Mirrors branches in their single bonds for as long as that helps. No length, angle or double bond changes. */
function* unfolded(graph: Graph, start: Point[], { core, touched }: Wishes): Work<{ points: Point[]; cost: number }> {
  const costOf = (points: Point[]) =>
    faultsOf(graph, points) + crowdingOf(points, core) + obstructionOf(graph, points, touched);
  const hinges = graph.bonds
    .map(({ from, to, order }) => ({ from, to, branch: order === 1 ? branchOf(graph, from, to) : [] }))
    .filter(({ branch }) => branch.length > 1 && branch.length < start.length - 1);
  let best = { points: start, cost: costOf(start) };
  for (let last; last !== best;) {
    last = best;
    for (const { from, to, branch } of hinges) {
      const points = [...best.points];
      const [a, b] = [points[from], points[to]];
      const far = points.length;
      const axis: Leader = [
        { x: a.x + far * (a.x - b.x), y: a.y + far * (a.y - b.y) },
        { x: b.x + far * (b.x - a.x), y: b.y + far * (b.y - a.y) },
      ];
      for (const atom of branch) {
        const foot = nearestOn(axis, points[atom]);
        points[atom] = { x: 2 * foot.x - points[atom].x, y: 2 * foot.y - points[atom].y };
      }
      const cost = costOf(points);
      if (cost < best.cost - 1e-3) best = { points, cost };
      yield;
    }
  }
  return best;
}

/** A place for each atom. The atoms of the core lie to each other as they do there, if they can. */
export function* flatten(Molecule: MoleculeClass, graph: Graph, wishes: Wishes): Work<Point[]> {
  let best = { points: [] as Point[], cost: Infinity };
  function* consider(attempt: Attempt): Work<void> {
    const found = yield* unfolded(
      graph,
      inventedPoints(Molecule, graph, { skipDefaultTemplates: true, ...attempt }),
      wishes,
    );
    if (found.cost < best.cost) best = found;
  }
  const hasFaults = () => !best.points.length || faultsOf(graph, best.points) > FAULTLESS;

  for (const opening of OPENINGS) {
    const fixed = hasFaults() && flattenedRings(graph, opening);
    if (fixed) yield* consider({ fixed });
  }
  const hasMetal = graph.atoms.some(({ element }) => isMetal(element));
  for (const seed of SEEDS) {
    if (!hasFaults()) break;
    yield* consider({ seed });
    if (hasMetal) yield* consider({ seed, closesRings: true });
  }
  // The templates are for cages such as adamantane, and take most of a second to unpack.
  const isInCage = (atom: number) => graph.rings.filter((ring) => ring.includes(atom)).length > 2;
  if (hasFaults() && [...graph.atoms.keys()].some(isInCage)) yield* consider({ skipDefaultTemplates: false });
  return best.points;
}
