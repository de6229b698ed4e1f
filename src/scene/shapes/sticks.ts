/** Atoms as balls and their bonds as sticks. */
import { each, type Work } from '../../base/work.js';
import { between, perpendicular, vectorAt, Z_AXIS } from '../../math/vectors.js';
import { HYDROGEN, isMetal } from '../../structure/elements.js';
import { ION, separation } from '../../structure/model.js';
import { addDashes } from './dashes.js';
import { Balls } from './primitives.js';
import type { Shape } from './shape.js';
import type { StyleJob } from './style.js';
import { spheresAndCylinders } from './tiling.js';

/** Radii in ångströms. */
export interface Proportions {
  ball: number;
  stick: number;
  /** Of a metal or an ion. */
  ion: number;
  /** Of each line of a double or triple bond, and the distance of the outer ones from the axis. */
  line: number;
  offset: number;
}

/** Thicker than other sticks, so that a ligand stands out beside ribbons. */
export const LIGANDS: Proportions = { ball: 0.4, stick: 0.21, ion: 0.9, line: 0.115, offset: 0.15 };

const HYDROGEN_SHARE = 0.7;
/** An atom with no bond, such as a water's oxygen or a bead, is this many sticks wide at least. */
const LONE_SHARE = 2;

export function* bondShapes(job: StyleJob, proportions: Proportions, factor: number): Work<Shape[]> {
  const { structure, mask } = job;
  const { model } = structure;
  const { positions, elements, atomResidues } = model;
  const [ball, stick, ion, line, offset] = Object.values(proportions).map((size) => size * factor);
  const { count, atoms, orders } = yield* structure.bonds(job.whole ?? mask);
  const spheres = new Balls();
  const cylinders = new Balls(2 * count);
  const point = (atom: number) => vectorAt(positions, 3 * atom);

  /** Two of each atom's neighbours, counted from 1, which give the plane of a double bond. */
  const neighbours = new Uint32Array(2 * model.atomCount);
  yield* each(2 * count, (end) => {
    const slot = 2 * atoms[end];
    if (orders[end >> 1]) neighbours[neighbours[slot] ? slot + 1 : slot] = atoms[end ^ 1] + 1;
  });

  yield* each(model.atomCount, (atom) => {
    if (!mask[atom]) return;
    const residue = atomResidues[atom];
    let radius = elements[atom] === HYDROGEN ? Math.max(stick, ball * HYDROGEN_SHARE) : ball;
    if (!neighbours[2 * atom]) radius = Math.max(radius, LONE_SHARE * stick);
    if (isMetal(elements[atom]) || model.kinds[residue] === ION) radius = ion;
    spheres.addAtom(positions, atom, radius);
    // A cartoon's flattened strands and its rods pass beside their alpha carbons.
    if (job.footOf && model.traceAtoms[residue] === atom) {
      const foot = job.footOf(model, residue);
      if (foot.minus(point(atom)).magnitude() < stick) return;
      cylinders.addAtom(positions, atom, stick);
      for (const balls of [cylinders, spheres]) balls.addAt(foot, stick, atom);
    }
  });

  yield* each(count, (bond) => {
    const a = atoms[2 * bond];
    const b = atoms[2 * bond + 1];
    const order = orders[bond];
    if (separation(positions, a, b) < 0.01 || !(mask[a] || mask[b])) return;
    if (!(mask[a] && mask[b])) {
      if (!order) return;
      // The other half has another look.
      const drawnAtom = mask[a] ? a : b;
      cylinders.addAtom(positions, drawnAtom, stick);
      return cylinders.addAt(between(point(a), point(b), 0.5), stick, drawnAtom);
    }
    if (!order) {
      // In the metal's colour, since a nitrogen's blue is that of hydrogen bonds too.
      const metal = isMetal(elements[a]) ? a : b;
      return addDashes(spheres, cylinders, point(a), point(b), 0.6 * line, [metal, metal]);
    }
    if (order === 1) {
      cylinders.addAtom(positions, a, stick);
      return cylinders.addAtom(positions, b, stick);
    }
    const third = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1]
      .map((slot) => neighbours[slot] - 1)
      .find((atom) => atom >= 0 && atom !== a && atom !== b);
    const axis = point(b).minusFromMe(point(a)).normalizeMe();
    const side = perpendicular(axis, third === undefined ? Z_AXIS : point(third).minusFromMe(point(a)));
    const radius = order === 2 ? line : 0.7 * line;
    for (let i = 0; i < order; i++) {
      const shift = side.scale((offset + line - radius) * ((2 * i) / (order - 1) - 1));
      for (const atom of [a, b]) cylinders.addAt(point(atom).addToMe(shift), radius, atom);
    }
  });
  return yield* spheresAndCylinders(spheres, cylinders, job);
}
