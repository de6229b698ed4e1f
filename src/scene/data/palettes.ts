import {
  interpolateBlues,
  interpolateBrBG,
  interpolateCividis,
  interpolateGreens,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolateOranges,
  interpolatePlasma,
  interpolatePRGn,
  interpolatePurples,
  interpolateRdBu,
  interpolateRdYlBu,
  interpolateReds,
  interpolateSpectral,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Color } from '../colors/color.js';
import type { Host } from '../host.js';

/** Each gives the CSS colour a share of the way along it. */
const PALETTES = new Map(
  Object.entries({
    viridis: interpolateViridis,
    magma: interpolateMagma,
    inferno: interpolateInferno,
    plasma: interpolatePlasma,
    cividis: interpolateCividis,
    turbo: interpolateTurbo,
    blues: interpolateBlues,
    greens: interpolateGreens,
    greys: interpolateGreys,
    oranges: interpolateOranges,
    purples: interpolatePurples,
    reds: interpolateReds,
    'red-blue': interpolateRdBu,
    'blue-red': (share: number) => interpolateRdBu(1 - share),
    'red-yellow-blue': interpolateRdYlBu,
    'purple-green': interpolatePRGn,
    'brown-teal': interpolateBrBG,
    spectral: interpolateSpectral,
  }),
);

export const PALETTE_NAMES = [...PALETTES.keys()];

export interface Palette {
  /** Evenly spaced. */
  stops: Color[];
  /** Whether the page listed them, so that categories take them in turn. */
  isListed: boolean;
}

const STOP_COUNT = 65;
/** A comma that is not inside brackets, as those of `rgb(1, 2, 3)` are. */
const BETWEEN_COLORS = /,(?![^(]*\))/;

/** From a name or a list of CSS colours, with `-` before it to reverse it; `undefined` for any other text. */
export function parsePalette(text: string, host: Host): Palette | undefined {
  const name = text.trim().replace(/^-/, '');
  const named = PALETTES.get(name.toLowerCase());
  const colors = named
    ? Array.from({ length: STOP_COUNT }, (_, i) => named(i / (STOP_COUNT - 1)))
    : name.split(BETWEEN_COLORS);
  const stops = colors.map((css) => host.parseColor(css.trim())).filter((color) => color !== undefined);
  if (stops.length < colors.length) return undefined;
  return { stops: text.trim() === name ? stops : stops.reverse(), isListed: !named };
}
