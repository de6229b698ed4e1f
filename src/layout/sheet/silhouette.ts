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
export interface Silhouette extends Size {
  /** Without its span. */
  pose: Pose;
  /** The rotation before its `turn`. */
  side: Rotation;
  discs: Disc[];
}

/** A lone ion or a small molecule is not enlarged beyond a box of this many ångströms. */
const MIN_SIDE = 5;

export const turnOf = ({ turn = [] }: Description): Rotation => screenTurn(...turn.map((degrees) => degrees * RADIANS));

const isWhole = (scene?: Scene): scene is Scene => !!scene?.framed.radius && !scene.closeUp && !scene.description.view.camera;

/** Equal for the scenes that are seen from one side, before their `turn`. */
const bearingOf = ({ description }: Scene) => `${description.up} ${fileKeyOf(description.structures[0].source)} ${description.structures[0].options?.assembly}`;

function silhouetteOf({ framed, description }: Scene, side: Rotation): Silhouette {
  const { projection, spin } = description.view;
  const pose = fitted(framed, compose(turnOf(description), side), 1);
  const balls = samplePoints(framed).map((point, i) => {
    const { x, y, z } = rotate(pose.rotation, point.minus(pose.pivot));
    return { x: spin ? Math.sign(x) * Math.hypot(x, z) : x, y: -y, z, radius: framed.samples[4 * i + 3] };
  });
  const sizeOf = (discs: Disc[]) => ({
    width: discs.reduce((most, { x, radius }) => Math.max(most, 2 * (Math.abs(x) + radius)), MIN_SIDE),
    height: discs.reduce((most, { y, radius }) => Math.max(most, 2 * (Math.abs(y) + radius)), MIN_SIDE),
  });
  // No box that holds it has a shorter side than this, so perspective magnifies it no more than it does here.
  const { width, height } = sizeOf(balls);
  const distance = projection === 'orthographic' ? Infinity : cameraDistance({ ...pose, span: Math.min(width, height) });
  const discs = balls.map(({ x, y, z, radius }) => {
    const magnified = 1 / Math.max(1 - z / distance, 0.5);
    return { x: magnified * x, y: magnified * y, radius: magnified * radius };
  });
  return { pose, side, discs, ...sizeOf(discs) };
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
    return silhouetteOf(scene.reference ?? scene, firstSide(leader.reference ?? leader));
  });
}

/**
 * How far a silhouette reaches up (-1) or down (1) within an obstacle's columns, in pixels from the pivot. The obstacle
 * is measured from the pivot too, and `scale` is in pixels for each ångström.
 */
export function reachUnder({ discs }: Silhouette, scale: number, { left, right }: Rectangle, direction: number): number {
  return discs.reduce((most, { x, y, radius }) => {
    const isUnder = scale * (x + radius) > left && scale * (x - radius) < right;
    return isUnder ? Math.max(most, scale * (direction * y + radius)) : most;
  }, -Infinity);
}

/** `drop` is how many pixels below the middle of the box the structure's middle lies. */
export function targetOf({ pose }: Silhouette, scale: number, { width, height }: Size, drop: number): Target {
  const shift = rotate(inverse(pose.rotation), new Vec3d(0, drop / scale, 0));
  return {
    pose: { ...pose, pivot: shift.add(pose.pivot), span: Math.min(width, height) / scale, reach: pose.reach + shift.magnitude() },
    center: pose.pivot,
  };
}
