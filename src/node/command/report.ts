import { channel } from 'node:diagnostics_channel';
import { basename } from 'node:path';
import { commaList } from '../../base/lists.js';
import type { Warning } from '../../description/values.js';
import type { Job } from './job.js';

const BAR_LENGTH = 30;
/** The summary names this many of the inputs that failed. */
const MAX_LISTED = 20;
const CLEAR_LINE = '\r\x1b[K';

/** Blanks control characters, so that text from a file cannot send escape codes to the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** A program that runs the command in its own process, as Python's script does, can follow `{ done, total }` here. */
const progress = channel('protein-shader:progress');

interface ReporterOptions {
  /** What a job makes. */
  unit: 'figure' | 'row' | 'panel';
  isQuiet: boolean;
  isStrict: boolean;
}

type Named = Pick<Job, 'input' | 'model'>;

const labelOf = ({ input, model }: Named) => (model ? `${input}, model ${model.number}` : input);

/** Tells the user how a call goes, on standard error. */
export class Reporter {
  readonly #failed: string[] = [];
  readonly #hasBar: boolean;
  /** A file's flaws are told once, and not again for each of its models. */
  readonly #warned = new Set<string>();
  #done = 0;

  constructor(
    private readonly total: number,
    private readonly options: ReporterOptions,
  ) {
    this.#hasBar = !options.isQuiet && !!process.stderr.isTTY;
    this.#drawBar();
  }

  get hasFailures(): boolean {
    return this.#failed.length > 0;
  }

  /** Tells some warnings. Under `--strict`, it throws them instead. */
  judge(job: Named, warnings: Warning[]): void {
    const { isStrict, isQuiet } = this.options;
    if (isStrict && warnings.length) throw new Error(warnings.map(({ message }) => message).join(' '));
    for (const { message } of isQuiet ? [] : warnings) {
      const key = `${job.input} ${message}`;
      if (!this.#warned.has(key)) this.#say(`${labelOf(job)}: warning: ${withoutName(message, job.input)}`);
      if (job.model) this.#warned.add(key);
    }
  }

  showFrames(done: number, total: number): void {
    this.#drawBar(done, total);
  }

  /** Finishes a job by handing its value to `use`. It gives the cause if the job has failed, or `use` has thrown. */
  settle<Value>(
    job: Job,
    outcome: { value: Value } | { error: string },
    use: (value: Value) => void,
  ): string | undefined {
    if ('error' in outcome) return this.finish(job, outcome.error);
    try {
      use(outcome.value);
    } catch (error) {
      return this.finish(job, (error as Error).message);
    }
    return this.finish(job);
  }

  /** With a `cause`, the job has failed. It gives the cause without the input's name. */
  finish(job: Job, cause?: string): string | undefined {
    const { unit, isQuiet } = this.options;
    const told = cause && withoutName(cause, job.input);
    this.#done++;
    if (told !== undefined) {
      this.#failed.push(labelOf(job));
      this.#say(`${labelOf(job)}: ${told}`);
    } else if (this.total === 1 && unit === 'figure' && !isQuiet && process.stderr.isTTY)
      this.#say(`Wrote ${job.output}`);
    this.#drawBar();
    return told;
  }

  /** Sums up a batch, also one that was stopped. */
  close(): void {
    const failed = this.#failed;
    if (this.total === 1 || (this.options.isQuiet && !failed.length)) return;

    const failures = failed.length ? ` ${failed.length} failed: ${commaList(failed, MAX_LISTED)}` : '';
    this.#say(`Wrote ${this.#done - failed.length} of ${this.total} ${this.options.unit}s.${failures}`);
  }

  /** For a failure of the whole call. */
  abandon(cause: string): void {
    this.#say(`protein-shader: ${cause}`);
  }

  #say(line: string): void {
    process.stderr.write(`${this.#hasBar ? CLEAR_LINE : ''}${printable(line)}\n`);
  }

  #drawBar(done = this.#done, total = this.total): void {
    progress.publish({ done, total });
    const bar = '█'.repeat(Math.round((BAR_LENGTH * done) / total)).padEnd(BAR_LENGTH, '░');
    if (this.#hasBar && total > 1) process.stderr.write(`${CLEAR_LINE}${bar} ${done} / ${total}`);
  }
}

/** A message about the input itself starts with its name, which the line has already. */
function withoutName(message: string, input: string): string {
  const start = [`${basename(input)}: `, `${input} `].find((prefix) => message.startsWith(prefix));
  return message.slice(start?.length ?? 0);
}
