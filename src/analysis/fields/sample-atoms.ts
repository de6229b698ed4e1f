/** A field's values where a solvent probe can touch each atom. */
import type { Work } from '../../base/work.js';
import { evenDirections } from '../../math/directions.js';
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
  yield* grid.search(atoms, (atom) => {
    // A ligand does not shield the polymer, since the colours of its pocket are the point of such a figure.
    const blockers = neighboursOf(atom).filter((other) => other !== atom && (isPolymer(other) || !isPolymer(atom)));
    const [x, y, z] = [positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2]];
    const reach = reaches[atom];
    let next = 0;
    for (const direction of DIRECTIONS) {
      let tried = 0;
      // The neighbour that blocked the last place is the likeliest to block this one.
      for (; tried < blockers.length; tried++, next = (next + 1) % blockers.length) {
        const dx = positions[3 * blockers[next]] - x - reach * direction.x;
        const dy = positions[3 * blockers[next] + 1] - y - reach * direction.y;
        const dz = positions[3 * blockers[next] + 2] - z - reach * direction.z;
        if (dx * dx + dy * dy + dz * dz < reaches[blockers[next]] ** 2) break;
      }
      if (tried < blockers.length) continue;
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
