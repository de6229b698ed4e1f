/** Warnings about what a page would show and a file from Node lacks. */
import { isUrl } from '../description/kinds.js';
import { warningOn, type Warning } from '../description/values.js';
import type { FlatItem } from '../layout/flat.js';
import type { Scene } from '../scene/scene.js';
import { stringOf, termsIn, textOf } from './css.js';

/** Arimo stands in for a family whose name starts with one of these. */
const SANS_SERIF = ['arimo', 'arial', 'helvetica', 'liberation sans', 'sans-serif', 'system-ui'];
const NOT_IN_FONT = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]|\p{Emoji_Presentation}/u;

export function lookWarnings({ drawings }: Scene): Warning[] {
  return drawings.flatMap(({ look: { shading, halftone, decoration } }) => [
    ...(decoration === 'none' ? [] : [warningOn('decoration', decoration, 'only a browser draws it.')]),
    ...(shading === 'ink' && isUrl(halftone)
      ? [warningOn('halftone', halftone, 'only a browser draws an image, so it is hatch.')]
      : []),
  ]);
}

function isSansSerif(families: string): boolean {
  const terms = termsIn(families);
  const first = (stringOf(terms[0]) ?? textOf(terms)).toLowerCase();
  return SANS_SERIF.some((name) => first.startsWith(name));
}

/** The warnings for a PNG, or for another `file` with its own font. An SVG leaves the font to its reader. */
export function textWarnings(items: FlatItem[], file = 'PNG'): Warning[] {
  return items.flatMap((item) => {
    if (item.kind !== 'text') return [];
    const [missing] = NOT_IN_FONT.exec(item.text) ?? [];
    const messages = [
      !isSansSerif(item.font.family) &&
        `A ${file} has only the font Arimo, not ${item.font.family}. An SVG keeps any font.`,
      missing && `The font of a ${file} has no "${missing}". An SVG keeps any text.`,
    ];
    return messages.flatMap((message) => (message ? { message } : []));
  });
}
