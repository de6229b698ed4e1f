import { atOnce, attempt, type Work } from '../../base/work.js';
import type { Warning } from '../../description/values.js';
import type { Scene } from '../../scene/scene.js';
import type { FlatContent, TextStyle } from '../sheet/panel.js';
import { diagramOf, layOutDiagram, type Diagram } from './index.js';

const leaders = new WeakMap<Scene, Diagram | Error>();

/** The diagram of a scene among panels, with its core the same way up as in that of the `leader`. */
export function* diagramAfter(scene: Scene, leader: Scene = scene): Work<Diagram> {
  if (leader === scene) return yield* diagramOf(scene);
  const first = leaders.get(leader) ?? (yield* attempt(diagramOf(leader)));
  leaders.set(leader, first);
  return yield* diagramOf(scene, first instanceof Error ? undefined : first);
}

/** A diagram as a panel. It throws if the scene has no ligand that can be drawn. */
export function* diagramContent(
  scene: Scene,
  { lengths, leader }: { lengths?: boolean; leader?: Scene },
  style: TextStyle,
  warn: (warning: Warning) => void,
): Work<FlatContent> {
  const diagram = yield* diagramAfter(scene, leader);
  const layOut = (width: number, height?: number) => atOnce(layOutDiagram(diagram, { width, height }, style, lengths));
  // A sheet asks for the height at one width many times, and gives a height only once it has chosen one.
  const heights = new Map<number, number>();
  return (width, height) => {
    if (height === undefined) {
      if (!heights.has(width)) heights.set(width, layOut(width).height);
      return { height: heights.get(width)!, items: [] };
    }
    const layout = layOut(width, height);
    for (const warning of layout.warnings) warn(warning);
    return layout;
  };
}
