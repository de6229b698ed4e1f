/**
 * In a close-up, whatever stands between the subject and the viewer is cut away by a funnel. Its floor goes through
 * the middle of the subject and is as wide as that. render/shaders/cutaway.glsl does the same on the GPU.
 */
import { transform } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import { clamp, distance, ease, mix } from '../../math/vectors.js';
import type { Extent } from '../drawable.js';
import { rangeAlong } from '../extent.js';
import type { Cutaway, CutawayView } from '../scene.js';
import { anchorOf, isSpared } from './anchors.js';

/** How steeply the funnel's wall rises. */
const SLOPE = 1.6;
/** In ångströms: how much farther forward a residue may stand than a ribbon, and over what depth either pales. */
const RESIDUE_LEEWAY = 2;
const PALING_DEPTH = 2.5;
/** The surroundings recede over this distance from the subject, to this share of their strength. */
const RECESSION_DEPTH = 12;
const RECEDED = 0.3;
/** The share of that loss that even the nearest have. */
const NEAREST_SHARE = 0.35;
/** The funnel is whole while the box spans less than the subject and this margin, and gone at this multiple of that. */
const MARGIN = 24;
const GONE_AT = 1.6;
/** How far the floor has come forward by then, in spans. */
const RETREAT = 0.6;

/** The funnel for a view; `undefined` if that is no close-up of the subject. */
export function cutawayOf(subject: Extent, { pose, matrix, near }: CutawayView): Cutaway | undefined {
  const reach = pose.span + 2 * Math.max(distance(pose.pivot, subject.center) - subject.radius, 0);
  const strength = ease((GONE_AT - reach / (2 * subject.radius + MARGIN)) / (GONE_AT - 1));
  if (!strength) return undefined;

  const ranges = [0, 1, 2].map((row) => {
    const [low, high] = rangeAlong(subject, new Vec3d(matrix[row], matrix[row + 4], matrix[row + 8]));
    return { middle: (low + high) / 2 + matrix[row + 12], half: (high - low) / 2 };
  });
  const center = new Vec3d(...ranges.map(({ middle }) => middle));
  const [width, height] = ranges.map(({ half }) => half);
  const floor = center.z + (1 - strength) * RETREAT * pose.span;
  const recession = strength * (1 - RECEDED);

  /** How far a point of view space is inside what is cut away. */
  function depthAt({ x, y, z }: Vec3d): number {
    const [across, up] = [x - center.x, y - center.y];
    const outside = Math.hypot(across, up) * Math.max(1 - 1 / Math.hypot(across / width, up / height), 0);
    return z - Math.min(floor + SLOPE * outside, near);
  }

  return {
    center,
    width,
    height,
    floor,
    radius: subject.radius,
    recession,
    clearnessAt({ anchors, cutColor }, owner, point, ballMatrix) {
      if (!anchors || isSpared(anchors, owner)) return 1;
      const place = ballMatrix ? transform(ballMatrix, anchorOf(anchors, owner, point)) : point;
      const depth = depthAt(place) - (ballMatrix ? RESIDUE_LEEWAY : 0);
      if (cutColor !== undefined) return depth < 0 ? 1 : 0;
      const away = ease((distance(place, center) - subject.radius) / RECESSION_DEPTH);
      return clamp(-depth / PALING_DEPTH, 0, 1) * (1 - recession * mix(NEAREST_SHARE, 1, away));
    },
  };
}
