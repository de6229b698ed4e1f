/** GROMACS's XTC: big-endian frames, each with a header of its own, in nanometres. */
import type { Work } from '../../base/work.js';
import { ANGSTROMS_PER_NANOMETRE } from '../../math/vectors.js';
import { dataViewOf } from '../io/bytes.js';
import type { Store } from '../io/store.js';
import type { Box, Frame, FrameLayout } from './frame.js';
import { unpackPositions } from './xtc-packing.js';

const MAGIC = 1995;
/** Marks a frame that gives the length of its packed bytes in 64 bits. */
const LONG_MAGIC = 2023;
/** So few atoms are written as plain floats. */
const MAX_PLAIN_ATOMS = 9;

/** Places in a frame, in bytes. */
const AT = { atoms: 4, time: 12, box: 16, plain: 56, precision: 56, low: 60, high: 72, stepBits: 84, length: 88 };

const packedStart = (view: DataView) => AT.length + (view.getInt32(0) === LONG_MAGIC ? 8 : 4);

export async function xtcLayout(store: Store): Promise<FrameLayout> {
  const atomCount = (await store.has(AT.plain)) ? dataViewOf(await store.read(AT.atoms, 4)).getUint32(0) : 0;
  const isPlain = atomCount <= MAX_PLAIN_ATOMS;

  async function frameBytes(start: number): Promise<number> {
    const headBytes = isPlain ? AT.plain : AT.length + 8;
    const view = dataViewOf(await store.read(start, headBytes));
    if (view.byteLength < headBytes) return headBytes;
    if (![MAGIC, LONG_MAGIC].includes(view.getInt32(0)) || view.getUint32(AT.atoms) !== atomCount) return NaN;
    if (isPlain) return AT.plain + 12 * atomCount;
    const length = view.getUint32(packedStart(view) - 4);
    // No atom takes less than two bits.
    return 4 * length < atomCount ? NaN : packedStart(view) + 4 * Math.ceil(length / 4);
  }

  function* decode(bytes: Uint8Array): Work<Frame | undefined> {
    const view = dataViewOf(bytes);
    const lengths = (at: number, count: number) =>
      Array.from({ length: count }, (_, i) => ANGSTROMS_PER_NANOMETRE * view.getFloat32(at + 4 * i));
    const integers = (at: number) => [0, 4, 8].map((offset) => view.getInt32(at + offset));
    const positions = isPlain
      ? Float32Array.from(lengths(AT.plain, 3 * atomCount))
      : yield* unpackPositions(bytes.subarray(packedStart(view)), {
          atomCount,
          unit: ANGSTROMS_PER_NANOMETRE / view.getFloat32(AT.precision),
          low: integers(AT.low),
          high: integers(AT.high),
          stepBits: view.getInt32(AT.stepBits),
        });
    const box = [0, 12, 24].map((offset) => lengths(AT.box + offset, 3)) as Box;
    return positions && { positions, box: box.flat().some(Boolean) ? box : null, time: view.getFloat32(AT.time) };
  }

  return { atomCount, start: 0, frameBytes, decode };
}
