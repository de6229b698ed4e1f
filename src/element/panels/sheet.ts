/** Keeps a `<protein-panels>` laid out on a page, as its tags, its scenes and its box change. */
import { render } from 'lit';
import { onDemand } from '../../base/on-demand.js';
import { isSame } from '../../base/same.js';
import { checkPanelCount, errorInPanel, isPanelName, letterAt, nestedPanel } from '../../description/panels.js';
import { pixelsIn } from '../../description/paper.js';
import type { Warning } from '../../description/values.js';
import { foldedColumns } from '../../layout/sheet/grid.js';
import { guideItems } from '../../layout/sheet/guides.js';
import { layOutSheet, type SheetLayout } from '../../layout/sheet/index.js';
import type { SheetPlan } from '../../layout/sheet/panel.js';
import { DEFAULT_BOX } from '../../viewer/overlay.js';
import type { Child } from '../child.js';
import type { Configurable } from '../configurable.js';
import { emit, emitError, type ProteinShaderEventMap } from '../events.js';
import { LEGEND_STYLES, showLegend } from '../overlay/legend.js';
import { ProteinShaderElement } from '../protein-shader.js';
import { checkPlace } from '../strays.js';
import type { SheetOptions } from './options.js';
import { Captions } from './captions.js';
import { readPlan, settingsIn } from './plan.js';
import { stylesFor } from './styles.js';
import { legendsIn, looseTagsIn, panelsIn, type PanelsElement } from './tags.js';
import { template } from './template.js';
import { SheetViewers } from './viewers.js';

/** What is on show. */
interface Shown {
  tags: Configurable[];
  plan?: SheetPlan;
  layout?: SheetLayout;
  error?: Error;
  /** Whether the page has room for fewer columns than were asked for. */
  isFolded?: boolean;
  /** All that the layout was made from. */
  inputs?: unknown;
}

/** A plan as data that is the same for as long as its layout would be. */
const inputsOf = ({ panels, ...plan }: SheetPlan, tags: Configurable[]) => [
  plan,
  tags,
  panels.map((panel) => {
    if (panel.kind === 'flat') return { ...panel, content: panel.content(0).height };
    const { scene, surroundings } = panel;
    // A label's own size follows from its box, so it must not lead to another layout.
    return {
      ...panel,
      scene: [scene?.captions, scene?.description.view],
      surroundings: { ...surroundings, contents: {} },
    };
  }),
];

function fill(slot: HTMLSlotElement, ...tags: Element[]): void {
  if (!isSame(slot.assignedElements(), tags)) slot.assign(...tags);
}

export class LiveSheet {
  readonly captions = new Captions(() => this.element.requestUpdate());
  readonly #viewers: SheetViewers;
  // Laying out changes the height, which inside an observer's callback would give a ResizeObserver loop error.
  readonly #sizes = new ResizeObserver(() => requestAnimationFrame(() => this.element.requestUpdate()));
  #shown: Shown = { tags: [] };
  #paperWidth?: number;
  #legend?: Child;
  /** The warnings of each tag that still stand, so that each is given once. */
  #warnings = new Map<Element, string[]>();
  #building?: Promise<void>;
  /** Rises with each new layout. */
  #revision = 0;

