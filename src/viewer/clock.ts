/** A frame later than this does not make a motion jump, in milliseconds. */
const MAX_STEP = 250;

/** The time that every motion follows, in milliseconds. It runs with the wall clock until it is set. */
export class Clock {
  /** The time that it has been set to, counted from when it was stopped. */
  #held?: number;
  #ticked?: number;

  get isRunning(): boolean {
    return this.#held === undefined;
  }

  get now(): number {
    return this.#held ?? performance.now();
  }

  /** Stops it at a time, earlier or later than the last. Without one, it runs again. */
  set(time?: number): void {
    if (time === undefined) this.#ticked = undefined;
    else if (this.isRunning) this.#ticked = 0;
    this.#held = time;
  }

  /** The time since the last tick. While it runs, the time in which nothing moved does not count. */
  tick(isMoving: boolean): number {
    const { now, isRunning } = this;
    const step = now - (this.#ticked ?? now);
    this.#ticked = isMoving || !isRunning ? now : undefined;
    return isRunning ? Math.min(step, MAX_STEP) : step;
  }
}
