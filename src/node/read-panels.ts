/** Reads a `<protein-panels>`, and builds what each of its panels shows. */
import { inSlices } from '../base/work.js';
import { SHEET_ATTRIBUTES } from '../description/attributes.js';
import {
  aboutPanel,
  checkPanelCount,
  errorInPanel,
  insetParent,
  isPanelName,
  letterAt,
  nestedPanel,
  SECOND_LEGEND,
  withSharedColors,
} from '../description/panels.js';
import type { Tag } from '../description/rows.js';
import { isChildName, TAGS, type AttributesOf } from '../description/tags.js';
import { settingsOf, type Warning } from '../description/values.js';
import { flatPanelOf } from '../export/flat-panels.js';
import type { Panel, SheetLegend, SheetPlan, TextStyle } from '../layout/sheet/panel.js';
import { planOf } from '../layout/sheet/plan.js';
import { sharedColorsOf } from '../layout/sheet/shared-colors.js';
import type { Font } from '../layout/surroundings.js';
import type { Theme } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Scene } from '../scene/scene.js';
import { readingOnce } from '../viewer/loading/read-once.js';
import { OffscreenViewer } from '../viewer/offscreen.js';
import { DEFAULT_BOX } from '../viewer/overlay.js';
import { parseColor } from './colors.js';
import { asksForLengths } from './diagram-only.js';
import { lineageOf, tagsIn, type HtmlTag } from './html.js';
import { colorsOf, inlineLegendStyle, ownBackgroundOf, sheetFontOf } from './inline-style.js';
import { captionOf } from './caption.js';
import { checkPlaces, homelessTags, readTag } from './read-tags.js';
import { Sources, type FileFinder } from './sources.js';
import { laidOutFigure, stageTags, type StagedTags } from './stage-tags.js';
import { loadVectorPainter } from './vectors.js';

export interface PanelsOptions extends FileFinder {
  signal?: AbortSignal;
  /** In place of the sheet's own. */
  background?: Color;
  /** Draws each viewer as its ligand's diagram, and nothing else. */
  diagram?: boolean;
}

/** A viewer among the panels, once its scene is built. */
interface Built {
  staged: StagedTags;
  offscreen: OffscreenViewer;
  scene: Scene;
}

/** The attributes that any panel can have. */
type PanelValues = Tag<
  AttributesOf<'protein-shader'> &
    AttributesOf<'protein-pae'> &
    AttributesOf<'protein-sequence'> &
    AttributesOf<'protein-diagram'>
>['values'];

const isViewer = ({ name }: HtmlTag) => name === 'protein-shader';
const isShown = ({ attributes }: HtmlTag) => !attributes.has('hidden');

export class PanelsReader {
  readonly #tags: HtmlTag[];
  /** The tags that are in no panel. */
  readonly #loose: HtmlTag[];
  readonly #font: Font;
  readonly #theme: Theme;
  /** Each warning, by its message, with the panels that gave it. */
  readonly #warnings = new Map<string, { warning: Warning; panels: Set<number> }>();
  readonly #viewers = new Map<number, Built>();
  readonly #offscreens: OffscreenViewer[] = [];
  #letters: string[] = [];

