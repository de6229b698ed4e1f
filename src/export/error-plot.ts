/** The colours of a plot of errors, and the plot as a panel of a sheet. */
import { awaited, each, inSlices, type Work } from '../base/work.js';
import { warningOn } from '../description/values.js';
import { ERROR_STEPS, type ErrorMatrix } from '../formats/prediction/errors.js';
import type { Bitmap } from '../layout/flat.js';
import { frameOf, MAX_ERROR } from '../layout/plot/frame.js';
import { candidatesIn, findPrediction, lackOf } from '../layout/plot/prediction.js';
import type { FlatContent, TextStyle } from '../layout/sheet/panel.js';
import { PALETTE_RULE, parsePalette } from '../marks/data/palettes.js';
import { ramp, type Color } from '../scene/colors/color.js';
import type { Host } from '../scene/host.js';
import type { Scene } from '../scene/scene.js';
import { encodePng } from './png.js';

/** What a plot is asked to show. */
export interface PlotChoice {
  structure?: string;
  palette?: string;
}

/** Dark green for no error, as in AlphaFold DB. */
const USUAL_PALETTE = '-greens';
/** A matrix of more tokens is averaged down to this many pixels a side. */
const MAX_PIXELS = 1200;
/** Colours for each ångström of error. */
const SHADES = 8;

/** A pixel for each error, or for each square of them. */
export function* errorImage({ size, values }: ErrorMatrix, stops: Color[]): Work<Bitmap> {
  const side = Math.min(size, MAX_PIXELS);
  const colors = Array.from({ length: SHADES * MAX_ERROR + 1 }, (_, i) => ramp(stops, i / (SHADES * MAX_ERROR)));
  const pixels = new Uint8ClampedArray(4 * side * side);
  const startOf = (pixel: number) => Math.floor((pixel * size) / side);
  function paintRow(y: number): void {
    const [top, bottom] = [startOf(y), startOf(y + 1)];
    for (let x = 0; x < side; x++) {
      const [left, right] = [startOf(x), startOf(x + 1)];
      let sum = 0;
      for (let row = top; row < bottom; row++)
        for (let column = left; column < right; column++) sum += values[row * size + column];
      const error = sum / ((bottom - top) * (right - left) * ERROR_STEPS);
      const color = colors[Math.round(SHADES * Math.min(error, MAX_ERROR))];
      for (let channel = 0; channel < 4; channel++)
        pixels[4 * (y * side + x) + channel] = channel < 3 ? (color >> (16 - 8 * channel)) & 255 : 255;
    }
  }
  yield* each(side, paintRow, 8);
  return { width: side, height: side, pixels, png: yield* awaited(encodePng({ width: side, height: side }, pixels)) };
}

/** The colours from no error to the greatest. A wrong palette gets a warning, and the usual colours. */
export function errorStops(palette: string | undefined, { parseColor, warn }: Host): Color[] {
  const host = { parseColor, warn: () => {} };
  const given = palette ? parsePalette(palette, host) : undefined;
  if (palette && !given) warn(warningOn('palette', palette, PALETTE_RULE));
  const { stops } = given ?? parsePalette(USUAL_PALETTE, host)!;
  return stops.length > 1 ? stops : [stops[0], 0xffffff];
}

/** It rejects if the scene has no errors to plot. */
export async function plotContent(
  scene: Scene,
  choice: PlotChoice,
  style: TextStyle,
  host: Host,
): Promise<FlatContent> {
  const prediction = await findPrediction(candidatesIn(scene.members, choice.structure));
  if (!prediction?.confidence.size) throw new Error(lackOf(prediction));
  const stops = errorStops(choice.palette, host);
  const bitmap = await inSlices(errorImage(prediction.confidence.matrix, stops));
  return (width) => frameOf(prediction, bitmap, { ...style, stops }, width, prediction.scores);
}
