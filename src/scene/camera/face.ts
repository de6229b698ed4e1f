/** Finds the side from which a selection is seen straight on. */
import { greatest, max } from 'd3-array';
import { each, type Work } from '../../base/work.js';
import { evenDirections } from '../../math/directions.js';
import { transformed } from '../../math/matrix.js';
import { inverse, rotationOfAxes, type Rotation } from '../../math/rotation.js';
import { Vec3d } from '../../math/vec3d.js';
import { perpendicular, X_AXIS } from '../../math/vectors.js';
import { HYDROGEN } from '../../structure/elements.js';
import { NUCLEIC, type Mask } from '../../structure/model.js';
import { transformsOf, type Placed } from '../members/member.js';
import type { Selector } from '../members/selector.js';
import type { Extent } from '../shapes/extent.js';
import { longestAcross } from './framing.js';

const DIRECTIONS = evenDirections(200);
/** In ångströms. An atom is taken as this large, so that no gap shows what water could not reach. */
const RADIUS = 2.4;
/** The squares along a side of each trial picture. They are at least an ångström wide. */
const SQUARES = 64;
/** A selection is buried if less than this share of its outline shows, from any side. */
const MIN_SHOWN = 0.1;
/** Other chains are looked past if that costs no more than this share of what shows. Otherwise they are looked through. */
const MAX_LOSS = 0.2;
/** The views that show at least this share of the most are averaged, which puts the selection in the middle. */
const GOOD_SHARE = 0.75;
/** Good views that lie round the selection have a mean that is none of them. A mean has to be this long to count. */
const MIN_AGREEMENT = 0.7;

/** x, y, z of some atoms: the selected ones, the others of their chains, and the rest. */
type Atoms = Record<'selected' | 'chains' | 'rest', number[]>;

/** Only the first copy of an assembly counts. A selection without a polymer lies on all that is shown. */
function* atomsOf(members: Placed[], masks: Mask[], bases: Mask[]): Work<Atoms> {
  const atoms: Atoms = { selected: [], chains: [], rest: [] };
  for (const [index, member] of members.entries()) {
    const { model, parts } = member.structure;
    const { atomResidues, residueChains, kinds, elements, conformer } = model;
    const mask = masks[index];
    const part = parts.find((candidate) => mask.some((isIn, atom) => isIn & candidate.mask[atom])) ?? parts[0];
    const [matrix] = transformsOf(member, part);
    const polymer = atomResidues.filter((residue, atom) => mask[atom] && kinds[residue] <= NUCLEIC);
    const chains = new Set(polymer.map((residue) => residueChains[residue]));
    yield* each(model.atomCount, (atom) => {
      if (!part.mask[atom] || !conformer[atom] || !(mask[atom] || bases[index][atom])) return;
      if (elements[atom] === HYDROGEN && !mask[atom]) return;
      const isInChain = kinds[atomResidues[atom]] <= NUCLEIC && chains.has(residueChains[atomResidues[atom]]);
      const list = mask[atom] ? atoms.selected : isInChain ? atoms.chains : atoms.rest;
      for (let axis = 0; axis < 3; axis++) list.push(transformed(matrix, model.positions, atom, axis));
    });
  }
  return atoms.chains.length ? atoms : { ...atoms, chains: atoms.rest, rest: [] };
}

/** Seen from a direction, the area in Å² of the selection's outline, of what its chains leave, and of what all leave. */
function areasFrom(direction: Vec3d, { selected, chains, rest }: Atoms): number[] {
  const across = perpendicular(direction, X_AXIS);
  const axes = [across, direction.cross(across)];
  const along = ({ x, y, z }: Vec3d, points: number[], at: number) =>
    x * points[at] + y * points[at + 1] + z * points[at + 2];
  const lows = [Infinity, Infinity];
  let side = 1;
  for (const [i, axis] of axes.entries()) {
    let high = -Infinity;
    for (let at = 0; at < selected.length; at += 3) {
      lows[i] = Math.min(lows[i], along(axis, selected, at) - RADIUS);
      high = Math.max(high, along(axis, selected, at) + RADIUS);
    }
    side = Math.max(side, (high - lows[i]) / SQUARES);
  }
  const radius = Math.max(RADIUS / side, 1);

  function heightsOf(points: number[]): Float32Array {
    const heights = new Float32Array(SQUARES ** 2).fill(-Infinity);
    for (let at = 0; at < points.length; at += 3) {
      const x = (along(axes[0], points, at) - lows[0]) / side;
      const y = (along(axes[1], points, at) - lows[1]) / side;
      const z = along(direction, points, at) / side;
      for (let j = Math.max(Math.ceil(y - radius), 0); j < Math.min(y + radius, SQUARES); j++) {
        for (let i = Math.max(Math.ceil(x - radius), 0); i < Math.min(x + radius, SQUARES); i++) {
          const height = z + Math.sqrt(radius ** 2 - (i - x) ** 2 - (j - y) ** 2);
          if (height > heights[i + SQUARES * j]) heights[i + SQUARES * j] = height;
        }
      }
    }
    return heights;
  }
  const [own, ofChains, ofRest] = [selected, chains, rest].map(heightsOf);
  const areas = [0, 0, 0];
  own.forEach((height, square) => {
    if (height > -Infinity) areas[0] += side ** 2;
    if (height > ofChains[square]) areas[1] += side ** 2;
    if (height > ofChains[square] && height > ofRest[square]) areas[2] += side ** 2;
  });
  return areas;
}

/** A unit vector from the selection to the eye; `undefined` if the selection is buried. */
function* directionOf(members: Placed[], masks: Mask[], bases: Mask[]): Work<Vec3d | undefined> {
  const atoms = yield* atomsOf(members, masks, bases);
  const views: number[][] = [];
  yield* each(DIRECTIONS.length, (i) => views.push(areasFrom(DIRECTIONS[i], atoms)), 1);
  const [outline, throughRest, pastRest] = [0, 1, 2].map((kind) => max(views, (areas) => areas[kind])!);
  if (!(throughRest > MIN_SHOWN * outline)) return undefined;
  const scores = views.map((areas) =>
    pastRest >= (1 - MAX_LOSS) * throughRest ? areas[2] / pastRest : areas[1] / throughRest,
  );
  const best = DIRECTIONS[greatest(scores.keys(), (i) => scores[i])!];
  const mean = new Vec3d();
  let total = 0;
  for (const [i, direction] of DIRECTIONS.entries()) {
    const weight = direction.dot(best) > 0 ? Math.max(scores[i] - GOOD_SHARE, 0) : 0;
    mean.addToMe(direction.scale(weight));
    total += weight;
  }
  return mean.magnitude() > MIN_AGREEMENT * total ? mean.normalizeMe() : best;
}

/**
 * The rotation that turns `face` to the viewer, with `up` as near to upright as it can be, or else with the longest axis
 * of `bulk` level. It warns and gives `undefined` if the selection matches nothing or is buried.
 */
export function* sideFacing(
  face: string,
  selector: Selector,
  { bases, bulk, up }: { bases: Mask[]; bulk: Extent; up?: Vec3d },
): Work<Rotation | undefined> {
  const masks = yield* selector.masks(face, 'face');
  if (!masks?.some((mask) => mask.includes(1))) return undefined;
  const z = yield* selector.memo.run(directionOf, selector.placed, masks, bases);
  if (!z) {
    selector.warnOnce('face', face, 'it is buried, and shows from no side. Use focus-on or cut to see it.');
    return undefined;
  }
  const y = up ? perpendicular(z, up) : z.cross(longestAcross(bulk, z));
  return inverse(rotationOfAxes(y.cross(z), y, z));
}
