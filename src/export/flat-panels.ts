import { inSlices } from '../base/work.js';
import { isSquarePanel, type FlatPanel, type TextStyle } from '../layout/sheet/panel.js';
import { stripContent } from '../layout/strip/content.js';
import type { StripChoice } from '../layout/strip/residues.js';
import type { Host } from '../scene/host.js';
import type { Scene } from '../scene/scene.js';
import { plotContent, type PlotChoice } from './error-plot.js';

/** What a plot or a strip shows of a scene in an export. It rejects if there is nothing to show. */
export async function flatPanelOf(
  tagName: string,
  scene: Scene,
  choice: PlotChoice & StripChoice,
  style: TextStyle,
  host: Host,
): Promise<Pick<FlatPanel, 'kind' | 'isSquare' | 'content'>> {
  const content =
    tagName === 'protein-pae' ? plotContent(scene, choice, style, host) : inSlices(stripContent(scene, choice, style));
  return { kind: 'flat', isSquare: isSquarePanel(tagName), content: await content };
}
