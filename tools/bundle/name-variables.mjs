// Names variables so that the code repeats itself, which is what gzip rewards. A minifier's own names cost 2% more.
import { LETTERS, PAIRS } from './short-names.mjs';

/** The numbers of tokens before and after a name that make a context, and what a repeat of it is worth. */
// prettier-ignore
const CONTEXTS = [
  [3, 0, 1], [0, 3, 1], [1, 2, 1], [2, 1, 1], [2, 2, 2], [4, 0, 2], [0, 4, 2],
  [3, 1, 2], [1, 3, 2], [6, 0, 3], [0, 6, 3], [9, 0, 3], [0, 9, 3],
];
/** In tokens: about what gzip can look back over. */
const WINDOW = 20_000;
/** What a rarer letter costs, for each place down the list and each use. */
const RARITY = 0.07;
/** What it is worth to write `{ a }` for `{ a: b }`. */
const SHORTHAND = 30;
/** This many of the most used top-level variables get one of the rarest letters. */
const BUSIEST = 38;

/** Each variable has the indices of its tokens, and the rivals whose name it cannot share. */
function variablesOf(scopes, indexAt) {
  // A class declaration makes two variables, inside and outside, of one identifier.
  const byStart = new Map();
  const find = (variable) => byStart.get(variable?.identifiers[0]?.start) ?? [];
  for (const { variables, type } of scopes) {
    for (const variable of variables.filter(({ identifiers }) => identifiers.length)) {
      const { identifiers, references, name: original } = variable;
      const [{ start }] = identifiers;
      if (!byStart.has(start))
        byStart.set(start, { original, isTop: type === 'module', places: new Set(), rivals: new Set() });
      for (const use of [...identifiers, ...references.map(({ identifier }) => identifier)]) {
        find(variable).places.add(indexAt.get(use.start));
      }
    }
  }
  for (const { variables, through, type, upper, variableScope } of scopes) {
    // A `var` passes through the blocks round it, and a function's body may not declare a parameter again.
    const near = type === 'block' && upper.type === 'catch' ? upper.variables : [];
    const seen = [
      ...variables,
      ...near,
      ...through.map(({ resolved }) => resolved),
      ...(type === 'module' ? [] : variableScope.variables.filter(({ defs }) => defs[0]?.parent?.kind === 'var')),
    ].flatMap(find);
    for (const own of variables.flatMap(find)) {
      for (const other of seen) {
        own.rivals.add(other);
        other.rivals.add(own);
      }
    }
  }
  return [...byStart].sort(([a], [b]) => a - b).map(([, variable]) => variable);
}

/** `texts` has each token's text. Gives the new name of each token that is a variable, by its index. */
export function nameVariables(scopes, indexAt, texts, shorthands) {
  const variables = variablesOf(scopes, indexAt);
  const owners = new Map(variables.flatMap((variable) => [...variable.places].map((at) => [at, variable])));

  const top = variables.filter(({ isTop }) => isTop);
  const busiest = [...top].sort((a, b) => b.places.size - a.places.size).slice(0, BUSIEST);
  const pairs = PAIRS.slice(0, top.length);
  for (const variable of top)
    variable.name = busiest.includes(variable) ? LETTERS.at(-1 - busiest.indexOf(variable)) : pairs.shift();

  /** The contexts of a token. A variable that comes later, or has no name yet, matches any other. */
  function contextsAt(at) {
    const textAt = (index) => (owners.has(index) ? index < at && owners.get(index).name : texts[index]) || '?';
    const around = CONTEXTS.map(([before, after, worth]) => {
      const words = Array.from({ length: before + 1 + after }, (_, index) =>
        index === before ? '@' : textAt(at - before + index),
      );
      return [words.join(' '), worth];
    });
    return [...around, [owners.get(at).original, 0.5]];
  }

  /** For each context, where each letter last stood in it. */
  const history = new Map();
  const remember = ({ name, places }) => {
    for (const at of name.length === 1 ? places : []) {
      for (const [context] of contextsAt(at)) history.set(context, (history.get(context) ?? new Map()).set(name, at));
    }
  };
  for (const variable of variables.filter(({ isTop }) => !isTop)) {
    const taken = new Set([...variable.rivals].map(({ name }) => name));
    const free = LETTERS.filter((letter) => !taken.has(letter));
    const scores = new Map(free.map((letter, rank) => [letter, -RARITY * rank * variable.places.size]));
    for (const at of variable.places) {
      if (shorthands.has(at) && scores.has(texts[at])) scores.set(texts[at], scores.get(texts[at]) + SHORTHAND);
      for (const [context, worth] of contextsAt(at)) {
        for (const [letter, last] of history.get(context) ?? []) {
          const nearness = Math.log(WINDOW / (Math.abs(at - last) + 50));
          if (nearness > 0 && scores.has(letter)) scores.set(letter, scores.get(letter) + worth * (1 + 0.3 * nearness));
        }
      }
    }
    variable.name = free.sort((a, b) => scores.get(b) - scores.get(a))[0] ?? PAIRS.find((name) => !taken.has(name));
    // A variable that is used once is shortest under the name of the key that it comes from or goes to.
    const key = texts[[...variable.places].find((at) => shorthands.has(at))];
    if (key?.length === 2 && variable.places.size <= 2 && !taken.has(key)) variable.name = key;
    remember(variable);
  }
  return new Map([...owners].map(([at, { name }]) => [at, name]));
}
