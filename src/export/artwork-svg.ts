/** Writes the contours that `artwork.ts` has found as SVG groups. */
import type { Work } from '../base/work.js';
import type { Size } from '../layout/plane.js';
import type { Color } from '../scene/colors/color.js';
import { paintAs } from './svg-elements.js';
import { trace, UNITS, type Cracks } from './trace.js';

/** The number of steps in the strength of a shadow, a highlight or fog. */
export const TONES = 28;
/** How far a curve may stray, in samples. A layer of tones is faint, so its curves may stray twice as far. */
const TOLERANCE = 0.45;

/**
 * Cracks by their colour, tone or pen. A pen packs a colour (24 bits), an opacity in eighths (4 bits) and a width.
 * Crossing strokes add 0.5 to the key, since in one path they would be joined to the others.
 */
export type Paths = Map<number, Cracks>;
export const PEN = 2 ** 24;

const fillOf = (color: Color) => paintAs('fill', color);
const strokeOf = (pen: number) =>
  `${paintAs('stroke', pen, ((pen / PEN) & 15) / 8)} stroke-width="${(pen / PEN) >> 4}"`;

interface Contours {
  /** The silhouette of all that is drawn. */
  outer: Paths;
  /** The outline of each fill, and the lines that hide the seams between fills. */
  areas: Paths;
  seams: Paths;
  /** The pen's hatching and wires, and its outlines. */
  strokes: Paths;
  lines: Paths;
  /** The translucent layers of shadow, highlight and fog. */
  toneLayers: Paths[];
  /** For each layer and tone, whether any sample has exactly that tone. */
  isToneUsed: Uint8Array;
  /** The path data of a stipple. */
  dots: string;
  dotPen: number;
}

export function* artworkSvg(
  { outer, seams, areas, strokes, lines, toneLayers, isToneUsed, dots, dotPen }: Contours,
  { width, height }: Size,
  id: string,
): Work<string> {
  const marks = new Uint8Array(2 * (width * height + width));
  function* group(
    tag: string,
    name: string,
    paths: Paths,
    styleOf: (key: number) => string,
    tolerance = TOLERANCE,
  ): Work<string> {
    let text = '';
    for (const [key, cracks] of [...paths].sort(([a], [b]) => a - b)) {
      const style = styleOf(key);
      const data = style && trace(cracks, width, marks, tolerance);
      if (data) text += `<path ${style} d="${data}"/>\n`;
      yield;
    }
    return text && `<${tag} id="${id}-${name}">\n${text}</${tag}>`;
  }
  /** Each tone is painted over the lighter ones, with the opacity that brings their sum to its strength. */
  function toneLayer(index: number, name: string, color: Color): Work<string> {
    let last = 0;
    function styleOf(tone: number): string {
      if (!isToneUsed[256 * index + tone]) return '';
      const opacity = (tone - last) / (TONES - last);
      last = tone;
      return paintAs('fill', color, opacity);
    }
    return group('g', name, toneLayers[index], styleOf, 2 * TOLERANCE);
  }
  const everything = `d="M0 0H${UNITS * width}V${UNITS * height}H0"`;
  // CairoSVG takes a mask without a region for an empty one.
  const region = `x="0" y="0" width="${UNITS * width}" height="${UNITS * height}"`;
  const fog = yield* toneLayer(2, 'fog', 0);
  return [
    yield* group('clipPath', 'clip', outer, () => 'clip-rule="evenodd"'),
    fog && `<mask id="${id}" maskUnits="userSpaceOnUse" ${region}><path fill="#fff" ${everything}/>${fog}</mask>`,
    `<g clip-path="url(#${id}-clip)"${fog && ` mask="url(#${id})"`} stroke-linecap="round">`,
    yield* group('g', 'seams', seams, strokeOf),
    yield* group('g', 'fills', areas, fillOf),
    yield* toneLayer(0, 'shadows', 0),
    yield* toneLayer(1, 'highlights', 0xffffff),
    yield* group('g', 'strokes', strokes, strokeOf),
    dots && `<path ${strokeOf(dotPen)} d="${dots}"/>`,
    '</g>',
    yield* group('g', 'lines', lines, strokeOf),
  ].join('');
}
