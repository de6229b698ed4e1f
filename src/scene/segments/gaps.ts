import { each, type Work } from '../../base/work.js';
import { distance, vectorAt } from '../../math/vectors.js';
import { NUCLEIC, type Model } from '../../structure/model.js';
import { addDashes } from '../shapes/dashes.js';
import { Balls } from '../shapes/primitives.js';
import type { Shape } from '../shapes/shape.js';
import type { StyleJob } from '../shapes/style.js';
import { spheresAndCylinders } from '../shapes/tiling.js';

/** In ångströms: the dashes' radius and period, and the farthest that one residue of a polymer can reach. */
const RADIUS = 0.2;
const PERIOD = 1.7;
const MAX_STEP = { protein: 4, nucleic: 7.5 };

/** Dashed lines across the gaps in chains, where the numbers say that residues are missing. */
export function* gapShapes(job: StyleJob, model: Model, factor: number): Work<Shape[]> {
  const { mask, whole = mask } = job;
  const { positions, traceAtoms, nextResidues, residueChains, residueNumbers, kinds } = model;
  const [spheres, cylinders] = [new Balls(), new Balls()];
  let last = -1;
  yield* each(traceAtoms.length, (residue) => {
    if (traceAtoms[residue] < 0) return;
    const before = last;
    last = residue;
    if (nextResidues[before] >= 0 || residueChains[before] !== residueChains[residue]) return;
    const owners = [traceAtoms[before], traceAtoms[residue]];
    if (!mask[owners[0]] || !whole[owners[1]] || kinds[before] !== kinds[residue]) return;
    const [from, to] = owners.map((atom) => vectorAt(positions, 3 * atom));
    const steps = residueNumbers[residue] - residueNumbers[before];
    if (steps < 2 || distance(from, to) > steps * MAX_STEP[kinds[residue] === NUCLEIC ? 'nucleic' : 'protein']) return;
    addDashes(spheres, cylinders, from, to, RADIUS * factor, mask[owners[1]] ? owners : [owners[0], owners[0]], PERIOD);
  });
  return yield* spheresAndCylinders(spheres, cylinders, job);
}
