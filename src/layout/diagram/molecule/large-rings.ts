/**
 * Flattens a macrocycle or a porphyrin from its shape in space. The library draws many of them as circles, or folded.
 */
import { evenDirections } from '../../../math/directions.js';
import { rotate, rotationBetween } from '../../../math/rotation.js';
import type { Vec3d } from '../../../math/vec3d.js';
import { meanOf, Z_AXIS } from '../../../math/vectors.js';
import { isMetal } from '../../../structure/elements.js';
import type { Point } from '../../plane.js';
import type { Graph } from './graph.js';

/** A ring of more atoms is not drawn as a regular polygon. */
const MAX_REGULAR = 8;
/** A usual bond, in ångströms. */
const BOND = 1.45;
/** In bonds: between the ends of two bonds at 120°, and of three that are cis or trans. */
const SPANS = { angle: Math.sqrt(3), cis: 2, trans: Math.sqrt(7) };
const ROUNDS = 400;

/** A length that two atoms should have between them. With `isLeast`, they can also be farther apart. */
interface Spring {
  a: number;
  b: number;
  length: number;
  weight: number;
  isLeast?: boolean;
}

/** The atoms that ring bonds and bonds to a metal join to one. */
function systemOf({ atoms, bonds, bondRings }: Graph, first: number): Set<number> {
  const joining = bonds.filter(
    ({ from, to }, bond) => bondRings[bond] || isMetal(atoms[from].element) || isMetal(atoms[to].element),
  );
  const system = new Set([first]);
  for (const atom of system)
    for (const { from, to } of joining) if (from === atom || to === atom) system.add(from).add(to);
  return system;
}

/** For each atom, how many bonds away it is from one. */
function stepsFrom({ neighbours }: Graph, first: number): Map<number, number> {
  const steps = new Map([[first, 0]]);
  for (const [atom, count] of steps)
    for (const next of neighbours[atom]) if (!steps.has(next)) steps.set(next, count + 1);
  return steps;
}

/**
 * `opening` is how far apart atoms are pushed for each bond between them, which opens rings and turns branches
 * outwards.
 */
function springsOf(graph: Graph, opening: number): Spring[] {
  const { atoms, bonds, neighbours, rings } = graph;
  const isOnMetal = (...some: number[]) => some.some((atom) => isMetal(atoms[atom].element));
  const springs = new Map<string, Spring>();
  function add(a: number, b: number, length: number, weight: number, isLeast = false): void {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (a !== b && !springs.has(key)) springs.set(key, { a, b, length, weight, isLeast });
  }
  for (const { from, to } of bonds) add(from, to, isOnMetal(from, to) ? 1.45 : 1, isOnMetal(from, to) ? 0.2 : 1);
  for (const ring of rings) {
    const chord = (steps: number) => Math.sin((Math.PI * steps) / ring.length) / Math.sin(Math.PI / ring.length);
    ring.forEach((a, i) => ring.slice(0, i).forEach((b, j) => add(a, b, chord(i - j), 1)));
  }
  neighbours.forEach((around, atom) => {
    const plain = around.filter((other) => !isOnMetal(atom, other));
    const isStraight =
      plain.length === 2 && bonds.some(({ from, to, order }) => order === 3 && (from === atom || to === atom));
    for (const a of plain)
      for (const b of plain)
        add(a, b, isStraight ? 2 : plain.length > 3 ? Math.SQRT2 : SPANS.angle, 0.5, plain.length > 3);
  });
  for (const { row, isCis } of graph.torsions) add(row[0], row[3], isCis ? SPANS.cis : SPANS.trans, 1);
  for (const a of atoms.keys())
    for (const [b, steps] of stepsFrom(graph, a)) {
      const length = Math.max(SPANS.angle, opening * steps);
      add(a, b, length, 0.45 / length ** 2, true);
    }
  return [...springs.values()];
}

/**
 * The places of the atoms of the largest ring's system and of their neighbours, in bonds, if that ring is a large one.
 */
export function flattenedRings(graph: Graph, opening: number): Map<number, Point> | undefined {
  const { atoms, atomRings, neighbours } = graph;
  const largest = Math.max(...atomRings);
  if (largest <= MAX_REGULAR) return undefined;
  const system = systemOf(graph, atomRings.indexOf(largest));
  const members = [...new Set([...system].flatMap((atom) => [atom, ...neighbours[atom]]))];

  // The molecule starts as it is, seen across the system's broad side, and is slowly pressed flat.
  const center = meanOf([...system].map((atom) => atoms[atom].position));
  const spokes = [...system].map((atom) => atoms[atom].position.minus(center));
  const normal = evenDirections(200).reduce((a, b) => (depthAlong(spokes, b) < depthAlong(spokes, a) ? b : a));
  const facing = rotationBetween(normal, Z_AXIS);
  const places = atoms.map(({ position }) => rotate(facing, position.minus(center)).scaleMe(1 / BOND));
  const springs = springsOf(graph, opening);
  for (let round = 0; round < ROUNDS; round++) {
    for (const spring of springs) {
      const { isLeast } = spring;
      const [a, b] = [places[spring.a], places[spring.b]];
      // At the end only atoms that touch still push, and angles give way, so that the bonds are equal.
      const isEnd = round > 0.8 * ROUNDS;
      const weight = isEnd && spring.weight < 1 ? spring.weight / 3 : spring.weight;
      const length = isEnd && isLeast ? Math.min(spring.length, SPANS.angle) : spring.length;
      const [x, y, z] = [b.x - a.x, b.y - a.y, b.z - a.z];
      const gap = Math.sqrt(x * x + y * y + z * z) || length;
      if (isLeast && gap > length) continue;
      const pull = (0.25 * weight * (gap - length)) / gap;
      a.setXYZ(a.x + pull * x, a.y + pull * y, a.z + pull * z);
      b.setXYZ(b.x - pull * x, b.y - pull * y, b.z - pull * z);
    }
    for (const place of places) place.z *= 1 - (round / ROUNDS) ** 6;
  }
  return new Map(members.map((atom) => [atom, places[atom]]));
}

const depthAlong = (spokes: Vec3d[], direction: Vec3d) =>
  spokes.reduce((sum, spoke) => sum + spoke.dot(direction) ** 2, 0);
