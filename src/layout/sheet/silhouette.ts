/** How much room a whole structure takes from its first side, and the pose that shows it at a scale. */
import type { Description } from '../../description/description.js';
import { fileKeyOf } from '../../description/panels.js';
import { parsePose, type Pose } from '../../description/pose.js';
import { compose, inverse, NO_ROTATION, rotate, type Rotation } from '../../math/rotation.js';
import { Vec3d } from '../../math/vec3d.js';
import { RADIANS } from '../../math/vectors.js';
import { firstSide, fitted, samplePoints } from '../../scene/camera/framing.js';
import { cameraDistance } from '../../scene/camera/pose.js';
import { screenTurn, type Target } from '../../scene/camera/targets.js';
import type { Rectangle } from '../../scene/camera/view.js';
import type { Scene } from '../../scene/scene.js';
import type { Disc, Size } from '../plane.js';

/** Lengths are in ångströms on the screen's axes, from the pivot, with y downwards. */
export interface Silhouette extends Rectangle {
  /** Without its span, unless it `isStored`. */
  pose: Pose;
  /** Whether the pose is the viewer's `camera`. The bounds are then those of a box in which that has the sheet's scale. */
  isStored?: boolean;
  discs: Disc[];
}

/** A lone ion or a small molecule is not enlarged beyond a box of this many ångströms. */
const MIN_SIDE = 5;

/** A stored view shows the whole structure if that is at most this many times as wide as the view's span. */
const MAX_STORED_SHAPE = 1.5;

/** A backdrop, such as a map's contour, is not framed. It is given this many ångströms round the atoms. */
const BACKDROP_ROOM = 1.6;

const turnOf = ({ turn = [] }: Description): Rotation => screenTurn(...turn.map((degrees) => degrees * RADIANS));

const storedPoseOf = ({ description }: Scene) => parsePose(description.view.camera ?? '');

const isOverview = ({ framed, closeUp }: Scene) => !!framed.radius && !closeUp;

/** Equal for the scenes of one file with one `up`. One with a side of its own shares that only with its like. */
const subjectOf = ({ description, side }: Scene) =>
  `${description.up} ${side} ${fileKeyOf(description.structures[0].source)} ${description.structures[0].options?.assembly}`;

function boundsOf(discs: Disc[]): Rectangle {
  const reach = (along: (disc: Disc) => number) =>
    discs.reduce((most, disc) => Math.max(most, along(disc) + disc.radius), MIN_SIDE / 2);
  return {
    left: -reach(({ x }) => -x),
    top: -reach(({ y }) => -y),
    right: reach(({ x }) => x),
    bottom: reach(({ y }) => y),
  };
}

/** The balls of a scene's structure on the screen's axes, without perspective. */
function ballsOf(scene: Scene, { pivot, rotation }: Pose): (Disc & { z: number })[] {
  const { framed } = scene.reference ?? scene;
  const room = scene.members.length && scene.drawings.some(({ isBackdrop }) => isBackdrop) ? BACKDROP_ROOM : 0;
  return samplePoints(framed).map((point, i) => {
    const { x, y, z } = rotate(rotation, point.minus(pivot));
    const across = scene.description.view.spin ? Math.sign(x) * Math.hypot(x, z) : x;
    return { x: across, y: -y, z, radius: framed.samples[4 * i + 3] + room };
  });
}

function automaticSilhouette(scene: Scene, rotation: Rotation): Silhouette {
  const pose = fitted((scene.reference ?? scene).framed, rotation, 1);
  const balls = ballsOf(scene, pose);
  // No box that holds it has a shorter side than this, so perspective magnifies it no more than it does here.
  const { left, top, right, bottom } = boundsOf(balls);
  const span = Math.min(right - left, bottom - top);
  const distance = scene.description.view.projection === 'orthographic' ? Infinity : cameraDistance({ ...pose, span });
  const discs = balls.map(({ x, y, z, radius }) => {
    const magnified = 1 / Math.max(1 - z / distance, 0.5);
    return { x: magnified * x, y: magnified * y, radius: magnified * radius };
  });
  return { pose, discs, ...boundsOf(discs) };
}

function storedSilhouette(scene: Scene, pose: Pose): Silhouette | undefined {
  const { left, top, right, bottom } = boundsOf(ballsOf(scene, pose));
  const half = pose.span / 2;
  const across = Math.max(-left, right, half);
  if (bottom - top > pose.span + MIN_SIDE || across > MAX_STORED_SHAPE * half) return undefined;
  return { pose, isStored: true, discs: [], left: -across, top: -half, right: across, bottom: half };
}

