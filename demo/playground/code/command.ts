/** The figure as a call of the command, for a POSIX shell. */
import { CHOOSING_ATTRIBUTES } from '../../../src/description/file-choice.js';
import { filesIn, nameOf, type Figure, type Value } from '../figure/figure.js';
import { treesOf, type Attribute } from '../figure/tree.js';
import { withDistinctFiles } from './distinct-files.js';
import { htmlOf, linked, portable } from './html.js';

/** The options that make the command or Python draw what a saved picture has. */
export interface OutputOptions {
  size: [width: number, height: number];
  /** Left out for panels that have a width on paper. */
  width?: number;
  dpi: number;
  /** Left out for white, which is the default. */
  background?: string;
}

/** These attributes do not affect a saved file. */
const ONLY_ON_A_PAGE = ['controls', 'loading', 'quality'];

const quoted = (word: string) => (/^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** A name that starts with a dash would be read as an option. */
const pathOf = (name: string) => name.replace(/^-/, './-');

const wordsOf = (value: Value) =>
  typeof value === 'string' ? [value] : filesIn(value).map(({ name }) => pathOf(name));

/** An option for each file. A list of them is shorter, but is split at its spaces. */
function optionsOf([name, value]: Attribute): string[] {
  const words = wordsOf(value);
  const values = words.some((word) => /\s/.test(word)) ? words : [words.join(' ')];
  return values.map((word) => `--${name}${/^[^-]/.test(word) ? ' ' : '='}${quoted(word)}`);
}

export function commandOf(figure: Figure, { size, width, dpi, background }: OutputOptions): string {
  const [{ name: tagName, attributes, children }] = treesOf(withDistinctFiles(figure), false);
  const portableAttributes = attributes.map(portable).filter(([name]) => !ONLY_ON_A_PAGE.includes(name));
  const source = portableAttributes.find(([name]) => CHOOSING_ATTRIBUTES.includes(name));
  const options = portableAttributes.filter((attribute) => attribute !== source).flatMap(optionsOf);
  const tags = children.map((child) => `--tags ${quoted(htmlOf([linked(child)]))}`);
  // The command takes no map as its input, so a figure without a structure is read from HTML, as panels are.
  const lines =
    source && tagName === 'protein-shader' ? [quoted(wordsOf(source[1])[0]), ...options, ...tags] : ['figure.html'];
  if (background) lines.push(`--background ${background}`);
  const output = `${width ? `--size ${size.join('x')} --width ${width} ` : ''}--dpi ${dpi} -o ${quoted(pathOf(`${nameOf(figure)}.png`))}`;
  return `npx protein-shader ${[...lines, output].join(' \\\n  ')}`;
}
