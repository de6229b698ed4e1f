/** A sheet as a file. It is laid out anew, with all its columns, whatever the page has room for. */
import { inSlices } from '../../base/work.js';
import { checkPanelCount, errorInPanel, letterAt } from '../../description/panels.js';
import { backgroundOf, NOTHING_SHOWN, typeAmong } from '../../export/checks.js';
import { composeSheet, type ChosenView } from '../../export/compose-sheet.js';
import { flatPanelOf } from '../../export/flat-panels.js';
import { sheetFormat, unitWarnings } from '../../export/paper-size.js';
import type { SheetLayout } from '../../layout/sheet/index.js';
import { WebGlPainter } from '../../render/webgl-painter.js';
import type { Scene } from '../../scene/scene.js';
import { DEFAULT_BOX } from '../../viewer/overlay.js';
import type { Configurable } from '../configurable.js';
import { parseColor } from '../css-color.js';
import { emit } from '../events.js';
import { ProteinShaderElement } from '../protein-shader.js';
import { sheetBlob } from '../sheet-blob.js';
import { firstDiagramScene, viewerOf } from './followed-viewers.js';
import { SHEET_TYPES, type SheetOptions } from './options.js';
import type { Captions } from './captions.js';
import { readPlan, settingsIn, themeIn } from './plan.js';
import type { PanelsElement } from './tags.js';

/** A sheet on a page. */
interface ShownSheet {
  readonly width: number;
  readonly shown: { tags: Configurable[]; layout?: SheetLayout; isFolded?: boolean };
  captions: Captions;
  follow(): Promise<void>;
  settled(): Promise<void>;
}

/** The page has given the warnings already. */
const ignore = () => {};

/** Resolves once all the files of a panel have come. It rejects if the panel has failed. */
async function sceneOf(tag: Configurable, tags: Configurable[]): Promise<Scene> {
  const { viewer } = viewerOf(tag, tags) ?? {};
  if (!viewer) throw new Error(`<${tag.localName}> has no viewer.`);
  const figure = await viewer.figure();
  if (viewer.failures.latest) throw viewer.failures.latest;
  if (!figure) throw new Error(NOTHING_SHOWN);
  return figure.scene;
}

function chosenViews({ tags, layout }: ShownSheet['shown']): (ChosenView | undefined)[] {
  return tags.map((tag, index) => {
    const camera = tag instanceof ProteinShaderElement ? tag.viewer.camera : undefined;
    return camera && !camera.isAtFirstView
      ? { pose: camera.pose, firstSpan: layout?.panels[index].target?.pose.span }
      : undefined;
  });
}

export async function exportPanels(live: ShownSheet, element: PanelsElement, options: SheetOptions): Promise<Blob> {
  const { signal } = options;
  signal?.throwIfAborted();
  const type = typeAmong(SHEET_TYPES, options.type);
  const background = backgroundOf(options, parseColor);
  await live.follow();
  const { width, letters } = settingsIn(element);
  const format = sheetFormat(
    options,
    width,
    live.shown.isFolded ? Math.max(live.width, DEFAULT_BOX.width) : live.width,
  );
  for (const warning of unitWarnings(options)) emit(element, 'warning', warning);

  /** Does something for one panel after another, and names the panel in any error. */
  async function forEachPanel(act: (tag: Configurable, index: number) => Promise<unknown>): Promise<void> {
    for (const [index, tag] of live.shown.tags.entries()) {
      await act(tag, index).catch((error: Error) =>
        Promise.reject(errorInPanel(letterAt(index, letters), index, error)),
      );
      signal?.throwIfAborted();
    }
  }
  checkPanelCount(live.shown.tags.length);
  await forEachPanel((tag) => sceneOf(tag, live.shown.tags));
  await live.settled();
  await forEachPanel((tag) => sceneOf(tag, live.shown.tags));

  const { shown } = live;
  const plan = readPlan(
    element,
    shown.tags,
    { sceneOf: ({ viewer }) => viewer.scene, captions: live.captions },
    ignore,
  );
  const chosen = chosenViews(shown);
  const leader = firstDiagramScene(element);
  await forEachPanel(async (tag, index) => {
    if (plan.panels[index].kind !== 'flat') return;
    const scene = viewerOf(tag, shown.tags)!.viewer.scene!;
    Object.assign(
      plan.panels[index],
      await flatPanelOf(tag.localName, scene, { ...tag.values, leader }, plan, { parseColor, warn: ignore }),
    );
  });
  const sheet = await inSlices(composeSheet(plan, format, element.values.alt as string | undefined, chosen), signal);
  const painter = new WebGlPainter({ show: ignore, parseColor, warn: ignore, onStale: ignore });
  return sheetBlob(sheet, { type, background, paper: themeIn(element).paper, painter, signal }).finally(() =>
    painter.release(),
  );
}
