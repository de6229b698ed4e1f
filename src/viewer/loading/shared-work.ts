import type { ReadOptions } from '../../formats/structure/read.js';

/** Someone who waits for some work, until the signal aborts. */
export interface User extends Pick<ReadOptions, 'onProgress'> {
  signal: AbortSignal;
}

interface Job<Result> {
  result: Promise<Result>;
  controller: AbortController;
  users: Set<User>;
}

/** Does some work once for all who ask by one key. When the last user's signal aborts, it is stopped or forgotten. */
export class SharedWork<Result> {
  readonly #jobs = new Map<string, Job<Result>>();

  /** `start` is called for the first user, with a user that stands for all. */
  join(key: string, user: User, start: (all: User) => Promise<Result>): Promise<Result> {
    const forget = () => this.#jobs.get(key) === job && this.#jobs.delete(key);
    let job = this.#jobs.get(key);
    if (!job) {
      const controller = new AbortController();
      const users = new Set<User>();
      const onProgress = (loaded: number, total: number) => users.forEach((user) => user.onProgress?.(loaded, total));
      job = { result: start({ signal: controller.signal, onProgress }), controller, users };
      job.result.catch(forget);
      this.#jobs.set(key, job);
    }
    const { result, controller, users } = job;
    users.add(user);
    return new Promise((resolve, reject) => {
      result.then(resolve, reject);
      user.signal.addEventListener('abort', () => {
        reject(user.signal.reason);
        users.delete(user);
        if (users.size) return;
        forget();
        controller.abort();
      });
    });
  }
}
