/** Coulomb's law with a dielectric of 4r, summed over a tree of charges as Barnes and Hut (1986) sum gravity. */
import type { Work } from '../../base/work.js';
import { untransform, type Matrix } from '../../math/matrix.js';
import type { Mask, Part } from '../../structure/model.js';
import { POINT_SIZE, pointTree, type PointTree } from '../../structure/point-tree.js';
import type { Structure } from '../../structure/structure.js';
import { eachCell, type Cell } from './cells.js';
import { pointCharges, type Charges } from './charges.js';
import type { Field } from './field.js';

/** Coulomb's constant in kcal·Å/(mol·e²), over the 4 of the dielectric. */
const STRENGTH = 332.0637 / 4;
/** A point nearer to a charge than the root of this, in ångströms, counts as that far from it. */
const MIN_SQUARE = 1;

const CELL_SIDE = 4;
/** A cluster acts as its poles from this many of its radii away. */
const CLUSTER_RADII = 3.5;
/** Across a cell, the potential of a charge this many of the cell's radii away changes at an even rate. */
const CELL_RADII = 6;

/** Its points carry charges, and each cluster has its `polesOf`. */
type ChargeTree = PointTree<Float32Array>;

/** Two charges that stand for many from afar: all that is positive at its centre, and all that is negative likewise. */
function polesOf(sources: Float32Array): Float32Array {
  const sums = new Float64Array(2 * POINT_SIZE);
  for (let at = 0; at < sources.length; at += POINT_SIZE) {
    const charge = sources[at + 3];
    const pole = charge > 0 ? 0 : POINT_SIZE;
    for (let axis = 0; axis < 3; axis++) sums[pole + axis] += charge * sources[at + axis];
    sums[pole + 3] += charge;
  }
  return Float32Array.from(sums, (sum, i) => (i % POINT_SIZE < 3 ? sum / (sums[i | 3] || 1) : sum));
}

/** Sums the potential at the points of one cell. */
class CellSum {
  /** The sources that each point is measured against. */
  readonly #near: number[] = [];
  /** What the others give at the cell's centre, and its gradient. */
  readonly #far = new Float64Array(4);

  constructor(private readonly cell: Cell) {}

  /** Adds one copy of a tree. */
  add(root: ChargeTree, matrix: Matrix): void {
    const { x, y, z } = untransform(matrix, this.cell.center);
    const open = [root];
    for (let tree; (tree = open.pop());) {
      const limit = CLUSTER_RADII * tree.radius + this.cell.radius;
      if ((tree.x - x) ** 2 + (tree.y - y) ** 2 + (tree.z - z) ** 2 > limit * limit) this.#take(tree.summary!, matrix);
      else if (tree.halves) open.push(tree.halves[0], tree.halves[1]);
      else this.#take(tree.points, matrix);
    }
  }

  /** At a place that is measured from the cell's centre. */
  valueAt(x: number, y: number, z: number): number {
    const [near, far] = [this.#near, this.#far];
    let sum = far[3] + far[0] * x + far[1] * y + far[2] * z;
    for (let at = 0; at < near.length; at += POINT_SIZE) {
      const dx = near[at] - x;
      const dy = near[at + 1] - y;
      const dz = near[at + 2] - z;
      const square = dx * dx + dy * dy + dz * dz;
      sum += near[at + 3] / (square > MIN_SQUARE ? square : MIN_SQUARE);
    }
    return STRENGTH * sum;
  }

  #take(sources: Float32Array, m: Matrix): void {
    const { center, radius } = this.cell;
    const far = this.#far;
    const limit = Math.max((CELL_RADII * radius) ** 2, MIN_SQUARE);
    for (let at = 0; at < sources.length; at += POINT_SIZE) {
      const x = m[0] * sources[at] + m[4] * sources[at + 1] + m[8] * sources[at + 2] + m[12] - center.x;
      const y = m[1] * sources[at] + m[5] * sources[at + 1] + m[9] * sources[at + 2] + m[13] - center.y;
      const z = m[2] * sources[at] + m[6] * sources[at + 1] + m[10] * sources[at + 2] + m[14] - center.z;
      const square = x * x + y * y + z * z;
      if (square < limit) {
        this.#near.push(x, y, z, sources[at + 3]);
        continue;
      }
      const value = sources[at + 3] / square;
      const slope = (2 * value) / square;
      far[0] += slope * x;
      far[1] += slope * y;
      far[2] += slope * z;
      far[3] += value;
    }
  }
}

/** The potential of the atoms of a mask in all copies of some parts, in kcal/(mol·e). */
export function* coulombField({ model }: Structure, charges: Charges, mask: Mask, parts: Part[]): Work<Field> {
  const trees: { tree: ChargeTree; transforms: Matrix[] }[] = [];
  for (const { mask: inPart, transforms } of parts) {
    const sources = yield* pointCharges(
      model,
      charges,
      mask.map((isIn, atom) => isIn & inPart[atom]),
    );
    if (sources.length) trees.push({ tree: yield* pointTree(sources, polesOf), transforms });
  }
  return function* (points) {
    const values = new Float32Array(points.length / 3);
    yield* eachCell(points, CELL_SIDE, (cell) => {
      const sum = new CellSum(cell);
      for (const { tree, transforms } of trees) for (const matrix of transforms) sum.add(tree, matrix);
      const { x, y, z } = cell.center;
      for (const at of cell.offsets)
        values[at / 3] = sum.valueAt(points[at] - x, points[at + 1] - y, points[at + 2] - z);
    });
    return values;
  };
}
