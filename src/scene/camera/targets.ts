/** The poses that a camera chooses for itself. */
import type { Pose } from '../../description/pose.js';
import { compose, rotationAbout, type Rotation } from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { RADIANS, X_AXIS, Y_AXIS, Z_AXIS } from '../../math/vectors.js';
import { broadside, fitted, uprightIn, type Room } from './framing.js';
import { turned } from './pose.js';
import type { Scene } from '../scene.js';
import type { Extent } from '../shapes/extent.js';

export interface Target {
  pose: Pose;
  /** The middle of what was framed. The scene turns about it, also where a legend has pushed it off the pivot. */
  center?: Vec3d;
}

/** In radians, about the screen's axes. */
export function screenTurn(yaw = 0, pitch = 0, roll = 0): Rotation {
  const [x, y, z] = [X_AXIS.scale(pitch), Y_AXIS.scale(yaw), Z_AXIS.scale(roll)].map(rotationAbout);
  return compose(z, compose(x, y));
}

/** Fills a room with an extent. */
export function framing(extent: Extent, isCloseUp: boolean, rotation: Rotation, room: Room): Target {
  const pose = fitted(extent, rotation, room.aspect, isCloseUp);
  const cleared = extent.radius ? room.clear?.(pose, extent, isCloseUp) : undefined;
  return { pose: cleared ?? pose, center: pose.pivot };
}

export function automaticView({ closeUp, framed, up, description }: Scene, side: Rotation, room: Room): Target {
  const fit = (rotation: Rotation) => framing(closeUp?.frame ?? framed, !!closeUp, rotation, room);
  // A cut faces the turned view of a wide box, so a tall box has to show the same.
  const unturned = fit(up || (description.cut && description.turn) ? side : uprightIn(room.aspect, side));
  if (!description.turn || !framed.radius) return unturned;
  const turn = screenTurn(...description.turn.map((degrees) => degrees * RADIANS));
  const pose = turned(unturned.pose, turn, unturned.center);
  if (!room.obstacles?.length) return { ...unturned, pose };
  // A turned view is moved clear of a legend again, but keeps its scale.
  const cleared = fit(pose.rotation);
  return { ...cleared, pose: { ...cleared.pose, span: pose.span } };
}

/** The pose that shows everything, by which zooming and panning are limited. */
export const overview = ({ framed, bulk }: Scene, aspect: number): Pose =>
  fitted(framed, uprightIn(aspect, broadside(bulk)), aspect);
