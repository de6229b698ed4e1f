/** The little of CSS that counts without a browser: colours and fonts in `style` attributes. */
import type { Mark } from '../description/tags.js';
import { LEGEND_PARTS, type BoxStyle, type Font, type LegendStyle } from '../layout/surroundings.js';
import { CLEAR, usualLabelStyle, usualLegendStyle } from '../layout/usual-styles.js';
import { themeFor, type Theme } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import { isDark, parseColor } from './colors.js';
import { lineageOf, type HtmlTag } from './html.js';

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
const PIXELS_IN: Record<string, number> = { px: 1, pt: 4 / 3, em: 16, rem: 16, '%': 0.16 };
const MAX_FONT_SIZE = 1000;
/** No declaration that is read is longer. */
const MAX_DECLARATION = 500;

function sizeOf(css: string): number | undefined {
  const [, amount, unit] = /^([\d.]+)(px|pt|r?em|%)$/i.exec(css) ?? [];
  return unit && +amount > 0 ? Math.min(+amount * PIXELS_IN[unit.toLowerCase()], MAX_FONT_SIZE) : undefined;
}

const weightIn = (css: string) => /\b[1-9]00\b/.exec(css)?.[0] ?? (/bold/i.test(css) ? '700' : '400');

function fontOf(name: string, value: string): Partial<Font> {
  if (/^(inherit|initial|unset|revert)/i.test(value)) return {};
  if (name === 'font-size') return { size: sizeOf(value) };
  if (name === 'font-weight') return { weight: weightIn(value) };
  if (name === 'font-family') return { family: value };
  const [, before, size, family] =
    (name === 'font' && /^(.*?)([\d.]+(?:px|pt|r?em|%))(?: ?\/ ?\S+)? (.+)/i.exec(value)) || [];
  return family ? { size: sizeOf(size), weight: weightIn(before), family } : {};
}

function inlineStyleOf({ attributes }: HtmlTag): InlineStyle {
  const style: InlineStyle = { font: {} };
  for (const declaration of attributes.get('style')?.split(';') ?? []) {
    if (declaration.length > MAX_DECLARATION) continue;
    const [, property = '', value = ''] =
      /^ ?([\w-]+) ?: ?(.*?) ?(?:!important ?)?$/.exec(declaration.replace(/\s+/g, ' ')) ?? [];
    const name = property.toLowerCase();
    const color = value === 'none' ? CLEAR : parseColor(value);
    if (name === 'color' && !/currentcolor/i.test(value)) style.color = color ?? style.color;
    else if (/^background(-color)?$/.test(name)) style.background = color ?? style.background;
    else if (name === '--protein-shader-paper') style.paper = color;
    else Object.assign(style.font, fontOf(name, value));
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

export function inlineLabelStyle(tag: HtmlTag, mark: Mark, theme: Theme): BoxStyle {
  const { font, color, background } = inlineStyleOf(tag);
  const usual = inFont(usualLabelStyle(mark, theme, font.size), font);
  return { ...usual, color: color ?? usual.color, background: background ?? usual.background };
}

export function inlineLegendStyle(tag: HtmlTag, theme: Theme): LegendStyle {
  const { font, color = theme.ink, background } = inlineStyleOf(tag);
  const style = usualLegendStyle({ ...theme, ink: color }, font.size);
  for (const part of ['legend', ...LEGEND_PARTS] as const)
    style[part] = inFont(style[part], part === 'title' ? { family: font.family } : font);
  style.legend.background = background ?? style.legend.background;
  return style;
}
