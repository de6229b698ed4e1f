import type { JobRunner } from './job-runner.js';

/** The methods of a `JobRunner` whose results can go to another thread. */
export type Task = 'draw' | 'countModels' | 'outermostBalls';

export type Outcome<Of extends Task> = { value: Awaited<ReturnType<JobRunner[Of]>> } | { error: string };

export async function outcomeOf<Of extends Task>(runner: JobRunner, task: Of, values: unknown[]): Promise<Outcome<Of>> {
  try {
    return { value: await (runner[task] as (...values: unknown[]) => ReturnType<JobRunner[Of]>)(...values) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}
