/** The CSS that is read without a browser: colours and fonts in `style` attributes. */
import { isTokenDimension, isTokenNumber, isTokenPercentage } from '@csstools/css-tokenizer';
import type { Mark } from '../description/tags.js';
import { LEGEND_PARTS, type BoxStyle, type Font, type LegendStyle } from '../layout/surroundings.js';
import { CLEAR, LEGEND, usualLabelStyle, usualLegendStyle } from '../layout/usual-styles.js';
import { clamp } from '../math/vectors.js';
import { themeFor, type Theme } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import { isDark, parseCssColor } from './colors.js';
import { declarationsIn, keywordOf, textOf, tokenOf, type Term } from './css.js';
import { isSheet, lineageOf, type HtmlTag } from './html.js';

/** What a tag's own `style` sets. */
interface InlineStyle {
  color?: Color;
  background?: Color;
  paper?: Color;
  font: Partial<Font>;
}

/** The font of a PNG, and those with the same widths that a reader of an SVG may have. */
export const FAMILY = 'Arimo, Arial, Helvetica, sans-serif';

const WHITE = 0xffffff;
const PIXELS_IN = new Map(Object.entries({ px: 1, pt: 4 / 3, em: 16, rem: 16, '%': 0.16 }));
/** In pixels. */
const MAX_FONT_SIZE = 1000;
/** In characters. An SVG repeats the family for each label. */
const MAX_FAMILY_LENGTH = 500;
const GLOBAL_KEYWORDS = ['inherit', 'initial', 'unset', 'revert', 'revert-layer'];

/** In pixels. */
function sizeOf(term?: Term): number | undefined {
  const token = tokenOf(term);
  if (!isTokenDimension(token) && !isTokenPercentage(token)) return undefined;
  const size = token[4].value * (PIXELS_IN.get(isTokenDimension(token) ? token[4].unit.toLowerCase() : '%') ?? 0);
  return size > 0 ? Math.min(size, MAX_FONT_SIZE) : undefined;
}

/** To the nearest hundred. */
function weightIn(terms: Term[]): string {
  const number = terms.map(tokenOf).find(isTokenNumber);
  if (number) return `${100 * clamp(Math.round(number[4].value / 100), 1, 9)}`;
  return terms.some((term) => ['bold', 'bolder'].includes(keywordOf(term))) ? '700' : '400';
}

function familyIn(terms: Term[]): string | undefined {
  const family = textOf(terms);
  return family && family.length <= MAX_FAMILY_LENGTH ? family : undefined;
}

/** The shorthand has a weight and a slant, the size, perhaps a slash and a line height, and then the families. */
function shorthandFontOf(terms: Term[]): Partial<Font> {
  const sizeAt = terms.findIndex(sizeOf);
  const hasLineHeight = tokenOf(terms[sizeAt + 1])?.[1] === '/';
  const family = familyIn(terms.slice(sizeAt + (hasLineHeight ? 3 : 1)));
  return sizeAt >= 0 && family ? { size: sizeOf(terms[sizeAt]), weight: weightIn(terms.slice(0, sizeAt)), family } : {};
}

function fontOf(name: string, terms: Term[]): Partial<Font> {
  if (!terms.length || GLOBAL_KEYWORDS.includes(keywordOf(terms[0]))) return {};
  if (name === 'font-size') return { size: sizeOf(terms[0]) };
  if (name === 'font-weight') return { weight: weightIn(terms) };
  if (name === 'font-family') return { family: familyIn(terms) };
  return name === 'font' ? shorthandFontOf(terms) : {};
}

const colorIn = (terms: Term[]) => (keywordOf(terms[0]) === 'none' ? CLEAR : parseCssColor(textOf(terms)));

/** The shorthand may also have an image and its position, which are not drawn. */
const backgroundIn = (terms: Term[]) =>
  terms.map((term) => parseCssColor(textOf([term]))).find((color) => color !== undefined) ?? colorIn(terms);

function inlineStyleOf({ attributes }: HtmlTag): InlineStyle {
  const style: InlineStyle = { font: {} };
  for (const { name, terms } of declarationsIn(attributes.get('style') ?? '')) {
    if (name === 'color' && keywordOf(terms[0]) !== 'currentcolor') style.color = colorIn(terms) ?? style.color;
    else if (name === 'background') style.background = backgroundIn(terms) ?? style.background;
    else if (name === 'background-color') style.background = colorIn(terms) ?? style.background;
    else if (name === '--protein-shader-paper') style.paper = colorIn(terms);
    else Object.assign(style.font, fontOf(name, terms));
  }
  return style;
}

/**
 * The colours that a viewer has from its own `style` and from those of the tags round it. A `given` background takes the
 * place of theirs, and if that is dark, the ink is white unless they set it.
 */
export function colorsOf(viewer: HtmlTag, given?: Color): { theme: Theme; background: Color } {
  const styles = lineageOf(viewer).map(inlineStyleOf);
  const nearest = (name: 'color' | 'paper') => styles.find((style) => style[name] !== undefined)?.[name];
  const background = given ?? styles.find(({ background = CLEAR }) => background < CLEAR)?.background ?? WHITE;
  const ink = nearest('color') ?? (given !== undefined && isDark(given) ? WHITE : undefined);
  return { theme: themeFor(ink, nearest('paper')), background };
}

const inFont = (style: BoxStyle, { family = FAMILY, weight = style.font.weight }: Partial<Font>): BoxStyle => ({
  ...style,
  font: { ...style.font, family, weight },
});

/** The font of all text in a sheet, from its `style`. */
export function sheetFontOf(sheet: HtmlTag, usualSize = LEGEND.size): Font {
  const { size = usualSize, weight = '400', family = FAMILY } = inlineStyleOf(sheet).font;
  return { size, weight, family };
}

export const ownBackgroundOf = (tag: HtmlTag): Color | undefined => inlineStyleOf(tag).background;

/** A tag's own style, over the font of the sheet that it is in. */
function styleIn(tag: HtmlTag, sheetFont?: Font): InlineStyle {
  const style = inlineStyleOf(tag);
  const { size = sheetFont?.size, weight = sheetFont?.weight, family = sheetFont?.family } = style.font;
  return { ...style, font: { size, weight, family } };
}

export function inlineLabelStyle(tag: HtmlTag, mark: Mark, theme: Theme, sheetFont?: Font): BoxStyle {
  const { font, color, background } = styleIn(tag, sheetFont);
  const usual = inFont(usualLabelStyle(mark, theme, font.size), font);
  return { ...usual, color: color ?? usual.color, background: background ?? usual.background };
}

export function inlineLegendStyle(tag: HtmlTag, theme: Theme, sheetFont?: Font): LegendStyle {
  const { font, color = theme.ink, background } = styleIn(tag, sheetFont);
  const style = usualLegendStyle({ ...theme, ink: color }, font.size);
  for (const part of ['legend', ...LEGEND_PARTS] as const)
    style[part] = inFont(style[part], part === 'title' ? { family: font.family } : font);
  // The legend of a whole sheet lies over no picture, so it needs no paper and no padding.
  if (tag.parent && isSheet(tag.parent)) Object.assign(style.legend, { background: CLEAR, inset: [0, 0, 0, 0] });
  style.legend.background = background ?? style.legend.background;
  return style;
}
