/** Reads a prediction as its program leaves it on the disk: a job's folder, or a model with its scores beside it. */
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Chunks } from '../../formats/io/chunks.js';
import type { ZipEntry } from '../../formats/io/zip.js';
import { openJob, singleJobs, type PredictionJob } from '../../formats/prediction/job.js';
import { findModels } from '../../formats/prediction/pairing.js';
import { openLocal, readChunks } from '../../formats/structure/read.js';
import { checkLimit } from '../../structure/limits.js';
import type { Structure } from '../../structure/structure.js';
import { urlOf, type Read } from './addresses.js';

const MAX_FILES = 100_000;

const readModel = (chunks: Chunks, signal?: AbortSignal) => readChunks(chunks, 0, { signal, isInZip: true });

const entriesOf = (folder: string, names: string[], read: Read): ZipEntry[] =>
  names.map((name) => ({
    name,
    read: async (use) => use(openLocal(await read(urlOf(join(folder, name))), 'A file').chunks),
  }));

async function entriesUnder(folder: string, read: Read): Promise<ZipEntry[]> {
  const { glob } = await import('tinyglobby');
  const names = await glob('**', { cwd: folder, ignore: ['**/__MACOSX/**'] });
  checkLimit(names.length, MAX_FILES, 'files in a folder');
  return entriesOf(folder, names, read);
}

/** The best model of the job in a folder, or in the folders inside it. */
export async function readFolder(url: string, read: Read): Promise<Structure> {
  return (await openJob(await entriesUnder(fileURLToPath(url), read), readModel, 'folder')).structure({});
}

/** Whether a folder has models with errors or scores. */
export async function holdsPrediction(folder: string, read: Read): Promise<boolean> {
  const { models, filesByKey, rankings } = findModels(await entriesUnder(folder, read));
  return models.length > 0 && filesByKey.size + rankings.length > 0;
}

/** Finds the errors and scores beside a model. A folder may have thousands of models, so the last one's pairs are kept. */
export class Neighbours {
  #last?: { folder: string; jobs: ReturnType<typeof singleJobs> };

  constructor(private readonly read: Read) {}

  async jobOf(url: string): Promise<PredictionJob | undefined> {
    const path = fileURLToPath(url);
    const folder = dirname(path);
    if (this.#last?.folder !== folder) this.#last = { folder, jobs: this.#jobsIn(folder) };
    return (await this.#last.jobs)(basename(path));
  }

  async #jobsIn(folder: string): ReturnType<typeof singleJobs> {
    // A file can be read in a folder that cannot be listed.
    const names = await readdir(folder).catch(() => []);
    return singleJobs(
      entriesOf(
        folder,
        names.filter((name) => !name.startsWith('.')),
        this.read,
      ),
      readModel,
    );
  }
}
