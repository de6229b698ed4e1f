/** Gives an offscreen viewer what a page would: the description, the colours and the styles of its labels. */
import { each, inSlices } from '../base/work.js';
import { paragraphsOf } from '../description/caption.js';
import type { Description } from '../description/description.js';
import type { Warning } from '../description/values.js';
import { NOTHING_SHOWN } from '../export/checks.js';
import type { Font, Surroundings } from '../layout/surroundings.js';
import { checkPathSize } from '../marks/shapes/path-size.js';
import type { Theme } from '../scene/camera/view.js';
import type { OffscreenViewer, Staging } from '../viewer/offscreen.js';
import type { LaidOutFigure } from '../viewer/viewer.js';
import { parseColor } from './colors.js';
import { textIn, type HtmlTag } from './html.js';
import { inlineLabelStyle, inlineLegendStyle } from './inline-style.js';
import { prepareLayout } from './prepare-layout.js';
import { TagReader, type SheetTags } from './read-tags.js';
import { inSeries, type SeriesOptions } from './series.js';
import { Sources, type FileFinder } from './sources.js';
import { loadVectorPainter } from './vectors.js';

export interface TagOptions extends FileFinder {
  signal?: AbortSignal;
  series?: SeriesOptions;
  /** Whether the tags' numbers are wanted, for which AlphaFold DB's errors are fetched too. */
  isReport?: boolean;
}

export interface DescribedTags extends Pick<Staging, 'describe' | 'warn'> {
  /** By the id of its entry. */
  tags: HtmlTag[];
  /** The warnings so far, without repeats. More are added while the viewer works. */
  warnings(): Warning[];
}

export interface StagedTags extends DescribedTags, Staging {
  /** The paragraphs of each step. */
  captions: string[][];
}

/** What the viewers of one sheet have in common. */
export interface SheetStaging {
  font: Font;
  /** Only in a `<protein-panels>`. */
  panels?: SheetTags & { sources: Sources };
}

/** `undefined` if nothing is written on the picture. */
async function surroundingsOf(
  { marks }: Description,
  tags: HtmlTag[],
  theme: Theme,
  font?: Font,
  signal?: AbortSignal,
): Promise<Surroundings | undefined> {
  const written = marks.filter(({ writes }) => writes);
  if (!written.length) return undefined;
  const { measureText } = await loadVectorPainter();
  const surroundings: Surroundings = { measureText, controls: [], labels: {}, legends: {}, contents: {} };
  function addStyle(index: number): void {
    const mark = written[index];
    const tag = tags[mark.id];
    if (mark.writes === 'legend') surroundings.legends[mark.id] = inlineLegendStyle(tag, theme, font);
    else surroundings.labels[mark.id] = inlineLabelStyle(tag, mark, theme, font);
    if (mark.showsContent) surroundings.contents[mark.id] = { text: textIn(tag).replace(/\s+/g, ' ').trim() };
  }
  await inSlices(each(written.length, addStyle, 1), signal);
  return surroundings;
}

export async function describeTags(root: HtmlTag, options: TagOptions, sheet?: SheetStaging): Promise<DescribedTags> {
  const { series = {}, signal, isReport } = options;
  const warnings = new Map<string, Warning>();
  const warn = (warning: Warning) => void warnings.set(warning.message, warning);
  const sources = sheet?.panels?.sources ?? new Sources(options, warn);
  const reader = new TagReader(root, sources, warn, sheet?.panels);
  const describe = await reader.describer(signal, isReport);
  const target = series.alignTo && (await sources.findStructure(series.alignTo));
  return {
    describe: (values) => inSeries(describe(values), series, target),
    tags: reader.tags,
    warn,
    warnings: () => [...warnings.values()],
  };
}

export async function stageTags(
  root: HtmlTag,
  options: TagOptions,
  theme: Theme,
  sheet?: SheetStaging,
): Promise<StagedTags> {
  const described = await describeTags(root, options, sheet);
  const { describe, tags } = described;
  const description = describe();
  checkPathSize(description.marks.flatMap((mark) => (mark.type === 'shape' && !mark.isHidden ? mark : [])));
  const surroundings = await surroundingsOf(description, tags, theme, sheet?.font, options.signal);
  return {
    ...described,
    theme,
    parseColor: (css) => parseColor(css, theme.ink),
    surroundings,
    prepare: surroundings && ((scene, box) => prepareLayout(scene, box, theme, surroundings)),
    captions: description.steps.map(({ id }) => paragraphsOf(tags[id].children)),
  };
}

/** It rejects if nothing is shown, with the first warning, which may say why. Only with a signal are labels laid out in slices. */
export async function laidOutFigure(
  offscreen: OffscreenViewer,
  { warnings }: DescribedTags,
  signal = new AbortController().signal,
): Promise<LaidOutFigure> {
  const figure = await offscreen.figure(undefined, signal);
  if (!figure) throw new Error([NOTHING_SHOWN, ...warnings().map(({ message }) => message)].slice(0, 2).join(' '));
  return figure;
}
