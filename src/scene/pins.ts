import { transform } from '../math/matrix.js';
import { project, type View } from './camera/view.js';
import type { Caption, Scene } from './drawable.js';
import { pickAt } from './pick.js';

/** Where a caption is in a picture, in its pixels, and how strongly it shows. */
export interface Pin {
  x: number;
  y: number;
  opacity: number;
}

/** How strongly a caption shows through what is in front of its place. */
const HIDDEN_OPACITY = 0.35;
/** The least opacity, of 255, that hides it. */
const HIDING_OPACITY = 200;

/** Where a caption is in a view; `undefined` if that is outside it or cut away. */
export function pinOf({ drawings }: Scene, view: View, { at, clearance }: Caption): Pin | undefined {
  const { x, y, z } = project(view, transform(view.matrix, at));
  if (z - clearance > view.near || z * view.convergence >= 1) return undefined;
  if (x < 0 || y < 0 || x > view.width || y > view.height) return undefined;
  const hit = pickAt(drawings, view, x, y, HIDING_OPACITY);
  return { x, y, opacity: hit && hit.z > z + clearance ? HIDDEN_OPACITY : 1 };
}
