/** GROMACS's TRR: records in nanometres, each with a header that gives the sizes of its blocks. */
import { each, type Work } from '../../base/work.js';
import { ANGSTROMS_PER_NANOMETRE } from '../../math/vectors.js';
import { dataViewOf } from '../io/bytes.js';
import { malformed } from '../io/messages.js';
import type { Store } from '../io/store.js';
import type { Box, Frame, FrameLayout } from './frame.js';

const MAGIC = 1993;
/** The magic number and two lengths come before the title. */
const TITLE_START = 12;
/** With room for a title of cpptraj's. GROMACS's has 12 characters. */
const MAX_HEADER_BYTES = 256;

/** Places after the title, in words. All before `atoms` are sizes of blocks, in bytes. */
const WORD = { box: 2, virial: 3, pressure: 4, positions: 7, velocities: 8, forces: 9, atoms: 10, time: 13 };

/** Places are in bytes from the start of the record. */
interface TrrRecord {
  atomCount: number;
  /** The length of a number: 4, or 8 from a build in double precision. */
  realBytes: number;
  timeAt: number;
  boxAt?: number;
  positionsAt?: number;
  length: number;
}

/** Gives nothing for a header that is damaged or cut short. */
function recordOf(view: DataView, isLittleEndian: boolean): TrrRecord | undefined {
  if (view.byteLength < TITLE_START || view.getInt32(0, isLittleEndian) !== MAGIC) return;
  const start = TITLE_START + view.getUint32(TITLE_START - 4, isLittleEndian);
  const timeAt = start + 4 * WORD.time;
  if (view.byteLength < timeAt) return;
  const word = (index: number) => view.getUint32(start + 4 * index, isLittleEndian);
  const atomCount = word(WORD.atoms);
  const tensors = [WORD.box, WORD.virial, WORD.pressure].map(word);
  const vectors = [WORD.positions, WORD.velocities, WORD.forces].map(word);
  const sizes = [...tensors.map((size) => size / 9), ...vectors.map((size) => size / (3 * atomCount))].filter(Boolean);
  const [realBytes = 4] = sizes;
  if (![4, 8].includes(realBytes) || sizes.some((size) => size !== realBytes)) return;

  // The time is followed by the coupling parameter of a free-energy run.
  const tensorsAt = timeAt + 2 * realBytes;
  const vectorsAt = tensors.reduce((sum, size) => sum + size, tensorsAt);
  return {
    atomCount,
    realBytes,
    timeAt,
    boxAt: tensors[0] ? tensorsAt : undefined,
    positionsAt: vectors[0] ? vectorsAt : undefined,
    length: vectors.reduce((sum, size) => sum + size, vectorsAt),
  };
}

export async function trrLayout(store: Store): Promise<FrameLayout> {
  // Older versions of cpptraj write in the machine's own order.
  const isLittleEndian = (await store.read(0, 1))[0] !== 0;
  const recordAt = async (start: number) =>
    recordOf(dataViewOf(await store.read(start, MAX_HEADER_BYTES)), isLittleEndian);

  /** A run can write velocities or forces more often than positions, in records of their own. */
  async function gapAt(start: number): Promise<number> {
    const record = await recordAt(start);
    return record && !record.positionsAt ? record.length : 0;
  }

  const first = await recordAt(0);
  if (!first) throw malformed('The header of the TRR file is damaged or cut short.');
  const { atomCount } = first;

  async function frameBytes(start: number): Promise<number> {
    const record = await recordAt(start);
    if (record) return record.atomCount === atomCount ? record.length : NaN;
    return (await store.has(start + first!.timeAt)) ? NaN : first!.timeAt;
  }

  function* decode(bytes: Uint8Array): Work<Frame | undefined> {
    const view = dataViewOf(bytes);
    const { realBytes, timeAt, boxAt, positionsAt } = recordOf(view, isLittleEndian) ?? {};
    if (!realBytes || !timeAt || !positionsAt) return;
    const real = (at: number) =>
      realBytes === 4 ? view.getFloat32(at, isLittleEndian) : view.getFloat64(at, isLittleEndian);
    const lengthAt = (start: number, index: number) => ANGSTROMS_PER_NANOMETRE * real(start + realBytes * index);
    const positions = new Float32Array(3 * atomCount);
    yield* each(positions.length, (i) => (positions[i] = lengthAt(positionsAt, i)));
    const box = boxAt ? ([0, 3, 6].map((edge) => [0, 1, 2].map((axis) => lengthAt(boxAt, edge + axis))) as Box) : [];
    return { positions, box: box.flat().some(Boolean) ? box : null, time: real(timeAt) };
  }

  return { atomCount, start: 0, gapAt, frameBytes, decode };
}