  constructor(private readonly element: PanelsElement) {
    this.#viewers = new SheetViewers(element);
    element.addStyles(...stylesFor());
    this.#render();
    for (const part of element.shadowRoot!.querySelectorAll('.sheet, .probe')) this.#sizes.observe(part);
    const changes = { childList: true, subtree: true, characterData: true, attributeFilter: ['id', 'class', 'hidden'] };
    new MutationObserver(() => element.redescribe()).observe(element, changes);
    element.addEventListener('camera-change', () => element.requestUpdate());
    element.addEventListener('error', (event) => this.#passOn(event), { capture: true });
  }

  redescribe(): void {
    for (const viewer of this.#viewers.all) viewer.redescribe();
  }

  async follow(): Promise<void> {
    const { element } = this;
    const tags = panelsIn(element).filter(({ hidden }) => !hidden);
    this.#viewers.adopt(tags.filter((tag) => tag instanceof ProteinShaderElement));
    this.#building = this.#viewers.update();
    this.#takeWidth();
    this.#takeLegend();

    const warnings = new Map<Element, string[]>();
    const warn = (tag: Element, warning: Warning) => {
      warnings.set(tag, [...(warnings.get(tag) ?? []), warning.message]);
      if (!this.#warnings.get(tag)?.includes(warning.message)) emit(tag, 'warning', warning);
    };
    for (const tag of looseTagsIn(element)) {
      if (tag.localName.startsWith('protein-')) checkPlace(tag);
      for (const child of tag.children) if (isPanelName(child.localName)) warn(child, nestedPanel(child.localName));
    }
    const sceneOf = (viewer: ProteinShaderElement) => this.#viewers.sceneOf(viewer);
    const asked = readPlan(element, tags, { sceneOf, captions: this.captions }, warn);
    this.#warnings = warnings;
    const { width } = this;
    const columns = foldedColumns(asked.columns, width, this.#paperWidth);
    this.#layOut({ ...asked, width, columns }, tags);
    this.#shown.isFolded = columns < asked.columns;
    this.#render();
  }

  /** Resolves when the layout and every panel are up to date with each other. */
  async settled(): Promise<void> {
    for (let revision; revision !== this.#revision;) {
      await this.follow();
      revision = this.#revision;
      await Promise.all(this.#viewers.all.map(({ viewer }) => viewer.settled()));
      await this.follow();
      await Promise.all([this.#building, this.captions.settled]);
      // A plot draws itself at its new width, and only then has its height.
      const connected = this.#shown.tags.filter(({ isConnected }) => isConnected);
      for (const tag of connected) tag.requestUpdate();
      await Promise.all(connected.map(({ updateComplete }) => updateComplete));
      await this.follow();
    }
  }

  async toBlob(options: SheetOptions): Promise<Blob> {
    const { exportPanels } = await onDemand('export', import('./to-blob.js'));
    return exportPanels(this, this.element, options);
  }

  /** The panels on show, and their layout on the page. */
  get shown(): Pick<Shown, 'tags' | 'layout' | 'isFolded'> {
    return this.#shown;
  }

  /** In CSS pixels. A sheet that is not laid out has the width that it would have in a file. */
  get width(): number {
    const sheet = this.element.shadowRoot!.querySelector<HTMLElement>('.sheet')!;
    return sheet.offsetWidth ? parseFloat(getComputedStyle(sheet).width) : (this.#paperWidth ?? DEFAULT_BOX.width);
  }

  #takeWidth(): void {
    const width = pixelsIn(settingsIn(this.element).width ?? '');
    if (width !== this.#paperWidth) this.element.addStyles(...stylesFor(width));
    this.#paperWidth = width;
  }

  #takeLegend(): void {
    const [legend] = legendsIn(this.element);
    if (legend === this.#legend) return;
    this.#legend?.clear?.();
    this.#legend = legend;
    if (!legend) return;
    legend.clear?.();
    legend.addStyles(...LEGEND_STYLES);
    legend.clear = () => {
      this.#legend = legend.clear = undefined;
      showLegend(legend);
      legend.addStyles();
    };
    // Only a tag in a slot has styles to read.
    this.#render();
  }

  #layOut(plan: SheetPlan, tags: Configurable[]): void {
    const inputs = inputsOf(plan, tags);
    const last = this.#shown;
    if (isSame(inputs, last.inputs)) return;
    this.#revision++;
    try {
      if (tags.length) checkPanelCount(tags.length);
      this.#shown = { tags, plan, inputs, layout: layOutSheet(plan) };
    } catch (error) {
      this.#shown = { tags, inputs, error: error as Error };
      if (last.error?.message !== this.#shown.error!.message) emitError(this.element, error as Error);
    }
    for (const tag of last.tags) if (!tags.includes(tag)) this.#sizes.unobserve(tag);
    tags.forEach((tag, index) => {
      if (tag instanceof ProteinShaderElement) this.#viewers.frame(tag, this.#shown.layout?.panels[index].target);
      else if (!last.tags.includes(tag)) this.#sizes.observe(tag);
    });
  }

  #render(): void {
    const { element } = this;
    const { tags, plan, layout, error } = this.#shown;
    const poses = tags.map((tag, index) => {
      const panel = plan?.panels[index];
      return tag instanceof ProteinShaderElement && panel?.kind === 'viewer' && panel.scene
        ? tag.viewer.camera.pose
        : undefined;
    });
    const guides = plan && layout ? guideItems(plan, layout, poses) : [];
    const root = element.shadowRoot!;
    render(
      template({ panels: plan?.panels ?? [], layout, guides, error, alt: element.values.alt as string | undefined }),
      root,
    );
    root.querySelectorAll<HTMLSlotElement>('[part=panel] slot').forEach((slot, index) => fill(slot, tags[index]));
    const legends = this.#legend ? [this.#legend] : [];
    const shared = [...element.children].filter((tag) => !isPanelName(tag.localName) && tag !== this.#legend);
    fill(root.querySelector('.legend slot')!, ...legends);
    fill(root.querySelector('.shared slot')!, ...shared);
    if (this.#legend) showLegend(this.#legend, layout?.legend);
  }

  /** An `error` does not bubble, so the sheet fires its own for that of a panel. */
  #passOn({ target, detail }: ProteinShaderEventMap['error']): void {
    const index = this.#shown.tags.findIndex((tag) => tag.contains(target as Node));
    if (index < 0 || !detail?.error) return;
    emitError(this.element, errorInPanel(letterAt(index, settingsIn(this.element).letters), index, detail.error));
  }
}
