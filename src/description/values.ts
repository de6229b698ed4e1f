/** The kinds of value that attributes hold, and how each is read from text. */
import { nearestWord } from '../base/nearest-word.js';
import { clamp } from '../math/vectors.js';
import type { Level, Radius } from './look.js';

/** Only a page or a library knows all of CSS's colours. */
type ColorTest = (text: string) => boolean;

/** What an attribute can hold. */
export interface Kind<Value = unknown, Fallback = Value | undefined> {
  /** The typed value of a property's value or an attribute's text; `undefined` if it is not allowed. */
  parse(given: unknown, isColor: ColorTest): Value | undefined;
  /** Completes "it must be …". */
  allowed: string;
  /** Its keywords, one of which is suggested for a wrong one. */
  words?: readonly string[];
  /** What the property reads while it is not set. */
  fallback?: Fallback;
  /** Whether the empty string is a value, and not the same as no attribute. */
  takesBlank?: boolean;
}

/** A tag's attributes, by the names of their properties. */
export type Attributes = Record<string, Kind>;

type ValueOf<Own> = Own extends Kind<infer Value, unknown> ? Value : never;

/** The attributes that are set, and to something allowed. */
export type Values<Own extends Attributes> = { [Name in keyof Own]?: ValueOf<Own[Name]> };

/** The same, with the fallbacks of those that are not set. */
export type Settings<Own extends Attributes> = {
  [Name in keyof Own]: Own[Name] extends { fallback: NonNullable<unknown> }
    ? ValueOf<Own[Name]>
    : ValueOf<Own[Name]> | undefined;
};

export function settingsOf<Own extends Attributes>(attributes: Own, values: Values<Own>): Settings<Own> {
  const entries = Object.entries(attributes).map(([name, { fallback }]) => [name, values[name] ?? fallback]);
  return Object.fromEntries(entries);
}

/** What is said of a value that was passed over, or of a flaw in a file, which has only a message. */
export interface Warning {
  message: string;
  attribute?: string;
  value?: string;
}

/** The longest value that a warning quotes. */
const MAX_QUOTE = 120;

export function warningOn(attribute: string, value: string, cause: string): Warning {
  const quote = value.length > MAX_QUOTE ? `${value.slice(0, MAX_QUOTE)}…` : value;
  return { message: `${attribute}="${quote}": ${cause}`, attribute, value };
}

/** A question to end a message with, if a wrong word is close to a right one or starts like it. Otherwise blank. */
export function suggestion(given: string, words: readonly string[] = []): string {
  const wrong = given
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((part) => !words.includes(part))
    .join('-');
  const nearest = nearestWord(wrong, words) ?? words.find((word) => word.slice(0, 4) === wrong.slice(0, 4));
  return nearest ? ` Did you mean "${nearest}"?` : '';
}

export const attributeOf = (property: string): string => property.replace(/[A-Z]/g, '-$&').toLowerCase();

/** Reads what a page gave to a property or an attribute. It gives neither a value nor a warning for what unsets it. */
export function readValue(property: string, kind: Kind, given: unknown, isColor: ColorTest) {
  if (given == null || (given === '' && !kind.takesBlank)) return {};
  const value = kind.parse(given, isColor);
  if (value !== undefined) return { value };
  const cause = `it must be ${kind.allowed}.${suggestion(textOf(given), kind.words)}`;
  return { warning: warningOn(attributeOf(property), String(given), cause) };
}

const textOf = (given: unknown) => String(given).trim();

/** `Number` alone would take `true`, `[]` and `'0x10'`. */
const numberOf = (given: unknown) =>
  /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(textOf(given)) ? Number(given) : NaN;

export const withFallback = <Value>(kind: Kind<Value>, fallback: NoInfer<Value>) => ({ ...kind, fallback });

export const text: Kind<string> = { parse: String, allowed: 'text' };

export const cssColor: Kind<string> = {
  parse: (given, isColor) => (isColor(String(given)) ? String(given) : undefined),
  allowed: 'a CSS colour',
};

