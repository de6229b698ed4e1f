import type { Work } from '../../base/work.js';
import { parsePose } from '../../description/pose.js';
import { compose, inverse, rotate, type Rotation } from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { perpendicular, RADIANS, X_AXIS, Y_AXIS, Z_AXIS } from '../../math/vectors.js';
import { broadside, firstSide } from '../camera/framing.js';
import { screenTurn } from '../camera/targets.js';
import { findPlace } from '../members/place.js';
import type { Scene } from '../scene.js';
import { rangeAlong, type Extent } from '../shapes/extent.js';
import { planeThrough, type Plane } from './plane.js';

/** A place is a pore if it is this many times as long as it is wide, and leans at most this far from upright. */
const PORE_SHAPE = 1.5;
const MAX_LEAN = 15 * RADIANS;

/** A trajectory's frames share their reference, and a close-up's side takes long to find. */
const sides = new WeakMap<Scene, Rotation>();

/** The unit vector from a scene to the eye in its first view. */
function towardsEye(scene: Scene): Vec3d {
  const { view, turn = [] } = scene.description;
  const framed = scene.reference ?? scene;
  const automatic = () => sides.get(framed) ?? sides.set(framed, firstSide(framed)).get(framed)!;
  const rotation =
    parsePose(view.camera ?? '')?.rotation ??
    compose(screenTurn(...turn.map((degrees) => degrees * RADIANS)), automatic());
  return rotate(inverse(rotation), Z_AXIS);
}

/** The long axis of some atoms that lie along `up`, as those in a pore do. */
function poreAxisOf(atoms: Extent, up: Vec3d): Vec3d | undefined {
  const axes = inverse(broadside(atoms));
  const [axis, across] = [X_AXIS, Y_AXIS].map((unit) => rotate(axes, unit));
  const [length, width] = [axis, across].map((unit) => rangeAlong(atoms, unit).reduce((low, high) => high - low));
  return length > PORE_SHAPE * width && Math.abs(axis.dot(up)) > Math.cos(MAX_LEAN) ? axis : undefined;
}

/** The plane through a place that faces the first view; `undefined`, after a warning, if there is no such place. */
export function* findPlane(scene: Scene, text: string): Work<Plane | undefined> {
  const place = yield* findPlace(scene.selector, text, 'cut');
  if (!place) return undefined;
  const normal = towardsEye(scene);
  // A membrane's normal is a few degrees off its channel's axis, which is enough to miss both ends of a narrow pore.
  const axis = scene.up && 'samples' in place && poreAxisOf(place as Extent, scene.up);
  const isSideView = axis && Math.abs(axis.dot(normal)) < Math.sin(MAX_LEAN);
  return planeThrough(place.center, isSideView ? perpendicular(axis, normal) : normal);
}
