/** A zip or a folder as a source: the models of a prediction job, best first. */
import { StructureError } from '../../base/error.js';
import { inSlices } from '../../base/work.js';
import { checkLimit } from '../../structure/limits.js';
import type { ParsedFile } from '../../structure/parsed-file.js';
import type { Structure, StructureOptions } from '../../structure/structure.js';
import type { Chunks } from '../io/chunks.js';
import { loadZip } from '../io/load-zip.js';
import { malformed } from '../io/messages.js';
import type { ZipEntry } from '../io/zip.js';
import { MAX_MODELS, type ConfidenceFile, type Scores } from './errors.js';
import { partFor, rankingKeyOf } from './model-part.js';
import {
  baseNameOf,
  findModels,
  findSingleModels,
  folderOf,
  hasNoScores,
  modelKeyOf,
  rankOf,
  type JobFiles,
  type JobModel,
} from './pairing.js';
import { readConfidenceChunks } from './read-chunks.js';

/** Reads a structure from the plain bytes of one entry. */
type EntryReader = (chunks: Chunks, signal?: AbortSignal) => Promise<Structure>;

/** What messages call the place that the files are in. */
type Holder = 'zip' | 'folder';

/** A message names this many of a zip's files, each by this many characters at most. */
const MAX_LISTED = 8;
const MAX_NAME = 80;

const jobs = new WeakMap<ParsedFile, PredictionJob>();

/** The job that a structure is a model of. */
export const jobOf = (structure: Structure): PredictionJob | undefined => jobs.get(structure.tables().parsed);

/** Scores as a structure's `properties`. */
export const propertiesOf = (scores: Scores): Record<string, string> =>
  Object.fromEntries(Object.entries(scores).map(([name, score]) => [name, `${score}`]));

const shortName = (entry: ZipEntry) => baseNameOf(entry).slice(0, MAX_NAME);

/** Reads an entry, and names it in any error. */
function readEntry<Result>(
  entry: ZipEntry,
  read: (chunks: Chunks, signal?: AbortSignal) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  return entry
    .read((chunks) => read(chunks, signal), signal)
    .catch((cause: unknown) => {
      throw cause instanceof StructureError
        ? new StructureError(cause.code, `${shortName(entry)}: ${cause.message}`, { cause })
        : cause;
    });
}

const readFile = (entry: ZipEntry, signal?: AbortSignal) => readEntry(entry, readConfidenceChunks, signal);
/** Rejects if the zip is damaged at this entry. */
const checkEntry = (entry: ZipEntry, signal?: AbortSignal) => readEntry(entry, async () => {}, signal);

/** A file of scores that was written wrongly gives only a warning. Damage to the zip is an error. */
function readScores(entry: ZipEntry, warnings: string[], signal?: AbortSignal): Promise<ConfidenceFile | undefined> {
  return readFile(entry, signal).catch(async (error: Error) => {
    signal?.throwIfAborted();
    await checkEntry(entry, signal);
    warnings.push(error.message);
    return undefined;
  });
}

type ReadFiles = Map<ZipEntry, ConfidenceFile | undefined>;

/** The stack is read only if the model has no errors in a file to itself. */
async function readFiles({ entry, files, stack, listed }: JobModel, known?: ReadFiles): Promise<ConfidenceFile[]> {
  const name = baseNameOf(entry);
  const parts = files.map(async (file) =>
    partFor(known?.get(file) ?? (await readFile(file)), { name, index: 0, count: 1 }),
  );
  const read: ConfidenceFile[] = [{ scores: listed?.scores ?? {} }, ...(await Promise.all(parts))];
  if (!stack || read.some(({ matrix }) => matrix)) return read;
  const file = await readFile(stack.entry);
  if (file.matrix && stack.count > 1)
    throw malformed(`${shortName(stack.entry)} has one matrix of errors for ${stack.count} models.`);
  // The number in a model's name counts only within its folder.
  const isBeside = folderOf(entry.name) === folderOf(stack.entry.name);
  return [...read, partFor(file, { ...stack, name: isBeside ? name : '' })];
}

/** Gives the models what AlphaFold 2's ranking in their folder says of them. */
async function applyRankings(found: JobFiles, warnings: string[], signal?: AbortSignal): Promise<void> {
  for (const entry of found.rankings) {
    const folder = folderOf(entry.name);
    const models = found.models.filter((model) => folderOf(model.entry.name) === folder);
    const ranking = models.length && (await readScores(entry, warnings, signal))?.ranking;
    if (!ranking) continue;
    for (const model of models) {
      const key = rankingKeyOf(ranking, baseNameOf(model.entry));
      model.listed = { rank: ranking.order.indexOf(key), scores: ranking.scores.get(key) };
      // The files of `ranked_N` are under the name that the ranking gives it.
      model.files = found.filesByKey.get(modelKeyOf(model.entry.name)) ?? found.filesByKey.get(folder + key) ?? [];
    }
  }
}

const unrankedWarning = (unranked: number, count: number, holder: Holder) =>
  unranked === count
    ? `The ${count} models cannot be ranked, since the ${holder} has no ranking score for them. They are in the order of their names, so the first may not be the best.`
    : `${unranked} of the ${count} models cannot be ranked, since the ${holder} has no ranking score for them. They come last.`;

export class PredictionJob {
  readonly #scores = new Map<JobModel, Scores>();
  /** Only one model's errors are kept, since each can take hundreds of megabytes. */
  #errors?: { model: JobModel; files: Promise<ConfidenceFile[]> };
  /** The files that the last scores came from. ColabFold has the errors in the same file. */
  #scored?: ReadFiles;
  #unrankedCount = 0;

