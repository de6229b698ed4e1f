/** What follows the cameras of a sheet: the arrows between turned views, and the frames that mark insets. */
import type { Pose } from '../../description/pose.js';
import { transform } from '../../math/matrix.js';
import { compose, inverse } from '../../math/rotation.js';
import { project } from '../../scene/camera/project.js';
import { scaleAt, shotOf, viewOf } from '../../scene/camera/view.js';
import { outline, type FlatItem } from '../flat.js';
import { around, type Box } from '../plane.js';
import { LINE_HEIGHT } from '../usual-styles.js';
import { FRAME_LINE, type SheetLayout } from './index.js';
import type { SheetPlan, ViewerPanel } from './panel.js';
import { isSameRotation, turnItems } from './turns.js';

/** The part of a panel that an inset shows, if any of that is in the panel. */
function placeOfInset(
  { scene, theme }: ViewerPanel,
  box: Box,
  pose: Pose,
  inset: Box,
  insetPose: Pose,
): Box | undefined {
  const view = viewOf(scene!, shotOf(scene!.description, pose, [box.width, box.height], theme), box.width, box.height);
  const middle = project(view, transform(view.matrix, insetPose.pivot));
  const factor = (scaleAt(view, middle.z) * insetPose.span) / Math.min(inset.width, inset.height);
  const whole = around(middle, { width: factor * inset.width, height: factor * inset.height });
  const [left, top] = [Math.max(whole.left, 0), Math.max(whole.top, 0)];
  const [width, height] = [Math.min(whole.right, box.width) - left, Math.min(whole.bottom, box.height) - top];
  return width > 0 && height > 0 ? { left: box.left + left, top: box.top + top, width, height } : undefined;
}

function frameItems(
  { panels, font, ink: color }: SheetPlan,
  layout: SheetLayout,
  poses: (Pose | undefined)[],
): FlatItem[] {
  const parents = panels.map((panel) => (panel.kind === 'viewer' ? panel.insetOf : undefined));
  return parents.flatMap((parent, index): FlatItem[] => {
    const [pose, insetPose] = [poses[parent ?? -1], poses[index]];
    if (parent === undefined || !pose || !insetPose) return [];
    const place = placeOfInset(
      panels[parent] as ViewerPanel,
      layout.panels[parent],
      pose,
      layout.panels[index],
      insetPose,
    );
    if (!place) return [];
    const frame = outline(place, color, FRAME_LINE * font.size);
    const { letter: text } = panels[index];
    // Of several frames in one panel, each says whose it is.
    if (!text || parents.filter((other) => other === parent).length < 2) return [frame];
    const corner = { x: place.left + 0.25 * font.size, y: place.top + (LINE_HEIGHT * font.size) / 2 };
    return [frame, { kind: 'text', text, ...corner, anchor: 'start', font: { ...font, weight: '700' }, color }];
  });
}

/** `poses` has the pose of each viewer that shows something. An arrow is left out once its views have been turned apart. */
export function guideItems(plan: SheetPlan, layout: SheetLayout, poses: (Pose | undefined)[]): FlatItem[] {
  const arrows = layout.turns.flatMap((turn) => {
    const [from, to] = [poses[turn.from], poses[turn.to]];
    const holds = from && to && isSameRotation(compose(to.rotation, inverse(from.rotation)), turn.rotation);
    return holds ? turnItems(turn, turn.at, plan) : [];
  });
  return [...arrows, ...frameItems(plan, layout, poses)];
}
