/** From whatever holds a file to its plain bytes, a chunk at a time. */
import { StructureError } from '../../base/error.js';
import { onDemand } from '../../base/on-demand.js';
import { checkLimit, MAX_BYTES, MAX_GZIP_RATIO } from '../../structure/limits.js';
import { concat } from './bytes.js';

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

/** A file as it is stored or sent. `total` is its size, or 0 if that is not known. */
export interface RawFile {
  chunks: Chunks;
  total: number;
  /** All of it, where that is at hand. */
  whole?: Uint8Array | Blob;
}

const CHUNK_BYTES = 2 ** 18;
/** A browser inflates each chunk without a pause, to as much as a thousand times its size. */
const PACKED_CHUNK_BYTES = 2 ** 14;
/** A file gzipped on disk can be gzipped again by its server. */
const MAX_GZIP_LAYERS = 2;

export const isZip = (head: Uint8Array): boolean => head[0] === 0x50 && head[1] === 0x4b && head[2] < 9;
const isGzip = (head: Uint8Array) => head[0] === 0x1f && head[1] === 0x8b;

/** Safari cannot iterate over a stream. A stream's failure becomes what `explain` makes of it. */
export async function* chunksOfStream(
  stream: ReadableStream<Uint8Array>,
  explain: (cause: unknown) => unknown,
): Chunks {
  const reader = stream.getReader();
  try {
    for (let step; !(step = await reader.read()).done;) yield* chunksOf(step.value);
  } catch (cause) {
    throw explain(cause);
  } finally {
    // It rejects if the stream has failed, which has been reported above.
    reader.cancel().catch(() => {});
  }
}

export async function* chunksOf(data: string | Uint8Array, size = CHUNK_BYTES): Chunks {
  for (let at = 0; at < data.length; at += size) {
    yield typeof data === 'string' ? new TextEncoder().encode(data.slice(at, at + size)) : data.subarray(at, at + size);
  }
}

/** The first `length` bytes or more, and all the chunks again. */
export async function peek(chunks: Chunks, length: number): Promise<[head: Uint8Array, chunks: Chunks]> {
  const first: Uint8Array[] = [];
  for (let step; length > 0 && !(step = await chunks.next()).done; length -= step.value.length) first.push(step.value);
  const head = concat(first);
  async function* again(): Chunks {
    yield head;
    yield* chunks;
  }
  return [head, again()];
}

/** Unpacks one member of a gzip file, which is all that a browser will do, or one entry of a zip. */
export function inflate(chunks: Chunks, format: CompressionFormat = 'gzip'): Chunks {
  const { readable, writable } = new DecompressionStream(format);
  const writer = writable.getWriter();
  let failure: unknown;
  void (async () => {
    try {
      for await (const chunk of chunks) {
        for await (const piece of chunksOf(chunk, PACKED_CHUNK_BYTES)) {
          // A failed write also fails the reading end, which reports it.
          if (await writer.write(new Uint8Array(piece)).catch(() => true)) return;
        }
      }
      writer.close().catch(() => {});
    } catch (cause) {
      writer.abort((failure = cause)).catch(() => {});
    }
  })();
  return chunksOfStream(
    readable,
    (cause) =>
      failure ??
      new StructureError('malformed', `The ${format === 'gzip' ? format : 'zip'} data is damaged or cut short.`, {
        cause,
      }),
  );
}

/** Unpacks gzip, and leaves any other bytes as they are. */
export async function* unpackedChunks(source: Chunks): Chunks {
  let [head, chunks] = await peek(source, 4);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(head); layer++) {
    [head, chunks] = await peek(gunzip(chunks), 4);
  }
  yield* chunks;
}

const gzipMembers = () => onDemand('gzip', import('./gzip-members.js'));

/** Unpacks gzip. If that fails, there may be several members, so the packed bytes are kept to look for them. */
async function* gunzip(chunks: Chunks): Chunks {
  const packed: Uint8Array[] = [];
  let [packedBytes, unpackedBytes] = [0, 0];
  // Unlike `for await`, this leaves `chunks` open when it is dropped.
  async function* kept(): Chunks {
    for (let step; !(step = await chunks.next()).done; yield step.value) {
      checkLimit((packedBytes += step.value.length), MAX_BYTES, 'bytes in a file');
      packed.push(step.value);
    }
  }
  try {
    for await (const chunk of inflate(kept())) {
      unpackedBytes += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof StructureError && error.code === 'malformed')) throw error;
    for (const rest = kept(); !(await rest.next()).done;);
    const { inflateMembers } = await gzipMembers();
    yield* inflateMembers(concat(packed), unpackedBytes, (member) => inflate(chunksOf(member)));
  }
}

/** Refuses a gzip file at once if its last four bytes, which hold the unpacked size, say that it is too large. */
export async function checkUnpackedSize(file: Uint8Array | Blob, size: number): Promise<void> {
  if (size * MAX_GZIP_RATIO < MAX_BYTES) return;
  const slice = async (from: number, to: number) =>
    'stream' in file ? new Uint8Array(await file.slice(from, to).arrayBuffer()) : file.subarray(from, to);
  // A file that cannot be read is reported when it is.
  const [head, tail] = await Promise.all([slice(0, PACKED_CHUNK_BYTES), slice(size - 4, size)]).catch(() => []);
  if (!head || !isGzip(head) || tail[3] < MAX_BYTES / 2 ** 24) return;
  // A stream that fails drops what its last chunk gave, so that must be a small part of the sample.
  await (await gzipMembers()).checkTrailer(size, tail, head.length, inflate(chunksOf(head, head.length / 16)));
}

/** Unpacks gzip, turns UTF-16 into UTF-8 and drops a byte-order mark. */
export async function* plainChunks(source: Chunks): Chunks {
  const [head, chunks] = await peek(unpackedChunks(source), 4);
  // Without a mark, UTF-16 shows by the zero half of each ASCII character.
  const [a, b, c, d] = head;
  const isLittleEndian = (a === 0xff && b === 0xfe) || (a && c && b === 0 && d === 0);
  const isBigEndian = (a === 0xfe && b === 0xff) || (b && d && a === 0 && c === 0);
  const decoder = (isLittleEndian || isBigEndian) && new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le');
  let skip = a === 0xef && b === 0xbb && c === 0xbf ? 3 : 0;
  let total = 0;
  for await (const chunk of chunks) {
    checkLimit((total += chunk.length), MAX_BYTES, 'bytes in a file');
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk.subarray(skip);
    skip = 0;
  }
}
