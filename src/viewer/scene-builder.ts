import { Memo } from '../base/memo.js';
import { isSame } from '../base/same.js';
import { inSlices } from '../base/work.js';
import { hasOverlay, stopOf, type Description } from '../description/description.js';
import type { Id } from '../description/entries.js';
import { errorNamingFile } from '../description/file-name.js';
import { typeOf } from '../marks/index.js';
import type { MarkResult } from '../marks/result.js';
import { buildScene, hasOcclusion } from '../scene/build-scene.js';
import type { Host } from '../scene/host.js';
import type { Scene } from '../scene/scene.js';
import type { Context } from './context.js';
import type { Files } from './loading/files.js';
import type { Tags } from './page.js';

/** Building ahead waits this many milliseconds, for the glide to the scene on show to end. */
const AHEAD_MS = 1300;

/** The part of a description that a scene is built from. */
const sceneSettings = (description: Description) => ({
  ...description,
  controls: hasOverlay(description),
  view: [hasOcclusion(description), stopOf(description), description.cut && description.view.camera],
});

/** A structure that is still being fetched keeps its last entry, so that a new file's selections are not tried on the old file. */
function withLastEntries(description: Description, fetching: Id[], last?: Description): Description {
  const structures = description.structures.map(
    (entry) =>
      (fetching.includes(entry.id) && !entry.isHidden && last?.structures.find(({ id }) => id === entry.id)) || entry,
  );
  return { ...description, structures };
}

/** Builds one scene at a time, in slices. The old one stays on show, and can be turned, while a new one is built. */
export class SceneBuilder {
  readonly #memo = new Memo();
  readonly #host: Host;
  #wanted: { description: Description; revision: number };
  #built: { scene?: Scene<MarkResult>; revision: number } = { revision: -1 };
  #building?: Promise<void>;
  /** Stops the build under way, and the build ahead that follows it. */
  #job?: { controller: AbortController; revision: number };

  constructor(
    private readonly context: Context,
    private readonly tags: Tags,
    private readonly files: Files,
    description: Description,
    /** Whether the next step of a tour is built while this one is on show. */
    private readonly buildsAhead: boolean,
  ) {
    this.#host = { parseColor: (css) => context.page.parseColor(css), warn: context.reports.warning };
    this.#wanted = { description, revision: 0 };
  }

  /** The last scene that was built. */
  get scene(): Scene<MarkResult> | undefined {
    return this.#built.scene;
  }

  /** Rises when the description or the files call for another scene. */
  get revision(): number {
    return this.#wanted.revision + this.files.revision;
  }

  get isStale(): boolean {
    return this.#built.revision !== this.revision;
  }

  /** Takes the description to build from, and drops a build that is out of date. */
  request(description: Description): void {
    const last = this.#wanted;
    const isNew =
      description !== last.description && !isSame(sceneSettings(last.description), sceneSettings(description));
    this.#wanted = { description, revision: last.revision + +isNew };
    if (isNew) this.context.reports.change();
    if (this.#job?.revision !== this.revision) this.#job?.controller.abort();
  }

  /** Resolves when the scene is up to date. */
  async update(): Promise<void> {
    while (this.isStale) await (this.#building ??= this.#build().finally(() => (this.#building = undefined)));
  }

  async #build(): Promise<void> {
    const { files, scene: last } = this;
    const { failures, onChange } = this.context;
    // This also lets changes that are made together be built together.
    await this.#inputsReady();
    const { revision } = this;
    const controller = new AbortController();
    this.#job = { controller, revision };
    try {
      await this.tags.ready();
      const { fetching } = files;
      const description = withLastEntries(this.#wanted.description, fetching, last?.description);
      const scene = await inSlices(this.#work(description, { isQuiet: fetching.length > 0 }), controller.signal);
      if (this.tags.prepare) await this.tags.prepare(scene, controller.signal);
      if (revision !== this.revision) return;
      this.#built = { scene, revision };
      failures.clear('scene');
      this.#reportMarks(scene, last);
      this.#buildAhead(controller.signal);
    } catch (error) {
      if (revision !== this.revision) return;
      this.#built = { scene: last, revision };
      failures.add('scene', error as Error);
    }
    onChange();
  }

  /**
   * The first picture waits for all structures, and so does a new file in the viewer's own tag, so that they are shown
   * together. Any other scene is built without the children that are still being fetched.
   */
  async #inputsReady(): Promise<void> {
    const { files, scene } = this;
    let waitsForAll = !scene?.members.length;
    const awaited = () => files.reading((waitsForAll ||= files.fetching.includes(scene!.description.structures[0].id)));
    do await Promise.allSettled([...awaited(), this.tags.ready()]);
    while (awaited().length);
  }

  #work(description: Description, options: { isQuiet: boolean; isAhead?: boolean }) {
    return buildScene(description, this.files.contents, { host: this.#host, memo: this.#memo, typeOf, ...options });
  }

  /** Fills the memo with what the next step will need. */
  #buildAhead(signal: AbortSignal): void {
    const { step, steps } = this.#wanted.description;
    if (!this.buildsAhead || step >= steps.length || this.files.isPlaying) return;
    const work = this.#work(this.tags.describe({ step: step + 1 }), { isQuiet: true, isAhead: true });
    // Any change stops it, and a fault is reported when that step is shown.
    setTimeout(() => inSlices(work, signal).catch(() => {}), AHEAD_MS);
  }

  #reportMarks(scene: Scene, last?: Scene): void {
    const { failures } = this.context;
    for (const id of last?.failures.keys() ?? []) if (!scene.failures.has(id)) failures.clear(`mark ${id}`);
    for (const [id, error] of scene.failures) {
      if (error.message === last?.failures.get(id)?.message) continue;
      failures.add(`mark ${id}`, errorNamingFile(error, scene.files.get(id)?.origin.source), id);
    }
  }
}
