#!/usr/bin/env node
import { version } from '../../../package.json';
import { HELP, readCall, UsageError, type Call } from './options.js';
import { writeWhole } from './output.js';
import { plan, type Plan } from './plan.js';
import { runJobs, type Batch } from './pool.js';
import { printable, Reporter } from './report.js';
import { listenForSignals, onStop } from './stopping.js';

function writeFigures(batch: Batch, reporter: Reporter): Promise<void> {
  return runJobs(batch, ['draw'], (job, outcome) =>
    reporter.settle(job, outcome, ({ bytes, warnings }) => {
      reporter.judge(job, warnings);
      writeWhole(job.output, bytes);
    }),
  );
}

async function writeMovies({ jobs, jobSettings, threads }: Batch, reporter: Reporter): Promise<void> {
  const { writeMovie } = await import('./movie.js');
  for (const job of jobs) {
    await writeMovie(job, jobSettings, threads, {
      onProgress: (done, total) => reporter.showFrames(done, total),
      onWarnings: (warnings) => reporter.judge(job, warnings),
    }).then(
      () => reporter.finish(job),
      ({ message }: Error) => reporter.finish(job, message),
    );
  }
}

async function writeAll(planned: Plan, { alignTo, sheet }: Call, reporter: Reporter): Promise<void> {
  const warn = (message: string) => reporter.judge({ input: alignTo! }, [{ message }]);
  const { camera, side } = alignTo
    ? await (await import('./shared-view.js')).sharedView(planned, alignTo, !!sheet, warn)
    : {};
  const batch = { ...planned, jobSettings: { ...planned.jobSettings, camera } };
  if (planned.table) return (await import('./write-table.js')).writeTable(batch, planned.table, reporter);
  if (sheet) return (await import('./write-contact-sheet.js')).writeContactSheet(batch, { ...sheet, side }, reporter);
  return (batch.jobSettings.movie ? writeMovies : writeFigures)(batch, reporter);
}

/** Gives the exit code. */
async function run(words: string[]): Promise<number> {
  const call = readCall(words);
  const { flags } = call;
  if (flags.has('help') || flags.has('version')) {
    console.log(flags.has('help') ? HELP : version);
    return 0;
  }
  const planned = await plan(call);
  const unit = planned.table ? 'row' : call.sheet ? 'panel' : 'figure';
  const reporter = new Reporter(planned.jobs.length, {
    unit,
    isQuiet: flags.has('quiet'),
    isStrict: flags.has('strict'),
  });
  listenForSignals();
  onStop(() => (unit === 'figure' ? reporter.close() : reporter.abandon('Stopped, and nothing was written.')));
  try {
    await writeAll(planned, call, reporter);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    reporter.abandon((error as Error).message);
    return 1;
  }
  reporter.close();
  return +reporter.hasFailures;
}

// The figures are still wanted once nothing reads the messages, as after `2>&1 | head -1`.
process.stderr.on('error', () => {});

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`protein-shader: ${printable(error.message)}\nprotein-shader --help lists the options.`);
  process.exitCode = 2;
}