export const oneOf = <const Word extends string>(words: readonly Word[]): Kind<Word> => ({
  parse: (given) => words.find((word) => word === textOf(given).toLowerCase()),
  allowed: `one of ${words.join(', ')}`,
  words,
});

/** One of some words, and by default the first. */
export const keyword = <const Word extends string>(words: readonly Word[]) => withFallback(oneOf(words), words[0]);

/** A keyword, or else a value of another kind. */
export function keywordOr(words: readonly string[], other: Kind<string>) {
  const kind = keyword(words);
  const parse: Kind<string>['parse'] = (given, isColor) =>
    kind.parse(given, isColor) ?? other.parse(textOf(given), isColor);
  return { ...kind, parse, allowed: `${kind.allowed}, or ${other.allowed}` };
}

export const number = (min: number, max: number): Kind<number> => ({
  parse: (given) => (numberOf(given) >= min && numberOf(given) <= max ? numberOf(given) : undefined),
  allowed: `a number from ${min} to ${max}`,
});

/** A number that the bare attribute, or `true`, sets to `usual`, and `false` to 0. */
export function switchable(min: number, max: number, usual: number): Kind<number> {
  const kind = number(min, max);
  const words: Record<string, number | undefined> = { '': usual, true: usual, false: 0 };
  return {
    ...kind,
    parse: (given, isColor) => kind.parse(given, isColor) ?? kind.parse(words[textOf(given).toLowerCase()], isColor),
    takesBlank: true,
  };
}

/** A count, which is rounded and clamped. */
export const count = (min: number, max: number): Kind<number> => ({
  ...number(min, max),
  parse: (given) => (numberOf(given) >= 0 ? clamp(Math.round(numberOf(given)), min, max) : undefined),
});

export const ordinal: Kind<number> = {
  parse: (given) => (Number.isInteger(numberOf(given)) && numberOf(given) > 0 ? numberOf(given) : undefined),
  allowed: 'a whole number from 1 up',
};

export const modelNumber: Kind<number | 'all'> = {
  parse: (given, isColor) => (textOf(given).toLowerCase() === 'all' ? 'all' : ordinal.parse(given, isColor)),
  allowed: `${ordinal.allowed}, or all`,
};

/** Some numbers that pass a test, as an array or as text with spaces or commas between them. */
export const numbers = (allowed: string, test: (numbers: number[]) => boolean): Kind<number[]> => ({
  parse(given) {
    const list = textOf(given)
      .split(/[\s,]+/)
      .map(numberOf);
    return list.every(Number.isFinite) && test(list) ? list : undefined;
  },
  allowed,
});

const MAX_RADIUS = 1000;

export const radius: Kind<Radius> = {
  parse(given) {
    const size = numberOf(textOf(given).replace(/\s*%$/, ''));
    return size > 0 && size <= MAX_RADIUS ? (textOf(given).endsWith('%') ? `${size}%` : size) : undefined;
  },
  allowed: `a length in ångströms or a percentage, above 0 and up to ${MAX_RADIUS}`,
};

export const level: Kind<Level> = {
  parse(given) {
    const amount = textOf(given).replace(/\s*(σ|sigmas?)$/i, '');
    const size = numberOf(amount);
    return Number.isFinite(size) ? (amount === textOf(given) ? size : `${size}σ`) : undefined;
  },
  allowed: 'a value of the map, or a multiple of its sigma such as 1.5σ',
};

/** Any of some words, as text with spaces between them. */
export const anyOf = (all: readonly string[]): Kind<string> => ({
  parse(given) {
    const words = textOf(given)
      .toLowerCase()
      .split(/[\s,]+/);
    if (`${words}` === 'none') return 'none';
    return words.every((word) => all.includes(word)) ? all.filter((word) => words.includes(word)).join(' ') : undefined;
  },
  allowed: `any of ${all.join(', ')}, or none`,
  words: all,
});

/** On for the bare attribute or `true`. */
export const flag = {
  parse: (given: unknown) =>
    new Map(Object.entries({ '': true, true: true, false: false })).get(textOf(given).toLowerCase()),
  allowed: 'true or false',
  fallback: false,
  takesBlank: true,
};
