import { clamp } from '../math/vectors.js';
import type { Level } from '../scene/contour/map-mark.js';
import type { Radius } from '../scene/look.js';

/** What an attribute can hold. */
export interface Kind {
  /** The typed value of a property's value or an attribute's text; `undefined` if it is not allowed. */
  parse(value: unknown): unknown;
  /** Completes "it must be …". */
  allowed: string;
  /** What the property reads while it is not set. */
  fallback?: unknown;
  /** Whether the empty string is a value, and not the same as no attribute. */
  takesBlank?: boolean;
}

const textOf = (value: unknown) => String(value).trim();

/** `Number` alone would take `true`, `[]` and `'0x10'`. */
const numberOf = (value: unknown) =>
  /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(textOf(value)) ? Number(value) : NaN;

export const text = (fallback?: string, takesBlank = false): Kind => ({
  parse: String,
  allowed: 'text',
  fallback,
  takesBlank,
});

export const keyword = (words: readonly string[], fallback: string | null = words[0]): Kind => ({
  parse: (value) => words.find((word) => word === textOf(value).toLowerCase()),
  allowed: `one of ${words.join(', ')}`,
  fallback: fallback ?? undefined,
});

/** A keyword, or else any text that passes a test. */
export function keywordOr(words: readonly string[], other: string, test: (text: string) => boolean): Kind {
  const kind = keyword(words);
  return {
    ...kind,
    parse: (value) => kind.parse(value) ?? (test(textOf(value)) ? textOf(value) : undefined),
    allowed: `${kind.allowed}, or ${other}`,
  };
}

export const number = (min: number, max: number, fallback?: number): Kind => ({
  parse: (value) => (numberOf(value) >= min && numberOf(value) <= max ? numberOf(value) : undefined),
  allowed: `a number from ${min} to ${max}`,
  fallback,
});

/** A number that the bare attribute, or `true`, sets to `usual`, and `false` to 0. */
export function switchable(min: number, max: number, usual: number, fallback?: number): Kind {
  const kind = number(min, max, fallback);
  const words: Record<string, number | undefined> = { '': usual, true: usual, false: 0 };
  return {
    ...kind,
    parse: (value) => kind.parse(value) ?? kind.parse(words[textOf(value).toLowerCase()]),
    takesBlank: true,
  };
}

/** A count, which is rounded and clamped. */
export const count = (min: number, max: number): Kind => ({
  ...number(min, max),
  parse: (value) => (numberOf(value) >= 0 ? clamp(Math.round(numberOf(value)), min, max) : undefined),
});

export const ordinal: Kind = {
  parse: (value) => (Number.isInteger(numberOf(value)) && numberOf(value) > 0 ? numberOf(value) : undefined),
  allowed: 'a whole number from 1 up',
  fallback: 1,
};

/** Some numbers that pass a test, as an array or as text with spaces or commas between them. */
export const numbers = (allowed: string, test: (numbers: number[]) => boolean): Kind => ({
  parse(value) {
    const list = textOf(value)
      .split(/[\s,]+/)
      .map(numberOf);
    return list.every(Number.isFinite) && test(list) ? list : undefined;
  },
  allowed,
});

const MAX_RADIUS = 1000;

export const radius: Kind = {
  parse(value): Radius | undefined {
    const size = numberOf(textOf(value).replace(/\s*%$/, ''));
    return size > 0 && size <= MAX_RADIUS ? (textOf(value).endsWith('%') ? `${size}%` : size) : undefined;
  },
  allowed: `a length in ångströms or a percentage, above 0 and up to ${MAX_RADIUS}`,
};

export const level: Kind = {
  parse(value): Level | undefined {
    const amount = textOf(value).replace(/\s*(σ|sigmas?)$/i, '');
    const size = numberOf(amount);
    return Number.isFinite(size) ? (amount === textOf(value) ? size : `${size}σ`) : undefined;
  },
  allowed: 'a value of the map, or a multiple of its sigma such as 1.5σ',
};

/** Any of some words, as text with spaces between them. */
export const words = (all: readonly string[], fallback: string): Kind => ({
  parse(value) {
    const given = textOf(value)
      .toLowerCase()
      .split(/[\s,]+/);
    if (`${given}` === 'none') return 'none';
    return given.every((word) => all.includes(word)) ? all.filter((word) => given.includes(word)).join(' ') : undefined;
  },
  allowed: `any of ${all.join(', ')}, or none`,
  fallback,
});

/** On for the bare attribute or `true`. */
export const flag: Kind = {
  parse: (value) => new Map(Object.entries({ '': true, true: true, false: false })).get(textOf(value).toLowerCase()),
  allowed: 'true or false',
  fallback: false,
  takesBlank: true,
};