/** How a viewer is first turned, beside the others of a sheet. */
export interface Bearing {
  /** Equal for the viewers that are turned from one side. */
  group: string;
  /** From that side, on the screen's axes. */
  turn: Rotation;
  /** Only for a view of a whole structure. */
  silhouette?: Silhouette;
}

/**
 * Overviews of one file are turned from one side, whatever each selects. That is the `camera` of the first, or else the
 * side of the first that knows which way is up. A close-up finds its own side.
 */
export function bearingsOf(scenes: (Scene | undefined)[]): (Bearing | undefined)[] {
  const overviews = scenes.filter((scene) => !!scene).filter(isOverview);
  return scenes.map((scene, index) => {
    if (!scene) return undefined;
    const [stored, turn] = [storedPoseOf(scene), turnOf(scene.description)];
    const group = scene.members.length ? subjectOf(scene) : `${index}`;
    if (!isOverview(scene)) return stored ? undefined : { group: `${group} ${scene.closeUp?.key}`, turn };
    const alike = scene.members.length ? overviews.filter((other) => subjectOf(other) === group) : [scene];
    if (stored)
      return {
        group: scene === alike[0] ? group : `${index}`,
        turn: NO_ROTATION,
        silhouette: storedSilhouette(scene, stored),
      };
    // A cut faces its own scene's side.
    const leader = alike.find(({ uncut }) => uncut) ?? alike.find(({ up }) => up) ?? alike[0];
    const side = storedPoseOf(alike[0])?.rotation ?? firstSide(leader.reference ?? leader);
    return { group, turn, silhouette: automaticSilhouette(scene, compose(turn, side)) };
  });
}

/** The same outline, measured from another pivot. */
function about(silhouette: Silhouette, pivot: Vec3d): Silhouette {
  const { pose, discs } = silhouette;
  const shift = rotate(pose.rotation, pose.pivot.minus(pivot));
  const moved = discs.map(({ x, y, radius }) => ({ x: x + shift.x, y: y - shift.y, radius }));
  return { pose: { ...pose, pivot, reach: pose.reach + shift.magnitude() }, discs: moved, ...boundsOf(moved) };
}

/**
 * The overviews of a series all take the room that any of them needs, so that they have one scale on every page. With
 * the `side` that they are superposed for, what they share lies at one place in each.
 */
export function seriesSilhouettes(scenes: Scene[], side?: Rotation): Map<Scene, Silhouette> {
  const overviews = scenes.filter((scene) => isOverview(scene) && (side || !storedPoseOf(scene)));
  const apart = overviews.map((scene) =>
    automaticSilhouette(scene, side ?? compose(turnOf(scene.description), firstSide(scene.reference ?? scene))),
  );
  const all = side ? apart.map((silhouette) => about(silhouette, apart[0].pose.pivot)) : apart;
  const [left, top] = (['left', 'top'] as const).map((edge) => Math.min(...all.map((bounds) => bounds[edge])));
  const [right, bottom] = (['right', 'bottom'] as const).map((edge) => Math.max(...all.map((bounds) => bounds[edge])));
  return new Map(overviews.map((scene, index) => [scene, { ...all[index], left, top, right, bottom }]));
}

/**
 * How far a silhouette reaches up (-1) or down (1) in pixels from the pivot, between two places across.
 * Those are measured from its middle, and `scale` is in pixels for each ångström.
 */
export function reachUnder(silhouette: Silhouette, scale: number, [from, to]: number[], direction: number): number {
  const middle = (silhouette.left + silhouette.right) / 2;
  return silhouette.discs.reduce((most, { x, y, radius }) => {
    const isUnder = scale * (x - middle + radius) > from && scale * (x - middle - radius) < to;
    return isUnder ? Math.max(most, scale * (direction * y + radius)) : most;
  }, -Infinity);
}

/** The structure is centred across the box, with its pivot `drop` pixels below the middle. */
export function targetOf(
  { pose, left, right }: Silhouette,
  scale: number,
  { width, height }: Size,
  drop: number,
): Target {
  const shift = rotate(inverse(pose.rotation), new Vec3d((left + right) / 2, drop / scale, 0));
  return {
    pose: {
      ...pose,
      pivot: shift.add(pose.pivot),
      span: Math.min(width, height) / scale,
      reach: pose.reach + shift.magnitude(),
    },
    center: pose.pivot,
  };
}
