/** Shows some tags in a box that is on no screen. */
import { describe } from '../description/describe.js';
import type { Warning } from '../description/values.js';
import type { Size } from '../layout/plane.js';
import type { MeasureText } from '../layout/surroundings.js';
import type { Page, Reports, Tags } from '../viewer/page.js';
import { Viewer } from '../viewer/viewer.js';
import { parseColor } from './colors.js';
import { parseTags, type SourceFinder } from './parse-tags.js';

export interface FigureOptions {
  box: Size;
  sourceOf: SourceFinder;
  measureText: MeasureText;
}

export interface OpenFigure {
  viewer: Viewer;
  /** They come as the viewer works. */
  warnings: Warning[];
  errors: Error[];
}

const ignore = () => {};

function pageOf({ width, height }: Size): Page {
  return {
    window: { requestAnimationFrame: () => 0, cancelAnimationFrame: ignore, devicePixelRatio: 1 },
    isConnected: true,
    isNear: true,
    isVisible: false,
    prefersStill: true,
    measure: () => ({ width, height, pixelWidth: width, pixelHeight: height, scale: 1 }),
    theme: () => ({ ink: 0, paper: 0xffffff }),
    parseColor,
  };
}

export function openFigure(html: string, { box, sourceOf, measureText }: FigureOptions): OpenFigure {
  const { viewer, children, texts, warnings } = parseTags(html, sourceOf);
  const description = describe(viewer, children);
  const contents = Object.fromEntries([...texts].map(([id, text]) => [id, { text }]));
  const tags: Tags = {
    describe: () => description,
    ready: async () => {},
    surroundings: () => ({ measureText, controls: [], labels: {}, legends: {}, contents }),
  };
  const errors: Error[] = [];
  const unheard = {
    change: ignore,
    progress: ignore,
    load: ignore,
    model: ignore,
    layout: ignore,
    camera: ignore,
    detail: ignore,
    hover: ignore,
  };
  const reports: Reports = {
    ...unheard,
    error: (error) => errors.push(error),
    warning: (warning) => warnings.push(warning),
  };
  return { viewer: new Viewer(tags, pageOf(box), reports), warnings, errors };
}
