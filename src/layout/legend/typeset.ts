/** Sets the keys of a legend in one of its forms. Lengths are in ems of the legend's font unless a unit is given. */
import { shortened, withoutSequence } from '../../base/shortened.js';
import type { Work } from '../../base/work.js';
import { writtenValue } from '../../marks/written-value.js';
import { mix } from '../../math/vectors.js';
import type { Color } from '../../scene/colors/color.js';
import type { ColorKey, Scale, Swatch } from '../../scene/colors/key.js';
import type { Size } from '../plane.js';
import type { LegendPart, LegendStyle, MeasureText } from '../surroundings.js';
import { RAMP } from '../usual-styles.js';
import {
  boxed,
  column,
  EMPTY_BLOCK,
  leaf,
  row,
  runsOf,
  shifted,
  withInset,
  type Block,
  type LegendBox,
} from './blocks.js';
import { ticksOf } from './ticks.js';

/** One way to set a legend. */
export interface LegendForm {
  /** Whether a key runs across the box with its title in line, and not downwards. */
  isBand: boolean;
  /** A factor on the size that the page's style gives. */
  scale: number;
  /** Whether a long name is cut short, even if the box is wide enough for it. */
  cutsNames: boolean;
  /** The most swatches under one title. */
  maxSwatches: number;
  maxKeys: number;
  /** Between two keys side by side, in ems, if not the usual. */
  keyGap?: number;
}

const MAX_TITLE_WIDTH = 16;
const MAX_TITLE_LINES = 3;
const MAX_ITEM_WIDTH = 22;
/** No line has room for more. */
const MAX_LETTERS = 120;
/** Items this narrow stand side by side, as many as fit the width of a ramp. */
const NARROW_ITEM = 3.6;
/** A longer list takes two columns, unless its items are wide. */
const TALL_LIST = 8;
const WIDE_ITEM = 12;
/** Of one item that has several colours. */
const MAX_COLORS = 4;
const SWATCH_GAP = 0.15;
/** The white of a symbol, dark enough to show on white. */
const SYMBOL_WHITE = 0xdedede;
const DASHED_WIDTH = 1.6;
const DASH = { height: 0.22, gap: 0.15 };
/** Between a swatch and its label, and between two items. */
const LABEL_GAP = 0.45;
const ITEM_GAP = 0.9;
const KEY_GAP = { x: 1.2, y: 0.6 };

const rounded = (value: number) => +value.toPrecision(3);

/**
 * Writes a number as a table has it. One with endless digits, such as a mean, keeps four digits, or all those before
 * the point.
 */
function inFull(value: number): string {
  const exact = +value.toPrecision(14);
  return exact === +value.toPrecision(10) ? `${exact}` : writtenValue(value);
}

const countOf = ({ moreColors = [] }: Swatch) => Math.min(1 + moreColors.length, MAX_COLORS);

function symbolBlock(
  { colored, white }: NonNullable<Swatch['symbol']>,
  color: Color,
  width: number,
  height: number,
): Block {
  const parts = [{ fill: color, outline: colored }, ...(white ? [{ fill: SYMBOL_WHITE, outline: white }] : [])];
  return { width, height, boxes: parts.flatMap((part) => leaf(width, height, part).boxes) };
}

class Typesetter {
  readonly #em: number;

  constructor(
    private readonly style: LegendStyle,
    private readonly measureText: MeasureText,
    private readonly form: LegendForm,
    /** Of the content. */
    private readonly limit: Size,
  ) {
    this.#em = style.legend.font.size;
  }

