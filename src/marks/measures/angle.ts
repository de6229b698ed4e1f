import type { Work } from '../../base/work.js';
import type { Mark } from '../../description/tags.js';
import { rotate, rotationAbout } from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, distance, perpendicular, RADIANS } from '../../math/vectors.js';
import type { MarkType, Stage } from '../../scene/phases.js';
import { Balls } from '../../scene/shapes/primitives.js';
import type { Shape } from '../../scene/shapes/shape.js';
import { spheresAndCylinders } from '../../scene/shapes/tiling.js';
import { dashedLines } from '../dashed-lines.js';
import { pointsOfPlaces } from '../places.js';
import { plainDrawing } from '../plain-drawing.js';
import type { MarkResult } from '../result.js';
import { DASH_CLEARANCE, MEASURE_COLOR } from './distance.js';

/** A turn about an axis through a centre, which takes the unit vector `start` to the end of the arc. */
interface Arc {
  center: Vec3d;
  axis: Vec3d;
  start: Vec3d;
  radians: number;
  radius: number;
}

/** In ångströms: the radius of the arc's line, and the least length that still has a direction. */
const LINE_RADIUS = 0.04;
const MIN_LENGTH = 1e-3;
/** The arc's radius, as a share of the shorter arm. */
const ARC_SHARE = 0.6;
const ARC_STEPS = 24;

/** The angle of three points, or the dihedral of four with IUPAC's sign; `undefined` if they give none. */
export function arcOf([a, b, c, d]: Vec3d[]): Arc | undefined {
  const along = c.minus(b).normalizeMe();
  const across = (arm: Vec3d) => arm.minus(along.scale(arm.dot(along)));
  const arms = d ? [across(a.minus(b)), across(d.minus(c))] : [a.minus(b), c.minus(b)];
  const shorter = Math.min(...arms.map((arm) => arm.magnitude()));
  if (Math.min(shorter, distance(b, c)) < MIN_LENGTH) return undefined;
  const [start, end] = arms.map((arm) => arm.normalize());
  const axis = d ? along : perpendicular(start, start.cross(end));
  const radians = Math.atan2(d ? start.cross(end).dot(axis) : start.cross(end).magnitude(), start.dot(end));
  return { center: d ? between(b, c, 0.5) : b, axis, start, radians, radius: ARC_SHARE * shorter };
}

const pointOn = ({ center, axis, start, radians, radius }: Arc, share: number) =>
  rotate(rotationAbout(axis.scale(share * radians)), start)
    .scaleMe(radius)
    .addToMe(center);

/** The arc with its two radii, and dashes from point to point. */
function* angleShapes(points: Vec3d[]): Work<Shape[]> {
  const arc = arcOf(points)!;
  const curve = Array.from({ length: ARC_STEPS + 1 }, (_, step) => pointOn(arc, step / ARC_STEPS));
  const path = points.length > 3 ? [arc.center, ...curve, arc.center] : curve;
  const [joints, rods] = [new Balls(), new Balls()];
  path.forEach((point, i) => {
    joints.addAt(point, LINE_RADIUS, 0);
    if (i && distance(path[i - 1], point) > 0) for (const end of [path[i - 1], point]) rods.addAt(end, LINE_RADIUS, 0);
  });
  return [
    ...(yield* dashedLines(points.slice(1).map((to, i) => ({ from: points[i], to })))),
    ...(yield* spheresAndCylinders(joints, rods, { copies: 1 })),
  ];
}

/** `undefined`, after a warning, if the places make no angle. The value is in degrees. */
function* findAngle({ places = [] }: Mark<'angle'>, { selector }: Stage) {
  function refuse(cause: string): undefined {
    selector.warnOnce('points', places.map(({ value }) => value).join(), cause);
  }
  if (places.length < 3 || places.length > 4) return refuse('an angle needs three places, and a dihedral four.');
  const points = yield* pointsOfPlaces(selector, 'angle', places, 2);
  if (!points) return undefined;
  const arc = arcOf(points);
  if (!arc) return refuse('these places make no angle: two are the same, or three of a dihedral are in line.');
  return { points, arc, value: arc.radians / RADIANS };
}

/** An arc with its value. Its result is the angle in degrees. */
export const angle: MarkType<Mark<'angle'>, MarkResult> = {
  *drawings(mark, stage) {
    const found = yield* findAngle(mark, stage);
    if (!found) return undefined;
    const { points, arc, value } = found;
    const shapes = yield* stage.selector.memo.run(angleShapes, points);
    return {
      drawings: [plainDrawing(stage, shapes, mark.color ?? MEASURE_COLOR)],
      captions: [{ text: `${value.toFixed(1)}°`, at: pointOn(arc, 0.5), clearance: DASH_CLEARANCE }],
      result: { type: 'measure', value },
    };
  },

  *measure(mark, stage) {
    const found = yield* findAngle(mark, stage);
    return found && { measurement: { kind: found.points.length > 3 ? 'dihedral' : 'angle', value: found.value } };
  },
};
