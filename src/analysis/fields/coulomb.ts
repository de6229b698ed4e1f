/** Coulomb's law with a dielectric of 4r, summed over a tree of charges as Barnes and Hut (1986) sum gravity. */
import { range } from 'd3-array';
import { each, type Work } from '../../base/work.js';
import { IDENTITY, transform, untransform, type Matrix } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import { distance, vectorAt } from '../../math/vectors.js';
import type { Mask, Part } from '../../structure/model.js';
import { POINT_SIZE, pointTree, type PointTree } from '../../structure/point-tree.js';
import type { Structure } from '../../structure/structure.js';
import { eachCell, sphereRound, type Cell } from './cells.js';
import { pointCharges, type Charges } from './charges.js';
import type { Field } from './field.js';

/** Coulomb's constant in kcal·Å/(mol·e²), over the 4 of the dielectric. */
const STRENGTH = 332.0637 / 4;
/** A point nearer to a charge than the root of this, in ångströms, counts as that far from it. */
const MIN_SQUARE = 1;

/** In ångströms. */
const CELL_SIDE = 5;
/** A cluster acts as its poles from this many of its radii away. */
const CLUSTER_RADII = 4;
/** Across a cell, the potential of a charge this many of the cell's radii away is near enough to a quadratic. */
const CELL_RADII = 3.5;

/** Its points carry charges, and each cluster has its `polesOf`. */
type ChargeTree = PointTree<Float32Array>;

/** Two charges that stand for many from afar: all that is positive at its centre, and all that is negative likewise. */
function polesOf(sources: Float32Array): Float32Array {
  const poles = new Float32Array(2 * POINT_SIZE);
  for (const pole of [0, POINT_SIZE]) {
    let [x, y, z, total] = [0, 0, 0, 0];
    for (let at = 0; at < sources.length; at += POINT_SIZE) {
      const charge = sources[at + 3];
      if (charge > 0 === pole > 0) continue;
      x += charge * sources[at];
      y += charge * sources[at + 1];
      z += charge * sources[at + 2];
      total += charge;
    }
    if (total) poles.set([x / total, y / total, z / total, total], pole);
  }
  return poles;
}

/** Sums the potential at the points of one cell after another. Places are measured from the cell's centre. */
class CellSum {
  /** The sources that each point is measured against. */
  #near = new Float64Array(256 * POINT_SIZE);
  #nearEnd = 0;
  /** What the others give, as the factors of 1, x, y, z, x², y², z², xy, yz and zx. */
  readonly #far = new Float64Array(10);

  clear(): void {
    this.#nearEnd = 0;
    this.#far.fill(0);
  }

  /** Adds one copy of a tree. */
  add(root: ChargeTree, matrix: Matrix, cell: Cell): void {
    const { x, y, z } = untransform(matrix, cell.center);
    const open = [root];
    for (let tree; (tree = open.pop());) {
      const limit = CLUSTER_RADII * tree.radius + cell.radius;
      const isFar = (tree.x - x) ** 2 + (tree.y - y) ** 2 + (tree.z - z) ** 2 > limit * limit;
      if (isFar || !tree.halves) this.#take(isFar ? tree.summary! : tree.points, matrix, cell);
      else open.push(tree.halves[0], tree.halves[1]);
    }
  }

  valueAt(x: number, y: number, z: number): number {
    const near = this.#near;
    const far = this.#far;
    let sum = far[0] + x * (far[1] + far[4] * x + far[7] * y);
    sum += y * (far[2] + far[5] * y + far[8] * z) + z * (far[3] + far[6] * z + far[9] * x);
    for (let at = 0, end = this.#nearEnd; at < end; at += POINT_SIZE) {
      const dx = near[at] - x;
      const dy = near[at + 1] - y;
      const dz = near[at + 2] - z;
      const square = dx * dx + dy * dy + dz * dz;
      sum += near[at + 3] / (square > MIN_SQUARE ? square : MIN_SQUARE);
    }
    return STRENGTH * sum;
  }

