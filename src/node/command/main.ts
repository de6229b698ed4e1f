#!/usr/bin/env node
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { causeOf, VERSION } from './addresses.js';
import type { Job, Outcome } from './job.js';
import { HELP, readCall, UsageError } from './options.js';
import { plan } from './plan.js';
import { runJobs } from './pool.js';
import { printable, Reporter } from './report.js';

/** Writes a file whole or not at all. It never yields, so a signal cannot leave the draft behind. */
function writeWhole(path: string, bytes: Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.protein-shader-${process.pid}.tmp`);
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes a job's figure, or gives the reason why not. */
function save(job: Job, outcome: Outcome, isStrict: boolean, reporter: Reporter): string | undefined {
  if ('error' in outcome) return outcome.error;
  const messages = outcome.warnings.map(({ message }) => message);
  if (isStrict && messages.length) return messages.join(' ');
  for (const message of messages) reporter.warn(job, message);
  try {
    writeWhole(job.output, outcome.bytes);
    return undefined;
  } catch (error) {
    return `${job.output} could not be written: ${causeOf(error)}.`;
  }
}

/** Gives the exit code. */
async function run(words: string[]): Promise<number> {
  const call = readCall(words);
  const { flags } = call;
  if (flags.has('help') || flags.has('version')) {
    console.log(flags.has('help') ? HELP : VERSION);
    return 0;
  }
  const { jobs, recipe } = await plan(call);
  const reporter = new Reporter(jobs.length, flags.has('quiet'));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      reporter.close();
      // With the listener gone, this ends the process as the signal would have, which lets a shell's loop stop too.
      process.kill(process.pid, signal);
    });
  }
  await runJobs(jobs, recipe, call.jobs ?? availableParallelism(), (job, outcome) =>
    reporter.finish(job, save(job, outcome, flags.has('strict'), reporter)),
  );
  reporter.close();
  return +reporter.hasFailures;
}

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`protein-shader: ${printable(error.message)}\nprotein-shader --help lists the options.`);
  process.exitCode = 2;
}
