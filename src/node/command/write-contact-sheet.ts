import { ContactSheet, type ContactSheetOptions } from '../contact-sheet.js';
import { isSheet } from '../html.js';
import { JobRunner } from './job-runner.js';
import { viewerFor, viewerOf } from './job.js';
import { writeWhole } from './output.js';
import { withBandThreads, type Batch } from './pool.js';
import { readAddress } from './read.js';
import type { Reporter } from './report.js';

/** A panel for each job. That of a job that fails has the cause. */
export async function writeContactSheet(
  { jobs, jobSettings, threads }: Batch,
  options: ContactSheetOptions,
  reporter: Reporter,
): Promise<void> {
  const plain = viewerFor({ input: '', kind: 'page' }, jobSettings.template, jobSettings);
  // An HTML file has its own style and legend. If it cannot be read, that is told in its turn.
  const template = await viewerOf(jobs[0], jobSettings, readAddress).catch(() => plain);
  if (isSheet(template))
    throw new Error('Each panel of a sheet is one viewer, so it takes no panels, plot, strip or diagram.');
  const sheet = new ContactSheet(template, jobSettings.picture, options);
  const runner = new JobRunner(jobSettings, readAddress);
  for (const job of jobs) {
    try {
      const opened = await runner.open(job);
      await sheet.add(opened.root, opened.options, (warnings) => reporter.judge(job, warnings));
      reporter.finish(job);
    } catch (error) {
      sheet.addFailure(job.name, reporter.finish(job, (error as Error).message)!);
    }
  }
  const [{ output }] = jobs;
  const { bytes, warnings } = await withBandThreads(threads, () => sheet.write());
  reporter.judge({ input: output }, warnings);
  writeWhole(output, bytes);
}
