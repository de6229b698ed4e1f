import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { BandThreads } from '../band-threads.js';
import { paintOn } from '../bands.js';
import { JobRunner } from './job-runner.js';
import type { Job, JobSettings } from './job.js';
import { outcomeOf, type Outcome, type Task } from './outcome.js';
import { readAddress } from './read.js';
import { startThread } from './threads.js';

/** More would wait for the main thread, which makes their patches and packs their pixels. */
const MAX_BAND_THREADS = 7;

/** One figure is made on the main thread. Other threads help to paint it, if it is large enough to need them. */
export function withBandThreads<Result>(threads: number, make: () => Promise<Result>): Promise<Result> {
  const others = new BandThreads(new URL('./band-worker.js', import.meta.url), Math.min(threads - 1, MAX_BAND_THREADS));
  paintOn(others);
  return make().finally(() => others.close());
}

/** The jobs of a call, and the most threads that they may take. */
export interface Batch {
  jobs: Job[];
  jobSettings: JobSettings;
  threads: number;
}

/** Does a task for each job, and hands on each outcome as it comes. A thread that dies fails only its own job. */
export async function runJobs<Of extends Task>(
  { jobs, jobSettings, threads }: Batch,
  [task, ...values]: [Of, ...unknown[]],
  finish: (job: Job, outcome: Outcome<Of>) => void,
): Promise<void> {
  if (jobs.length === 1) {
    const run = () => outcomeOf(new JobRunner(jobSettings, readAddress), task, [jobs[0], ...values]);
    return finish(jobs[0], await (task === 'draw' ? withBandThreads(threads, run) : run()));
  }
  const waiting = jobs.values();
  async function work(): Promise<void> {
    let worker: Worker | undefined;
    for (const job of waiting) {
      worker ??= startThread(new URL('./worker.js', import.meta.url), jobSettings, readAddress);
      worker.postMessage([task, job, ...values]);
      const [outcome] = await once(worker, 'message').catch((error: Error) => {
        worker = undefined;
        return [{ error: error.message }];
      });
      finish(job, outcome as Outcome<Of>);
    }
    await worker?.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(threads, jobs.length) }, work));
}
