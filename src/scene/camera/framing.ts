import type { Pose } from '../../description/pose.js';
import { compose, inverse, rotate, rotationAbout, rotationOfAxes, type Rotation } from '../../math/rotation.js';
import { Vec3d } from '../../math/vec3d.js';
import { perpendicular, vectorAt, X_AXIS, Y_AXIS, Z_AXIS } from '../../math/vectors.js';
import type { Scene } from '../scene.js';
import { rangeAlong, type Extent } from '../shapes/extent.js';
import { cameraDistance, EMPTY_POSE } from './pose.js';
import type { Rectangle } from './view.js';

/** The share of the box that the first view fills. */
export const FILL = 0.92;
/** The least span of a first view, in ångströms. */
const MIN_SPAN = 5;
/** The room round a selection in a close-up, in ångströms. */
export const CLOSE_UP_MARGIN = 2.5;
/** Room in front of the first view, as a multiple of the scene's radius, for other models and later layers. */
const HOME_REACH = 1.5;

/** The space in a box that automatic views can fill. */
export interface Room {
  /** The box's width over its height. */
  aspect: number;
  /** The legends and controls that lie over the picture. */
  obstacles?: Rectangle[];
  /** Adjusts a pose that fills the whole box, so that the extent stays clear of the obstacles. */
  clear?(pose: Pose, extent: Extent, isCloseUp: boolean): Pose;
}

export const samplePoints = ({ samples }: Extent) =>
  Array.from({ length: samples.length / 4 }, (_, i) => vectorAt(samples, 4 * i));

/** The rotation that turns the broadest side to the viewer, with the longest axis level or else with `up` upright. */
export function broadside(extent: Extent, up?: Vec3d): Rotation {
  // The covariance matrix, row by row.
  const rows = [new Vec3d(), new Vec3d(), new Vec3d()];
  for (const point of samplePoints(extent)) {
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
  const longest = principal(new Vec3d(1, 1e-3, 2e-3), up);
  const second = up ?? principal(new Vec3d(1e-3, 1, 2e-3), longest);
  return inverse(rotationOfAxes(longest, second, longest.cross(second)));
}

/** The longest axis of an extent at right angles to a unit vector. */
export const longestAcross = (extent: Extent, direction: Vec3d): Vec3d =>
  rotate(inverse(broadside(extent, direction)), X_AXIS);

/** A close-up's side takes a search, which a camera, a sheet and a diagram each ask for. */
const firstSides = new WeakMap<Scene, Rotation>();

/** The side that a scene is first seen from, in a wide box. */
export function firstSide(scene: Scene): Rotation {
  const { bulk, closeUp, up, side } = scene;
  if (side) return side;
  if (!firstSides.has(scene)) {
    const usual = broadside(bulk, up);
    firstSides.set(scene, closeUp?.rotation(usual, up) ?? usual);
  }
  return firstSides.get(scene)!;
}

/** Turns a side for a box of this width over height. In a tall box, the longest axis stands upright. */
export const uprightIn = (aspect: number, side: Rotation): Rotation =>
  aspect < 1 ? compose(rotationAbout(Z_AXIS.scale(Math.PI / 2)), side) : side;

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
  const points = samplePoints(extent).map((point) => rotate(rotation, point.minusFromMe(pivot)));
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
