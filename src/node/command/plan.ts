/** Turns a call into jobs, and refuses a call that would overwrite an input or write one file twice. */
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ADDRESS_ATTRIBUTES } from '../../description/file-choice.js';
import { MOVIE_TYPES } from '../../export/movie/settings.js';
import { DATA_NAMES, isDataType } from '../../export/types.js';
import { checkOptions, FIGURE_TYPES } from '../draw-figure.js';
import { tagsIn } from '../html.js';
import { checkFramesOptions } from '../movie/draw-frames.js';
import { addressesIn, STDIN, urlOf } from './addresses.js';
import { kindOf, namesOf, outputOf, type InputName } from './inputs.js';
import { readHtml, viewerFor, type Job, type JobSettings } from './job.js';
import { UsageError, type Call } from './options.js';
import { expandWildcards, pathsInList } from './paths.js';
import { runJobs, type Batch } from './pool.js';
import { readAddress } from './read.js';
import { tableFormatOf, type TableFormat } from './table.js';

/** A sheet holds the scenes of all its panels. */
const MAX_SHEET_PANELS = 1000;

export interface Plan extends Batch {
  /** Set if the output is one table of all inputs. */
  table?: TableFormat;
}

/** A key that is equal for all the links to one file, and for names that the file system does not tell apart. */
function identityOf(path: string): string {
  try {
    // `new/../a.pdb` leads to `a.pdb` once the missing folder has been made.
    const { dev, ino } = statSync(existsSync(path) ? path : resolve(path), { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return process.platform === 'linux' ? resolve(path) : resolve(path).toLowerCase();
  }
}

function refuseClashes(jobs: Pick<Job, 'input' | 'output'>[], read: string[]): void {
  const inputs = new Set(read.map(identityOf));
  const writers = new Map<string, Pick<Job, 'input'>>();
  for (const job of jobs) {
    const identity = identityOf(job.output);
    if (inputs.has(identity)) throw new UsageError(`${job.output} is an input, and would be overwritten.`);
    const other = writers.get(identity);
    if (other)
      throw new UsageError(
        `${other.input} and ${job.input} would both write ${job.output}. Give each a name of its own, with {name} in --output.`,
      );
    writers.set(identity, job);
  }
}

/** What is drawn, by the output's name. It throws if an option is wrong. */
function optionsOf({ output, picture, movie, sheet }: Call): Pick<JobSettings, 'picture' | 'movie'> {
  const { json } = FIGURE_TYPES;
  const types = new Map(Object.entries({ ...FIGURE_TYPES, csv: json, tsv: json, ...MOVIE_TYPES }));
  const type = types.get(tableFormatOf(output) ?? extname(output).slice(1).toLowerCase());
  if (!type) throw new Error(`${output} ends in none of ${[...types.keys()].map((known) => `.${known}`).join(', ')}.`);
  const isNumbered = output.includes('{frame}');
  if (isNumbered && type !== FIGURE_TYPES.png) throw new Error(`Only a .png takes {frame}, not ${output}.`);
  const still = Object.values(FIGURE_TYPES).find((figureType) => figureType === type);
  if (sheet && (!still || isNumbered || isDataType(still)))
    throw new Error(`A sheet is a picture, and cannot be ${isDataType(still) ? DATA_NAMES[still] : 'a movie'}.`);
  if (!still || isNumbered) {
    if (picture.diagram) throw new Error('A diagram is a picture, and cannot be a movie.');
    checkFramesOptions({ ...picture, ...movie, type });
    return { picture, movie: { ...movie, type } };
  }
  if ((movie.fps ?? movie.duration) !== undefined)
    throw new Error(`--fps and --duration are for movies, and ${output} is none.`);
  checkOptions({ ...picture, type: still });
  return { picture: { ...picture, type: still } };
}

/** The call's attributes, with absolute addresses. */
async function attributesOf({ attributes, confidence }: Call): Promise<JobSettings['attributes']> {
  const confidenceUrls = (await Promise.all(confidence.map(pathsInList))).flat().map(urlOf);
  return attributes.map(([name, value]) => {
    if (name === 'confidence') return [name, confidenceUrls.join(' ')];
    return [name, value && ADDRESS_ATTRIBUTES.includes(name) ? urlOf(value) : value];
  });
}

async function addressOf(input?: string): Promise<JobSettings['series']['alignTo']> {
  if (input === undefined) return undefined;
  const kind = await kindOf(input);
  if (kind === 'page' || !input) throw new Error(`--align-to takes a structure's file or id, not "${input}".`);
  return kind === 'src' ? { url: urlOf(input) } : kind === 'pdb-id' ? { pdbId: input } : { alphafoldId: input };
}

async function jobSettingsOf(call: Call): Promise<JobSettings> {
  const { template, tags } = call;
  const options = optionsOf(call);
  const base = urlOf('./');
  const page = template === undefined ? { html: '<protein-shader>', base } : await readHtml(template, readAddress);
  const series = {
    alignTo: await addressOf(call.alignTo),
    isCompared: !!(call.alignTo ?? call.sheet) || call.flags.has('each-model'),
  };
  return { template: page, tags: { html: tags, base }, attributes: await attributesOf(call), series, ...options };
}

/** The files that the template and the options name. */
function sharedFiles(jobSettings: JobSettings): string[] {
  const viewer = viewerFor({ input: '', kind: 'page' }, jobSettings.template, jobSettings);
  const urls = [viewer, ...tagsIn(viewer)].flatMap(({ name, attributes }) =>
    name.startsWith('protein-')
      ? ADDRESS_ATTRIBUTES.flatMap((attribute) => addressesIn(attribute, attributes.get(attribute)))
      : [],
  );
  return urls.filter((url) => url.startsWith('file:')).map((url) => fileURLToPath(url));
}

function refuseSharedStdin({ inputs, template, alignTo, attributes, confidence }: Call): void {
  const files = [...inputs, template, alignTo, ...confidence, new Map(attributes).get('trajectory')];
  if (files.filter((file) => file === STDIN).length > 1)
    throw new UsageError('Only one file can come from standard input.');
}

/** A job for each model of each input. An input that cannot be read stays one job, which fails in its turn. */
async function withEachModel(batch: Batch, names: InputName[], pattern: string): Promise<Job[]> {
  const counts = new Map<Job, { entry: number; count: number }>();
  await runJobs(batch, ['countModels'], (job, outcome) => 'value' in outcome && counts.set(job, outcome.value));
  return batch.jobs.flatMap((job, index) => {
    if (!counts.has(job)) return job;
    const { entry, count } = counts.get(job)!;
    return Array.from({ length: count }, (_, before) => ({
      ...job,
      model: { entry, number: before + 1 },
      output: outputOf(pattern, names[index], before + 1),
    }));
  });
}

function refuseMisfits(call: Call, jobs: Job[], isOneFile: boolean): void {
  const { output, template, attributes, flags } = call;
  const page = jobs.find(({ kind }) => kind === 'page');
  if (page && template) throw new UsageError(`${page.input} has a viewer of its own, so it takes no --template.`);
  if (flags.has('each-model') && new Map(attributes).has('model'))
    throw new UsageError('Give either --model or --each-model, not both.');
  const [field] = /\{(name|folder|model)\}/.exec(output) ?? [];
  if (isOneFile && field && jobs.length > 1)
    throw new UsageError(`${output} is one file for all inputs, so it takes no ${field}.`);
}

export async function plan(call: Call): Promise<Plan> {
  const { output, template, alignTo, sheet } = call;
  if (!call.inputs.length) throw new UsageError('Give at least one input: a structure file, an id or an HTML file.');
  refuseSharedStdin(call);
  const inputs = (await Promise.all(call.inputs.map(expandWildcards))).flat();
  const names = namesOf(inputs);
  let jobs = await Promise.all(
    inputs.map(async (input, i): Promise<Job> => ({
      input,
      kind: await kindOf(input),
      name: names[i].shown,
      output: outputOf(output, names[i]),
    })),
  );
  const table = tableFormatOf(output);
  const isOneFile = !!(table ?? sheet);
  refuseMisfits(call, jobs, isOneFile);
  try {
    const jobSettings = await jobSettingsOf(call);
    const threads = call.jobs ?? availableParallelism();
    if (call.flags.has('each-model'))
      jobs = await withEachModel({ jobs, jobSettings, threads }, names, isOneFile ? jobs[0].output : output);
    if (sheet && jobs.length > MAX_SHEET_PANELS)
      throw new Error(`A sheet has at most ${MAX_SHEET_PANELS} panels, not ${jobs.length}.`);
    const read = [...inputs, ...[template, alignTo].filter((path) => path !== undefined), ...sharedFiles(jobSettings)];
    refuseClashes(output === STDIN ? [] : isOneFile ? jobs.slice(0, 1) : jobs, read);
    return { jobs, jobSettings, threads, table };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
