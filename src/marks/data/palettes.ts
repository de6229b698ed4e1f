import brewer from 'chroma-js/src/colors/colorbrewer.js';
import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Color } from '../../scene/colors/color.js';
import type { Host } from '../../scene/host.js';

// Held at 3.1.0, since a bundler cannot take single palettes out of 3.1.1.

const STOP_COUNT = 33;

const stopsOf = (colorAt: (share: number) => string) =>
  Array.from({ length: STOP_COUNT }, (_, i) => colorAt(i / (STOP_COUNT - 1)));

/** Evenly spaced CSS colours. */
const PALETTES = new Map(
  Object.entries({
    viridis: stopsOf(interpolateViridis),
    magma: stopsOf(interpolateMagma),
    inferno: stopsOf(interpolateInferno),
    plasma: stopsOf(interpolatePlasma),
    cividis: stopsOf(interpolateCividis),
    turbo: stopsOf(interpolateTurbo),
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
  }),
);

export const PALETTE_NAMES = [...PALETTES.keys()];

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
