import brewer from 'chroma-js/src/colors/colorbrewer.js';
import { interpolateInferno, interpolateMagma, interpolatePlasma, interpolateViridis } from 'd3-scale-chromatic';
import { PALETTE_NAMES, type PaletteName } from '../../description/keywords.js';
import type { Mark } from '../../description/tags.js';
import { suggestion, warningOn } from '../../description/values.js';
import type { Color } from '../../scene/colors/color.js';
import type { Host } from '../../scene/host.js';
import type { Selector } from '../../scene/members/selector.js';

// Held at 3.1.0, since a bundler cannot take single palettes out of 3.1.1.

const STOP_COUNT = 33;

const stopsOf = (colorAt: (share: number) => string) =>
  Array.from({ length: STOP_COUNT }, (_, i) => colorAt(i / (STOP_COUNT - 1)));

/** Samples of matplotlib's tables. d3 has polynomials for these two, which stray far from them. */
const CIVIDIS = `
  00224e 00285b 002e6a 043371 1a386f 273e6e 32436d 3b496c 434e6c 4b546c 52596d 5a5f6e 61656f 686a71 6f7073 757676 7c7b78
  848179 8b8778 938d78 9b9376 a39a75 aba072 b3a670 bbad6c c3b469 ccba64 d4c15f ddc958 e6d051 efd748 f8df3c fee838`;
const TURBO = `
  30123b 392a73 4040a1 4456c7 466be3 467ff6 4293ff 37a7fa 29bbec 1dcdd8 18dcc3 1ee8b0 31f299 4cf97e 6bfd64 8aff4d a3fd3c
  b8f735 cced34 dee037 edd03a f8c03a fdae35 fe982c fb8022 f56817 ec520f e04009 d23105 c02302 ac1701 950d01 7a0403`;

const listOf = (digits: string) => digits.match(/\w+/g)!.map((color) => `#${color}`);

/** Evenly spaced CSS colours. */
const PALETTES = new Map(
  Object.entries({
    viridis: stopsOf(interpolateViridis),
    magma: stopsOf(interpolateMagma),
    inferno: stopsOf(interpolateInferno),
    plasma: stopsOf(interpolatePlasma),
    cividis: listOf(CIVIDIS),
    turbo: listOf(TURBO),
    blues: brewer.Blues,
    greens: brewer.Greens,
    greys: brewer.Greys,
    oranges: brewer.Oranges,
    purples: brewer.Purples,
    reds: brewer.Reds,
    'red-blue': brewer.RdBu,
    'blue-red': [...brewer.RdBu].reverse(),
    'red-yellow-blue': brewer.RdYlBu,
    'purple-green': brewer.PRGn,
    'brown-teal': brewer.BrBG,
    spectral: brewer.Spectral,
  } satisfies Record<PaletteName, readonly string[]>),
);

/** For a warning about any other text. */
export const PALETTE_RULE = `it must be one of ${PALETTE_NAMES.join(', ')}, or CSS colours with commas between them.`;

export interface Palette {
  /** Evenly spaced. */
  stops: Color[];
  /** Whether the page listed them, so that categories take them in turn. */
  isListed: boolean;
}

/** A comma that is not inside brackets, as those of `rgb(1, 2, 3)` are. */
const BETWEEN_COLORS = /,(?![^(]*\))/;

/** From a name or a list of CSS colours, with `-` before it to reverse it; `undefined` for any other text. */
export function parsePalette(text: string, host: Host): Palette | undefined {
  const name = text.trim().replace(/^-/, '');
  const named = PALETTES.get(name.toLowerCase());
  const colors = named ?? name.split(BETWEEN_COLORS);
  const stops = colors.map((css) => host.parseColor(css.trim())).filter((color) => color !== undefined);
  if (stops.length < colors.length) return undefined;
  return { stops: text.trim() === name ? stops : stops.reverse(), isListed: !named };
}

/** The palette that a tag asks for; `undefined` if it asks for none, or, after a warning, for an unknown one. */
export function paletteOf({ palette: text, id }: Mark<'data'>, selector: Selector): Palette | undefined {
  const palette = text ? parsePalette(text, selector.host) : undefined;
  if (text && !palette) {
    const advice = suggestion(text.replace(/^-/, ''), PALETTE_NAMES);
    selector.tellOnce(warningOn('palette', text, PALETTE_RULE + advice), id);
  }
  return palette;
}
