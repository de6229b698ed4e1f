/** A thread that does one job after another. */
import { parentPort } from 'node:worker_threads';
import { JobRunner } from './job-runner.js';
import { outcomeOf, type Task } from './outcome.js';
import { threadInputs } from './threads.js';

const { jobSettings, read } = threadInputs();
const runner = new JobRunner(jobSettings, read);

parentPort!.on('message', async ([task, ...values]: [Task, ...never[]]) => {
  const outcome = await outcomeOf(runner, task, values);
  const value = 'value' in outcome && outcome.value;
  parentPort!.postMessage(outcome, value && 'bytes' in value ? [value.bytes.buffer] : []);
});
