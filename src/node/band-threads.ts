/** Threads that help to paint pictures. They read the large arrays from shared memory. */
import { once } from 'node:events';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { BandJob, Pixels } from '../export/raster/band-painter.js';
import type { Patch, Setup } from '../export/raster/patch.js';

/** What a `BandPainter` is made from, with a number that tells it from other pictures. */
export interface SharedPicture {
  id: number;
  setup: Setup;
  rows: number;
}

export interface BandMessage {
  picture: SharedPicture;
  job: BandJob;
  replies: MessagePort;
}

/** A thread is given this many bands, so that it has the next while the main thread is busy. */
const BANDS_IN_HAND = 3;
/** A thread takes about as long to start and compile its code as to paint half as many. */
const PIXELS_FOR_A_THREAD = 700_000;

function shared<Values extends Float32Array | Int32Array | Uint16Array>(values: Values): Values {
  const Kind = values.constructor as new (buffer: SharedArrayBuffer) => Values;
  const copy = new Kind(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

function sharePatch(patch: Patch): void {
  if (patch.points.buffer instanceof SharedArrayBuffer) return;
  patch.points = shared(patch.points);
  patch.items = shared(patch.items);
}

interface Thread {
  worker: Worker;
  /** How many bands it has in hand. */
  bands: number;
  failure: Promise<never>;
}

function start(script: URL): Thread {
  const worker = new Worker(script);
  const failure = new Promise<never>((_, reject) => worker.on('error', reject));
  // It is reported by the thread's next band.
  failure.catch(() => {});
  return { worker, bands: 0, failure };
}

export class BandThreads {
  readonly #threads: Thread[] = [];
  #pictures = 0;

  constructor(
    private readonly script: URL,
    private readonly maxCount: number,
  ) {}

  /** How many bands may be begun before the first of them is done. */
  get lookAhead(): number {
    return 2 * BANDS_IN_HAND * this.#threads.length;
  }

  /** Starts as many threads as a picture of this many pixels is worth. They get ready while its shapes are made. */
  expect(pixels: number): void {
    const count = Math.min(Math.floor(pixels / PIXELS_FOR_A_THREAD), this.maxCount);
    while (this.#threads.length < count) this.#threads.push(start(this.script));
  }

  /** `undefined` if there are no threads to share the picture with. */
  share({ sky, ...rest }: Setup, rows: number): SharedPicture | undefined {
    if (!this.#threads.length) return undefined;
    return { id: ++this.#pictures, setup: { ...rest, sky: sky && { ...sky, maps: shared(sky.maps) } }, rows };
  }

  /** Gives `undefined` if all threads have their hands full, or would still be busy after the last of the `later` bands. */
  offer(picture: SharedPicture, job: BandJob, later: number): Promise<Pixels> | undefined {
    const thread = this.#threads.reduce((idlest, other) => (other.bands < idlest.bands ? other : idlest));
    if (thread.bands >= Math.min(BANDS_IN_HAND, later / 2)) return undefined;
    job.patches.forEach(sharePatch);
    const { port1, port2: replies } = new MessageChannel();
    thread.worker.postMessage({ picture, job, replies } satisfies BandMessage, [replies]);
    thread.bands++;
    const answer = once(port1, 'message').then(([pixels]) => pixels as Pixels);
    return Promise.race([answer, thread.failure]).finally(() => {
      thread.bands--;
      port1.close();
    });
  }

  close(): void {
    for (const { worker } of this.#threads) void worker.terminate();
  }
}
