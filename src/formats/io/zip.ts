/** Lists a zip archive, and unpacks any one of its entries while that is read. */
import { StructureError } from '../../base/error.js';
import { checkLimit, MAX_BYTES } from '../../structure/limits.js';
import { concat, dataViewOf } from './bytes.js';
import { chunksOf, inflate, type Chunks } from './chunks.js';

export interface ZipEntry {
  /** With its folders. It is only ever text, and never a path on a disk. */
  name: string;
  open(): Chunks;
}

const MAX_ENTRIES = 20_000;
/** Of all the entries that are read, each counted once. */
const MAX_UNPACKED_BYTES = 2 ** 32;

const END_SIGNATURE = 0x06054b50;
const END_SIZE = 22;
const MAX_COMMENT = 0xffff;
const LONG_END_LOCATOR = 0x07064b50;
const ENTRY_SIGNATURE = 0x02014b50;
/** A field with this value has its true one in the Zip64 record. */
const SEE_LONG = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;

const damaged = (cause?: unknown) =>
  new StructureError('malformed', 'The zip archive is damaged or cut short.', { cause });

/** Where the list of entries starts, and how many it has. */
function directoryOf(view: DataView): { start: number; count: number } {
  let end = view.byteLength - END_SIZE;
  while (view.getUint32(end, true) !== END_SIGNATURE)
    if (view.byteLength - end-- > END_SIZE + MAX_COMMENT) throw damaged();
  if (end < 20 || view.getUint32(end - 20, true) !== LONG_END_LOCATOR)
    return { start: view.getUint32(end + 16, true), count: view.getUint16(end + 10, true) };
  const long = (at: number) => Number(view.getBigUint64(at, true));
  return { start: long(long(end - 12) + 48), count: long(long(end - 12) + 32) };
}

/** An entry's unpacked size, packed size and place. NumPy and many servers write Zip64 even for small files. */
function measuresOf(view: DataView, entry: number): number[] {
  let extra = entry + 46 + view.getUint16(entry + 28, true);
  const end = extra + view.getUint16(entry + 30, true);
  while (extra < end && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let next = extra - 4;
  return [24, 20, 42].map((field) => {
    const value = view.getUint32(entry + field, true);
    return value === SEE_LONG && extra < end ? Number(view.getBigUint64((next += 8), true)) : value;
  });
}

function listEntries(bytes: Uint8Array): ZipEntry[] {
  const view = dataViewOf(bytes);
  const { start, count } = directoryOf(view);
  checkLimit(count, MAX_ENTRIES, 'entries in a zip');
  const opened = new Set<number>();
  let unpackedBytes = 0;

  async function* unpack(at: number, name: string): Chunks {
    const [size, packedSize, place] = measuresOf(view, at);
    const method = view.getUint16(at + 10, true);
    if (view.getUint16(at + 8, true) & ENCRYPTED)
      throw new StructureError('unknown-format', `${name} needs a password.`);
    if (method !== STORED && method !== DEFLATED)
      throw new StructureError(
        'unknown-format',
        `${name} is packed by method ${method}, not by Deflate. Unpack the zip first.`,
      );
    checkLimit(size, MAX_BYTES, 'bytes in a file');
    if (!opened.has(at)) checkLimit((unpackedBytes += size), MAX_UNPACKED_BYTES, 'unpacked bytes from a zip');
    opened.add(at);
    if (!(place + 30 <= bytes.length)) throw damaged();
    const first = place + 30 + view.getUint16(place + 26, true) + view.getUint16(place + 28, true);
    const packed = chunksOf(bytes.subarray(first, first + packedSize));
    let left = size;
    for await (const chunk of method === STORED ? packed : inflate(packed, 'deflate-raw')) {
      if ((left -= chunk.length) < 0) break;
      yield chunk;
    }
    if (left) throw damaged();
  }

  const entries: ZipEntry[] = [];
  for (let next = start; entries.length < count;) {
    const at = next;
    if (view.getUint32(at, true) !== ENTRY_SIGNATURE) throw damaged();
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + nameLength)).replaceAll('\\', '/');
    // Measured now, so that a damaged list is refused as a whole.
    measuresOf(view, at);
    entries.push({ name, open: () => unpack(at, name) });
    next += 46 + nameLength + extraLength + commentLength;
  }
  return entries;
}

/** The files of an archive, without folders and what macOS adds. Its list is at its end, so it has to come whole. */
export async function readZip(chunks: Chunks): Promise<ZipEntry[]> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  try {
    return listEntries(concat(parts)).filter(({ name }) => !/\/$|(^|\/)(__MACOSX\/|\.[^./])/.test(name));
  } catch (error) {
    throw error instanceof RangeError ? damaged(error) : error;
  }
}
