import { onDemand } from '../base/on-demand.js';
import { inSlices } from '../base/work.js';
import { isSquarePanel, type FlatPanel, type TextStyle } from '../layout/sheet/panel.js';
import { stripContent } from '../layout/strip/content.js';
import type { StripChoice } from '../layout/strip/residues.js';
import type { Host } from '../scene/host.js';
import type { Scene } from '../scene/scene.js';
import { plotContent, type PlotChoice } from './error-plot.js';

export interface FlatChoice extends PlotChoice, StripChoice {
  lengths?: boolean;
  /** For a diagram: the scene of the sheet's first diagram. */
  leader?: Scene;
}

/** What a plot, a strip or a diagram shows of a scene in an export. It rejects if there is nothing to show. */
export async function flatPanelOf(
  tagName: string,
  scene: Scene,
  choice: FlatChoice,
  style: TextStyle,
  host: Host,
): Promise<Pick<FlatPanel, 'kind' | 'isSquare' | 'takesHeight' | 'content'>> {
  const panel = { kind: 'flat', isSquare: isSquarePanel(tagName) } as const;
  if (tagName === 'protein-pae') return { ...panel, content: await plotContent(scene, choice, style, host) };
  if (tagName === 'protein-sequence') return { ...panel, content: await inSlices(stripContent(scene, choice, style)) };
  const { diagramContent } = await onDemand('the diagram', import('../layout/diagram/content.js'));
  return { ...panel, takesHeight: true, content: await inSlices(diagramContent(scene, choice, style, host.warn)) };
}
