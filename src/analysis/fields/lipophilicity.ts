/** The molecular lipophilicity potential: each atom's part in log P, falling off as e⁻ᵈ (Fauchère and others, 1988). */
import { each, type Work } from '../../base/work.js';
import { createGrid } from '../../structure/grid.js';
import { indicesOf, WATER, type Mask, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { eachCell } from './cells.js';
import type { Field } from './field.js';
import { matchResidues } from './templates.js';

export interface Lipophilicities {
  /** By atom; `NaN` for one of a residue that the table lacks. */
  values: Float32Array;
  /** By residue: 1 if it has no values, or only those of its parent. */
  isLacking: Uint8Array;
}

/** In ångströms. An atom this far away would give a fiftieth of what a touching one does, and gives nothing. */
const REACH = 5.5;
const CELL_SIDE = 4;
const MAX_NEAR = 1024;

export function* lipophilicitiesOf(model: Model): Work<Lipophilicities> {
  const { atomCount, residueCount, residueStarts, kinds } = model;
  const values = new Float32Array(atomCount).fill(NaN);
  const isLacking = new Uint8Array(residueCount);
  const matches = yield* matchResidues(model);
  function assign(residue: number): void {
    const match = matches[residue];
    isLacking[residue] = +(match ? match.isModified : kinds[residue] !== WATER);
    if (!match) return;
    values.fill(0, residueStarts[residue], residueStarts[residue + 1]);
    for (const { name, logP } of match.template.filter((atom) => match.atoms.has(atom.name))) {
      // Hydrogens hold the surface off their atom, so they share its value, and the colours stay as strong as without them.
      const group = [match.atoms.get(name)!, ...match.hydrogensOn(name)];
      for (const atom of group) values[atom] = logP / group.length;
    }
  }
  yield* each(residueCount, assign, 128);
  return { values, isLacking };
}

function sumAt(
  x: number,
  y: number,
  z: number,
  near: Uint32Array,
  positions: Float32Array,
  values: Float32Array,
): number {
  let sum = 0;
  for (let i = 0; i < near.length; i++) {
    const at = 3 * near[i];
    const dx = positions[at] - x;
    const dy = positions[at + 1] - y;
    const dz = positions[at + 2] - z;
    const square = dx * dx + dy * dy + dz * dz;
    if (square < REACH * REACH) sum += values[near[i]] * Math.exp(-Math.sqrt(square));
  }
  return sum;
}

/** The potential of the atoms of a mask, in units of log P. */
export function* lipophilicityField({ model }: Structure, { values }: Lipophilicities, mask: Mask): Work<Field> {
  // The grid searches round one of its positions, so each cell's centre is put after the atoms.
  const { atomCount } = model;
  const positions = new Float32Array(3 * atomCount + 3);
  positions.set(model.positions);
  const atoms = yield* indicesOf(mask.map((isIn, atom) => isIn & +!!values[atom]));
  const grid = yield* createGrid(positions, atoms, REACH, MAX_NEAR);
  return function* (points) {
    const sums = new Float32Array(points.length / 3);
    yield* eachCell(points, CELL_SIDE, ({ offsets, center, radius }) => {
      positions.set([center.x, center.y, center.z], 3 * atomCount);
      const near = grid.found.subarray(0, grid.near(atomCount, REACH + Math.min(radius, 2 * CELL_SIDE)));
      for (const at of offsets)
        sums[at / 3] = sumAt(points[at], points[at + 1], points[at + 2], near, positions, values);
    });
    return sums;
  };
}
