/** The kinds of value that attributes hold, and how each is read from text. */
import type { StructureSource } from '../formats/structure/read.js';
import { clamp } from '../math/vectors.js';
import type { Atom } from '../structure/structure.js';
import { PALETTE_NAMES } from './keywords.js';
import { LENGTH_RULE, pixelsIn } from './paper.js';
import { formatPose, parsePose, parsePymolView } from './pose.js';
import type { AnyKind, Form, Kind } from './values.js';

/** Gives the CSS colour of an atom; `null` or `undefined` leaves it gray. */
export type ColorFunction = (atom: Atom) => string | null | undefined;

/** In ångströms, or a percentage of the default. */
export type Radius = number | `${number}%`;

/** A value of a map, or a multiple of its sigma above its mean. */
export type Level = number | `${number}σ`;

/** What `load` takes: an address or a file's content. */
export type Loadable = string | URL | Exclude<StructureSource, string>;

/** A number as JSX writes it in quotes. */
type Numeral = `${number}`;

const MAX_RADIUS = 1000;

const trimmed = (given: unknown) => String(given).trim();
const lowerCase = (given: unknown) => trimmed(given).toLowerCase();

/** `Number` alone would take `true`, `[]` and `'0x10'`. */
const numberOf = (given: unknown) =>
  /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(trimmed(given)) ? Number(given) : NaN;

/** A word with no dot, slash or colon is a misspelt keyword, and nothing to ask a server for. */
export const isUrl = (value: string): boolean => /[./:]/.test(value);

export const withFallback = <Value, Property, Markup>(
  kind: Kind<Value, Property, Markup>,
  fallback: NoInfer<Value>,
): Kind<Value, Property, Markup> & { fallback: Value } => ({ ...kind, fallback });

/** The same kind with some other traits. */
export const varied = <Of extends AnyKind>(
  kind: Of,
  traits: Pick<AnyKind, 'example' | 'sliderRange' | 'takesBlank'>,
): Of => ({ ...kind, ...traits });

/** Any text. If the text has to mean something, the scene checks it. */
export const textual = (allowed: string, example?: string, ...forms: Form[]): Kind<string> => ({
  parse: String,
  allowed,
  example,
  forms: ['text', ...forms],
});

export const text = textual('text');
export const selection = textual('a selection', 'resi 25');
export const place = textual('a place', 'A/25/CA, or x y z', 'numbers');
export const places = textual('places with commas between them', 'A/25/N, A/25/CA, A/25/C', 'places');
export const palette: Kind<string> = {
  ...textual('a palette, or CSS colours with commas between them', 'CSS colours', 'texts'),
  words: PALETTE_NAMES,
};

/** A selection, or the bare attribute, which a framework may pass as `true`. */
export const optionalSelection: Kind<string, string, true> = {
  ...textual('a selection', 'main', 'boolean'),
  parse: (given) => (given === true ? '' : `${given}`),
  takesBlank: true,
};

export const url = textual('a URL', undefined, 'file');
export const entryId = textual('an id', undefined, 'id');

/** A file or several, which the property keeps as they were given. */
export const files = <Given>(allowed: string): Kind<Given> => ({
  parse: (given) => given as Given,
  allowed,
  forms: ['file'],
});

export const content = <Given>(): Kind<Given> => ({
  ...files<Given>('text, bytes or a Blob'),
  takesBlank: true,
  isPropertyOnly: true,
});

export const cssColor: Kind<string> = {
  ...textual('a CSS colour', 'CSS colour'),
  parse: (given, isColor) => (isColor(String(given)) ? String(given) : undefined),
};

export const imageUrl: Kind<string> = {
  ...textual('the URL of an image', 'image URL', 'image'),
  parse: (given) => (isUrl(`${given}`) ? `${given}` : undefined),
};

/** `aliases` gives the word that each other name stands for. */
export function oneOf<const Word extends string>(
  words: readonly Word[],
  aliases: Record<string, NoInfer<Word>> = {},
): Kind<Word> {
  const meanings = new Map([...words.map((word) => [word, word] as const), ...Object.entries(aliases)]);
  return {
    parse: (given) => meanings.get(lowerCase(given)),
    allowed: `one of ${words.join(', ')}`,
    forms: ['keyword'],
    words,
    aliases: Object.keys(aliases),
  };
}

/** One of some words that differ by their case. */
export const exactly = <const Word extends string>(words: readonly Word[]): Kind<Word> => ({
  ...oneOf(words),
  parse: (given) => words.find((word) => word === trimmed(given)),
});

/** One of some words, and by default the first. */
export const keyword = <const Word extends string>(words: readonly Word[], aliases?: Record<string, NoInfer<Word>>) =>
  withFallback(oneOf(words, aliases), words[0]);

/** A keyword, or else a value of another kind. */
export function keywordOr(words: readonly string[], other: Kind<string>): Kind<string> {
  const { parse, allowed } = oneOf(words);
  return {
    ...other,
    parse: (given, isColor) => parse(given, isColor) ?? other.parse(trimmed(given), isColor),
    allowed: `${allowed}, or ${other.allowed}`,
    words,
  };
}

