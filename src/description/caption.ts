/** A step's caption as plain text, for a movie or a screen reader. */

/** A piece of HTML, from a page or from a parser. */
export type Markup = string | { name: string; children: Markup[] };

const UNSHOWN = /^(protein-|script$|style$|template$)/;
const BLOCK = /^(p|div|br|li|h\d|section|tr|blockquote)$/;

function textOf(markup: Markup): string {
  if (typeof markup === 'string') return markup.replace(/\s+/g, ' ');
  const text = UNSHOWN.test(markup.name) ? '' : markup.children.map(textOf).join('');
  return BLOCK.test(markup.name) ? `\n${text}\n` : text;
}

/** The paragraphs of what is inside a step's tag. */
export const paragraphsOf = (inside: Markup[]): string[] =>
  inside
    .map(textOf)
    .join('')
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter(Boolean);
