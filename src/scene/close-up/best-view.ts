import { greatest, sort } from 'd3-array';
import { evenDirections } from '../../math/directions.js';
import {
  compose,
  inverse,
  rotate,
  rotationAbout,
  rotationBetween,
  rotationOfAxes,
  type Rotation,
} from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { perpendicular, X_AXIS, Z_AXIS } from '../../math/vectors.js';
import type { CloseUpTarget } from '../phases.js';
import { mean, sampledPoints } from './side-score.js';

/** How many sides are tried, evenly spread over a sphere. */
const DIRECTIONS = 240;
/** How many sides are tried round a direction that has to point up. */
const RING = 72;

/** In radians. The best few sides are then moved by each of these steps, to whichever side is better. */
const FINALISTS = 4;
const STEPS = [0.1, 0.05];
const STEP_HEADINGS = 6;

/** The usual side is kept unless another is better by this factor. */
const MIN_IMPROVEMENT = 1.03;
/** Where a direction has to point up, the usual side's score gains this share, and the opposite side's loses it. */
const USUAL_SIDE_BONUS = 0.2;

/** The rotation that looks from a direction, with the longest spread of the points level. */
function levelled(direction: Vec3d, points: Vec3d[], center: Vec3d): Rotation {
  const facing = rotationBetween(direction, Z_AXIS);
  const flat = points.map((point) => rotate(facing, point.minus(center)));
  const tilt = Math.atan2(mean(flat.map(({ x, y }) => 2 * x * y)), mean(flat.map(({ x, y }) => x * x - y * y))) / 2;
  return compose(rotationAbout(Z_AXIS.scale(-tilt)), facing);
}

/** A few degrees decide whether one atom hides another. */
function refined(start: Vec3d, scoreOf: (side: Vec3d) => number): Vec3d {
  return STEPS.reduce((side, step) => {
    const aside = perpendicular(side, X_AXIS).scaleMe(step);
    const turnOf = (i: number) => rotationAbout(side.scale((2 * Math.PI * i) / STEP_HEADINGS));
    const others = Array.from({ length: STEP_HEADINGS }, (_, i) =>
      rotate(turnOf(i), aside).addToMe(side).normalizeMe(),
    );
    return greatest([side, ...others], scoreOf)!;
  }, start);
}

/** The best direction of all. The few that are best at first are refined. */
function bestOf(directions: Vec3d[], scoreOf: (side: Vec3d) => number): Vec3d {
  const finalists = sort(directions, (side) => -scoreOf(side)).slice(0, FINALISTS);
  return greatest(
    finalists.map((side) => refined(side, scoreOf)),
    scoreOf,
  )!;
}

/** The side from which the subject is broad and least hidden, its contacts show, and least has to be cut away. */
export function bestRotation(
  subject: CloseUpTarget,
  scoreOf: (side: Vec3d) => number,
  usual: Rotation,
  up?: Vec3d,
): Rotation {
  const { extent, frame = extent, across } = subject;
  const front = rotate(inverse(usual), Z_AXIS);
  const upright = up ?? across;
  if (upright) {
    const turnOf = (i: number) => rotationAbout(upright.scale((2 * Math.PI * i) / RING));
    const ring = Array.from({ length: RING }, (_, i) => rotate(turnOf(i), perpendicular(upright, X_AXIS)));
    // Of two sides that score about the same, as a dimer's do, the one nearer the usual side wins.
    const biasedScoreOf = (side: Vec3d) => scoreOf(side) * (1 + USUAL_SIDE_BONUS * side.dot(front));
    const direction = up ? greatest(ring, biasedScoreOf)! : bestOf([...ring, ...evenDirections(DIRECTIONS)], scoreOf);
    const top = perpendicular(direction, upright);
    return inverse(rotationOfAxes(top.cross(direction), top, direction));
  }
  const best = bestOf(evenDirections(DIRECTIONS), scoreOf);
  return scoreOf(best) > MIN_IMPROVEMENT * scoreOf(front) ? levelled(best, sampledPoints(frame), frame.center) : usual;
}
