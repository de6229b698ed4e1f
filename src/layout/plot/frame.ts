/** Lays out a plot: the square of errors, its axes, the borders between chains, the scale and the scores. */
import { ticks } from 'd3-array';
import { ramp, type Color } from '../../scene/colors/color.js';
import { outline, pathThrough, rampItems, type Bitmap, type FlatItem, type FlatText } from '../flat.js';
import type { Size } from '../plane.js';
import type { Font, MeasureText } from '../surroundings.js';
import type { Prediction } from './prediction.js';

/** The error at the pale end of the scale, in ångströms. No program predicts a greater one. */
export const MAX_ERROR = 32;

export interface PlotStyle {
  font: Font;
  ink: Color;
  measureText: MeasureText;
  /** From no error to `MAX_ERROR`. */
  stops: Color[];
}

export interface PlotFrame extends Size {
  square: { left: number; top: number; side: number };
  items: FlatItem[];
}

/** The colours and widths of the line between two chains, from the bottom up. */
const BORDER = [
  [0xffffff, 2],
  [0x1b1d20, 0.8],
];
/** Lines have their stated widths at this size of font, and are finer beside smaller text. */
const LINE_FONT = 12;
const RAMP_SLICES = 64;
/** In ems: the least room for a tick's number, and the height of a line of text. */
const TICK_ROOM = 3.6;
const LINE = 1.35;

/** Consecutive tokens of one chain. */
interface ChainRun {
  id: string;
  first: number;
  end: number;
}

function chainRuns({ member, confidence: { tokens } }: Prediction): ChainRun[] {
  const { residueChains, chainIds } = member.structure.model;
  const runs: ChainRun[] = [];
  tokens.residues.forEach((residue, token) => {
    if (token && residueChains[residue] === residueChains[tokens.residues[token - 1]]) runs.at(-1)!.end++;
    else runs.push({ id: chainIds[residueChains[residue]], first: token, end: token + 1 });
  });
  return runs;
}

/** The tokens of round residue numbers, no nearer to each other than `gap` tokens. */
function tickTokens(
  { member, confidence: { tokens, size } }: Prediction,
  gap: number,
): { token: number; text: string }[] {
  const { residueNumbers } = member.structure.model;
  const step = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000].find((candidate) => candidate >= gap) ?? size;
  const found: { token: number; text: string }[] = [];
  tokens.residues.forEach((residue, token) => {
    const isRound = tokens.atoms[token] < 0 && residueNumbers[residue] % step === 0;
    if (isRound && token - (found.at(-1)?.token ?? -Infinity) >= gap)
      found.push({ token, text: `${residueNumbers[residue]}` });
  });
  return found;
}

/** Breaks some texts into lines that fit a width. */
function linesOf(texts: string[], { font, measureText }: PlotStyle, width: number): string[] {
  const lines: string[] = [];
  for (const text of texts) {
    const joined = `${lines.at(-1)} · ${text}`;
    if (lines.length && measureText(joined, font) <= width) lines[lines.length - 1] = joined;
    else lines.push(text);
  }
  return lines;
}

/** In CSS pixels. `scores` are written under the scale. */
export function frameOf(
  prediction: Prediction,
  bitmap: Bitmap,
  style: PlotStyle,
  width: number,
  scores: string[] = [],
): PlotFrame {
  const { font, ink, stops, measureText } = style;
  const em = font.size;
  const { size } = prediction.confidence;
  const runs = chainRuns(prediction);
  const hasChains = runs.length > 1;
  const [left, top] = [Math.round((LINE + 3.1) * em), Math.round((hasChains ? LINE + 0.2 : 0.6) * em)];
  const side = Math.max(Math.round(width - left - (hasChains ? LINE + 0.2 : 1) * em), 1);
  const [right, bottom] = [left + side, top + side];
  const along = (token: number) => (token * side) / size;
  const items: FlatItem[] = [{ kind: 'image', left, top, width: side, height: side, bitmap }];
  const write = (text: string, x: number, y: number, more?: Partial<FlatText>) =>
    items.push({ kind: 'text', text, x, y, font, color: ink, ...more });
  const rule = (x1: number, y1: number, x2: number, y2: number, color = ink, thickness = 1) =>
    items.push(
      pathThrough(
        [
          { x: x1, y: y1 },
          { x: x2, y: y2 },
        ],
        { lineWidth: (thickness * em) / LINE_FONT, color, opacity: 0.8 },
      ),
    );

  for (const { first } of runs.slice(1)) {
    // A dark line on a light one shows on any error.
    for (const [color, thickness] of BORDER) {
      rule(left + along(first), top, left + along(first), bottom, color, thickness);
      rule(left, top + along(first), right, top + along(first), color, thickness);
    }
  }
  // Where names would overlap, the longer chain keeps its name.
  const named: { middle: number; room: number }[] = [];
  for (const { id, first, end } of hasChains ? runs.toSorted((a, b) => b.end - b.first - (a.end - a.first)) : []) {
    const bold = { font: { ...font, weight: '700' } };
    const [middle, room] = [along((first + end) / 2), Math.max(measureText(id, bold.font), 0.9 * em) + 2];
    if (named.some((other) => Math.abs(other.middle - middle) < (other.room + room) / 2)) continue;
    named.push({ middle, room });
    write(id, left + middle, top - 0.75 * em, bold);
    write(id, right + 0.8 * em, top + middle, { ...bold, isUpright: id.length > 1 });
  }
  for (const edge of [0, side]) {
    rule(left + edge, top, left + edge, bottom);
    rule(left, top + edge, right, top + edge);
  }
  for (const { token, text } of tickTokens(prediction, (TICK_ROOM * em * size) / side)) {
    const place = along(token + 0.5);
    rule(left + place, bottom, left + place, bottom + 0.3 * em);
    write(text, left + place, bottom + em);
    rule(left - 0.3 * em, top + place, left, top + place);
    write(text, left - 0.5 * em, top + place, { anchor: 'end' });
  }
  write('Scored residue', left + side / 2, bottom + (1 + LINE) * em);
  write('Aligned residue', 0.7 * em, top + side / 2, { isUpright: true });

  const scale = { left, top: bottom + 3.6 * em, width: side, height: 0.85 * em };
  items.push(...rampItems(scale, (share) => ramp(stops, share), RAMP_SLICES));
  items.push({ ...outline(scale, ink, (0.5 * em) / LINE_FONT), opacity: 0.8 });
  const under = scale.top + scale.height;
  for (const error of ticks(0, MAX_ERROR, side > 16 * em ? 6 : 3)) {
    const x = left + (side * error) / MAX_ERROR;
    rule(x, under, x, under + 0.3 * em);
    write(`${error}`, x, under + em);
  }
  const lines = ['Expected position error (Å)', ...linesOf(scores, style, side)];
  lines.forEach((line, i) => write(line, left + side / 2, under + (1 + LINE * (i + 1) + (i && 0.6)) * em));
  return {
    width,
    height: Math.ceil(under + (1.8 + LINE * lines.length + (scores.length && 0.6)) * em),
    square: { left, top, side },
    items,
  };
}
