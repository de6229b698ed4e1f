/** A field's values where a solvent probe can touch each atom. */
import type { Work } from '../../base/work.js';
import { evenDirections } from '../../math/directions.js';
import type { Vec3d } from '../../math/vec3d.js';
import { PROBE_RADIUS, vanDerWaalsRadius } from '../../structure/elements.js';
import { createGrid } from '../../structure/grid.js';
import { indicesOf, NUCLEIC, separation, type Mask, type Model } from '../../structure/model.js';
import type { Field } from './field.js';

/** In ångströms. Atoms that are further apart cannot shield each other from a probe. */
const REACH = 6.5;
const MAX_NEIGHBOURS = 256;
const DIRECTIONS = evenDirections(64);

interface AtomSamples {
  /** One value for each atom. */
  values: Float64Array;
  /** All that were taken. */
  samples: Float32Array;
}

/**
 * A neighbour keeps the probe from a cap of an atom's sphere: the directions whose product with the vector to that
 * neighbour is above a limit. `caps` has x, y, z and the limit of each, up to `end`.
 */
function isCapped({ x, y, z }: Vec3d, caps: Float64Array, end: number): boolean {
  for (let at = 0; at < end; at += 4)
    if (x * caps[at] + y * caps[at + 1] + z * caps[at + 2] > caps[at + 3]) return true;
  return false;
}

/**
 * For each atom of `body`, a field's mean over the places where a probe touches that atom, `offset` ångströms off it.
 * A buried atom takes the mean of the exposed atoms nearby, or `NaN` if there are none.
 */
export function* sampleAtoms(field: Field, offset: number, model: Model, body: Mask): Work<AtomSamples> {
  const { positions, elements, kinds, atomResidues, atomCount } = model;
  const atoms = yield* indicesOf(body);
  const grid = yield* createGrid(positions, atoms, REACH, MAX_NEIGHBOURS);
  const neighboursOf = (atom: number) => grid.found.subarray(0, grid.near(atom, REACH, 8 * MAX_NEIGHBOURS));
  const reaches = Float32Array.from(elements, (element) => vanDerWaalsRadius(element) + PROBE_RADIUS);
  const isPolymer = (atom: number) => kinds[atomResidues[atom]] <= NUCLEIC;

  const points: number[] = [];
  const touched: number[] = [];
  const isBuried = body.slice();
  const caps = new Float64Array(4 * MAX_NEIGHBOURS);
  yield* grid.search(atoms, (atom) => {
    const [x, y, z] = [positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2]];
    const reach = reaches[atom];
    let end = 0;
    for (const other of neighboursOf(atom)) {
      // A ligand does not shield the polymer, since the colours of its pocket are the point of such a figure.
      if (other === atom || (isPolymer(atom) && !isPolymer(other))) continue;
      const dx = (caps[end++] = positions[3 * other] - x);
      const dy = (caps[end++] = positions[3 * other + 1] - y);
      const dz = (caps[end++] = positions[3 * other + 2] - z);
      caps[end++] = (dx * dx + dy * dy + dz * dz + reach ** 2 - reaches[other] ** 2) / (2 * reach);
    }
    for (const direction of DIRECTIONS) {
      if (isCapped(direction, caps, end)) continue;
      const radius = reach - PROBE_RADIUS + offset;
      points.push(x + radius * direction.x, y + radius * direction.y, z + radius * direction.z);
      touched.push(atom);
      isBuried[atom] = 0;
    }
  });

  const samples = yield* field(Float32Array.from(points));
  const sums = new Float64Array(atomCount);
  const counts = new Uint8Array(atomCount);
  samples.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    sums[touched[i]] += value;
    counts[touched[i]]++;
  });
  const exposed = sums.map((sum, atom) => sum / counts[atom]);

  const values = exposed.slice();
  yield* grid.search(yield* indicesOf(isBuried), (atom) => {
    let sum = 0;
    let weights = 0;
    for (const other of neighboursOf(atom)) {
      if (Number.isNaN(exposed[other])) continue;
      const weight = 1 / (1 + separation(positions, atom, other) ** 4);
      sum += weight * exposed[other];
      weights += weight;
    }
    values[atom] = sum / weights;
  });
  return { values, samples };
}
