/** The band below the picture of a movie, which holds each step's caption in turn. */
import type { Size } from './plane.js';
import type { Font, MeasureText } from './surroundings.js';
import { LINE_HEIGHT } from './usual-styles.js';

export interface CaptionBand {
  /** The height of the longest caption, so that the picture keeps its size. */
  height: number;
  font: Font;
  /** For each step, its lines, and how far below the band's top the middle of each is. */
  captions: { text: string; y: number }[][];
}

/**
 * The font's size as a share of the box's width, and its limits in pixels. The font shrinks until the band takes at
 * most `MAX_BAND_SHARE` of the box's height.
 */
const FONT_SHARE = 0.022;
const [MIN_FONT, MAX_FONT] = [9, 20];
const MAX_BAND_SHARE = 0.3;
/** In ems. */
const PADDING = 0.7;
const MAX_LINE = 60;

function wrapped(paragraph: string, fits: (line: string) => boolean, canStand: (word: string) => boolean): string[] {
  const lines: string[] = [];
  // Chinese and Japanese break between any two letters.
  const words = paragraph.split(/(?<=[ \p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u);
  // A word that is too long, such as a file's name, breaks at its signs, or else anywhere.
  const brokenBy = (places: RegExp) => (word: string) => (canStand(word.trimEnd()) ? word : word.split(places));
  for (const word of words.flatMap(brokenBy(/(?<=[_/.-])/)).flatMap(brokenBy(/(?:)/u))) {
    if (lines.length && fits(`${lines.at(-1)}${word}`.trimEnd())) lines[lines.length - 1] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

/** As few lines as fit a width, and all about as long, so that no word is left alone on the last. */
export function balanced(paragraph: string, limit: number, widthOf: (line: string) => number): string[] {
  const within = (width: number) =>
    wrapped(
      paragraph,
      (line) => widthOf(line) <= width,
      (word) => widthOf(word) <= limit,
    );
  const { length } = within(limit);
  let width = Math.min(widthOf(paragraph) / length, limit);
  while (width < limit && within(width).length > length) width = Math.min(width + limit / 20, limit);
  return within(width);
}

/** `steps` has the paragraphs of each step. What does not fit even in the smallest font ends in an ellipsis. */
export function captionBand(steps: string[][], box: Size, family: string, measureText: MeasureText): CaptionBand {
  for (let size = Math.max(Math.min(Math.round(FONT_SHARE * box.width), MAX_FONT), MIN_FONT + 4); ; size--) {
    const font = { size, weight: '400', family };
    const limit = Math.min(box.width - 2 * PADDING * size, MAX_LINE * size);
    const linesByStep = steps.map((paragraphs) =>
      paragraphs.flatMap((paragraph) => balanced(paragraph, limit, (line) => measureText(line, font))),
    );
    const longest = Math.max(0, ...linesByStep.map(({ length }) => length));
    const room = Math.max(Math.floor(((MAX_BAND_SHARE * box.height) / size - 2 * PADDING) / LINE_HEIGHT), 1);
    if (longest > room && size > MIN_FONT) continue;
    const count = Math.min(longest, room);
    const captions = linesByStep.map((lines) =>
      lines.slice(0, count).map((line, i) => ({
        text: i === count - 1 && lines.length > count ? `${line} …` : line,
        y: size * (PADDING + LINE_HEIGHT * (i + 0.5)),
      })),
    );
    return { height: count && Math.min(size * (count * LINE_HEIGHT + 2 * PADDING), box.height / 2), font, captions };
  }
}
