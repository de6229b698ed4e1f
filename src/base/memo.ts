import { isSame } from './same.js';
import { awaited, ready, type Work } from './work.js';

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for an object in a key. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object)!;
}

/** Keeps the results that the last finished build used, so that the next one redoes only what changed. */
export class Memo {
  /** Each result, with the names of those that its work used. They are kept for as long as it is. */
  readonly #results = new Map<string, { result: unknown; inner: string[] }>();
  #used: string[] = [];

  /** A key starts with a label, or the function that does the work. Objects in it count by identity. */
  *of<Result>(key: unknown[], work: () => Work<Result>): Work<Result> {
    const name = JSON.stringify(key.map((part) => (part instanceof Object ? [idOf(part)] : part)));
    const start = this.#used.push(name);
    const known = this.#results.get(name);
    if (known) {
      for (const inner of known.inner) this.#used.push(inner);
      return known.result as Result;
    }
    const result = yield* work();
    this.#results.set(name, { result, inner: this.#used.slice(start) });
    return result;
  }

  /** What `load` resolves to, such as a part of the script. Only the first build has to wait for it. */
  loaded<Module>(load: () => Promise<Module>): Work<Module> {
    return this.of([load], () => awaited(load()));
  }

  /** The last value under a key if it equals this one, so that the results that depend on it still hold. */
  *steady<Value>(key: unknown[], value: Value, equals: (a: Value, b: Value) => boolean = isSame): Work<Value> {
    const last = yield* this.of(key, () => ready({ kept: value, given: value }));
    if (last.given !== value && !equals(value, last.kept)) last.kept = value;
    last.given = value;
    return last.kept;
  }

  /** Starts a build. */
  begin(): void {
    this.#used = [];
  }

  /** Forgets what the build did not use. */
  end(): void {
    const used = new Set(this.#used);
    for (const name of this.#results.keys()) if (!used.has(name)) this.#results.delete(name);
  }
}
