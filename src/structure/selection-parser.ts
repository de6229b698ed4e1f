import { StructureError } from './error.js';
import { MAX_DEPTH } from './limits.js';
import { comparison, KEYWORDS, PROPERTIES, type Term } from './selection-terms.js';

export type Selection =
  | Term
  | { operator: 'and' | 'or'; operands: Selection[] }
  | { operator: 'not' | 'byres'; operand: Selection }
  | { operator: 'within'; operand: Selection; radius: number; target: Selection };

const TOKEN = /[<>!=]=|[()<>=!&|]|[^\s()<>=!&|]+/g;
const SYNONYMS = new Map(
  Object.entries({ '!': 'not', '&': 'and', '|': 'or', '*': 'all', solvent: 'water', organic: 'ligand' }),
);

/** Parses a selection. As in PyMOL, `not` binds most tightly, then `and`, `or`, `within`, and `byres` least. */
export function parseSelection(expression: string): Selection {
  const tokens = [...expression.matchAll(TOKEN)];
  let next = 0;
  let depth = 0;

  const text = () => tokens[next]?.[0] ?? '';
  const word = () => SYNONYMS.get(text().toLowerCase()) ?? text().toLowerCase();
  const accept = (wanted: string) => word() === wanted && ++next;

  function fail(expected: string, found = text(), offset = 0): never {
    const position = (tokens[next]?.index ?? expression.length) + offset + 1;
    throw new SyntaxError(
      `Expected ${expected} at position ${position} of the selection, but found ${found ? `"${found}"` : 'nothing'}.`,
    );
  }

  function number(expected: string, min = -Infinity): number {
    if (!text() || !isFinite(+text()) || +text() < min) fail(expected);
    return +tokens[next++][0];
  }

  function deeper(parse: () => Selection): Selection {
    if (++depth > MAX_DEPTH) {
      const position = (tokens[next]?.index ?? expression.length) + 1;
      throw new StructureError('too-large', `The selection is more than ${MAX_DEPTH} deep at position ${position}.`);
    }
    const selection = parse();
    depth--;
    return selection;
  }

  function list(operator: 'and' | 'or', parseOperand: () => Selection): Selection {
    const operands = [parseOperand()];
    while (accept(operator)) operands.push(parseOperand());
    return operands.length > 1 ? { operator, operands } : operands[0];
  }

  const union = () => list('or', () => list('and', single));

  function within(operand: Selection): Selection {
    if (!accept('within')) return operand;
    const radius = number('a distance in ångströms', 0);
    if (!accept('of')) fail('"of"');
    return deeper(() => within({ operator: 'within', operand, radius, target: union() }));
  }

  const whole = () => within(union());

  function single(): Selection {
    const first = word();
    if (first === 'within') return within(KEYWORDS.get('all')!);
    if (accept('not')) return { operator: 'not', operand: deeper(single) };
    if (accept('byres')) return { operator: 'byres', operand: deeper(whole) };
    if (accept('(')) {
      const inner = deeper(whole);
      return accept(')') ? inner : fail('"and", "or", "within" or ")"');
    }
    if (accept('b') || accept('q')) {
      const operator = text();
      if (!/^([<>=]=?|!=)$/.test(operator)) fail('<, <=, =, !=, >= or >');
      next++;
      return comparison(first === 'b' ? 'bFactors' : 'occupancies', operator.replace('!=', '<>'), number('a number'));
    }
    const keyword = KEYWORDS.get(first);
    const property = PROPERTIES.get(first);
    if (!keyword && !property) fail(`${[...KEYWORDS.keys(), ...PROPERTIES.keys()].join(', ')}, b, not, byres or "("`);
    next++;
    if (keyword) return keyword;

    const [expected, isValid, term] = property!;
    if (/^([()<>=!&|]|$|(and|or|not|within)$)/i.test(text())) fail(expected);
    // A plus with nothing after it is a charge, as in `resn Na+`.
    let offset = 0;
    const values = text()
      .split(/\+(?=[^+])|,/)
      .map((item) => {
        const value = item.replace(/^(["'])(.*)\1$/, '$2');
        if (!item || !isValid(value)) fail(expected, item, offset);
        offset += item.length + 1;
        return value;
      });
    next++;
    return term(values);
  }

  const selection = whole();
  return text() ? fail('"and", "or" or "within"') : selection;
}