/** One of these schemes or a CSS colour, or as a property also a function. */
export function atomColor(schemes: readonly string[]): Kind<string | ColorFunction> {
  const kind = keywordOr(schemes, cssColor);
  return {
    ...kind,
    parse: (given, isColor) => (typeof given === 'function' ? (given as ColorFunction) : kind.parse(given, isColor)),
  };
}

/** Any of some words, as text with spaces between them. */
export const anyOf = (allowedWords: readonly string[]): Kind<string> => ({
  parse(given) {
    const words = lowerCase(given).split(/[\s,]+/);
    if (`${words}` === 'none') return 'none';
    return words.every((word) => allowedWords.includes(word))
      ? allowedWords.filter((word) => words.includes(word)).join(' ')
      : undefined;
  },
  allowed: `any of ${allowedWords.join(', ')}, or none`,
  forms: ['text', 'texts'],
  words: allowedWords,
});

export const number = (min: number, max: number): Kind<number, number, Numeral> => ({
  parse: (given) => (numberOf(given) >= min && numberOf(given) <= max ? numberOf(given) : undefined),
  allowed: `a number from ${min} to ${max}`,
  forms: ['number'],
  range: [min, max],
});

/** A number that the bare attribute, or `true`, sets to `usual`, and `false` to 0. */
export function switchable<Property = number>(
  min: number,
  max: number,
  usual: number,
): Kind<number, Property, Numeral | boolean | ''> {
  const { parse, allowed, range } = number(min, max);
  const words: Record<string, number | undefined> = { '': usual, true: usual, false: 0 };
  return {
    parse: (given, isColor) => parse(given, isColor) ?? parse(words[lowerCase(given)], isColor),
    allowed,
    forms: ['number', 'boolean'],
    range,
    takesBlank: true,
  };
}

/** A rate per second, which is 0 by default. */
export const rate = (min: number, max: number, usual: number) =>
  withFallback(switchable<number | boolean>(min, max, usual), 0);

/** A count, which is rounded and clamped. */
export const count = (min: number, max: number): Kind<number, number, Numeral> => ({
  ...number(min, max),
  parse: (given) => (numberOf(given) >= 0 ? clamp(Math.round(numberOf(given)), min, max) : undefined),
  forms: ['integer'],
});

export const ordinal: Kind<number, number, Numeral> = {
  parse: (given) => (Number.isInteger(numberOf(given)) && numberOf(given) > 0 ? numberOf(given) : undefined),
  allowed: 'a whole number from 1 up',
  forms: ['integer'],
};

export const modelNumber: Kind<number | 'all', number | 'all', Numeral> = {
  parse: (given, isColor) => (lowerCase(given) === 'all' ? 'all' : ordinal.parse(given, isColor)),
  allowed: `${ordinal.allowed}, or all`,
  forms: ['keyword', 'integer'],
  words: ['all'],
  example: '1 or all',
};

/** Some numbers that pass a test, as an array or as text with spaces or commas between them. */
export const numbers = <Markup = never>(
  allowed: string,
  example: string,
  test: (numbers: number[]) => boolean,
): Kind<number[], string | number[], Markup> => ({
  parse(given) {
    const list = trimmed(given)
      .split(/[\s,]+/)
      .map(numberOf);
    return list.every(Number.isFinite) && test(list) ? list : undefined;
  },
  allowed,
  forms: ['text', 'numbers'],
  example,
});

export const radius: Kind<Radius, Radius, Numeral> = {
  parse(given) {
    const size = numberOf(trimmed(given).replace(/\s*%$/, ''));
    return size > 0 && size <= MAX_RADIUS ? (trimmed(given).endsWith('%') ? `${size}%` : size) : undefined;
  },
  allowed: `a length in ångströms or a percentage, above 0 and up to ${MAX_RADIUS}`,
  forms: ['text', 'number'],
  example: '1.2 or 80%',
};

export const level: Kind<Level, number | string> = {
  parse(given) {
    const amount = trimmed(given).replace(/\s*(σ|sigmas?)$/i, '');
    const size = numberOf(amount);
    return Number.isFinite(size) ? (amount === trimmed(given) ? size : `${size}σ`) : undefined;
  },
  allowed: 'a value of the map, or a multiple of its sigma such as 1.5σ',
  forms: ['text', 'number'],
  example: '1.5 sigma',
};

export const paperLength: Kind<string> = {
  ...textual(LENGTH_RULE, '183mm'),
  parse: (given) => (pixelsIn(`${given}`) ? lowerCase(given) : undefined),
};

export const storedView: Kind<string> = {
  ...textual('a string that was read from the camera property, or the numbers of PyMOL’s get_view'),
  parse(given) {
    const pose = parsePose(String(given)) ?? parsePymolView(String(given));
    return pose && formatPose(pose);
  },
};

const SWITCH_WORDS = new Map(Object.entries({ '': true, true: true, false: false }));

/** On for the bare attribute or `true`. */
export const flag = withFallback<boolean, boolean, ''>(
  {
    parse: (given) => SWITCH_WORDS.get(lowerCase(given)),
    allowed: 'true or false',
    forms: ['boolean'],
    takesBlank: true,
  },
  false,
);
