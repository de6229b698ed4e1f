import { Memo } from '../../scene/memo.js';
import { inSlices } from '../../structure/work.js';
import { pageColors, produce, type Production } from '../production.js';
import type { ProteinShaderElement } from '../protein-shader.js';

/** Keeps the scene up with the element. The old one stays on show, and can be turned, while a new one is built. */
export class Director {
  production?: Production;
  isStale = true;

  readonly #memo = new Memo();
  #building?: Promise<void>;
  #controller?: AbortController;

  constructor(readonly host: ProteinShaderElement) {}

  /** Says that what is drawn has changed. */
  restage(): void {
    this.isStale = true;
    this.#controller?.abort();
    this.host.requestUpdate();
  }

  /** Looks for new values of colours such as `currentColor`. */
  survey(): void {
    const { host, production } = this;
    // After a failed build the production is an old one, and would call for the same build for ever.
    if (!production || this.isStale || host.errors.has(this)) return;
    if (production.script.theme !== pageColors(host, production.script)) this.restage();
  }

  /** Resolves when the scene is up to date. */
  async build(): Promise<void> {
    while (this.isStale) await (this.#building ??= this.#build().finally(() => (this.#building = undefined)));
  }

  async #build(): Promise<void> {
    const { host, production: last } = this;
    const { signal } = (this.#controller = new AbortController());
    // Changes made together are built together.
    await undefined;
    try {
      const next = await inSlices(produce(host, this.#memo), signal);
      signal.throwIfAborted();
      // The box is measured first, so that a new scene is framed once.
      host.stage.survey();
      this.isStale = signal.aborted;
      this.production = next;
      host.report(this);
      host.stage.patterns.use([next.script.look, ...next.script.layers]);
      host.framer.follow(last, next);
      host.stage.redraw();
    } catch (error) {
      if (signal.aborted) return;
      this.isStale = false;
      host.report(this, error as Error);
    }
  }
}
