/** Reads the command line. */
import { parseArgs } from 'node:util';
import { nearestWord } from '../../base/nearest-word.js';
import { VIEWER_ATTRIBUTES } from '../../description/attributes.js';
import { CHOOSING_ATTRIBUTES } from '../../description/file-choice.js';
import { LENGTH_RULE, pixelsIn, type Length } from '../../description/paper.js';
import { byAttribute } from '../../description/values.js';
import type { MovieOptions } from '../../export/movie/settings.js';
import type { FigureOptions } from '../draw-figure.js';

/** The command was called wrongly, and has done nothing. */
export class UsageError extends Error {}

const ATTRIBUTES = byAttribute(VIEWER_ATTRIBUTES);

export const HELP = `Usage: protein-shader INPUT... [options]
Draws or measures each INPUT with no browser: a structure file, a prediction's
folder, a PDB or AlphaFold id, or an HTML file of tags. - is standard input.

  -o, --output FILE    By default {name}.png. Or .svg .pdf .tif; .glb .stl;
                       .cif .pdb; a movie as .gif .mp4 .webm or {frame}.png;
                       a table of all inputs as .csv .tsv .json, or - to print
  --ATTRIBUTE VALUE    Any attribute of the viewer, as --visual-style surface
  --tags HTML          Child tags to add, or a plot, strip or diagram beside it
  --diagram            Draw the ligand's flat diagram in place of the picture
  --template FILE      An HTML file whose viewer is given each input in turn
  --each-model         Count each model of an input as an input
  --align-to FILE      Lay each input on this structure, and give all its view
  --sheet              One figure of all inputs, with --columns and --caption
  --size WxH           The viewer's box; by default 800x600
  --width, --height N  The pixels, or a size on paper as 89mm, at --dpi 300
  --background COLOR   A CSS colour, or transparent; by default white
  --fps, --duration N  A movie's frames a second, and its seconds
  --jobs N             The threads; by default one a core
  --strict             Count a warning as a failure
  -q, --quiet, -h, --help, --version

  protein-shader 2src --tags "<protein-site></protein-site>" -o site.svg
  protein-shader runs/*/ -o scores.csv`;

const VALUES = [
  'output',
  'tags',
  'template',
  'size',
  'width',
  'height',
  'dpi',
  'background',
  'fps',
  'duration',
  'jobs',
  'align-to',
  'columns',
  'caption',
  ...ATTRIBUTES.keys(),
];
const FLAGS = ['diagram', 'each-model', 'sheet', 'strict', 'quiet', 'help', 'version'];
const SHORT: Record<string, string | undefined> = { output: 'o', quiet: 'q', help: 'h', version: 'v' };

export interface Call {
  inputs: string[];
  output: string;
  template?: string;
  tags: string;
  /** The viewer's attributes. */
  attributes: [name: string, value: string][];
  /** Each value of `--confidence`, which can be given again. */
  confidence: string[];
  picture: Pick<FigureOptions, 'size' | 'width' | 'height' | 'dpi' | 'background' | 'diagram'>;
  movie: MovieOptions;
  alignTo?: string;
  sheet?: { caption: string; columns?: number };
  jobs?: number;
  flags: Set<string>;
}

/** An attribute such as `outline` can stand without its number, as it does in HTML. */
function withBareValues(words: string[]): string[] {
  return words.map((word, index) => {
    const kind = word.startsWith('--') ? ATTRIBUTES.get(word.slice(2))?.kind : undefined;
    const isBare = kind?.parse('', () => false) && !/^([-+]?[\d.]+|true|false)$/.test(words[index + 1] ?? '');
    return isBare && kind?.takesBlank ? `${word}=` : word;
  });
}

function numberOf(name: string, text?: string): number | undefined {
  if (text !== undefined && !/^\d+(\.\d+)?$/.test(text))
    throw new UsageError(`--${name} takes a number, not "${text}".`);
  return text === undefined ? undefined : +text;
}

function countOf(name: string, text?: string): number | undefined {
  const count = numberOf(name, text);
  if (count === undefined || (count >= 1 && Number.isInteger(count))) return count;
  throw new UsageError(`--${name} takes a whole number from 1 up.`);
}

function sideOf(name: string, text?: string): number | Length | undefined {
  if (text !== undefined && pixelsIn(text)) return text as Length;
  if (text === undefined || /^\d+(\.\d+)?$/.test(text)) return numberOf(name, text);
  throw new UsageError(`--${name} takes a number of pixels, or ${LENGTH_RULE}, not "${text}".`);
}

function sizeOf(text?: string): [number, number] | undefined {
  if (text === undefined) return undefined;
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text) ?? [];
  if (!width) throw new UsageError(`--size takes a width and a height, such as 800x600, not "${text}".`);
  return [+width, +height];
}

export function readCall(words: string[]): Call {
  const options = Object.fromEntries(
    [...VALUES, ...FLAGS].map((name) => [
      name,
      { type: FLAGS.includes(name) ? 'boolean' : 'string', ...(SHORT[name] && { short: SHORT[name] }) } as const,
    ]),
  );
  // The strict mode of `parseArgs` suggests no similar option, and refuses a negative number.
  const { tokens, positionals } = parseArgs({ args: withBareValues(words), options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  for (const { name, rawName, value, inlineValue } of given) {
    if (!Object.hasOwn(options, name)) {
      const nearest = nearestWord(name, Object.keys(options));
      throw new UsageError(`There is no option ${rawName}.${nearest ? ` Did you mean --${nearest}?` : ''}`);
    }
    if (FLAGS.includes(name)) {
      if (inlineValue) throw new UsageError(`${rawName} takes no value.`);
    } else if (value === undefined || (!inlineValue && /^-(-|[a-z]$)/.test(value)))
      throw new UsageError(`${rawName} needs a value.`);
  }

  const values = new Map(given.map(({ name, value = '' }) => [name, value]));
  const [width, height] = ['width', 'height'].map((name) => sideOf(name, values.get(name)));
  const [dpi, fps, duration] = ['dpi', 'fps', 'duration'].map((name) => numberOf(name, values.get(name)));
  const [jobs, columns] = ['jobs', 'columns'].map((name) => countOf(name, values.get(name)));
  const isSheet = values.has('sheet');
  const forSheet = ['columns', 'caption'].find((name) => values.has(name));
  if (forSheet && !isSheet) throw new UsageError(`--${forSheet} is for --sheet.`);
  const source = CHOOSING_ATTRIBUTES.filter((name) => values.has(name));
  if (source.length && positionals.length) throw new UsageError(`Give either --${source[0]} or an input, not both.`);
  return {
    inputs: [...positionals, ...source.map((name) => values.get(name)!)],
    output: values.get('output') ?? (isSheet ? 'sheet.pdf' : '{name}.png'),
    template: values.get('template'),
    tags: given.map(({ name, value }) => (name === 'tags' ? value : '')).join(''),
    attributes: [...values].filter(([name]) => ATTRIBUTES.has(name) && !source.includes(name)),
    confidence: given.flatMap(({ name, value = '' }) => (name === 'confidence' ? value : [])),
    picture: {
      size: sizeOf(values.get('size')),
      width,
      height,
      dpi,
      background: values.get('background'),
      diagram: values.has('diagram'),
    },
    movie: { fps, duration },
    alignTo: values.get('align-to'),
    sheet: isSheet ? { caption: values.get('caption') ?? '{name}', columns } : undefined,
    jobs,
    flags: new Set(FLAGS.filter((name) => values.has(name))),
  };
}
