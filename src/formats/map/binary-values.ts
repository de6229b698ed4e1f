import { inSlices } from '../../base/work.js';
import { dataViewOf } from '../io/bytes.js';
import type { Store } from '../io/store.js';
import { cutShort, eachRange } from './grid.js';

/** How a binary file stores one number. */
export interface ValueType {
  bytes: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

export const FLOAT: ValueType = { bytes: 4, read: (view, at, isLittleEndian) => view.getFloat32(at, isLittleEndian) };
export const DOUBLE: ValueType = { bytes: 8, read: (view, at, isLittleEndian) => view.getFloat64(at, isLittleEndian) };

const VALUES_PER_READ = 2 ** 16;

/** The `count` numbers from `start` on. It rejects if the file has fewer. */
export async function readBinaryValues(
  store: Store,
  start: number,
  count: number,
  { bytes, read, isLittleEndian }: ValueType & { isLittleEndian: boolean },
  signal?: AbortSignal,
): Promise<Float32Array> {
  if (!(await store.has(start + bytes * count))) throw cutShort(count);
  const values = new Float32Array(count);
  for (let first = 0; first < count; first += VALUES_PER_READ) {
    const length = Math.min(VALUES_PER_READ, count - first);
    const view = dataViewOf(await store.read(start + bytes * first, bytes * length));
    const decode = (from: number, to: number) => {
      for (let i = from; i < to; i++) values[first + i] = read(view, bytes * i, isLittleEndian);
    };
    await inSlices(eachRange(length, decode), signal);
  }
  return values;
}
