/** Draws one thread's frames of a movie. The threads take the frames of each pass in turn. */
import { isSampleOf } from '../../export/movie/gif.js';
import { isSheet } from '../html.js';
import { openMovie, type OpenMovie } from '../movie/draw-frames.js';
import type { Read } from './addresses.js';
import { JobRunner } from './job-runner.js';
import type { Job, JobSettings } from './job.js';

/** A GIF's palette takes a pass over some frames first. */
export type Pass = 'samples' | 'frames';

export const framesIn = (pass: Pass, count: number): number[] =>
  Array.from({ length: count }, (_, index) => index).filter(pass === 'samples' ? isSampleOf(count) : () => true);

/** The command calls these methods by messages. */
export class FrameRenderer {
  #movie?: OpenMovie;
  #frames?: AsyncGenerator<Uint8Array<ArrayBuffer>>;

  constructor(
    private readonly jobSettings: JobSettings,
    private readonly read: Read,
  ) {}

  async open(job: Job): Promise<Pick<OpenMovie, 'settings' | 'count' | 'background'>> {
    const { jobSettings, read } = this;
    const { picture, movie } = jobSettings;
    const { root, options } = await new JobRunner(jobSettings, read).open(job);
    if (isSheet(root)) throw new Error('Panels cannot be a movie. Draw one of their viewers alone.');
    this.#movie = await openMovie(root, { ...picture, ...movie!, ...options });
    const { settings, count, background } = this.#movie;
    return { settings, count, background };
  }

  async start(pass: Pass, thread: number, threads: number): Promise<void> {
    await this.#frames?.return(undefined);
    const indices = new Set(framesIn(pass, this.#movie!.count).filter((_, turn) => turn % threads === thread));
    this.#frames = this.#movie!.frames((index) => indices.has(index));
  }

  async next(): Promise<Uint8Array<ArrayBuffer>> {
    return (await this.#frames!.next()).value;
  }

  async warnings(): Promise<ReturnType<OpenMovie['warnings']>> {
    return this.#movie!.warnings();
  }
}
