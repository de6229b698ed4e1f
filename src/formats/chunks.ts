/** From whatever holds a file to its plain bytes, a chunk at a time. */
import { StructureError } from '../structure/error.js';
import { MAX_BYTES, checkLimit } from '../structure/limits.js';
import { concat } from './reader.js';

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

/** A file as it is stored or sent. `total` is its size, or 0 if that is not known. */
export interface RawFile {
  chunks: Chunks;
  total: number;
}

const CHUNK_BYTES = 2 ** 18;
/** A browser inflates each chunk without a pause, to as much as a thousand times its size. */
const PACKED_CHUNK_BYTES = 2 ** 14;
/** A file gzipped on disk can be gzipped again by its server. */
const MAX_GZIP_LAYERS = 2;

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

function gunzip(chunks: Chunks): Chunks {
  const { readable, writable } = new DecompressionStream('gzip');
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
    (cause) => failure ?? new StructureError('malformed', 'The gzip data is damaged or cut short.', { cause }),
  );
}

/** Unpacks gzip, and leaves any other bytes as they are. */
export async function* unpackedChunks(source: Chunks): Chunks {
  let [head, chunks] = await peek(source, 4);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && head[0] === 0x1f && head[1] === 0x8b; layer++) {
    [head, chunks] = await peek(gunzip(chunks), 4);
  }
  yield* chunks;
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