  constructor(
    private readonly models: JobModel[],
    private readonly read: EntryReader,
    private readonly warnings: string[],
    private readonly holder: Holder,
  ) {}

  get count(): number {
    return this.models.length;
  }

  /**
   * Orders the models as the program has: by the rank in their names, by its list of them, or by their scores. Ranks
   * that repeat are those of several runs, which only the scores can compare.
   */
  async sort(signal?: AbortSignal): Promise<void> {
    const { models } = this;
    const isComplete = (ranks: number[]) => new Set(ranks.filter((rank) => rank >= 0)).size === models.length;
    let ranks = models.map(({ entry }) => rankOf(entry.name));
    if (!isComplete(ranks)) ranks = models.map(({ listed }) => listed?.rank ?? NaN);
    if (!isComplete(ranks)) {
      const earlierWarnings = this.warnings.length;
      ranks = [];
      for (const model of models) ranks.push(-((await this.#scoresOf(model, signal)).ranking_score ?? -Infinity));
      const unranked = ranks.filter((rank) => rank === Infinity).length;
      // A model whose scores could not be read has its warning already.
      const isExplained = unranked < models.length && unranked <= this.warnings.length - earlierWarnings;
      this.#unrankedCount = isExplained ? 0 : unranked;
    }
    const rankBy = new Map(models.map((model, i) => [model, ranks[i]]));
    models.sort((a, b) => rankBy.get(a)! - rankBy.get(b)! || 0);
  }

  /** `options.model` counts from 1. */
  async structure({ model: number = 1, ...options }: StructureOptions, signal?: AbortSignal): Promise<Structure> {
    const model = this.models[number - 1];
    if (!model)
      throw new StructureError('not-found', `There is no model ${number}: the ${this.holder} has ${this.count}.`);
    const file = await readEntry(model.entry, this.read, signal);
    const { parsed } = file.tables();
    jobs.set(parsed, this);
    const scores = await this.#scoresOf(model, signal);
    parsed.warnings.push(...this.warnings);
    // A zip of other structures has no best model.
    if (this.#unrankedCount && (file.isPredicted || this.models.some(({ files }) => files.length)))
      parsed.warnings.push(unrankedWarning(this.#unrankedCount, this.count, this.holder));
    parsed.properties.set(0, [...(parsed.properties.get(0) ?? []), ...Object.entries(propertiesOf(scores))]);
    parsed.jobSize = this.count;
    if (this.count > 1) parsed.fileInJob = model.entry.name;
    return inSlices(file.variant(options), signal);
  }

  /** The confidence files of a model, counted from 1. */
  files(number: number): Promise<ConfidenceFile[]> {
    const model = this.models[number - 1];
    if (this.#errors?.model !== model) this.#errors = { model, files: readFiles(model, this.#scored) };
    return this.#errors.files;
  }

  async #scoresOf(model: JobModel, signal?: AbortSignal): Promise<Scores> {
    if (this.#scores.has(model)) return this.#scores.get(model)!;
    const scores = { ...model.listed?.scores };
    const read: ReadFiles = (this.#scored = new Map());
    for (const entry of model.files.filter((file) => !hasNoScores(file))) {
      read.set(entry, await readScores(entry, this.warnings, signal));
      Object.assign(scores, read.get(entry)?.scores);
    }
    this.#scores.set(model, scores);
    return scores;
  }
}

function noStructure(entries: ZipEntry[], holder: Holder): StructureError {
  const names = [
    ...entries.slice(0, MAX_LISTED).map(shortName),
    ...(entries.length > MAX_LISTED ? [`${entries.length - MAX_LISTED} more`] : []),
  ];
  return new StructureError(
    'unknown-format',
    `The ${holder} has no structure file. It has ${names.join(', ') || 'no files at all'}.`,
  );
}

/** The first job among some files. */
export async function openJob(
  entries: ZipEntry[],
  read: EntryReader,
  holder: Holder,
  signal?: AbortSignal,
): Promise<PredictionJob> {
  const found = findModels(entries);
  const { models, jobCount } = found;
  if (!models.length) throw noStructure(entries, holder);
  checkLimit(models.length, MAX_MODELS, `models in a ${holder}`);
  const advice = holder === 'folder' ? ' For all of them, give their models’ files in place of the folder.' : '';
  const warnings =
    jobCount > 1
      ? [`The ${holder} has ${jobCount} jobs. Only that of ${shortName(models[0].entry)} is read.${advice}`]
      : [];
  await applyRankings(found, warnings, signal);
  const job = new PredictionJob(models, read, warnings, holder);
  if (models.length > 1) await job.sort(signal);
  return job;
}

/** By a file's name: a job of that model alone, if the others of a folder have its errors or its scores. */
export async function singleJobs(
  entries: ZipEntry[],
  read: EntryReader,
): Promise<(name: string) => PredictionJob | undefined> {
  const found = findSingleModels(entries);
  const warnings: string[] = [];
  await applyRankings(found, warnings);
  const models = new Map(found.models.map((model) => [model.entry.name, model]));
  return (name) => {
    const model = models.get(name);
    const isScored = model && (model.files.length || model.stack || model.listed?.scores);
    return isScored ? new PredictionJob([model], read, [...warnings], 'folder') : undefined;
  };
}

/** Opens a zip, and gives the model that the options name. */
export async function readJob(
  chunks: Chunks,
  read: EntryReader,
  options: StructureOptions,
  signal?: AbortSignal,
): Promise<Structure> {
  const { readZip } = await loadZip();
  const job = await openJob(await readZip(chunks, signal), read, 'zip', signal);
  return job.structure(options, signal);
}
