/** Finds the files of one thread's jobs. */
import { fileURLToPath } from 'node:url';
import { readStructure, type ReadOptions } from '../../formats/structure/read.js';
import type { Structure } from '../../structure/structure.js';
import type { FileFinder } from '../sources.js';
import type { Read } from './addresses.js';
import { Neighbours, readFolder } from './folders.js';
import { isFolder } from './paths.js';

/** It keeps what the last job read, such as the target of a superposition or a file of many models. */
export class JobFiles {
  readonly #neighbours: Neighbours;
  #last = new Map<string, Promise<unknown>>();
  #present = new Map<string, Promise<unknown>>();

  constructor(private readonly read: Read) {
    this.#neighbours = new Neighbours(read);
  }

  /** For the next job. Only the model at `scored` takes its errors and scores from the files beside it. */
  next(scored?: string): FileFinder {
    [this.#last, this.#present] = [this.#present, new Map()];
    return {
      read: (url) => this.#kept([url], () => this.read(url)),
      openStructure: (url, { format, hasTrajectory }) => {
        const isScored = url === scored && !format && !hasTrajectory;
        return this.#kept([url, isScored, format, hasTrajectory], () =>
          this.#open(url, { format, hasTrajectory }, isScored),
        );
      },
    };
  }

  #kept<Content>(parts: unknown[], make: () => Promise<Content>): Promise<Content> {
    const key = JSON.stringify(parts);
    const content = this.#present.get(key) ?? this.#last.get(key) ?? make();
    this.#present.set(key, content);
    return content as Promise<Content>;
  }

  async #open(url: string, options: ReadOptions, isScored: boolean): Promise<Structure> {
    const isLocal = url.startsWith('file:');
    if (isLocal && isFolder(fileURLToPath(url))) return readFolder(url, this.read);
    const job = isLocal && isScored ? await this.#neighbours.jobOf(url) : undefined;
    return job ? job.structure({}) : readStructure(await this.read(url), options);
  }
}