  *legend(keys: ColorKey[]): Work<Block> {
    const { isBand, maxKeys, keyGap = KEY_GAP.x } = this.form;
    const [across, down] = [keyGap * this.#em, (isBand ? 0.5 : 1) * KEY_GAP.y * this.#em];
    const blocks: Block[] = [];
    for (const key of keys.slice(0, maxKeys)) blocks.push(yield* this.#key(key));
    if (keys.length > maxKeys) blocks.push(this.#more(keys.length - maxKeys));
    return isBand
      ? column(
          runsOf(blocks, 'width', this.limit.width, across).map((run) => row(run, across)),
          down,
        )
      : row(
          runsOf(blocks, 'height', this.limit.height, down).map((run) => column(run, down)),
          across,
        );
  }

  *#key({ title, scale, swatches, isDashed = false }: ColorKey): Work<Block> {
    const isFlat = scale && scale.low === scale.high;
    const allSwatches = isFlat
      ? [{ label: inFull(scale.low), color: scale.colorAt(scale.low) }, ...swatches]
      : swatches;
    const { isBand, maxSwatches } = this.form;
    const head = [title ? this.#title(title) : EMPTY_BLOCK, scale && !isFlat ? this.#scale(title, scale) : EMPTY_BLOCK];
    const places = Math.max(...allSwatches.slice(0, maxSwatches).map(countOf));
    const items: Block[] = [];
    yield;
    for (const swatch of allSwatches.slice(0, maxSwatches)) {
      items.push(this.#item(swatch, isDashed, isBand ? countOf(swatch) : places));
      yield;
    }
    const more = allSwatches.length > maxSwatches ? this.#more(allSwatches.length - maxSwatches) : EMPTY_BLOCK;
    const gap = ITEM_GAP * this.#em;
    const content = isBand
      ? column(runsOf([...head, ...items, more], 'width', this.limit.width, gap).map((run) => row(run, gap)))
      : column([column(head, 0.2 * this.#em), column([this.#grid(items), more])], 0.2 * this.#em);
    return this.#part('key', content, { name: title || undefined });
  }

  #grid(items: Block[]): Block {
    const gap = ITEM_GAP * this.#em;
    const widest = Math.max(0, ...items.map(({ width }) => width));
    const abreast = widest < NARROW_ITEM * this.#em ? Math.floor((RAMP.width * this.#em + gap) / (widest + gap)) : 1;
    const count = Math.max(abreast, items.length > TALL_LIST && widest < WIDE_ITEM * this.#em ? 2 : 1);
    const widths = items
      .slice(0, count)
      .map((_, place) => Math.max(...items.filter((_, i) => i % count === place).map(({ width }) => width)));
    const cells = items.map((item, i) => ({ ...item, width: widths[i % count] }));
    return column(
      Array.from({ length: Math.ceil(cells.length / count) }, (_, i) =>
        row(cells.slice(i * count, (i + 1) * count), gap),
      ),
    );
  }

  #title(title: string): Block {
    const { font } = this.style.title;
    const limit = Math.min((this.form.isBand ? Infinity : MAX_TITLE_WIDTH) * font.size, this.limit.width);
    const lines: string[] = [];
    for (const word of title.split(/(?<= )/)) {
      const isFull = lines.length < MAX_TITLE_LINES && this.measureText(`${lines.at(-1)}${word}`.trim(), font) > limit;
      if (!lines.length || isFull) lines.push(word);
      else lines[lines.length - 1] += word;
    }
    return this.#part('title', column(lines.map((line) => this.#line('title', line, limit))));
  }

  #item(swatch: Swatch, isDashed: boolean, places: number): Block {
    const sample = isDashed ? this.#dashes(swatch) : this.#swatches(swatch, places);
    const gap = LABEL_GAP * this.#em;
    const short = MAX_ITEM_WIDTH * this.#em;
    const limit = Math.min(this.form.cutsNames ? short : Infinity, this.limit.width - sample.width - gap);
    const label = this.#line('item', swatch.label).width > short ? withoutSequence(swatch.label) : swatch.label;
    return this.#part('item', row([sample, this.#line('item', label, limit)], gap, 0.5));
  }

  #dashes({ color }: Swatch): Block {
    const em = this.#em;
    const dash = leaf((DASHED_WIDTH * em - 2 * DASH.gap * em) / 3, DASH.height * em, { fill: color });
    const strut = { ...EMPTY_BLOCK, height: this.style.swatch.height };
    return this.#part('swatch', row([dash, dash, dash, strut], DASH.gap * em, 0.5));
  }

  /** `places` is the most colours that any item of the key has, so that the labels line up. */
  #swatches({ color, moreColors = [], symbol }: Swatch, places: number): Block {
    const { width, height } = this.style.swatch;
    if (symbol) return this.#part('swatch', symbolBlock(symbol, color, width, height));
    const gap = SWATCH_GAP * this.#em;
    const squares = [color, ...moreColors]
      .slice(0, places)
      .map((fill) => this.#part('swatch', { ...EMPTY_BLOCK, width, height }, { fill }));
    return { ...row(squares, gap), width: places * (squares[0].width + gap) - gap };
  }

  #more(count: number): Block {
    return this.#line('key', `and ${count} more`);
  }

  #scale(title: string, scale: Scale): Block {
    const { ramp, tick, title: titleStyle } = this.style;
    const width = Math.min(ramp.width, this.limit.width - this.#em);
    const ticks = ticksOf(
      scale,
      (text) => (withInset(this.#line('tick', text), tick).width + 0.4 * tick.font.size) / width,
    );
    const stroke = leaf(1, 0.3 * this.#em, { fill: 'ink' });
    const marks = ticks.map(({ text, share }) => {
      const block = this.#part('tick', column([stroke, this.#line('tick', text)], 0, 0.5));
      return { ...block, left: share * width - block.width / 2 };
    });
    const fill = (share: number) => scale.colorAt(mix(scale.low, scale.high, share));
    const boxes = marks.flatMap((mark) => shifted(mark.boxes, mark.left, ramp.height));
    const bar = this.#part('ramp', { width, height: ramp.height, boxes }, { fill });

    // The number at an end sticks out beyond the ramp. In a band, the ramp is level with the title.
    const before = Math.max(0, ...marks.map(({ left }) => -left));
    const after = Math.max(0, ...marks.map(({ left, width: markWidth }) => left + markWidth - width));
    const above = this.form.isBand ? Math.max(titleStyle.lineHeight - ramp.height, 0) / 2 : 0;
    const below = Math.max(0, ...marks.map(({ height }) => height));
    const content = {
      width: before + bar.width + after,
      height: above + bar.height + below,
      boxes: shifted(bar.boxes, before, above),
    };
    const [from, to] = scale.ends ?? [scale.low, scale.high].map(rounded);
    return this.#part('scale', content, { name: `${title}: a colour scale from ${from} to ${to}` });
  }

  /** A line in the font of a part, shortened if it is wider than the limit. */
  #line(part: LegendPart, whole: string, limit = Infinity): Block {
    const { font, lineHeight } = this.style[part];
    const widthOf = (line: string) => this.measureText(line.trimEnd(), font);
    let text = whole;
    if (whole.length > 1 && widthOf(whole) > limit) {
      // The longest that fits, by bisection.
      let [low, high] = [2, Math.min(whole.length, MAX_LETTERS)];
      while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        if (widthOf(shortened(whole, middle)) > limit) high = middle - 1;
        else low = middle;
      }
      text = shortened(whole, low);
    }
    return leaf(widthOf(text), lineHeight, { text });
  }

  #part(part: LegendPart, content: Block, fields?: Pick<LegendBox, 'fill' | 'name'>): Block {
    return boxed(this.style[part], content, { part, ...fields });
  }
}

/** The content of a legend before it is scaled. It wraps so as to fit within `limit` after scaling. */
export function typeset(
  keys: ColorKey[],
  style: LegendStyle,
  measureText: MeasureText,
  form: LegendForm,
  limit: Size,
): Work<Block> {
  const unscaled = { width: limit.width / form.scale, height: limit.height / form.scale };
  return new Typesetter(style, measureText, form, unscaled).legend(keys);
}
