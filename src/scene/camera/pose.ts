import { compose, inverse, NO_ROTATION, rotate, slerp, unitRotation, type Rotation } from '../../math/rotation.js';
import { Vec3d } from '../../math/vec3d.js';
import { between, clamp, mix } from '../../math/vectors.js';

/** Where the camera is. Lengths are in ångströms. */
export interface Pose {
  /** The point in the middle of the box, about which the scene turns. */
  pivot: Vec3d;
  /** From the scene's axes to the screen's: x right, y up and z towards the viewer. */
  rotation: Rotation;
  /** What the box's shorter side covers at the pivot. */
  span: number;
  /** How far from the pivot the subject extends. The camera stays outside that, and cuts away what lies between. */
  reach: number;
}

export const EMPTY_POSE: Pose = { pivot: new Vec3d(), rotation: NO_ROTATION, span: 10, reach: 5 };

/** Zoom stops at this span, and at this multiple of the span that shows everything. */
const MIN_SPAN = 2;
const MAX_SPAN_FACTOR = 12;

/** From the camera to the pivot. It gives a field of view of about 25°, and narrower in a close-up. */
export const cameraDistance = ({ span, reach }: Pose): number => 1.4 * span + 1.3 * reach;

/** How far in front of the pivot things are drawn. */
export const nearLimit = ({ span, reach }: Pose): number => reach + 0.15 * span;

/** The stored form: a version, then the pivot, the rotation's quaternion, the span and the reach. */
export function formatPose({ pivot: { x, y, z }, rotation, span, reach }: Pose): string {
  const turn = rotation.map((value) => +value.toFixed(5));
  return [
    'v1',
    ...[x, y, z].map((value) => +value.toFixed(3)),
    ...turn,
    +span.toPrecision(5),
    +reach.toPrecision(5),
  ].join(' ');
}

/** `undefined` for what `formatPose` could not have written. */
export function parsePose(text: string): Pose | undefined {
  const [version, ...words] = text.trim().split(/[\s,]+/);
  const [x, y, z, a, b, c, d, span, reach] = words.map(Number);
  const isSound = words.length === 9 && words.every((word) => Math.abs(+word) < 1e8) && span > 1e-3 && reach > 0;
  if (version !== 'v1' || !isSound || !Math.hypot(a, b, c, d)) return undefined;
  // A quaternion is kept as written if it is a unit one to its last digit, so that the string reads back the same.
  const rotation: Rotation = Math.abs(Math.hypot(a, b, c, d) - 1) < 1e-4 ? [a, b, c, d] : unitRotation(a, b, c, d);
  return { pivot: new Vec3d(x, y, z), rotation, span, reach };
}

/** Turns the scene about the screen's axes. */
export function turned(pose: Pose, turn: Rotation): Pose {
  return { ...pose, rotation: compose(turn, pose.rotation) };
}

/** `whole` is the pose that shows everything. */
export function zoomed(pose: Pose, factor: number, whole: Pose): Pose {
  const span = clamp(
    pose.span / factor,
    Math.min(MIN_SPAN, pose.span),
    Math.max(MAX_SPAN_FACTOR * whole.span, pose.span),
  );
  // Backing away from a close-up brings back what it had cut off.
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
