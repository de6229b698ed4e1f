/** For layouts and exports: what the shaders work out for themselves. */
import { Vec3d } from '../../math/vec3d.js';
import { clamp } from '../../math/vectors.js';
import { scaleAt, type View } from './view.js';

/** A point of view space in pixels from the picture's top left, with its z. */
export function project(view: View, { x, y, z }: Vec3d): Vec3d {
  const scale = scaleAt(view, z);
  return new Vec3d(view.width / 2 + x * scale, view.height / 2 - y * scale, z);
}

/** The share of a thing at this depth that the fog leaves. */
export function clearnessAt({ fog, fogRange }: View, z: number): number {
  const share = clamp((fogRange[0] - z) / (fogRange[0] - fogRange[1]), 0, 1);
  return Math.max(1 - fog * share * share, 0);
}
