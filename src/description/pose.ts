/** A view, and its text in the `camera` attribute. */
import { inverse, rotate, rotationOfAxes, unitRotation, type Rotation } from '../math/rotation.js';
import { Vec3d } from '../math/vec3d.js';
import { RADIANS, vectorAt } from '../math/vectors.js';

/** Where the camera is. Lengths are in ångströms. */
export interface Pose {
  /** The point in the middle of the box, about which the scene turns. */
  pivot: Vec3d;
  /** From the scene's axes to the screen's: x right, y up and z towards the viewer. */
  rotation: Rotation;
  /** What the box's shorter side covers at the pivot. */
  span: number;
  /** How far from the pivot the subject extends. The camera stays farther out, and cuts away what lies in between. */
  reach: number;
}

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

/** The picture is cut this share of the span in front of the `reach`. */
export const NEAR_MARGIN = 0.15;
/** In degrees. Old versions of PyMOL write only a flag in the place of the field of view. */
const PYMOL_FIELD = 20;

/**
 * From the eighteen numbers of PyMOL's `get_view`, among any words. They are where the three axes go, the place of the
 * origin before the camera and in the model, the distances of the front and back planes, and the upright field of view.
 */
export function parsePymolView(text: string): Pose | undefined {
  const values = text.match(/-?\d*\.?\d+(e[-+]?\d+)?/gi)?.map(Number) ?? [];
  if (values.length !== 18 || !values.every((value) => Math.abs(value) < 1e6)) return undefined;
  const [x, y, z, seen, origin] = [0, 3, 6, 9, 12].map((at) => vectorAt(values, at));
  const field = Math.abs(values[17]) > 1 ? Math.abs(values[17]) : PYMOL_FIELD;
  const span = -2 * seen.z * Math.tan((field * RADIANS) / 2);
  if (x.cross(y).minus(z).magnitude() > 0.05 || Math.abs(z.magnitude() - 1) > 0.05 || !(span > 0.01)) return undefined;
  const rotation = rotationOfAxes(x, y, z);
  const pivot = origin.minus(rotate(inverse(rotation), new Vec3d(seen.x, seen.y, 0)));
  return { pivot, rotation, span, reach: Math.max(-seen.z - values[15] - NEAR_MARGIN * span, 0.01) };
}

/** `undefined` for what `formatPose` could not have written. */
export function parsePose(text: string): Pose | undefined {
  const [version, ...words] = text.trim().split(/[\s,]+/);
  const [x, y, z, a, b, c, d, span, reach] = words.map(Number);
  const isValid = words.length === 9 && words.every((word) => Math.abs(+word) < 1e8) && span > 1e-3 && reach > 0;
  if (version !== 'v1' || !isValid || !Math.hypot(a, b, c, d)) return undefined;
  // A quaternion is kept as written if it is a unit one to its last digit, so that the string reads back the same.
  const rotation: Rotation = Math.abs(Math.hypot(a, b, c, d) - 1) < 1e-4 ? [a, b, c, d] : unitRotation(a, b, c, d);
  return { pivot: new Vec3d(x, y, z), rotation, span, reach };
}
