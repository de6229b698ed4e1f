import { NEAR_MARGIN, type Pose } from '../../description/pose.js';
import { compose, inverse, NO_ROTATION, rotate, slerp, type Rotation } from '../../math/rotation.js';
import { Vec3d } from '../../math/vec3d.js';
import { between, clamp, mix } from '../../math/vectors.js';

export const EMPTY_POSE: Pose = { pivot: new Vec3d(), rotation: NO_ROTATION, span: 10, reach: 5 };

/** Zoom stops at this span, and at this multiple of the span that shows everything. */
const MIN_SPAN = 2;
const MAX_SPAN_FACTOR = 12;

/** From the camera to the pivot. It gives a field of view of about 25°, and narrower in a close-up. */
export const cameraDistance = ({ span, reach }: Pose): number => 1.4 * span + 1.3 * reach;

/** How far in front of the pivot things are drawn. */
export const nearLimit = ({ span, reach }: Pose): number => reach + NEAR_MARGIN * span;

/** Turns the scene about the screen's axes, through a point that stays where it is in the box. */
export function turned(pose: Pose, turn: Rotation, center = pose.pivot): Pose {
  const rotation = compose(turn, pose.rotation);
  const offset = rotate(pose.rotation, pose.pivot.minus(center));
  return { ...pose, rotation, pivot: rotate(inverse(rotation), offset).addToMe(center) };
}

/** `whole` is the pose that shows everything. */
export function zoomed(pose: Pose, factor: number, whole: Pose): Pose {
  const span = clamp(
    pose.span / factor,
    Math.min(MIN_SPAN, pose.span),
    Math.max(MAX_SPAN_FACTOR * whole.span, pose.span),
  );
  // Zooming out of a close-up brings back what the near plane had cut off.
  const enough = whole.reach + pose.pivot.minus(whole.pivot).magnitude();
  return { ...pose, span, reach: Math.max(pose.reach, Math.min(pose.reach * (span / pose.span) ** 2, enough)) };
}

/** Moves the scene right and up, by shares of the span. */
export function panned(pose: Pose, right: number, up: number, whole: Pose): Pose {
  const pivot = rotate(inverse(pose.rotation), new Vec3d(right, up, 0).scaleMe(-pose.span)).addToMe(pose.pivot);
  return centered(pose, pivot, whole);
}

/** Moves the pivot. A view that cut nothing off still cuts nothing off, however it is turned. */
export function centered(pose: Pose, pivot: Vec3d, whole: Pose): Pose {
  const reach = pose.reach < 0.99 * whole.reach ? pose.reach : whole.reach + pivot.minus(whole.pivot).magnitude();
  return { ...pose, pivot, reach };
}

export function poseBetween(from: Pose, to: Pose, share: number): Pose {
  const grow = (start: number, end: number) => Math.exp(mix(Math.log(start), Math.log(end), share));
  return {
    pivot: between(from.pivot, to.pivot, share),
    rotation: slerp(from.rotation, to.rotation, share),
    span: grow(from.span, to.span),
    reach: grow(from.reach, to.reach),
  };
}
