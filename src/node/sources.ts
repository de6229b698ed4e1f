/** Finds the files that some tags name, among those that the caller gives. It touches neither disk nor network. */
import { StructureError } from '../base/error.js';
import type { FileSource } from '../description/entries.js';
import { fileNameOf } from '../description/file-name.js';
import type { Warning } from '../description/values.js';
import { alphafoldFiles } from '../formats/io/alphafold.js';
import { filesOf, services, type Address } from '../formats/io/download.js';
import { checkIsNotErrorPage, TEXT_HEAD_BYTES } from '../formats/io/signatures.js';
import type { ReadOptions } from '../formats/structure/read.js';
import type { Structure } from '../structure/structure.js';

/** A file's bytes or text. */
type FileContent = string | ArrayBuffer | ArrayBufferView | Blob;

export interface FileFinder {
  /** By the addresses or ids in the tags. */
  files?: Record<string, FileContent> | Map<string, FileContent>;
  /** Gives any other file. For an id, it is asked for the addresses that a page would fetch. */
  read?(address: string): FileContent | undefined | Promise<FileContent | undefined>;
  /**
   * Reads a structure in place of `read`, for a caller that knows of folders.
   * @internal
   */
  openStructure?(address: string, options: ReadOptions): Promise<Structure>;
}

export class Sources {
  readonly #found = new Map<string, Promise<FileSource>>();
  /** By the ids of predictions. */
  readonly #errorsUrls = new Map<string, string | undefined>();

  constructor(
    private readonly finder: FileFinder,
    private readonly warn: (warning: Warning) => void,
  ) {}

  /** The source gets the file name that it would have on a page. */
  find(address: Address): Promise<FileSource> {
    const key = JSON.stringify(address);
    const named = (content: FileContent) => ({ data: new File([content as BlobPart], fileNameOf({ address })) });
    if (!this.#found.has(key)) this.#found.set(key, this.#contentOf(address).then(named));
    return this.#found.get(key)!;
  }

  /** As `find`, for a structure. */
  findStructure(address: Address): Promise<FileSource> {
    const { openStructure } = this.finder;
    if (!openStructure || !('url' in address) || /^data:/i.test(address.url)) return this.find(address);
    const named = { url: address.url.replace(/\/$/, '') };
    return Promise.resolve({ address: named, open: (options) => openStructure(address.url, options) });
  }

  /** Where AlphaFold DB has the errors of a source that was found by its id. */
  errorsUrlOf(source: FileSource): string | undefined {
    return this.#errorsUrls.get(fileNameOf(source));
  }

  #given(name: string): FileContent | undefined {
    const { files = {} } = this.finder;
    return files instanceof Map ? files.get(name) : Object.hasOwn(files, name) ? files[name] : undefined;
  }

  async #read(url: string): Promise<FileContent> {
    if (/^data:/i.test(url)) return this.#given(url) ?? decode(url);
    const content = this.#given(url) ?? (await this.finder.read?.(url));
    if (content == null)
      throw new StructureError('network', `${url.slice(0, 200)} is not among the files that were given.`);
    return content;
  }

  async #contentOf(address: Address): Promise<FileContent> {
    if ('url' in address) return this.#read(address.url);
    const id = 'pdbId' in address ? address.pdbId : address.alphafoldId;
    if (this.#given(id) !== undefined || !this.finder.read) return this.#read(id);
    const { urls, warning, errorsUrl } =
      'pdbId' in address ? await filesOf(address) : await alphafoldFiles(id.trim(), (name) => this.#askAlphafold(name));
    this.#errorsUrls.set(fileNameOf({ address }), errorsUrl);
    if (warning) this.warn({ message: warning });
    return this.#readAny(urls);
  }

  async #askAlphafold(name: string): Promise<unknown> {
    const url = `${services.alphafold.replace(/\/$/, '')}/${name}`;
    return new Response((await this.#read(url)) as BodyInit).json().catch((cause: unknown) => {
      throw new StructureError('network', `The answer of ${url} is not JSON.`, { cause });
    });
  }

  /** As on a page, the next address is also tried if a server answers with an error page, or with nothing. */
  async #readAny([first, ...others]: string[]): Promise<FileContent> {
    if (!others.length) return this.#read(first);
    try {
      const file = new Blob([(await this.#read(first)) as BlobPart]);
      checkIsNotErrorPage(new Uint8Array(await file.slice(0, TEXT_HEAD_BYTES).arrayBuffer()), 'structure');
      if (file.size) return file;
    } catch {
      // The last address gives the error.
    }
    return this.#readAny(others);
  }
}

const decode = (url: string): Promise<Blob> =>
  fetch(url).then(
    (response) => response.blob(),
    (cause: unknown) => Promise.reject(new StructureError('network', 'A data: URL is malformed.', { cause })),
  );
