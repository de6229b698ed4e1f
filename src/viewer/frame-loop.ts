interface FrameLoopOwner {
  window(): AnimationFrameProvider;
  /** Whether a picture is of use to anyone just now. */
  isWanted(): boolean;
  /** Whether the picture is behind even though nothing has asked for a new one, as in a glide. */
  isUnfinished(): boolean;
  /** Whether every animation frame is wanted, with no end in sight. */
  isRunning(): boolean;
  /** `start` is when the frame was asked for. */
  draw(start: number, signal: AbortSignal): Promise<void>;
  onError(error: Error): void;
}

/** Draws one frame at a time, only when something has changed and someone can see it. */
export class FrameLoop {
  isStale = true;

  #request?: { id: number; window: AnimationFrameProvider };
  #drawing?: Promise<void>;
  #controller?: AbortController;

  constructor(private readonly owner: FrameLoopOwner) {}

  get #isBehind(): boolean {
    return this.isStale || this.owner.isUnfinished();
  }

  /** Says that the picture has changed. */
  redraw(): void {
    this.isStale = true;
    this.schedule();
  }

  /** Asks for a frame, if there is anything to do in it. */
  schedule(): void {
    const { owner } = this;
    const window = owner.window();
    // A window that the box has left may be closed or hidden, and never answer.
    if (this.#request && this.#request.window !== window) this.cancel();
    if (this.#request || this.#drawing || !(this.#isBehind || owner.isRunning()) || !owner.isWanted()) return;
    // A busy GPU shows as a late frame, so the wait counts towards the frame's time.
    const start = performance.now();
    this.#request = { id: window.requestAnimationFrame(() => this.#draw(start)), window };
  }

  /** Resolves when the picture is up to date, seen or not. */
  async flush(): Promise<void> {
    await this.#drawing;
    if (this.#isBehind && !this.#drawing) this.#draw(performance.now());
    await this.#drawing;
  }

  /** Drops the frame that is asked for or under way. */
  cancel(): void {
    this.#request?.window.cancelAnimationFrame(this.#request.id);
    this.#request = undefined;
    this.#controller?.abort();
  }

  #draw(start: number): void {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    // No listener runs before the frame is known to be under way.
    this.#drawing = Promise.resolve()
      .then(() => {
        signal.throwIfAborted();
        return this.owner.draw(start, signal);
      })
      .catch((error: Error) => {
        if (!signal.aborted) this.owner.onError(error);
      })
      .finally(() => {
        this.#drawing = undefined;
        this.schedule();
      });
  }
}
