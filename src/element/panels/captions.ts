/** The captions of a sheet on a page. A report takes time, so a caption that needs one is blank until the first has come. */
import type { Summary } from '../../description/summary.js';
import type { Warning } from '../../description/values.js';
import { filledCaption, needsReport } from '../../layout/sheet/caption.js';
import type { Scene } from '../../scene/scene.js';
import type { ProteinShaderElement } from '../protein-shader.js';

interface Known {
  /** What the last report was asked for: the scene, and the ids of the tags. */
  scene: Scene;
  ids: string;
  summary?: Summary;
}

export class Captions {
  readonly #known = new WeakMap<ProteinShaderElement, Known>();
  readonly #pending = new Set<Promise<unknown>>();

  constructor(private readonly onChange: () => void) {}

  /** Resolves when the reports under way have come. */
  get settled(): Promise<unknown> {
    return Promise.all(this.#pending);
  }

  textOf(caption: string, viewer: ProteinShaderElement | undefined, warn: (warning: Warning) => void): string {
    const scene = viewer?.viewer.scene;
    const name = scene?.members[0]?.label ?? '';
    if (!needsReport(caption)) return filledCaption(caption, { name }, warn);
    const summary = viewer && scene?.members.length ? this.#summaryOf(viewer, scene) : undefined;
    return summary ? filledCaption(caption, summary, warn) : '';
  }

  #summaryOf(viewer: ProteinShaderElement, scene: Scene): Summary | undefined {
    const last = this.#known.get(viewer);
    const ids = scene.description.marks.map(({ id }) => viewer.idOf(id)).join(' ');
    if (last?.scene === scene && last.ids === ids) return last.summary;
    const known: Known = { scene, ids, summary: last?.summary };
    this.#known.set(viewer, known);
    const pending = viewer.reportOn(scene).then(
      ({ summary }) => (known.summary = summary),
      (error: Error) => {
        known.summary = { name: scene.members[0].label };
        viewer.warn({ message: error.message });
      },
    );
    this.#pending.add(pending);
    void pending.then(() => this.#pending.delete(pending)).then(this.onChange);
    return known.summary;
  }
}
