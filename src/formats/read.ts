import { StructureError } from '../structure/error.js';
import { MAX_BYTES, checkLimit } from '../structure/limits.js';
import { Structure, type StructureOptions } from '../structure/structure.js';
import { inSlices } from '../structure/work.js';
import { Builder } from './builder.js';
import { chunksOf, chunksOfStream, peek, plainChunks, type Chunks } from './chunks.js';
import { createReader, type Format } from './formats.js';
import { withPlainSpaces } from './reader.js';
import { textOf } from './scan.js';

export { FORMATS, type Format } from './formats.js';

/** A file's text or bytes, gzipped or not. */
export type StructureSource = string | ArrayBuffer | ArrayBufferView | Blob;

export interface ReadOptions extends StructureOptions {
  /** Normally found from the content. */
  format?: Format;
  /** Stops the reading, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the bytes are read. `total` is 0 if it is not known. */
  onProgress?: (loaded: number, total: number) => void;
}

/** How much of a file decides its format. */
const HEAD_BYTES = 2 ** 15;

/** Reads a structure file in any of the known formats. Rejects with a `StructureError` that names the cause. */
export async function readStructure(source: StructureSource, options: ReadOptions = {}): Promise<Structure> {
  if (typeof source === 'string') return readChunks(chunksOf(source), source.length, options);
  // These tests also hold for an object from another frame, which `instanceof` would not know.
  if (ArrayBuffer.isView(source)) {
    const bytes = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    return readChunks(chunksOf(bytes), bytes.length, options);
  }
  if ((source as ArrayBuffer)?.byteLength >= 0) return readStructure(new Uint8Array(source as ArrayBuffer), options);
  const blob = source as Blob;
  if (!blob?.stream) throw new StructureError('unknown-format', 'A structure must be given as text, bytes or a Blob.');
  const explain = (cause: unknown) => new StructureError('network', 'The file could not be read.', { cause });
  return readChunks(chunksOfStream(blob.stream(), explain), blob.size, options);
}

/**
 * Reads a file while its chunks arrive. `total` is its size, or 0.
 * @internal
 */
export async function readChunks(source: Chunks, total: number, options: ReadOptions): Promise<Structure> {
  const { signal, onProgress } = options;
  async function* counted(): Chunks {
    let loaded = 0;
    for await (const chunk of source) {
      signal?.throwIfAborted();
      loaded += chunk.length;
      // A server that compresses on the way gives the packed length.
      onProgress?.(loaded, loaded > total ? 0 : total);
      yield chunk;
    }
  }

  try {
    signal?.throwIfAborted();
    checkLimit(total, MAX_BYTES, 'bytes in a file');
    const builder = new Builder();
    const [head, chunks] = await peek(plainChunks(counted()), HEAD_BYTES);
    const reader = await createReader(builder, textOf(withPlainSpaces(head.subarray(0, HEAD_BYTES))), options.format);
    for await (const chunk of chunks) await inSlices(reader.read(chunk), signal);
    await inSlices(reader.finish(), signal);
    return await inSlices(Structure.of(await inSlices(builder.finish(), signal), options), signal);
  } finally {
    // Ends a download that is no longer wanted.
    void source.return();
  }
}
