/** A series of viewers as one figure: a panel for each, at one scale, with captions and one legend. */
import { shortened } from '../base/shortened.js';
import { inSlices } from '../base/work.js';
import { CORNERS } from '../description/keywords.js';
import { withSharedColors } from '../description/panels.js';
import type { Warning } from '../description/values.js';
import { composeSheet } from '../export/compose-sheet.js';
import { flatPanelOf } from '../export/flat-panels.js';
import { sheetFormat, unitWarnings } from '../export/paper-size.js';
import { pagesOf } from '../layout/sheet/pages.js';
import type { FlatPanel, Panel, SheetLegend, TextStyle } from '../layout/sheet/panel.js';
import { seriesColorsOf } from '../layout/sheet/shared-colors.js';
import { seriesSilhouettes } from '../layout/sheet/silhouette.js';
import type { Rotation } from '../math/rotation.js';
import type { Theme } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Scene } from '../scene/scene.js';
import { OffscreenViewer } from '../viewer/offscreen.js';
import { DEFAULT_BOX } from '../viewer/overlay.js';
import { captionOf } from './caption.js';
import { parseColor } from './colors.js';
import { asksForLengths, takeDiagrams } from './diagram-only.js';
import { bytesOf, checkOptions, FIGURE_TYPES, type Figure, type FigureOptions } from './draw-figure.js';
import { tagsIn, type HtmlTag } from './html.js';
import { colorsOf, inlineLegendStyle, sheetFontOf } from './inline-style.js';
import { laidOutFigure, stageTags, type StagedTags, type TagOptions } from './stage-tags.js';
import { loadVectorPainter } from './vectors.js';
import { writeSheet, type SheetOutput } from './write-sheet.js';

export interface ContactSheetOptions {
  caption: string;
  columns?: number;
  /** What the viewers are seen from, if their structures are superposed. */
  side?: Rotation;
}

interface Built {
  staged: StagedTags;
  offscreen: OffscreenViewer;
  scene: Scene;
  caption: string;
}

/** In CSS pixels: the usual text, and the least that a column gets unless the sheet is given a width. */
const FONT_SIZE = 10;
const COLUMN_WIDTH = 160;
const DIAGRAM_WIDTH = 420;
const MAX_COLUMNS_ON_PAPER = 5;
const MAX_DIAGRAMS_ON_PAPER = 2;
/** The height of A4 over its width. */
const PAGE_SHAPE = Math.SQRT2;
/** Of the cause of a failure, in characters. */
const MAX_CAUSE = 200;

const isLegend = (child: HtmlTag | string): child is HtmlTag =>
  typeof child !== 'string' && child.name === 'protein-legend';

export class ContactSheet {
  readonly #panels: (Built | FlatPanel)[] = [];
  readonly #colors: { theme: Theme; background: Color };
  readonly #font;
  /** The scene of the first diagram, whose core the others keep the same way up. */
  #leader?: Scene;
  /** Those that come of laying out and writing the sheet, by their messages. */
  readonly #warnings = new Map<string, Warning>();

  /** `template` is a viewer like those of the series, with the style and the legend that all have. */
  constructor(
    private readonly template: HtmlTag,
    private readonly picture: FigureOptions,
    private readonly options: ContactSheetOptions,
  ) {
    this.#colors = colorsOf(template, checkOptions(picture).background);
    this.#font = sheetFontOf(template, FONT_SIZE);
  }