  constructor(
    private readonly root: HtmlTag,
    private readonly options: PanelsOptions,
  ) {
    const inside = tagsIn(root);
    const isPanel = (tag: HtmlTag) => tag.parent === root && isPanelName(tag.name);
    this.#tags = inside.filter((tag) => isPanel(tag) && isShown(tag) && (isViewer(tag) || !options.diagram));
    this.#loose = inside.filter(
      (tag) => !lineageOf(tag).some(({ name }, i, all) => i < all.indexOf(root) && isPanelName(name)),
    );
    this.#font = sheetFontOf(root);
    this.#theme = colorsOf(root, options.background).theme;
    for (const { name, parent } of inside)
      if (isPanelName(name) && this.#loose.includes(parent!)) this.#warn(nestedPanel(name));
    checkPlaces([...this.#loose, ...homelessTags(root)], this.#warn);
  }

  /** A warning that only some viewers give says which. */
  get warnings(): Warning[] {
    const viewers = [...this.#tags.keys()].filter((index) => isViewer(this.#tags[index]));
    return [...this.#warnings.values()].flatMap(({ warning, panels }) =>
      !panels.size || viewers.every((index) => panels.has(index))
        ? warning
        : [...panels].map((index) => ({
            ...warning,
            message: aboutPanel(this.#letters[index], index, warning.message),
          })),
    );
  }

  readSheet(): Promise<Tag<AttributesOf<'protein-panels'>>> {
    return inSlices(readTag(this.root, TAGS['protein-panels'], 0, this.#warn), this.options.signal);
  }

  /** `sheet` is what `readSheet` gave. It rejects with the error of the first panel that fails. */
  async plan(sheet: Tag<AttributesOf<'protein-panels'>>): Promise<Omit<SheetPlan, 'width'>> {
    const tags = this.#tags;
    const settings = settingsOf(SHEET_ATTRIBUTES, sheet.values);
    checkPanelCount(tags.length);
    this.#letters = tags.map((_, index) => letterAt(index, settings.letters));
    const { measureText } = await loadVectorPainter();
    const style = { font: this.#font, ink: this.#theme.ink, measureText };

    const values: PanelValues[] = [];
    await this.#forEach(async (tag, index) => {
      const row = TAGS[tag.name as 'protein-pae'];
      values.push((await inSlices(readTag(tag, row, 0, this.#warnerOf(index)), this.options.signal)).values);
    });
    await this.#buildViewers(sheet, values);
    const panels: Panel[] = [];
    await this.#forEach(async (_, index) => void panels.push(await this.#panelAt(index, values, style)));
    const legend = this.options.diagram ? undefined : await this.#legend();
    return planOf({ ...style, panels, legend }, settings, this.#warn);
  }

  /** Stops all work, and lets go of the files. */
  close(): void {
    for (const offscreen of this.#offscreens) offscreen.close();
  }

  readonly #warn = (warning: Warning, index?: number): void => {
    const known = this.#warnings.get(warning.message) ?? { warning, panels: new Set() };
    this.#warnings.set(warning.message, known);
    if (index !== undefined) known.panels.add(index);
  };

  #warnerOf(index: number): (warning: Warning) => void {
    return (warning) => this.#warn(warning, index);
  }

  /** Does something for one panel after another, and names the panel in any error. */
  async #forEach(act: (tag: HtmlTag, index: number) => Promise<void>): Promise<void> {
    // A viewer that has only been given a plot or a strip is no panel to its user.
    const isNamed = !!this.#letters[0] || this.#tags.filter(isViewer).length > 1;
    for (const [index, tag] of this.#tags.entries()) {
      await act(tag, index).catch((error: Error) => {
        this.options.signal?.throwIfAborted();
        throw isNamed ? errorInPanel(this.#letters[index], index, error) : error;
      });
    }
  }

  /** The index of the viewer that a plot, a strip or a diagram follows, or -1. */
  #followedBy(values: PanelValues): number {
    return this.#tags.findIndex((tag) => isViewer(tag) && (!values.for || tag.attributes.get('id') === values.for));
  }

  /** The viewer that a panel is, or that it follows. */
  #viewerAt(index: number, values: PanelValues[]): Built | undefined {
    return this.#viewers.get(isViewer(this.#tags[index]) ? index : this.#followedBy(values[index]));
  }

  async #buildViewers(sheet: Tag<AttributesOf<'protein-panels'>>, values: PanelValues[]): Promise<void> {
    const { options } = this;
    const children = this.#loose.filter((tag) => isChildName(tag.name) && !this.#legendTags.includes(tag));
    const common = { tag: sheet, children, sources: new Sources(options, this.#warn) };
    const plotted = this.#tags.flatMap(({ name }, index) =>
      name === 'protein-pae' ? this.#followedBy(values[index]) : [],
    );
    const readThrough = readingOnce();

    const build = async (staged: StagedTags, offscreen: OffscreenViewer, index: number) => {
      const { scene } = await laidOutFigure(offscreen, staged, options.signal);
      staged.warnings().forEach(this.#warnerOf(index));
      this.#viewers.set(index, { staged, offscreen, scene });
    };
    await this.#forEach(async (tag, index) => {
      if (!isViewer(tag)) return;
      const { theme } = colorsOf(tag, options.background);
      const staged = await stageTags(tag, options, theme, {
        font: this.#font,
        panels: { ...common, needsErrors: plotted.includes(index) },
      });
      options.signal?.throwIfAborted();
      // Its labels are laid out later, in the box that the sheet gives it.
      const offscreen = new OffscreenViewer({ ...staged, surroundings: undefined }, DEFAULT_BOX, staged.describe());
      offscreen.viewer.files.readThrough = readThrough;
      this.#offscreens.push(offscreen);
      await build(staged, offscreen, index);
    });

    const indices = [...this.#viewers.keys()];
    const shared = sharedColorsOf([...this.#viewers.values()].map(({ scene }) => scene));
    await this.#forEach(async (_, index) => {
      const byEntry = shared[indices.indexOf(index)] ?? {};
      if (!Object.keys(byEntry).length) return;
      const { staged, offscreen } = this.#viewers.get(index)!;
      offscreen.description = withSharedColors(offscreen.description, byEntry);
      await build(staged, offscreen, index);
    });
  }

  async #panelAt(index: number, allValues: PanelValues[], style: TextStyle): Promise<Panel> {
    const [tag, values] = [this.#tags[index], allValues[index]];
    const warn = this.#warnerOf(index);
    const built = this.#viewerAt(index, allValues);
    if (!built)
      throw new Error(
        `<${tag.name}> has no viewer${values.for ? ` with the id "${values.for}"` : ''} among the panels.`,
      );
    const { scene, staged } = built;
    const caption = await captionOf(values.caption ?? '', scene, staged, this.options, warn);
    const titled = { letter: this.#letters[index], caption, span: values.span ?? 1 };
    const { diagram } = this.options;
    if (diagram || !isViewer(tag)) {
      const first = this.#tags.findIndex(({ name }) => diagram || name === 'protein-diagram');
      const leader = first < 0 ? undefined : this.#viewerAt(first, allValues)?.scene;
      const inNoViewer = tagsIn(this.root).filter((other) => !lineageOf(other).some(isViewer));
      const choice = {
        ...values,
        leader,
        ...(diagram && { lengths: asksForLengths([...inNoViewer, ...tagsIn(tag)]) }),
      };
      const name = diagram ? 'protein-diagram' : tag.name;
      return { ...titled, ...(await flatPanelOf(name, scene, choice, style, { parseColor, warn })) };
    }

    const ids = this.#tags.map((other) => (isViewer(other) ? other.attributes.get('id') : undefined));
    const { theme, surroundings } = staged;
    const insetOf = insetParent(values.insetOf, index, ids, warn);
    return { ...titled, kind: 'viewer', scene, theme, surroundings, insetOf, background: ownBackgroundOf(tag) };
  }

  get #legendTags(): HtmlTag[] {
    return this.#loose.filter(({ name, parent }) => name === 'protein-legend' && parent === this.root);
  }

  async #legend(): Promise<SheetLegend | undefined> {
    const [tag, second] = this.#legendTags.filter(isShown);
    if (!tag) return undefined;
    if (second) this.#warn(SECOND_LEGEND);
    const { values } = await inSlices(readTag(tag, TAGS['protein-legend'], 0, this.#warn));
    return { id: 0, style: inlineLegendStyle(tag, this.#theme, this.#font), position: values.position };
  }
}
