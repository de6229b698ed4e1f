import { nothing, render } from 'lit';
import { onDemand } from '../base/on-demand.js';
import { VIEWER_ATTRIBUTES } from '../description/attributes.js';
import { describe, type ViewerValues } from '../description/describe.js';
import type { Description } from '../description/description.js';
import type { Id, LoadOptions } from '../description/entries.js';
import type { Control } from '../description/keywords.js';
import type { Loadable } from '../description/kinds.js';
import type { Report } from '../export/report/report.js';
import { RADIANS } from '../math/vectors.js';
import { WebGlPainter } from '../render/webgl-painter.js';
import type { Stats } from '../scene/detail/stats.js';
import type { ShownAtom } from '../scene/members/member.js';
import type { Scene } from '../scene/scene.js';
import type { Structure } from '../structure/structure.js';
import { Viewer } from '../viewer/viewer.js';
import type { BlobOptions } from './blob-options.js';
import { ViewerBox } from './box.js';
import { Child } from './child.js';
import { Configurable, tagClass } from './configurable.js';
import { Gestures } from './controls/gestures.js';
import { followPointer, spotOf } from './controls/pointer.js';
import { resetButton } from './controls/reset-button.js';
import { isCssColor } from './css-color.js';
import { Extras } from './extras.js';
import { followers, updateFollowers } from './followed.js';
import type { SheetHooks } from './panels/hooks.js';
import { reportsTo } from './reports.js';
import { checkPlace } from './strays.js';
import { styles } from './styles.js';
import type { TagFile } from './tag-file.js';
import { placeTooltip, template, tooltipOf } from './template.js';

const loadReports = () => onDemand('reports', import('./report.js'));

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- a class cannot declare an accessor */
export interface ProteinShaderElement {
  /** Counted from 1. It reads `all` only on a page that has set it so. */
  get model(): number;
  set model(model: number | 'all');
}

/**
 * @slot - The other tags.
 * @slot poster - Shows until the first picture, and stays where WebGL 2 is missing.
 * @csspart canvas - The picture.
 * @csspart progress - The bar that shows a download.
 * @csspart error - The cause of a failure.
 * @csspart tooltip - The name of the atom under the pointer.
 * @csspart toolbar - The buttons of `controls="toolbar"`.
 * @csspart player - The bar of `controls="player"`.
 * @csspart steps - The panel of `controls="steps"`.
 * @csspart caption - The caption in that.
 * @csspart reset - The button that shows once a reader has moved the view.
 * @cssprop --protein-shader-paper - The paper of `shading="ink"`.
 * @fires progress - Some of the file has been read.
 * @fires load - `structure` is new.
 * @fires error - A load failed, or nothing can be drawn.
 * @fires warning - Something in an attribute or in the file was passed over.
 * @fires model-change - Another model is on show.
 * @fires step-change - Another step is on show.
 * @fires camera-change - The view moved.
 * @fires lod-change - A frame chose other levels of detail than the last.
 * @fires atom-hover - The pointer came onto another atom, or left one.
 * @fires atom-click - An atom was clicked.
 * @fires measure - Clicks on two, three or four atoms gave a distance, an angle or a dihedral.
 */
export class ProteinShaderElement extends tagClass(Configurable, 'protein-shader') {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  /** The present view, as a string that restores it. */
  declare camera: string;
  /** @internal */
  declare readonly file: TagFile;
  /** @internal */
  declare readonly values: ViewerValues;

  /**
   * Set while it is a panel.
   * @internal
   */
  sheet?: SheetHooks;

