import { inverse, rotate, rotationOfAxes, type Rotation } from '../../math/rotation.js';
import { Vec3d } from '../../math/vec3d.js';
import { perpendicular, vectorAt, X_AXIS, Y_AXIS, Z_AXIS } from '../../math/vectors.js';
import type { Extent } from '../drawable.js';
import { rangeAlong } from '../extent.js';
import { cameraDistance, EMPTY_POSE, type Pose } from './pose.js';

/** The share of the box that the first view fills. */
const FILL = 0.92;
/** The least span of a first view, and the room round a selection in a close-up, in ångströms. */
const MIN_SPAN = 5;
const CLOSE_UP_MARGIN = 2.5;
/** Room in front of the first view, as a multiple of the scene's radius, for other models and later layers. */
const HOME_REACH = 1.5;

const pointsOf = ({ samples }: Extent) =>
  Array.from({ length: samples.length / 4 }, (_, i) => vectorAt(samples, 4 * i));

/** The rotation that turns the broadest side to the viewer, with the longest axis along the box's longer side. */
export function broadside(extent: Extent, aspect: number): Rotation {
  // The covariance matrix, row by row.
  const rows = [new Vec3d(), new Vec3d(), new Vec3d()];
  for (const point of pointsOf(extent)) {
    point.minusFromMe(extent.center);
    [point.x, point.y, point.z].forEach((part, i) => rows[i].addToMe(point.scale(part)));
  }
  const principal = (start: Vec3d, across?: Vec3d) => {
    let axis = across ? perpendicular(across, start) : start;
    for (let step = 0; step < 60; step++) {
      const next = new Vec3d(...rows.map((row) => row.dot(axis))).addToMe(axis.scale(1e-6)).normalizeMe();
      axis = across ? perpendicular(across, next) : next;
    }
    return axis;
  };
  const longest = principal(new Vec3d(1, 1e-3, 2e-3));
  const second = principal(new Vec3d(1e-3, 1, 2e-3), longest);
  const [x, y] = aspect < 1 ? [second.negate(), longest] : [longest, second];
  return inverse(rotationOfAxes(x, y, x.cross(y)));
}

/** The pose with this rotation in which the extent fills a box of this width over height. */
export function fitted(extent: Extent, rotation: Rotation, aspect: number, isCloseUp = false): Pose {
  if (!extent.radius) return EMPTY_POSE;
  const axes = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) => rotate(inverse(rotation), axis));
  const pivot = axes.reduce((sum, axis) => {
    const [low, high] = rangeAlong(extent, axis);
    return sum.addToMe(axis.scale((low + high) / 2));
  }, new Vec3d());
  const margin = isCloseUp ? CLOSE_UP_MARGIN : 0;
  const radius = extent.radius + pivot.minus(extent.center).magnitude();
  const pose = { pivot, rotation, span: 2 * radius, reach: isCloseUp ? radius + margin : HOME_REACH * radius };
  const points = pointsOf(extent).map((point) => rotate(rotation, point.minusFromMe(pivot)));
  // Perspective depends on the span, and the span on perspective; two rounds settle it.
  for (let round = 0; round < 2; round++) {
    const distance = cameraDistance(pose);
    pose.span = points.reduce((span, { x, y, z }, i) => {
      const size = extent.samples[4 * i + 3] + margin;
      const half = Math.max((Math.abs(x) + size) / Math.max(aspect, 1), (Math.abs(y) + size) * Math.min(aspect, 1));
      return Math.max(span, (2 * half) / FILL / Math.max(1 - z / distance, 0.5));
    }, MIN_SPAN);
  }
  return pose;
}
