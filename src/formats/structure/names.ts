import { SPACE, textOf } from '../io/scan.js';

const CACHE_BITS = 12;
/** A name of up to this many bytes fits in the cache's two words. */
const CACHED_BYTES = 8;

/** Gives each distinct name an index, so that columns can hold numbers. The blank name is 0. */
export class Names {
  readonly list = [''];
  readonly #indices = new Map([['', 0]]);
  /** In each slot: a name's bytes in two words, and its index. */
  readonly #cache = new Int32Array(3 << CACHE_BITS);

  of(name: string): number {
    let index = this.#indices.get(name);
    if (index === undefined) this.#indices.set(name, (index = this.list.push(name) - 1));
    return index;
  }

  /** The index of the name between two places, without the spaces round it. */
  at(bytes: Uint8Array, start: number, end: number): number {
    while (start < end && bytes[start] <= SPACE) start++;
    while (start < end && bytes[end - 1] <= SPACE) end--;
    if (end - start > CACHED_BYTES) return this.of(textOf(bytes, start, end));
    let low = 0;
    let high = 0;
    for (let at = start; at < end; at++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at];
    }
    const cache = this.#cache;
    const slot = 3 * (Math.imul(low ^ high, 0x9e3779b1) >>> (32 - CACHE_BITS));
    if (cache[slot] !== low || cache[slot + 1] !== high) {
      cache[slot] = low;
      cache[slot + 1] = high;
      cache[slot + 2] = this.of(textOf(bytes, start, end));
    }
    return cache[slot + 2];
  }

  /** The code of a name's first character, or 0. */
  initial(index: number): number {
    return index && this.list[index].charCodeAt(0);
  }
}
