/** Gzip files that need more than the platform gives: those of several members, as bgzip and `cat` make, and huge ones. */
import { checkLimit, MAX_BYTES, MAX_GZIP_RATIO } from '../../structure/limits.js';
import { dataViewOf } from './bytes.js';

/** A header, the shortest data and a trailer. */
const MIN_MEMBER_BYTES = 20;
/** What looks like a header can be data inside a member, but hardly more often than this. */
const MAX_FALSE_ENDS = 3;
/** How much less tightly than the whole a file's start may be packed. */
const MAX_RATIO_SPREAD = 4;

/** The unpacked size in the trailer that ends at `end`. */
const sizeBefore = (bytes: Uint8Array, end: number) => dataViewOf(bytes).getUint32(end - 4, true);

/** Where members may end: before whatever looks like a header, and at the end of the file. */
function endsOf(bytes: Uint8Array): number[] {
  const ends: number[] = [];
  for (let at = MIN_MEMBER_BYTES - 1; (at = bytes.indexOf(0x1f, at + 1)) >= 0;) {
    if (bytes[at + 1] !== 0x8b || bytes[at + 2] !== 8 || bytes[at + 3] >= 32 || bytes[at + 8] > 4) continue;
    if (sizeBefore(bytes, at) <= MAX_GZIP_RATIO * (at - (ends.at(-1) ?? 0))) ends.push(at);
  }
  return [...ends, bytes.length];
}

/**
 * Unpacks one member after another, leaving out the first `skipped` bytes. A member does not state its length, but
 * `inflate` fails unless it is given exactly one, which tells a true end from a false one.
 */
export async function* inflateMembers(
  bytes: Uint8Array,
  skipped: number,
  inflate: (member: Uint8Array) => AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void, undefined> {
  const ends = endsOf(bytes);
  const announced = ends.slice(0, -1).reduce((sum, end) => sum + sizeBefore(bytes, end), 0);
  checkLimit(announced, MAX_BYTES, 'bytes in a file');

  let [start, unpacked, falseEnds] = [0, 0, 0];
  for (const end of ends) {
    let reached = unpacked;
    try {
      for await (const chunk of inflate(bytes.subarray(start, end))) {
        const fresh = chunk.subarray(Math.max(0, skipped - reached));
        reached += chunk.length;
        skipped = Math.max(skipped, reached);
        if (fresh.length) yield fresh;
      }
      [start, unpacked, falseEnds] = [end, reached, 0];
    } catch (error) {
      if (end === bytes.length || ++falseEnds > MAX_FALSE_ENDS) throw error;
    }
  }
}

/**
 * Throws if the size in a file's trailer is past the limit. A file that was cut short ends in bytes that mean nothing,
 * so the size is believed only if a sample from the file's start is packed about that tightly.
 */
export async function checkTrailer(
  fileBytes: number,
  trailer: Uint8Array,
  sampleBytes: number,
  unpackedSample: AsyncIterable<Uint8Array>,
): Promise<void> {
  let unpacked = 0;
  try {
    for await (const chunk of unpackedSample) unpacked += chunk.length;
  } catch {
    // The sample stops in the middle of the data.
  }
  const size = sizeBefore(trailer, trailer.length);
  if (size < MAX_RATIO_SPREAD * fileBytes * (unpacked / sampleBytes)) checkLimit(size, MAX_BYTES, 'bytes in a file');
}
