/** Gives an offscreen viewer what a page would: the description, the colours and the styles of its labels. */
import { each, inSlices } from '../base/work.js';
import { paragraphsOf } from '../description/caption.js';
import type { Description } from '../description/description.js';
import type { Warning } from '../description/values.js';
import type { Font, Surroundings } from '../layout/surroundings.js';
import { checkPathSize } from '../marks/shapes/path-size.js';
import type { Theme } from '../scene/camera/view.js';
import type { Staging } from '../viewer/offscreen.js';
import { parseColor } from './colors.js';
import { textIn, type HtmlTag } from './html.js';
import { inlineLabelStyle, inlineLegendStyle } from './inline-style.js';
import { prepareLayout } from './prepare-layout.js';
import { TagReader, type SheetTags } from './read-tags.js';
import { Sources, type FileFinder } from './sources.js';
import { loadVectorPainter } from './vectors.js';

export interface StagedTags extends Staging {
  /** The paragraphs of each step. */
  captions: string[][];
  /** The warnings so far, without repeats. More are added while the viewer works. */
  warnings(): Warning[];
}

/** What the viewers of one sheet have in common. */
export interface SheetStaging extends SheetTags {
  sources: Sources;
  font: Font;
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

export async function stageTags(
  root: HtmlTag,
  finder: FileFinder & { signal?: AbortSignal },
  theme: Theme,
  sheet?: SheetStaging,
): Promise<StagedTags> {
  const warnings = new Map<string, Warning>();
  const warn = (warning: Warning) => void warnings.set(warning.message, warning);
  const reader = new TagReader(root, sheet?.sources ?? new Sources(finder, warn), warn, sheet);
  const describe = await reader.describer(finder.signal);
  const description = describe();
  checkPathSize(description.marks.flatMap((mark) => (mark.type === 'shape' && !mark.isHidden ? mark : [])));
  const surroundings = await surroundingsOf(description, reader.tags, theme, sheet?.font, finder.signal);
  return {
    describe,
    theme,
    warn,
    parseColor: (css) => parseColor(css, theme.ink),
    surroundings,
    prepare: surroundings && ((scene, box) => prepareLayout(scene, box, theme, surroundings)),
    captions: description.steps.map(({ id }) => paragraphsOf(reader.tags[id].children)),
    warnings: () => [...warnings.values()],
  };
}
