import { Memo } from '../base/memo.js';
import { inSlices, type Work } from '../base/work.js';
import type { MarkResult } from '../marks/result.js';
import type { Scene } from '../scene/scene.js';

interface SceneBuilderOwner {
  /** Resolves when there is all that a build needs. */
  whenReady(): Promise<unknown>;
  build(memo: Memo): Work<Scene<MarkResult>>;
  /** Work that fills the memo with what the next scene is likely to need. */
  buildAhead(memo: Memo): Work<unknown> | undefined;
  onScene(scene: Scene<MarkResult>, last?: Scene): void;
  onError(error: Error): void;
}

/** Building ahead waits this many milliseconds, for the glide to the scene on show to end. */
const AHEAD_MS = 1300;

/** Builds one scene at a time, in slices. The old one stays on show, and can be turned, while a new one is built. */
export class SceneBuilder {
  scene?: Scene<MarkResult>;
  isStale = true;

  readonly #memo = new Memo();
  #building?: Promise<void>;
  #controller?: AbortController;

  constructor(private readonly owner: SceneBuilderOwner) {}

  /** Says that what is drawn has changed. */
  invalidate(): void {
    this.isStale = true;
    this.#controller?.abort();
  }

  /** Resolves when the scene is up to date. */
  async update(): Promise<void> {
    while (this.isStale) await (this.#building ??= this.#build().finally(() => (this.#building = undefined)));
  }

  async #build(): Promise<void> {
    const { owner, scene: last } = this;
    // This also lets changes that are made together be built together.
    await owner.whenReady();
    const { signal } = (this.#controller = new AbortController());
    try {
      const scene = await inSlices(owner.build(this.#memo), signal);
      signal.throwIfAborted();
      this.isStale = false;
      this.scene = scene;
      owner.onScene(scene, last);
      const ahead = !signal.aborted && owner.buildAhead(this.#memo);
      // Any change stops it, and a fault is reported when that scene is built in earnest.
      if (ahead) setTimeout(() => inSlices(ahead, signal).catch(() => {}), AHEAD_MS);
    } catch (error) {
      if (signal.aborted) return;
      this.isStale = false;
      owner.onError(error as Error);
    }
  }
}
