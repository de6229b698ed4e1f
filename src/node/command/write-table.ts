import type { Report } from '../../export/report/report.js';
import { STDIN } from './addresses.js';
import { writeWhole } from './output.js';
import { runJobs, type Batch } from './pool.js';
import type { Reporter } from './report.js';
import { ReportTable, type TableFormat } from './table.js';

const UNNAMED = { message: 'A distance or an angle has no id, so the table has no column for it.' };

/** A row for each job, also for one that fails. */
export async function writeTable(batch: Batch, format: TableFormat, reporter: Reporter): Promise<void> {
  const table = new ReportTable(format);
  const indices = new Map(batch.jobs.map((job, index) => [job, index]));
  await runJobs(batch, ['draw'], (job, outcome) => {
    const cause = reporter.settle(job, outcome, ({ bytes, warnings }) => {
      const report = JSON.parse(new TextDecoder().decode(bytes)) as Report;
      const lacksColumn = format !== 'json' && report.measurements.some(({ id }) => !id);
      reporter.judge(job, lacksColumn ? [...warnings, UNNAMED] : warnings);
      table.set(indices.get(job)!, report);
    });
    if (cause !== undefined)
      table.setFailure(indices.get(job)!, { name: job.name, ...(job.model && { model: job.model.number }) }, cause);
  });
  const [{ output }] = batch.jobs;
  if (output !== STDIN) return writeWhole(output, new TextEncoder().encode(table.text(false)));
  // The next program of a pipe may stop reading early, as `head` does.
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => code === 'EPIPE' || (process.exitCode = 1));
  process.stdout.write(table.text(true));
}
