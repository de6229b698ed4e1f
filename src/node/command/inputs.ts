/** What each input of a call is, and what it is called. */
import { existsSync } from 'node:fs';
import { groups } from 'd3-array';
import { fileNameOf, withoutExtension } from '../../description/file-name.js';
import { STDIN, STDIN_URL, urlOf } from './addresses.js';
import { holdsPrediction } from './folders.js';
import type { Job } from './job.js';
import { isFolder } from './paths.js';
import { readAddress } from './read.js';

const PDB_ID = /^(\d[a-z\d]{3}|pdb_[a-z\d]{8})$/i;
/** An AlphaFold id, or a UniProt accession with any isoform. */
const ALPHAFOLD_ID = /^(AF-[\w-]+|([OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d([A-Z][A-Z\d]{2}\d){1,2})(-\d+)?)$/i;

/** Standard input has no extension to tell a page by. */
async function isPageOnStdin(): Promise<boolean> {
  const bytes = Buffer.from(await (await readAddress(STDIN_URL)).arrayBuffer());
  return (['latin1', 'utf16le'] as const).some((encoding) => bytes.includes('<protein-shader', 0, encoding));
}

/** A file or a prediction's folder comes before an id of the same name. Any other folder may be for the id's pictures. */
export async function kindOf(input: string): Promise<Job['kind']> {
  if (input === STDIN) return (await isPageOnStdin()) ? 'page' : 'src';
  if (/\.html?$/i.test(input)) return 'page';
  if (existsSync(input) && !isFolder(input)) return 'src';
  const kind = PDB_ID.test(input) ? 'pdb-id' : ALPHAFOLD_ID.test(input) ? 'alphafold-id' : 'src';
  return kind !== 'src' && isFolder(input) && (await holdsPrediction(input, readAddress)) ? 'src' : kind;
}

export interface InputName {
  /** Without an extension. */
  bare: string;
  /** The folder that it is, or that it lies in. */
  folder: string;
  /** `bare`, after as many of its folders as tell it from the other inputs. */
  distinct: string;
  /** `distinct`, with its extension if only that tells it from another. */
  shown: string;
}

function pathOf(input: string) {
  const [path] = urlOf(input).split(/[?#]/);
  const parts = path
    .replace(/\/$/, '')
    .split('/')
    .map((part) => fileNameOf({ address: { url: part } }).replace(/[/\\]/g, '_'));
  const last = parts.pop()!;
  const isOwnFolder = isFolder(input);
  return {
    last,
    bare: isOwnFolder ? last : withoutExtension(last),
    folder: isOwnFolder ? last : parts.at(-1)!,
    folders: parts,
  };
}

export function namesOf(inputs: string[]): InputName[] {
  const paths = inputs.map(pathOf);
  const names = new Map<object, InputName>();
  for (const [bare, alike] of groups(paths, ({ bare }) => bare)) {
    const countAt = (depth: number) =>
      new Set(alike.map(({ folders }) => `${folders.slice(Math.max(folders.length - depth, 0))}`)).size;
    let depth = 0;
    for (const most = countAt(Infinity); countAt(depth) < most;) depth++;
    const prefixOf = ({ folders }: (typeof paths)[number]) => folders.slice(Math.max(folders.length - depth, 0));
    for (const [, together] of groups(alike, (path) => `${prefixOf(path)}`)) {
      const needsExtension = together.some(({ last }) => last !== together[0].last);
      for (const path of together) {
        const [distinct, shown] = [bare, needsExtension ? path.last : bare].map((end) =>
          [...prefixOf(path), end].join('/'),
        );
        names.set(path, { bare, folder: path.folder, distinct, shown });
      }
    }
  }
  return paths.map((path) => names.get(path)!);
}

/** A picture's path. Without `{folder}` or `{model}` in the pattern, `{name}` has what they would tell. */
export function outputOf(pattern: string, { bare, folder, distinct }: InputName, model?: number): string {
  const name = pattern.includes('{folder}') ? bare : distinct.replaceAll('/', '_');
  const fields = {
    name: model && !pattern.includes('{model}') ? `${name}_${model}` : name,
    folder,
    model: `${model ?? 1}`,
  };
  return pattern.replace(/\{(name|folder|model)\}/g, (_, field: keyof typeof fields) => fields[field]);
}
