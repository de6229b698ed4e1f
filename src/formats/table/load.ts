import { StructureError } from '../../structure/error.js';
import { checkLimit } from '../../structure/limits.js';
import { inSlices } from '../../structure/work.js';
import { plainChunks } from '../chunks.js';
import { concat } from '../reader.js';
import { LF, textOf } from '../scan.js';
import { signatureOf, TEXT_HEAD_BYTES, wrongFormat } from '../signatures.js';
import { withSource, type OpenFile, type Source, type SourceOptions } from '../source.js';
import { tableOfText } from './delimited.js';
import { checkSize, tableOfJson, tableOfList, type Table } from './table.js';

/** A file, an array of row objects, or one number for each row. Of typed arrays, only bytes are a file. */
export type TableSource = Source | ArrayLike<unknown>;

const MAX_TABLE_BYTES = 2 ** 26;

export function isList(source: TableSource): source is ArrayLike<unknown> {
  return Array.isArray(source) || (source as Float32Array)?.BYTES_PER_ELEMENT > 1;
}

export async function readTable({ head, chunks }: OpenFile, signal?: AbortSignal): Promise<Table> {
  const signature = signatureOf(head);
  if (signature) throw wrongFormat(signature, 'table', '');
  const pieces = [];
  let bytes = 0;
  let lines = 0;
  let isJson: boolean | undefined;
  for await (const chunk of plainChunks(chunks)) {
    checkLimit((bytes += chunk.length), MAX_TABLE_BYTES, 'bytes in a table');
    isJson ??= /^\s*(\{|\[\s*([-\d{[\]"]|null))/.test(textOf(chunk.subarray(0, 200)));
    // Blank lines and comments are no rows, so this early refusal leaves them room.
    for (let at = -1; !isJson && (at = chunk.indexOf(LF, at + 1)) >= 0;) lines++;
    checkSize(lines / 2, 1);
    pieces.push(chunk);
  }
  const text = textOf(concat(pieces));
  if (/^\s*<(!doctype|html|head|body|\?xml)/i.test(text) || text.slice(0, TEXT_HEAD_BYTES).includes('\0')) {
    throw new StructureError(
      'unknown-format',
      'This is no table but a binary file or HTML, perhaps a server’s error page.',
    );
  }
  return inSlices(isJson ? tableOfJson(text.trim()) : tableOfText(text), signal);
}

export function loadTable(source: TableSource, options: SourceOptions = {}): Promise<Table> {
  if (isList(source)) return inSlices(tableOfList(source), options.signal);
  return withSource(source, options, (file) => readTable(file, options.signal), TEXT_HEAD_BYTES);
}