  readonly #box = new ViewerBox(this, () => this.viewer.update());
  readonly #painter = new WebGlPainter({
    show: (pixels) => this.#box.show(pixels),
    parseColor: (css) => this.#box.parseColor(css),
    warn: (warning) => this.warn(warning),
    onStale: () => this.viewer.redraw(),
  });
  /** @internal */
  readonly viewer: Viewer = new Viewer(
    {
      describe: (values) => (values ? this.#read(values) : this.#describe()),
      ready: () => this.#extras.ready(),
      surroundings: () => this.#extras.overlay?.surroundings(),
      createLayouter: (...inputs) => new this.#extras.overlay!.Layouter(...inputs),
    },
    this.#box,
    reportsTo({
      element: this,
      childOf: (id) => this.#children.get(id!),
      showLayout: (layout) => this.#extras.overlay?.show(layout),
    }),
    this.#painter,
  );
  readonly #gestures = new Gestures(this);
  readonly #extras: Extras = new Extras(this);
  /** What the viewer was last told, and the children that had a part in it. */
  #description?: Description;
  #children = new Map<Id, Child>();
  /** The document that it was last in. */
  #document?: Document;

  /** The viewer's own structure. */
  get structure(): Structure | null {
    return this.file.content?.structures[0] ?? null;
  }

  /** What the last frame took. */
  get stats(): Stats {
    return this.#painter.stats;
  }

  /** Opens a URL, bytes or a `Blob`. Rejects with a `StructureError`, or an `AbortError` if a newer load overtakes it. */
  load(source: Loadable, options?: LoadOptions): Promise<Structure> {
    return this.file.load(source, options);
  }

  /** Resolves once the picture shows the present state. */
  async rendered(): Promise<void> {
    if (this.isConnected) await this.updateComplete;
    await this.closest('protein-panels')?.rendered();
    await this.viewer.settled();
    if (this.isConnected) await this.updateComplete;
    // A strip fetches its own code, and a child's warnings wait for its update.
    await Promise.all([...this.#children.values(), ...followers].map((tag) => tag.isConnected && tag.updateComplete));
  }

  /** Turns the structure about the screen's vertical, horizontal and normal axes, in degrees. */
  rotate(yaw: number, pitch = 0, roll = 0): void {
    if (![yaw, pitch, roll].every(Number.isFinite))
      throw new RangeError(`Angles must be finite: ${[yaw, pitch, roll]}.`);
    this.viewer.camera.turn(yaw * RADIANS, pitch * RADIANS, roll * RADIANS);
  }

  /** A factor above 1 moves closer. */
  zoom(factor: number): void {
    if (!(factor > 0 && factor < Infinity))
      throw new RangeError(`A zoom factor must be finite and above 0: ${factor}.`);
    this.viewer.camera.zoom(factor);
  }

  /** Frames a selection. */
  zoomTo(selection: string): void {
    this.viewer.zoomTo(`${selection}`);
  }

  /** Goes back to the first view. */
  resetView(): void {
    this.viewer.resetView();
  }

  /** The atoms of a selection in all structures on show, at the coordinates shown. A mistake in it throws. */
  atoms(selection = 'all'): ShownAtom[] {
    return this.viewer.atoms(`${selection}`);
  }

  /** The atom at a point of the viewport. A segment gives its alpha carbon. */
  async pick(clientX: number, clientY: number): Promise<ShownAtom | null> {
    await this.viewer.currentScene();
    const { canvas } = this.#box;
    return (canvas && this.viewer.atomAt(spotOf(canvas, { clientX, clientY }))?.atom) ?? null;
  }

  /** What the figure has measured, once its files have come. It rejects if one has failed. */
  async report(): Promise<Report> {
    return this.reportOn(await (await loadReports()).sceneToReport(this.viewer));
  }

  /** @internal */
  async reportOn(scene: Scene): Promise<Report> {
    return (await loadReports()).reportOf(scene, { idOf: (id) => this.idOf(id) });
  }

  /**
   * The `id` attribute of an entry's tag.
   * @internal
   */
  idOf(entry: Id): string | undefined {
    return this.#children.get(entry)?.id;
  }

  /** The present view as a picture, an SVG, a 3D model, coordinates or a movie. */
  toBlob(options: BlobOptions = {}): Promise<Blob> {
    return this.#export(options, false);
  }

  /** @internal */
  pictureOnShow(width: number): Promise<Blob> {
    return this.#export({ width }, true);
  }

  /** @internal */
  allows(control: Control): boolean {
    return this.controls.includes(control);
  }

  /** @internal */
  override redescribe(): void {
    this.requestUpdate();
    this.viewer.update();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A canvas never draws again once its document has closed, so the shadow tree is made anew.
    if (this.#document && !this.#document.defaultView) {
      this.viewer.suspend();
      render(nothing, this.renderRoot, this.renderOptions);
    }
    this.#document = this.ownerDocument;
    this.redescribe();
    if (!this.#box.canvas?.isConnected) this.updateNow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    updateFollowers();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (!this.isConnected) this.viewer.suspend();
    });
  }

  /** @internal */
  protected override read(name: string): unknown {
    return name === 'camera' ? this.viewer.camera.text : (super.read(name) ?? this.sheet?.defaults[name]);
  }

  /** @internal */
  protected override changed(name: string, isNew: boolean): void {
    super.changed(name, isNew || name === 'camera');
    if (name === 'camera') this.viewer.camera.restore(this.values.camera, this.values.camera === this.#firstView);
  }

  protected override render(): unknown {
    const { camera, failures, files, pointer, scene } = this.viewer;
    const title = this.structure?.title;
    const { pointed } = pointer;
    return template({
      controls: this.controls,
      label: this.alt ?? (title ? `Molecular structure: ${title}` : 'Molecular structure'),
      hasPicture: this.#painter.hasPicture,
      progress: files.progress,
      error: failures.latest,
      tooltip: pointed && scene && this.allows('tooltip') ? tooltipOf(pointed, scene) : undefined,
      rings: this.viewer.markedPlaces(),
      showsHint: this.#gestures.showsHint,
      bars: [
        camera.isMovedByReader && !this.allows('toolbar') ? resetButton(this) : nothing,
        this.#extras.controls?.render(this.#children.values()),
      ],
    });
  }

  protected override updated(): void {
    const canvas = this.renderRoot.querySelector('canvas')!;
    if (canvas !== this.#box.canvas) this.#takeCanvas(canvas);
    const { pointed } = this.viewer.pointer;
    if (pointed) placeTooltip(this.renderRoot, pointed);
    updateFollowers();
  }

  #takeCanvas(canvas: HTMLCanvasElement): void {
    this.#box.attach(canvas, this.renderRoot.querySelector('span')!);
    this.#gestures.listen(canvas);
    followPointer(canvas, this, this.#gestures, (pointed) => this.#extras.controls?.choose(pointed));
  }

  async #export(options: BlobOptions, asShown: boolean): Promise<Blob> {
    const { toBlob } = await onDemand('export', import('./to-blob.js'));
    return toBlob({ element: this, viewer: this.viewer, painter: this.#painter, title: this.alt, asShown }, options);
  }

  /** The attribute is the first view. The property only moves the camera. */
  get #firstView(): string | undefined {
    return VIEWER_ATTRIBUTES.camera.parse(this.getAttribute('camera'), isCssColor);
  }

  #describe(): Description {
    const inside = [...this.querySelectorAll('*')];
    for (const tag of inside) if (tag.localName.startsWith('protein-')) checkPlace(tag);
    const all = [...(this.sheet?.sharedTags ?? []), ...inside, ...(this.#extras.controls?.tags ?? [])];
    const children = all.filter((child) => child instanceof Child);
    this.#children = new Map(children.map((child) => [child.entryId, child]));
    this.#description = this.#read();
    this.#extras.follow(
      this.#description,
      this.sheet?.writersIn(this, this.#description, this.#children) ?? this.#children,
    );
    return this.#description;
  }

  #read(values?: ViewerValues): Description {
    const tag = { ...this.toTag(), values: { ...this.values, camera: this.#firstView, ...values } };
    const children = [...this.#children.values()].map((child) => child.toTag());
    const layers = [...followers].flatMap((tag) => tag.layersFor?.(this) ?? []);
    const description = (this.sheet?.describe ?? describe)(tag, [...children, ...layers], this.#description);
    return { ...description, theme: this.#box.countColorChanges() };
  }
}
