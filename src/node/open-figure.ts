/** Shows some tags in a box that is on no screen. */
import { describe } from '../description/describe.js';
import type { Description } from '../description/description.js';
import type { Warning } from '../description/values.js';
import type { Size } from '../layout/plane.js';
import type { Surroundings } from '../layout/surroundings.js';
import type { Theme } from '../scene/camera/view.js';
import type { Page, Reports, Tags } from '../viewer/page.js';
import { Viewer } from '../viewer/viewer.js';
import { parseColor } from './colors.js';
import { textIn, type HtmlTag } from './html.js';
import { colorsOf, inlineLabelStyle, inlineLegendStyle } from './inline-style.js';
import { TagReader } from './read-tags.js';
import { Sources, type FileFinder } from './sources.js';
import { loadVectorPainter } from './vectors.js';

export interface OpenFigure {
  viewer: Viewer;
  /** They come as the viewer works. */
  warnings: Warning[];
  errors: Error[];
  /** Stops all work on it, and lets go of its files. */
  close(): void;
}

const ignore = () => {};

function pageOf({ width, height }: Size, theme: Theme): Page {
  return {
    window: { requestAnimationFrame: () => 0, cancelAnimationFrame: ignore, devicePixelRatio: 1 },
    isConnected: true,
    isNear: true,
    isVisible: false,
    prefersStill: true,
    measure: () => ({ width, height, pixelWidth: width, pixelHeight: height, scale: 1 }),
    theme: () => theme,
    parseColor: (css) => parseColor(css, theme.ink),
  };
}

/** `undefined` if nothing is written on the picture. */
async function surroundingsOf(
  { marks }: Description,
  tags: HtmlTag[],
  theme: Theme,
): Promise<Surroundings | undefined> {
  const written = marks.filter(({ writes }) => writes);
  if (!written.length) return undefined;
  const { measureText } = await loadVectorPainter();
  const surroundings: Surroundings = { measureText, controls: [], labels: {}, legends: {}, contents: {} };
  for (const mark of written) {
    const tag = tags[mark.id];
    if (mark.writes === 'legend') surroundings.legends[mark.id] = inlineLegendStyle(tag, theme);
    else surroundings.labels[mark.id] = inlineLabelStyle(tag, mark, theme);
    if (mark.type === 'label') surroundings.contents[mark.id] = { text: textIn(tag).replace(/\s+/g, ' ').trim() };
  }
  return surroundings;
}

export async function openFigure(root: HtmlTag, box: Size, finder: FileFinder): Promise<OpenFigure> {
  const warnings: Warning[] = [];
  const errors: Error[] = [];
  const warn = (warning: Warning) => void warnings.push(warning);
  const reader = new TagReader(root, new Sources(finder, warn), warn);
  let description = await reader.describe();
  const { theme } = colorsOf(root);
  const surroundings = await surroundingsOf(description, reader.tags, theme);
  const tags: Tags = { describe: () => description, ready: async () => {}, surroundings: () => surroundings };
  const reports: Reports = {
    error: (error) => errors.push(error),
    warning: warn,
    change: ignore,
    progress: ignore,
    load: ignore,
    model: ignore,
    layout: ignore,
    camera: ignore,
    detail: ignore,
    hover: ignore,
  };
  const viewer = new Viewer(tags, pageOf(box, theme), reports);
  function close(): void {
    description = describe({ id: 0, values: {} }, []);
    viewer.update();
  }
  return { viewer, warnings, errors, close };
}