  /** If it rejects, no panel was added. `judge` is given the viewer's warnings, and refuses it by throwing. */
  async add(viewer: HtmlTag, options: TagOptions, judge: (warnings: Warning[]) => void): Promise<void> {
    viewer.children = viewer.children.filter((child) => !isLegend(child));
    const lengths = asksForLengths(tagsIn(viewer));
    if (this.picture.diagram) takeDiagrams(viewer);
    const { caption } = this.options;
    const isReport = caption.includes('{ipsae}');
    const staged = await stageTags(viewer, { ...options, isReport }, this.#colors.theme, { font: this.#font });
    // Its labels are laid out later, in the box that the sheet gives it.
    const offscreen = new OffscreenViewer({ ...staged, surroundings: undefined }, DEFAULT_BOX, staged.describe());
    const { scene } = await laidOutFigure(offscreen, staged);
    const text = await captionOf(caption, scene, staged, options, staged.warn);
    judge(staged.warnings());
    if (!this.picture.diagram) return void this.#panels.push({ staged, offscreen, scene, caption: text });

    const warn = ({ message }: Warning) => this.#warn({ message: `${options.series?.name}: ${message}` });
    const choice = { lengths, leader: this.#leader };
    const diagram = await flatPanelOf('protein-diagram', scene, choice, await this.#style(), { parseColor, warn });
    this.#leader ??= scene;
    this.#panels.push({ ...diagram, letter: '', span: 1, caption: text });
  }

  readonly #warn = (warning: Warning): void => void this.#warnings.set(warning.message, warning);

  async #style(): Promise<TextStyle> {
    return { font: this.#font, ink: this.#colors.theme.ink, measureText: (await loadVectorPainter()).measureText };
  }

  /** An empty panel, with the cause as its caption. */
  addFailure(name: string, cause: string): void {
    const caption = `${name}: ${shortened(cause, MAX_CAUSE)}`;
    this.#panels.push({
      kind: 'flat',
      isSquare: false,
      letter: '',
      caption,
      span: 1,
      content: () => ({ height: 0, items: [] }),
    });
  }

  async write(): Promise<Figure> {
    const { picture } = this;
    const type = checkOptions(picture).type as SheetOutput['type'];
    const isPdf = type === FIGURE_TYPES.pdf;
    const { theme, background } = this.#colors;
    const style = await this.#style();
    const panels = await this.#planned();
    const square = Math.ceil(Math.sqrt(panels.length));
    const {
      columns = isPdf ? Math.min(square, picture.diagram ? MAX_DIAGRAMS_ON_PAPER : MAX_COLUMNS_ON_PAPER) : square,
    } = this.options;
    const usualWidth =
      picture.size?.[0] ?? Math.max(DEFAULT_BOX.width, columns * (picture.diagram ? DIAGRAM_WIDTH : COLUMN_WIDTH));
    const format = sheetFormat(picture, undefined, usualWidth, isPdf);
    const plan = { ...style, panels, columns, sharesScale: true, legend: this.#legend() };
    const pages = isPdf
      ? pagesOf({ ...plan, width: format.width }, format.height ?? PAGE_SHAPE * format.width)
      : [panels];
    // The last page would spread its few rows over a given height.
    const pageFormat =
      pages.length > 1 ? { ...format, height: undefined, pixels: { width: format.pixels.width } } : format;
    const title = this.template.attributes.get('alt') ?? '';
    const sheets = [];
    for (const page of pages) sheets.push(await inSlices(composeSheet({ ...plan, panels: page }, pageFormat, title)));

    const warn = this.#warn;
    unitWarnings(picture).forEach(warn);
    const parts = await writeSheet(sheets[0], { type, background, paper: theme.paper, warn }, sheets.slice(1));
    return { bytes: await bytesOf(parts), warnings: [...this.#warnings.values()] };
  }

  async #planned(): Promise<Panel[]> {
    const built = this.#panels.filter((panel) => 'scene' in panel);
    for (const [index, shared] of seriesColorsOf(built.map(({ scene }) => scene)).entries()) {
      const panel = built[index];
      panel.offscreen.description = withSharedColors(panel.offscreen.description, shared);
      panel.scene = (await laidOutFigure(panel.offscreen, panel.staged)).scene;
    }
    const silhouettes = seriesSilhouettes(
      built.map(({ scene }) => scene),
      this.options.side,
    );
    return this.#panels.map((panel): Panel => {
      if ('kind' in panel) return panel;
      const {
        scene,
        caption,
        staged: { theme, surroundings },
      } = panel;
      return {
        kind: 'viewer',
        letter: '',
        span: 1,
        caption,
        scene,
        theme,
        surroundings,
        silhouette: silhouettes.get(scene),
      };
    });
  }

  #legend(): SheetLegend | undefined {
    const tag = this.template.children.find(isLegend) ?? {
      name: 'protein-legend',
      attributes: new Map<string, string>(),
      children: [],
    };
    if (tag.attributes.has('hidden')) return undefined;
    const position = CORNERS.find((corner) => corner === tag.attributes.get('position'));
    return { id: 0, style: inlineLegendStyle(tag, this.#colors.theme, this.#font), position };
  }
}
