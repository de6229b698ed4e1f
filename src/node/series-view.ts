/** The one view of a series of superposed structures: the automatic view of their target, with room for them all. */
import { greatest } from 'd3-array';
import { atOnce } from '../base/work.js';
import type { Pose } from '../description/pose.js';
import { Layouter } from '../layout/index.js';
import type { Size } from '../layout/plane.js';
import { IDENTITY, transform } from '../math/matrix.js';
import { rotate, type Rotation } from '../math/rotation.js';
import { vectorAt } from '../math/vectors.js';
import { basesOf } from '../scene/atoms/groups.js';
import { samplePoints } from '../scene/camera/framing.js';
import { framing } from '../scene/camera/targets.js';
import { scaleAt, viewOf } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Stage } from '../scene/phases.js';
import { extentOf } from '../scene/shapes/extent.js';
import { BALL_SIZE } from '../scene/shapes/shape.js';
import { drawsSegments } from '../scene/styles/index.js';
import { OffscreenViewer } from '../viewer/offscreen.js';
import type { HtmlTag } from './html.js';
import { colorsOf } from './inline-style.js';
import { laidOutFigure, stageTags, type TagOptions } from './stage-tags.js';

export interface TargetView {
  pose: Pose;
  /** Whether it is a close-up, or the viewer's own `camera`. Neither is widened for the series. */
  isFixed: boolean;
  /** Whether the tags ask for a close-up, of which the target has no subject. */
  lacksSubject: boolean;
  /** The pose itself, if it shows all these balls. Otherwise one from the same side that does. */
  holding(balls: number[]): Pose;
}

/** In ångströms. */
const ATOM_RADIUS = 2;

/** The balls of a stage's structures that lie farthest left, right, up, down, in front and behind. */
export function outermostBalls({ selector }: Stage, side: Rotation): number[] {
  const { members } = selector;
  const bases = atOnce(basesOf(selector));
  // A cartoon draws no side chains.
  const drawn = members.map(({ entry }, i) =>
    drawsSegments(entry.look) ? selector.without(bases[i], atOnce(selector.masks('sidechain'))![i]) : bases[i],
  );
  const extent = atOnce(selector.extent(drawn));
  if (!extent) return [];
  const points = samplePoints(extent).map((point) => ({ point, seen: rotate(side, point) }));
  return (['x', 'y', 'z'] as const).flatMap((axis) =>
    [-1, 1].flatMap((sign) => {
      const { x, y, z } = greatest(points, ({ seen }) => sign * seen[axis])!.point;
      return [x, y, z, ATOM_RADIUS, 0];
    }),
  );
}

/** `viewer` has the series' tags, with the target as its structure. */
export async function targetView(
  viewer: HtmlTag,
  options: TagOptions,
  box: Size,
  background?: Color,
): Promise<TargetView> {
  const staged = await stageTags(viewer, options, colorsOf(viewer, background).theme);
  const offscreen = new OffscreenViewer(staged, box, staged.describe());
  const { scene, shot } = await laidOutFigure(offscreen, staged).finally(() => offscreen.close());
  const { pose } = shot;
  const view = viewOf(scene, shot, box.width, box.height);

  function holding(balls: number[]): Pose {
    const isInBox = (_: unknown, index: number) => {
      const { x, y, z } = transform(view.matrix, vectorAt(balls, index * BALL_SIZE));
      return z < view.near && scaleAt(view, z) * Math.max(Math.abs(x) / box.width, Math.abs(y) / box.height) < 0.5;
    };
    if (Array.from({ length: balls.length / BALL_SIZE }).every(isInBox)) return pose;
    const extent = atOnce(extentOf([{ balls: Float32Array.from(balls), transforms: [IDENTITY] }]));
    const { surroundings, theme } = staged;
    const room = surroundings ? new Layouter(scene, box, theme, surroundings).room : { aspect: box.width / box.height };
    return framing(extent, false, pose.rotation, room).pose;
  }
  const { focusOn, marks } = scene.description;
  const wantsCloseUp = !!focusOn || marks.some(({ isCloseUp, isHidden }) => isCloseUp && !isHidden);
  const isFixed = !!(scene.closeUp ?? scene.description.view.camera);
  return { pose, isFixed, lacksSubject: wantsCloseUp && !scene.closeUp && !scene.side, holding };
}
