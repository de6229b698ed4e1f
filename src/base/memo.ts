import type { Work } from './work.js';

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for an object in a key. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object)!;
}

/** Keeps the results that the last finished build used, so that the next one redoes only what changed. */
export class Memo {
  #results = new Map<string, unknown>();
  #used = new Set<string>();

  /** A key starts with a label, or the function that does the work. Objects in it count by identity. */
  *of<Result>(key: unknown[], work: () => Work<Result>): Work<Result> {
    const name = JSON.stringify(key.map((part) => (part instanceof Object ? [idOf(part)] : part)));
    this.#used.add(name);
    if (!this.#results.has(name)) this.#results.set(name, yield* work());
    return this.#results.get(name) as Result;
  }

  /** Starts a build. */
  begin(): void {
    this.#used.clear();
  }

  /** Forgets what the build did not use. */
  end(): void {
    for (const name of this.#results.keys()) if (!this.#used.has(name)) this.#results.delete(name);
  }
}
