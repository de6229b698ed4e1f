import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { BandThreads } from '../band-threads.js';
import { paintOn } from '../bands.js';
import { runJob, type Job, type Outcome, type JobSettings } from './job.js';
import { readAddress } from './read.js';
import { startThread } from './threads.js';

/** More would wait for the main thread, which makes their patches and packs their pixels. */
const MAX_BAND_THREADS = 7;

/** One figure is made on the main thread. Other threads help to paint it, if it is large enough to need them. */
async function runAlone(job: Job, jobSettings: JobSettings, threads: number): Promise<Outcome> {
  const count = Math.min(threads - 1, MAX_BAND_THREADS);
  const others = new BandThreads(new URL('./band-worker.js', import.meta.url), count);
  paintOn(others);
  return runJob(job, jobSettings, readAddress).finally(() => others.close());
}

/** Draws jobs on some threads, and hands on each outcome as it comes. A thread that dies fails only its own job. */
export async function runJobs(
  jobs: Job[],
  jobSettings: JobSettings,
  threads: number,
  finish: (job: Job, outcome: Outcome) => void,
): Promise<void> {
  if (jobs.length === 1) return finish(jobs[0], await runAlone(jobs[0], jobSettings, threads));
  const waiting = jobs.values();
  async function work(): Promise<void> {
    let worker: Worker | undefined;
    for (const job of waiting) {
      worker ??= startThread(new URL('./worker.js', import.meta.url), jobSettings, readAddress);
      worker.postMessage(job);
      const [outcome] = await once(worker, 'message').catch((error: Error) => {
        worker = undefined;
        return [{ error: error.message }];
      });
      finish(job, outcome as Outcome);
    }
    await worker?.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(threads, jobs.length) }, work));
}
