import type { Clock } from '../clock.js';

/** Takes steps at a rate while the clock runs. Each ends before the next is begun, so a slow machine plays slowly and skips none. */
export class Player {
  #timer?: ReturnType<typeof setTimeout>;
  /** The steps a second that the timer was set for. */
  #rate = 0;
  #isStepping = false;

  constructor(
    private readonly clock: Clock,
    /** Steps a second just now; 0 for none. */
    private readonly wantedRate: () => number,
    private readonly step: () => Promise<void>,
  ) {}

  /** Starts or stops, as the rate now stands. `spent` milliseconds of the wait are over. */
  update(spent = 0): void {
    const rate = this.#isStepping || !this.clock.isRunning ? 0 : this.wantedRate();
    if (rate === this.#rate) return;
    this.#rate = rate;
    clearTimeout(this.#timer);
    if (rate) this.#timer = setTimeout(() => void this.#takeStep(), 1000 / rate - spent);
  }

  async #takeStep(): Promise<void> {
    const start = this.clock.now;
    this.#rate = 0;
    this.#isStepping = true;
    if (this.wantedRate()) await this.step();
    this.#isStepping = false;
    this.update(this.clock.now - start);
  }
}
