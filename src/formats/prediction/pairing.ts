/** Finds a job's models among the files of a zip or a folder, and the confidence files of each, by their names. */
import { append } from '../../base/lookups.js';
import type { ZipEntry } from '../io/zip.js';
import type { Scores } from './errors.js';

export interface JobModel {
  entry: ZipEntry;
  /** The model's confidence files. */
  files: ZipEntry[];
  /** An array of several models' errors, and the place of this model among the `count` that lie beside or below it. */
  stack?: { entry: ZipEntry; index: number; count: number };
  /** What AlphaFold 2's ranking says of it. */
  listed?: { rank: number; scores?: Scores };
}

/** Zstandard is not read, but its files are paired, so that the error names them. */
const PACKING = /\.(gz|zst)$/i;
const STRUCTURE_FILE = /\.(b?cif|mmcif|pdb|ent|pdbqt|pqr|gro|sdf|mol2?|xyz)$/i;
const CONFIDENCE_FILE = /(confidences?|full_data|scores|pae|predicted_aligned_error)[^/]*\.(json|np[yz])$/i;
const TEXT_MATRIX_FILE = /(^|[/_.-])(pae|predicted_aligned_error)([_.-][^/]*)?\.(txt|[ct]sv)$/i;
/** Chai returns the errors of all its models as one array, which ABCFold saves as `pae_scores.npy`. */
const STACK_FILE = /(^|[/_.-])paes?([_.-][^/\d]*)?\.np[yz]$/i;
const RANKING_FILE = /ranking_debug\.json$/;
/** The names of a job's input structures, which are not its models. */
const TEMPLATE = /(^|\/)(templates?|processed)(_\d+)?\/|_template_hit_/i;
/** The words in which the names of one model's files differ. */
const ROLES =
  /(?<=^|[_.-])(model|pred|(un)?relaxed|full_data|(summary_)?confidences?(_aggregated)?|scores|pae|predicted_aligned_error)(?=[_.-]|$)/gi;
/** AlphaFold 3 gives each model such a folder, and has a copy of the best beside them. */
const SAMPLE_FOLDER = /seed-\d+_sample-\d+\//;
/** Protenix and OpenFold3 have a folder for each seed of a job, and Chai one for each run of its trunk. */
const RUN_NUMBER = /(?<=seed|trunk)[_-]?\d+/gi;
/** What follows the job's name in a model's key. */
const MODEL_SUFFIX = / ?\b(rank|seed|idx)\b[^/]*$| ?\bsample \d+$| ?(\b(\d+|multimer|ptm|v\d) ?)+$/;

export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
export const baseNameOf = ({ name }: ZipEntry): string => name.slice(folderOf(name).length);
const isNamed = ({ name }: ZipEntry, pattern: RegExp) => pattern.test(name.replace(PACKING, ''));
const isConfidence = (entry: ZipEntry) => isNamed(entry, CONFIDENCE_FILE) || isNamed(entry, TEXT_MATRIX_FILE);

/** A key that all the files of one model share. */
export function modelKeyOf(name: string): string {
  const stem = name
    .slice(folderOf(name).length)
    .replace(PACKING, '')
    .replace(/\.\w+$/, '');
  return `${folderOf(name)}${stem
    .replace(ROLES, '')
    .replace(/[_.-]+/g, ' ')
    .trim()}`;
}

/** A key that all the models of one job share. */
const jobKeyOf = ({ entry }: JobModel) =>
  modelKeyOf(entry.name.replace(SAMPLE_FOLDER, '')).replace(MODEL_SUFFIX, '').replace(RUN_NUMBER, '');

const withoutNumbers = (name: string) => name.replace(/\d+/g, '');

/** A relaxed model comes before an unrelaxed one, and mmCIF, which holds more, before PDB. */
const preferenceOf = (entry: ZipEntry) => 2 * +/unrelaxed/.test(entry.name) + +!isNamed(entry, /cif$/i);

