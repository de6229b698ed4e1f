import type { ProteinShaderElement } from '../protein-shader.js';

/** Steps through the models while `play` is set and the box can be seen. */
export class Player {
  #timer?: ReturnType<typeof setTimeout>;
  /** The models a second that the timer was set for. */
  #rate = 0;
  #isStepping = false;

  constructor(readonly host: ProteinShaderElement) {}

  /** Starts or stops, as the element now stands. `spent` milliseconds of the wait are over. */
  update(spent = 0): void {
    const { play, structure, loader, errors, viewport } = this.host;
    const isReady = play && structure && structure.modelCount > 1 && !loader.isDue && !errors.has(loader);
    const rate = isReady && !this.#isStepping && viewport.isVisible ? +play : 0;
    if (rate === this.#rate) return;
    this.#rate = rate;
    clearTimeout(this.#timer);
    if (rate) this.#timer = setTimeout(() => void this.#step(), 1000 / rate - spent);
  }

  /** Each model is drawn before the next is begun, so a slow machine plays slowly and skips none. */
  async #step(): Promise<void> {
    const { loader, director, stage } = this.host;
    const start = performance.now();
    this.#rate = 0;
    this.#isStepping = true;
    await loader.showNextModel();
    await director.build();
    await stage.flush();
    this.#isStepping = false;
    this.update(performance.now() - start);
  }
}
