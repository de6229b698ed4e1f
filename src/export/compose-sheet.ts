/** Turns a plan of panels into a sheet: each viewer's view and labels in its box, and all that is round them. */
import type { Work } from '../base/work.js';
import { parsePose, type Pose } from '../description/pose.js';
import { placed } from '../layout/flat.js';
import { Layouter } from '../layout/index.js';
import { guideItems } from '../layout/sheet/guides.js';
import { layOutSheet, type PlacedPanel } from '../layout/sheet/index.js';
import type { SheetPlan, ViewerPanel } from '../layout/sheet/panel.js';
import { firstSide } from '../scene/camera/framing.js';
import { automaticView } from '../scene/camera/targets.js';
import { shotOf, viewOf } from '../scene/camera/view.js';
import { legendItems, overlayOf } from './overlay.js';
import { sheetPixels, type SheetFormat } from './paper-size.js';
import type { Sheet, SheetPicture } from './sheet.js';

/** A view that a reader or a script has chosen on a page. */
export interface ChosenView {
  pose: Pose;
  /** The span of the first view there, if the sheet gave that. The panel is then zoomed as far from its first view here. */
  firstSpan?: number;
}

function* pictureOf(panel: ViewerPanel, place: PlacedPanel, weight: number, chosen?: ChosenView): Work<SheetPicture> {
  const { theme, surroundings, background } = panel;
  const scene = panel.scene!;
  const [left, top] = [place.left, place.top].map((edge) => Math.round(weight * edge));
  const width = Math.max(Math.round(weight * (place.left + place.width)) - left, 1);
  const height = Math.max(Math.round(weight * (place.top + place.height)) - top, 1);
  // The box follows the whole pixels, so that its text and its scale are exactly the sheet's.
  const box = { width: width / weight, height: height / weight };
  const layouter = surroundings && new Layouter(scene, box, theme, surroundings);

  function firstPose(): Pose {
    const { pose } = place.target ?? {};
    if (pose)
      return { ...pose, span: (pose.span * Math.min(box.width, box.height)) / Math.min(place.width, place.height) };
    const framed = scene.reference ?? scene;
    const room = layouter?.room ?? { aspect: width / height };
    return parsePose(scene.description.view.camera ?? '') ?? automaticView(framed, firstSide(framed), room).pose;
  }
  const zoom = chosen?.firstSpan ? firstPose().span / chosen.firstSpan : 1;
  const pose = chosen ? { ...chosen.pose, span: zoom * chosen.pose.span } : firstPose();
  const shot = shotOf(scene.description, pose, [box.width, box.height], theme);
  const layout = layouter && (yield* layouter.layOut(shot));
  return { scene, view: viewOf(scene, shot, width, height), left, top, layout, background };
}

/** Every viewer of the plan needs its scene. */
export function* composeSheet(
  panels: Omit<SheetPlan, 'width' | 'height'>,
  format: SheetFormat,
  alt?: string,
  chosenViews: (ChosenView | undefined)[] = [],
): Work<Sheet> {
  const plan = { ...panels, width: format.width, height: format.height };
  const layout = layOutSheet(plan);
  const size = sheetPixels(layout, format);
  const weight = size.width / layout.width;
  const pictures: (SheetPicture | undefined)[] = [];
  for (const [index, panel] of plan.panels.entries())
    pictures.push(
      panel.kind === 'viewer' ? yield* pictureOf(panel, layout.panels[index], weight, chosenViews[index]) : undefined,
    );

  const shown = pictures.filter((picture) => !!picture);
  const overlays = shown.flatMap(({ layout, view, left, top }) =>
    overlayOf(layout, view).map((item) => placed(item, { x: left, y: top })),
  );
  const guides = guideItems(
    plan,
    layout,
    pictures.map((picture) => picture?.view.pose),
  );
  const around = [...layout.items, ...guides, ...(layout.legend ? legendItems(layout.legend) : [])];
  const title = alt ?? shown[0]?.scene.members[0]?.structure.title ?? '';
  return {
    ...size,
    title,
    pictures: shown,
    items: [...around.map((item) => placed(item, { x: 0, y: 0 }, weight)), ...overlays],
  };
}
