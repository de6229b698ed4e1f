/** The shaders' projection and fog, for layouts and exports. */
import { Vec3d } from '../../math/vec3d.js';
import { clamp } from '../../math/vectors.js';
import { scaleAt, type View } from './view.js';

/** A point of view space in pixels from the picture's top left, with its z. */
export function project(view: View, { x, y, z }: Vec3d): Vec3d {
  const scale = scaleAt(view, z);
  return new Vec3d(view.width / 2 + x * scale, view.height / 2 - y * scale, z);
}

/** These undo `project`: the x and the y in view space of a place in the picture that has this z. */
export const xAt = (view: View, column: number, z: number): number => (column - view.width / 2) / scaleAt(view, z);
export const yAt = (view: View, row: number, z: number): number => (view.height / 2 - row) / scaleAt(view, z);

/** The opacity that fog leaves at this depth, from 0 to 1. */
export function clearnessAt({ fog, fogRange }: View, z: number): number {
  const share = clamp((fogRange[0] - z) / (fogRange[0] - fogRange[1]), 0, 1);
  return clamp(1 - fog * share * share, 0, 1);
}
