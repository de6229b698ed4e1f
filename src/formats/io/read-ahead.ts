import type { Chunks } from './chunks.js';

/** The most that waits for a slow reader. */
const MAX_WAITING_BYTES = 2 ** 28;

/**
 * Takes chunks as soon as they come, however slowly they are asked for. A download that fails drops what has come and
 * has not been taken; here the failure follows those chunks.
 */
export async function* readAhead(source: Chunks): Chunks {
  const steps: Promise<IteratorResult<Uint8Array, void>>[] = [];
  let waitingBytes = 0;
  let isTaking = false;

  function take(): void {
    if (isTaking || waitingBytes > MAX_WAITING_BYTES) return;
    isTaking = true;
    const step = source.next();
    steps.push(step);
    step.then(
      ({ done, value }) => {
        if (done) return;
        waitingBytes += value.length;
        isTaking = false;
        take();
      },
      // It is thrown when its turn comes.
      () => {},
    );
  }

  try {
    for (;;) {
      take();
      const { done, value } = await steps.shift()!;
      if (done) return;
      waitingBytes -= value.length;
      yield value;
    }
  } finally {
    void source.return();
  }
}
