/**
 * In a close-up, whatever stands between the subject and the viewer is cut away by a funnel. The funnel's floor goes
 * through the middle of the subject and is as wide as the subject. render/shaders/cutaway.glsl does the same on the
 * GPU. A solid is cut along the funnel. Ribbons and sticks fade out towards it, so nothing pops as the scene turns.
 */
import { Vec3d } from '../../math/vec3d.js';
import { clamp, distance, ease, mix } from '../../math/vectors.js';
import type { CutShape } from '../phases.js';
import type { Cutaway, CutawayView } from '../scene.js';
import { rangeAlong, type Extent } from '../shapes/extent.js';
import { anchorOf, fateOf, FATES, isSpared } from './anchors.js';

/** The shader gets each of these as a constant of the same name. */
export const CUTAWAY = {
  /** How steeply the funnel's wall rises. */
  SLOPE: 1.6,
  /** How far a residue reaches from its anchor, in ångströms. It is removed before the near plane would slice it. */
  RESIDUE_REACH: 4,
  /** What is not solid fades out over this depth under the funnel, in ångströms. */
  FADE_DEPTH: 4,
  /** Ribbons that are drawn this many ångströms farther away lie behind all of a site's sticks. */
  SETBACK: 24,
  /** Such ribbons hide nothing, so they reach this many ångströms into the funnel. */
  LEAD: 4,
  /** The surroundings fade over this distance from the subject, in ångströms. */
  RECESSION_DEPTH: 12,
  /** The nearest surroundings fade by this share of what far ones do; by the second if they are set back. */
  NEAREST_SHARE: [0.35, 0.55],
};
const { SLOPE, RESIDUE_REACH, FADE_DEPTH, SETBACK, LEAD, RECESSION_DEPTH, NEAREST_SHARE } = CUTAWAY;

const USUAL_CUT: CutShape = { lift: 0, receded: 0.3 };
/**
 * The funnel cuts fully while the box spans less than the subject plus `MARGIN` ångströms, and not at all from
 * `GONE_AT` times that span.
 */
const MARGIN = 24;
const GONE_AT = 1.6;
/** How far the floor has come forward by the time that the funnel is gone, in spans. */
const RETREAT = 0.6;

/** The funnel for a view, or `undefined` if the view is not a close-up of the subject. */
export function cutawayOf(
  subject: Extent,
  { pose, matrix, near }: CutawayView,
  setsRibbonsBack: boolean,
  { lift, receded } = USUAL_CUT,
): Cutaway | undefined {
  const reach = pose.span + 2 * Math.max(distance(pose.pivot, subject.center) - subject.radius, 0);
  const strength = ease((GONE_AT - reach / (2 * subject.radius + MARGIN)) / (GONE_AT - 1));
  if (!strength) return undefined;

  const ranges = [0, 1, 2].map((row) => {
    const [low, high] = rangeAlong(subject, new Vec3d(matrix[row], matrix[row + 4], matrix[row + 8]));
    return { middle: (low + high) / 2 + matrix[row + 12], half: (high - low) / 2 };
  });
  const center = new Vec3d(...ranges.map(({ middle }) => middle));
  const [width, height, depth] = ranges.map(({ half }) => half);
  const floor = center.z + lift * depth + (1 - strength) * RETREAT * pose.span;
  const recession = strength * (1 - receded);

  function depthAt({ x, y, z }: Vec3d, front = near): number {
    const [across, up] = [x - center.x, y - center.y];
    const outside = Math.hypot(across, up) * Math.max(1 - 1 / Math.hypot(across / width, up / height), 0);
    return z - Math.min(floor + SLOPE * outside, front);
  }

  const setbackOf: Cutaway['setbackOf'] = ({ atoms, anchors }, { kind }) =>
    setsRibbonsBack && anchors && atoms?.unit === 'segment' && kind === 'mesh' ? strength * SETBACK : 0;

  return {
    center,
    width,
    height,
    floor,
    radius: subject.radius,
    recession,
    depthAt,
    setbackOf,
    clearnessAt(drawing, shape, owner, point, toView) {
      const { anchors, cutColor } = drawing;
      if (!anchors || isSpared(anchors, owner)) return 1;
      if (cutColor !== undefined) return depthAt(point) < 0 ? 1 : 0;
      const anchor = anchorOf(anchors, owner, point, toView);
      const setback = setbackOf(drawing, shape) / SETBACK;
      anchor.z -= LEAD * setback;
      const faded =
        fateOf(anchors, owner) === FATES.HELD ? 0 : clamp(1 + depthAt(anchor, near - RESIDUE_REACH) / FADE_DEPTH, 0, 1);
      const away = ease((distance(point, center) - subject.radius) / RECESSION_DEPTH);
      return (1 - recession * mix(mix(NEAREST_SHARE[0], NEAREST_SHARE[1], setback), 1, away)) * (1 - faded ** 2);
    },
  };
}
