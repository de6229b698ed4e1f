import { StructureError } from '../../base/error.js';
import type { Structure } from '../../structure/structure.js';
import { prefetchReader } from '../structure/formats.js';
import { readChunks, type ReadOptions } from '../structure/read.js';
import { chunksOfStream, type RawFile } from './chunks.js';

type DatabaseId = { pdbId: string } | { alphafoldId: string };
export type Address = { url: string } | DatabaseId;

/** Where ids are looked up. Change these to use a mirror. */
export const services = {
  /** Serves `ID.bcif`. */
  pdbModels: 'https://models.rcsb.org/',
  /** Serves `ID.cif`, and is asked if the first fails. */
  pdbFiles: 'https://files.rcsb.org/download/',
  /** Answers `ID` with an array of predictions. */
  alphafold: 'https://www.alphafold.ebi.ac.uk/api/prediction/',
};

interface Prediction {
  entryId?: string;
  modelEntityId?: string;
  bcifUrl?: string;
  cifUrl?: string;
}

/** Of an address's path, before any `.gz`. */
const EXTENSION = /^(?!data:)[^?#]*?\.(\w+)(?:\.b?gz)?(?:[?#]|$)/i;

const at = (base: string, name: string) => `${base.replace(/\/$/, '')}/${name}`;

/** An address, cut short for a message: a `data:` URL is a whole file. */
const shown = (url: string) => (url.length > 200 ? `${url.slice(0, 200)}…` : url);

const networkError = (message: string, cause?: unknown) => new StructureError('network', message, { cause });

async function request(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal }).catch((cause) => {
    throw networkError(`${shown(url)} could not be reached, or does not allow requests from this page (CORS).`, cause);
  });
  if (response.ok) return response;
  response.body?.cancel().catch(() => {});
  const { status } = response;
  throw networkError(`${shown(url)} ${status === 404 ? 'was not found' : 'was refused'} (HTTP ${status}).`);
}

/** Starts a download. */
export async function openUrl(url: string, signal?: AbortSignal): Promise<RawFile> {
  const { body, headers } = await request(url, signal);
  const explain = (cause: unknown) => networkError(`The download of ${shown(url)} was cut short.`, cause);
  const total = headers.has('content-encoding') ? 0 : Number(headers.get('content-length')) || 0;
  return { chunks: chunksOfStream(body ?? new Blob().stream(), explain), total };
}

async function download(url: string, options: ReadOptions): Promise<Structure> {
  prefetchReader(options.format || EXTENSION.exec(url)?.[1]);
  const { chunks, total } = await openUrl(url, options.signal);
  return readChunks(chunks, total, options);
}

function pdbUrls(id: string): string[] {
  const [, short, long] = /^(?:(?:pdb_0000)?(\d[a-z\d]{3})|(pdb_[a-z\d]{8}))$/i.exec(id) ?? [];
  const name = short?.toUpperCase() ?? long?.toLowerCase();
  if (!name) throw networkError(`"${id}" is not a PDB id, such as 1cbs or pdb_00001cbs.`);
  return [at(services.pdbModels, `${name}.bcif`), at(services.pdbFiles, `${name}.cif`)];
}

async function alphafoldUrls(id: string, signal?: AbortSignal): Promise<string[]> {
  // Only the latest version is served.
  const wanted = id.toUpperCase().replace(/-(MODEL_)?V\d+$/, '');
  const [, accession, entry] = /^(?:AF-(?=.*-F))?([A-Z][A-Z\d]{5,9}(?:-\d+)?)(?:-F\d+)?$|^(AF-\d+)$/.exec(wanted) ?? [];
  if (!accession && !entry) {
    throw networkError(`"${id}" is neither a UniProt accession nor an AlphaFold id, such as P69905 or AF-P69905-F1.`);
  }
  prefetchReader('bcif');
  const url = at(services.alphafold, accession ?? entry);
  const answer: unknown = await (await request(url, signal)).json().catch((cause) => {
    throw networkError(`The answer of ${url} was cut short or is not JSON.`, cause);
  });
  const predictions: (Prediction | null)[] = Array.isArray(answer) ? answer : [];
  const named = (name: string) => predictions.find((own) => (own?.modelEntityId ?? own?.entryId) === name);
  // The answer also lists isoforms, and the fragments of a long protein. Nothing can stand in for a later fragment.
  const isLaterFragment = /-F(?!1$)\d{1,3}$/.test(wanted);
  const prediction = named(wanted) ?? (isLaterFragment ? null : (named(`AF-${accession}-F1`) ?? predictions[0]));
  const urls = [prediction?.bcifUrl, prediction?.cifUrl].filter((own) => typeof own === 'string');
  if (!urls.length) throw networkError(`AlphaFold DB has no prediction for ${id}.`);
  return urls;
}

/** Where an entry can be had, the smallest file first. */
export async function urlsOf(entry: DatabaseId, signal?: AbortSignal): Promise<string[]> {
  return 'pdbId' in entry ? pdbUrls(entry.pdbId.trim()) : alphafoldUrls(entry.alphafoldId.trim(), signal);
}

/** Downloads a structure, and reads it while it arrives. */
export async function downloadStructure(address: Address, options: ReadOptions = {}): Promise<Structure> {
  try {
    if ('url' in address) return await download(address.url, options);
    const [first, fallback] = await urlsOf(address, options.signal);
    // The service chooses the format.
    options = { ...options, format: undefined };
    return await download(first, options).catch((error) => {
      // A missing model or assembly, or a limit, would be the same in the other file.
      if (!fallback || !(error instanceof StructureError) || /not-found|too-large/.test(error.code)) throw error;
      return download(fallback, options);
    });
  } catch (error) {
    options.signal?.throwIfAborted();
    throw error;
  }
}