/** In the order of their names. `zstd -d` keeps the packed file beside the one that it writes. */
function usableEntries(entries: ZipEntry[]): ZipEntry[] {
  const names = new Set(entries.map(({ name }) => name));
  return entries
    .filter(({ name }) => !(name.endsWith('.zst') && names.has(name.replace(PACKING, ''))))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

function modelsOfFirstJob(all: JobModel[]): { models: JobModel[]; jobCount: number } {
  let models = all;
  const keepAny = (test: (model: JobModel) => unknown) => models.some(test) && (models = models.filter(test));
  keepAny(({ entry }) => SAMPLE_FOLDER.test(entry.name));
  const paired = models.filter(({ files }) => files.length);
  // AlphaFold 2 has each model twice: under its own name, and under its rank.
  if (!paired.length && !keepAny(({ entry }) => /(^|\/)ranked_\d/.test(entry.name))) return { models, jobCount: 1 };
  // A model whose confidence files are missing is still named as the others are.
  const formOf = ({ entry }: JobModel) => withoutNumbers(modelKeyOf(entry.name));
  const forms = new Set(paired.map(formOf));
  keepAny((model) => forms.has(formOf(model)));
  const jobs = [...new Set((paired.length ? paired : models).map(jobKeyOf))];
  return { models: models.filter((model) => jobKeyOf(model) === jobs[0]), jobCount: jobs.length };
}

/** Gives each model the nearest stack of errors: in its folder, or else in one above. */
function shareStacks(models: JobModel[], stacks: ZipEntry[]): void {
  for (const entry of stacks.toSorted((a, b) => folderOf(b.name).length - folderOf(a.name).length)) {
    const below = models.filter((model) => model.entry.name.startsWith(folderOf(entry.name)));
    below.forEach((model, index) => (model.stack ??= { entry, index, count: below.length }));
  }
}

export interface JobFiles {
  /** In the order of their names. */
  models: JobModel[];
  /** All the confidence files, by `modelKeyOf`. */
  filesByKey: Map<string, ZipEntry[]>;
  /** AlphaFold 2's rankings, each of the models in its folder. */
  rankings: ZipEntry[];
  jobCount: number;
}

/** `choose` picks the models that count among all those with a key of their own. */
function pairFiles(entries: ZipEntry[], choose: (all: JobModel[]) => Pick<JobFiles, 'models' | 'jobCount'>): JobFiles {
  const usable = usableEntries(entries);
  const filesByKey = new Map<string, ZipEntry[]>();
  for (const file of usable.filter(isConfidence)) append(filesByKey, modelKeyOf(file.name), file);
  const byKey = new Map<string, JobModel>();
  for (const entry of usable.filter((entry) => isNamed(entry, STRUCTURE_FILE) && !TEMPLATE.test(entry.name))) {
    const key = modelKeyOf(entry.name);
    const other = byKey.get(key)?.entry;
    if (!other || preferenceOf(entry) < preferenceOf(other))
      byKey.set(key, { entry, files: filesByKey.get(key) ?? [] });
  }
  const { models, jobCount } = choose([...byKey.values()]);
  const unpaired = [...filesByKey].flatMap(([key, files]) => (byKey.has(key) ? [] : files));
  shareStacks(
    models,
    unpaired.filter((file) => isNamed(file, STACK_FILE)),
  );
  // A lone model takes files of any name, unless they are numbered, and so belong to several models.
  const areNumbered = new Set(unpaired.map(({ name }) => withoutNumbers(name))).size < unpaired.length;
  if (byKey.size === 1 && !models[0].files.length && !areNumbered)
    models[0].files = unpaired.filter((file) => file !== models[0].stack?.entry);
  return { models, filesByKey, rankings: usable.filter(({ name }) => RANKING_FILE.test(name)), jobCount };
}

/** The files of the first job, and how many jobs there are. */
export const findModels = (entries: ZipEntry[]): JobFiles => pairFiles(entries, modelsOfFirstJob);

/** Every model of every job, also in the forms that a job passes over, such as the unrelaxed one. */
export function findSingleModels(entries: ZipEntry[]): JobFiles {
  const found = pairFiles(entries, (models) => ({ models, jobCount: 1 }));
  const byKey = new Map(found.models.map((model) => [modelKeyOf(model.entry.name), model]));
  const models = entries.flatMap((entry) => {
    const model = isNamed(entry, STRUCTURE_FILE) && byKey.get(modelKeyOf(entry.name));
    return model ? { ...model, entry } : [];
  });
  return { ...found, models };
}

/** Whether a file is known by its name to have only errors, and so need not be unpacked for a model's scores. */
export const hasNoScores = (entry: ZipEntry): boolean =>
  isNamed(entry, TEXT_MATRIX_FILE) ||
  /full_data|predicted_aligned_error|^pae[_.]|(?<!summary_)confidences(?!_aggregated)/.test(baseNameOf(entry));

/** ColabFold, Chai and AlphaFold 2 write the rank into a file's name. */
export const rankOf = (name: string): number => Number(/rank(?:ed)?_(\d+)[^/]*$/.exec(name)?.[1]);

/** Chai names a model by its place in the stack of errors. */
export const stackIndexOf = (name: string): number => Number(/model_idx_(\d+)/.exec(name)?.[1]);