  #take(sources: Float32Array, m: Matrix, { center, radius }: Cell): void {
    const limit = (CELL_RADII * radius) ** 2 + MIN_SQUARE;
    for (let at = 0; at < sources.length; at += POINT_SIZE) {
      const x = m[0] * sources[at] + m[4] * sources[at + 1] + m[8] * sources[at + 2] + m[12] - center.x;
      const y = m[1] * sources[at] + m[5] * sources[at + 1] + m[9] * sources[at + 2] + m[13] - center.y;
      const z = m[2] * sources[at] + m[6] * sources[at + 1] + m[10] * sources[at + 2] + m[14] - center.z;
      if (x * x + y * y + z * z < limit) this.#addNear(x, y, z, sources[at + 3]);
      else this.#addFar(x, y, z, sources[at + 3]);
    }
  }

  #addNear(x: number, y: number, z: number, charge: number): void {
    const at = this.#nearEnd;
    if (at === this.#near.length) this.#near = Float64Array.from({ length: 2 * at }, (_, i) => this.#near[i]);
    this.#near[at] = x;
    this.#near[at + 1] = y;
    this.#near[at + 2] = z;
    this.#near[at + 3] = charge;
    this.#nearEnd += POINT_SIZE;
  }

  /** Adds the Taylor series of q / r² about the cell's centre. */
  #addFar(x: number, y: number, z: number, charge: number): void {
    const far = this.#far;
    const inverse = 1 / (x * x + y * y + z * z);
    const slope = charge * inverse * inverse;
    const curve = 4 * slope * inverse;
    far[0] += charge * inverse;
    far[1] += 2 * slope * x;
    far[2] += 2 * slope * y;
    far[3] += 2 * slope * z;
    far[4] += curve * x * x - slope;
    far[5] += curve * y * y - slope;
    far[6] += curve * z * z - slope;
    far[7] += 2 * curve * x * y;
    far[8] += 2 * curve * y * z;
    far[9] += 2 * curve * z * x;
  }
}

/** A tree of charges where one copy of an assembly has it. */
interface Copy {
  tree: ChargeTree;
  matrix: Matrix;
}

/** Gives one tree to the poles of all copies that are far from every point, so that no cell has to visit each of them. */
function* withFarCopiesJoined(copies: Copy[], points: Float32Array): Work<Copy[]> {
  const { center, radius } = sphereRound(points, range(0, points.length, 3));
  const near: Copy[] = [];
  const poles: number[] = [];
  yield* each(copies.length, (index) => {
    const { tree, matrix } = copies[index];
    const gap = distance(transform(matrix, new Vec3d(tree.x, tree.y, tree.z)), center) - radius;
    if (!(gap > CLUSTER_RADII * tree.radius)) near.push(copies[index]);
    else {
      for (const at of [0, POINT_SIZE]) {
        const { x, y, z } = transform(matrix, vectorAt(tree.summary!, at));
        poles.push(x, y, z, tree.summary![at + 3]);
      }
    }
  });
  return poles.length
    ? [...near, { tree: yield* pointTree(Float32Array.from(poles), polesOf), matrix: IDENTITY }]
    : near;
}

/** The potential of the atoms of a mask in all copies of some parts, in kcal/(mol·e). */
export function* coulombField({ model }: Structure, charges: Charges, mask: Mask, parts: Part[]): Work<Field> {
  const copies: Copy[] = [];
  for (const { mask: inPart, transforms } of parts) {
    const charged = mask.map((isIn, atom) => isIn & inPart[atom]);
    const sources = yield* pointCharges(model, charges, charged);
    const tree = sources.length ? yield* pointTree(sources, polesOf) : undefined;
    if (tree) for (const matrix of transforms) copies.push({ tree, matrix });
  }
  return function* (points) {
    const values = new Float32Array(points.length / 3);
    const joined = yield* withFarCopiesJoined(copies, points);
    const sum = new CellSum();
    yield* eachCell(points, CELL_SIDE, (cell) => {
      sum.clear();
      for (const { tree, matrix } of joined) sum.add(tree, matrix, cell);
      const { x, y, z } = cell.center;
      for (const at of cell.offsets)
        values[at / 3] = sum.valueAt(points[at] - x, points[at + 1] - y, points[at + 2] - z);
    });
    return values;
  };
}
