/** DCD, of CHARMM, NAMD, OpenMM and LAMMPS: Fortran records, each between two marks that give its length. */
import { each, type Work } from '../../base/work.js';
import { cellEdges, cosOfDegrees } from '../../math/lattice.js';
import { checkLimit, MAX_ATOMS } from '../../structure/limits.js';
import { dataViewOf } from '../io/bytes.js';
import { malformed } from '../io/messages.js';
import { textOf } from '../io/scan.js';
import type { Store } from '../io/store.js';
import type { Box, Frame, FrameLayout } from './frame.js';

/** CHARMM's unit of time. */
const PICOSECONDS_PER_AKMA = 0.04888821;
const HEADER_BYTES = 84;
const CELL_BYTES = 48;
const TITLE_LINE_BYTES = 80;
/** What converters write for a time step that they do not know. The last is cpptraj's. */
const DUMMY_STEPS = [1, Math.fround(0.001)];
/** Later versions write the edges of the box, and not its lengths and angles. Other programs claim to be 24. */
const LAST_VERSION_WITH_ANGLES = 25;
/** In degrees. The edges of a box seldom have off-diagonal terms that are all so large. */
const MIN_ANGLE = 45;

/** Places in the header, in words. Its count of frames is often wrong, and is not used. */
const WORD = { firstStep: 2, interval: 3, fixed: 9, timeStep: 10, hasCell: 11, hasW: 12, hasCharges: 13, version: 20 };

function boxOf([a, gamma, b, beta, alpha, c]: number[], version: number): Box | null {
  // Without a box, programs write lengths of 0 or 1.
  if (!(Math.min(a, b, c) > 1)) return null;
  const angles = [alpha, beta, gamma];
  if (version > LAST_VERSION_WITH_ANGLES && Math.min(...angles) < MIN_ANGLE) {
    return [
      [a, gamma, beta],
      [gamma, b, alpha],
      [beta, alpha, c],
    ];
  }
  const areCosines = angles.every((angle) => Math.abs(angle) <= 1);
  return cellEdges([a, b, c], areCosines ? angles : angles.map(cosOfDegrees)).map(({ x, y, z }) => [x, y, z]);
}

export async function dcdLayout(store: Store): Promise<FrameLayout> {
  const head = await store.read(0, 8);
  const isLittleEndian = head[0] === HEADER_BYTES;
  const markBytes = textOf(head, 4) === 'CORD' ? 4 : 8;
  const word = (bytes: Uint8Array, index = 0) => dataViewOf(bytes).getUint32(4 * index, isLittleEndian);
  const markAt = (bytes: Uint8Array, at: number) => word(bytes.subarray(at), +(markBytes === 8 && !isLittleEndian));

  let start = 0;
  const readMark = async (at: number) =>
    (await store.has(at + markBytes)) ? markAt(await store.read(at, markBytes), 0) : NaN;

  async function readRecord(minLength: number, knownLength?: number): Promise<Uint8Array> {
    const length = knownLength ?? (await readMark(start));
    const body = start + markBytes;
    start = body + length + markBytes;
    if (length >= minLength && (await store.has(start))) return store.read(body, length);
    throw malformed('The header of the DCD file is damaged or cut short.');
  }

  /** MDAnalysis 0.17 marks three lines of title as two. Its count of lines is right. */
  async function titleBytes(): Promise<number> {
    const marked = await readMark(start);
    const body = start + markBytes;
    if (!(await store.has(body + 4)) || (await readMark(body + marked)) === marked) return marked;
    return 4 + TITLE_LINE_BYTES * word(await store.read(body, 4));
  }

  const header = await readRecord(HEADER_BYTES);
  const title = textOf((await readRecord(0, await titleBytes())).subarray(0, 400));
  const atomCount = word(await readRecord(4));
  checkLimit(atomCount, MAX_ATOMS, 'atoms in a frame');
  // X-PLOR's files have no version, none of CHARMM's extras, and a time step in double precision.
  const version = word(header, WORD.version);
  const has = (flag: number) => version > 0 && word(header, flag) > 0;
  const timeStep = dataViewOf(header)[version ? 'getFloat32' : 'getFloat64'](4 * WORD.timeStep, isLittleEndian);
  // LAMMPS writes a step in units that it does not name.
  const isTimed = timeStep > 0 && !DUMMY_STEPS.includes(timeStep) && !title.includes('LAMMPS');

  // Fixed atoms are in the first frame alone.
  const freeCount = Math.max(0, atomCount - word(header, WORD.fixed));
  const freeList = freeCount < atomCount ? dataViewOf(await readRecord(4 * freeCount)) : undefined;
  let firstPositions: Float32Array | undefined;

  const cellBytes = has(WORD.hasCell) ? CELL_BYTES + 2 * markBytes : 0;
  const countIn = (index: number) => (index ? freeCount : atomCount);
  const recordBytes = (index: number) => 4 * countIn(index) + 2 * markBytes;
  const frameBytes = async (_start: number, index: number) =>
    cellBytes + (3 + +has(WORD.hasW) + +has(WORD.hasCharges)) * recordBytes(index);

  function* decode(bytes: Uint8Array, index: number): Work<Frame | undefined> {
    const view = dataViewOf(bytes);
    const count = countIn(index);
    const positions = firstPositions?.slice() ?? new Float32Array(3 * atomCount);
    for (let axis = 0; axis < 3; axis++) {
      const at = cellBytes + axis * recordBytes(index);
      if (markAt(bytes, at) !== 4 * count) return;
      yield* each(count, (i) => {
        const atom = freeList && index ? freeList.getUint32(4 * i, isLittleEndian) - 1 : i;
        positions[3 * atom + axis] = view.getFloat32(at + markBytes + 4 * i, isLittleEndian);
      });
    }
    if (freeList) firstPositions ??= positions.slice();
    const cell = () => Array.from({ length: 6 }, (_, i) => view.getFloat64(markBytes + 8 * i, isLittleEndian));
    const step = word(header, WORD.firstStep) + index * word(header, WORD.interval);
    return {
      positions,
      box: cellBytes ? boxOf(cell(), version) : null,
      time: isTimed ? step * timeStep * PICOSECONDS_PER_AKMA : null,
    };
  }

  return { atomCount, start, frameBytes, decode };
}
