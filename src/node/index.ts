/** The entry point `protein-shader/node`. */
import { inSlices } from '../base/work.js';
import { drawFigure, type Figure, type FigureOptions } from './draw-figure.js';
import { findFigure } from './html.js';

export { StructureError } from '../base/error.js';
export type { Summary } from '../description/summary.js';
export type { Report } from '../export/report/report.js';
export { services } from '../formats/io/download.js';
export type { Figure, FigureOptions } from './draw-figure.js';

/** Draws the first `<protein-panels>` in some HTML, or else its first `<protein-shader>`, as a page would, with no browser. */
export async function renderFigure(html: string, options: FigureOptions = {}): Promise<Figure> {
  if (typeof html !== 'string') throw new TypeError('renderFigure takes the HTML as a string.');
  return drawFigure(await inSlices(findFigure(html), options.signal), options);
}
