/** How much room a whole structure takes from its first side, and the pose that shows it at a scale. */
import type { Description } from '../../description/description.js';
import { fileKeyOf } from '../../description/panels.js';
import type { Pose } from '../../description/pose.js';
import { compose, inverse, rotate, type Rotation } from '../../math/rotation.js';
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
  /** Without its span. */
  pose: Pose;
  /** The rotation before its `turn`. */
  side: Rotation;
  discs: Disc[];
}

/** A lone ion or a small molecule is not enlarged beyond a box of this many ångströms. */
const MIN_SIDE = 5;

export const turnOf = ({ turn = [] }: Description): Rotation => screenTurn(...turn.map((degrees) => degrees * RADIANS));

const isWhole = (scene?: Scene): scene is Scene =>
  !!scene?.framed.radius && !scene.closeUp && !scene.description.view.camera;

/** Equal for the scenes that are seen from one side, before their `turn`. */
const bearingOf = ({ description }: Scene) =>
  `${description.up} ${fileKeyOf(description.structures[0].source)} ${description.structures[0].options?.assembly}`;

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

function silhouetteOf(scene: Scene, side: Rotation): Silhouette {
  const [{ description }, { framed }] = [scene, scene.reference ?? scene];
  const { projection, spin } = description.view;
  const pose = fitted(framed, compose(turnOf(description), side), 1);
  const balls = samplePoints(framed).map((point, i) => {
    const { x, y, z } = rotate(pose.rotation, point.minus(pose.pivot));
    return { x: spin ? Math.sign(x) * Math.hypot(x, z) : x, y: -y, z, radius: framed.samples[4 * i + 3] };
  });
  // No box that holds it has a shorter side than this, so perspective magnifies it no more than it does here.
  const { left, top, right, bottom } = boundsOf(balls);
  const distance =
    projection === 'orthographic' ? Infinity : cameraDistance({ ...pose, span: Math.min(right - left, bottom - top) });
  const discs = balls.map(({ x, y, z, radius }) => {
    const magnified = 1 / Math.max(1 - z / distance, 0.5);
    return { x: magnified * x, y: magnified * y, radius: magnified * radius };
  });
  return { pose, side, discs, ...boundsOf(discs) };
}

/**
 * A silhouette for each scene that shows a whole structure in an automatic view. Scenes of one file are seen from one
 * side, whatever each selects: that of the first which knows which way is up, or else of the first.
 */
export function silhouettesOf(scenes: (Scene | undefined)[]): (Silhouette | undefined)[] {
  const wholes = scenes.filter(isWhole);
  return scenes.map((scene) => {
    if (!isWhole(scene)) return undefined;
    const alike = scene.members.length ? wholes.filter((other) => bearingOf(other) === bearingOf(scene)) : [scene];
    const leader = alike.find(({ up }) => up) ?? alike[0];
    return silhouetteOf(scene, firstSide(leader.reference ?? leader));
  });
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
