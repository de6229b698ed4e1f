import { onDemand } from '../base/on-demand.js';
import type { Format, StructureSource } from '../formats/structure/read.js';
import { Vec3d } from '../math/vec3d.js';
import { RADIANS } from '../math/vectors.js';
import type { Stats } from '../render/stats.js';
import type { Description, Id, LoadedFile, LoadOptions } from '../scene/description.js';
import type { ColorFunction, Detail, Radius, Shading, VisualStyle } from '../scene/look.js';
import type { ShownAtom } from '../scene/members/member.js';
import type { SecondaryStructure } from '../structure/secondary/regions.js';
import type { Structure } from '../structure/structure.js';
import type { Spot } from '../viewer/pointed.js';
import { Viewer } from '../viewer/viewer.js';
import { VIEWER_KINDS, type Control, type ViewerValues } from './attributes.js';
import { ViewerBox } from './box.js';
import { Child } from './children/child.js';
import { Configurable } from './configurable.js';
import { acceptDrops } from './controls/drop.js';
import { ExtraControls } from './controls/extra-controls.js';
import { Gestures } from './controls/gestures.js';
import { followPointer, spotOf } from './controls/pointer.js';
import { describe } from './describe.js';
import { emit } from './events.js';
import { FileChoice, type Loadable } from './file-choice.js';
import { followers, updateFollowers } from './followers.js';
import { reportsTo } from './reports.js';
import { loadedStructure, optionsOf, STRUCTURE_SCRIPT, structureEntry } from './structure-entry.js';
import { styles } from './styles.js';
import { placeTooltip, template, tooltipOf } from './template.js';
import type { BlobOptions } from './to-blob.js';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- a class cannot declare an accessor */
export interface ProteinShaderElement {
  /** Counted from 1. It reads `all` only on a page that has set it so. */
  get model(): number;
  set model(model: number | 'all');
}

/**
 * Shows a molecular structure.
 * @tag protein-shader
 * @prop {number | 'all'} model - Counted from 1.
 * @slot - The other tags.
 * @slot poster - Shows until the first picture, and stays where WebGL 2 is missing.
 * @csspart canvas - The picture.
 * @csspart progress - The bar that shows a download.
 * @csspart error - The cause of a failure.
 * @csspart tooltip - The name of the atom under the pointer.
 * @csspart toolbar - The buttons of `controls="toolbar"`.
 * @csspart player - The bar of `controls="player"`.
 * @cssprop --protein-shader-paper - The paper of `shading="ink"`.
 * @fires progress - Some of the file has been read.
 * @fires load - `structure` is new.
 * @fires error - A load failed, or nothing can be drawn.
 * @fires warning - Something in an attribute or in the file was passed over.
 * @fires model-change - Another model is on show.
 * @fires camera-change - The view moved.
 * @fires lod-change - A frame chose other levels of detail than the last.
 * @fires atom-hover - The pointer came onto another atom, or left one.
 * @fires atom-click - An atom was clicked.
 * @fires measure - Clicks on two, three or four atoms gave a distance, an angle or a dihedral.
 */
export class ProteinShaderElement extends Configurable<ViewerValues> {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static {
    this.configure(VIEWER_KINDS, 'data');
  }

  /** The URL of a structure file. */
  declare src: string | undefined;
  /** An entry of the Protein Data Bank, such as `1cbs`. */
  declare pdbId: string | undefined;
  /** A UniProt accession or an AlphaFold id. */
  declare alphafoldId: string | undefined;
  /** A file's text or bytes. */
  declare data: StructureSource | undefined;
  /** Normally found from the content. */
  declare format: Format | undefined;
  /** A biological assembly's id; without one, the coordinates as written. */
  declare assembly: string | undefined;
  /** An XTC or DCD file, whose frames take the place of the structure's models: its URL, bytes or a `Blob`. */
  declare trajectory: Loadable | undefined;
  /** A selection to hold still from one frame to the next. */
  declare fit: string | undefined;
  /** Models a second. */
  declare play: number | boolean;
  declare secondaryStructure: SecondaryStructure;
  /** The atoms to show. */
  declare select: string;
  /** The atoms to leave out. */
  declare hide: string;
  declare loading: 'lazy' | 'eager';
  declare visualStyle: VisualStyle;
  declare radius: Radius | undefined;
  declare slices: number | undefined;
  declare stacks: number | undefined;
  /** A scheme, a CSS colour, or a function that gives an atom's CSS colour. */
  declare color: string | ColorFunction;
  /** The same for carbons. Other atoms then keep their element's colour. */
  declare carbonColor: string | ColorFunction | undefined;
  declare opacity: number;
  declare shading: Shading;
  /** The pattern of `ink`, or an image's URL. */
  declare halftone: string;
  /** A pattern on the shapes, or an image's URL. */
  declare decoration: string;
  declare detail: Detail;
  declare quality: 'auto' | 'full';
  /** Strengths, 0 for off. While one is not set, the shading has its own. */
  declare outline: number | undefined;
  declare occlusion: number | undefined;
  declare fog: number | undefined;
  /** The share of the scene to cut away, nearest first. */
  declare clip: number;
  /** A selection to frame. */
  declare focusOn: string | undefined;
  /** The present view, as a string that restores it. */
  declare camera: string;
  declare projection: 'perspective' | 'orthographic';
  /** Degrees a second. */
  declare spin: number | boolean;
  /** Any of `rotate pan zoom pick tooltip toolbar player drop measure`, or `none`. */
  declare controls: string;
  /** A selection to show as highlighted. */
  declare highlight: string | undefined;
  /** The accessible name. */
  declare alt: string | undefined;

  /** @internal */
  override readonly file = new FileChoice(this, STRUCTURE_SCRIPT, () => this.redescribe());
  readonly #box = new ViewerBox(this, () => this.#catchUp());
  /** @internal */
  readonly viewer: Viewer = new Viewer(
    this.#box,
    reportsTo({
      viewer: this as Configurable<object>,
      children: () => this.#children,
      updateBox: () => this.hasUpdated && this.performUpdate(),
    }),
  );
  readonly #gestures = new Gestures(this.viewer.camera, {
    allows: (control) => this.#allows(control),
    hasPicture: () => this.viewer.screen.hasPicture,
    onHand: (hand) => this.viewer.setHand(hand),
    onHint: () => this.requestUpdate(),
  });
  readonly #extras: ExtraControls = new ExtraControls(this, {
    allows: (control) => this.#allows(control),
    fetchPart: (what, imported) => this.fetchPart(what, imported),
    onChange: () => this.redescribe(),
    reset: () => this.viewer.camera.reset(true),
    // It shows until the next picture.
    onError: (error) => this.viewer.failures.add('picture', error),
  });
  /** What the viewer was last told, and the children that had a part in it. */
  #description?: Description;
  #children: Child[] = [];
  #isDescribed = false;
  /** The document that it was last in, and how many have closed round it. */
  #document?: Document;
  #closedDocuments = 0;

  /** The viewer's own structure. */
  get structure(): Structure | null {
    return this.file.content?.structures[0] ?? null;
  }

  /** What the last frame took. */
  get stats(): Stats {
    return this.viewer.screen.stats;
  }

  /** Opens a URL, bytes or a `Blob`. Rejects with a `StructureError`, or an `AbortError` if a newer load overtakes it. */
  load(source: Loadable, options?: LoadOptions): Promise<Structure> {
    this.file.load(source, options);
    return loadedStructure(this.loadEntry(this.entryId));
  }

  /** Resolves once the picture shows the present state. */
  async rendered(): Promise<void> {
    while (this.isConnected) {
      await this.updateComplete;
      this.#describe();
      this.#catchUp();
      await this.#extras.settled;
      await this.viewer.loadedScene();
      // A legend tells the scene its size once it has one.
      await this.#tagsUpdated();
      const isSettled = await this.viewer.settle();
      if (isSettled && this.#isDescribed) break;
    }
    if (this.isConnected) await this.updateComplete;
    await this.#tagsUpdated();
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
    this.viewer.camera.reset();
  }

  /** The atoms of a selection in all structures on show, at the coordinates shown. A mistake in it throws. */
  atoms(selection = 'all'): ShownAtom[] {
    return this.viewer.atoms(`${selection}`);
  }

  /** The atom at a point of the viewport. A segment gives its alpha carbon. */
  async pick(clientX: number, clientY: number): Promise<ShownAtom | null> {
    this.#describe();
    await this.viewer.currentScene();
    const { canvas } = this.#box;
    return (canvas && this.viewer.atomAt(spotOf(canvas, { clientX, clientY }))?.atom) ?? null;
  }

  /** The present view as a picture, an SVG or a glTF model. */
  async toBlob(options: BlobOptions = {}): Promise<Blob> {
    const { toBlob } = await onDemand('export', import('./to-blob.js'));
    this.#describe();
    const { viewer, alt: title } = this;
    return toBlob({ viewer, title, children: () => this.#children, rendered: () => this.rendered() }, options);
  }

  /** @internal */
  override redescribe(): void {
    this.#isDescribed = false;
    this.requestUpdate();
  }

  /**
   * Loads the source of this tag or of a child at once.
   * @internal
   */
  loadEntry(id: Id): Promise<LoadedFile> {
    this.#describe();
    return this.viewer.files.load(id);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A canvas never draws again once its document has closed.
    if (this.#document && !this.#document.defaultView) {
      this.#closedDocuments++;
      this.viewer.suspend();
    }
    this.#document = this.ownerDocument;
    this.redescribe();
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
  protected override read(name: keyof ViewerValues): unknown {
    if (name === 'camera') return this.viewer.camera.text;
    return name === 'model' ? optionsOf(this.values, this.file).model : super.read(name);
  }

  /** @internal */
  protected override changed(name: keyof ViewerValues, isNew: boolean): void {
    super.changed(name, isNew || name === 'camera');
    if (name === 'camera') this.viewer.camera.restore(this.values.camera);
  }

  protected override willUpdate(): void {
    if (!this.#isDescribed) this.#describe();
  }

  protected override render(): unknown {
    const { failures, files, pointed, scene, screen } = this.viewer;
    const title = this.structure?.title;
    const hasSeveral = !!scene?.members.some(({ entry }) => entry.id !== this.entryId);
    return template({
      canvasKey: this.#closedDocuments,
      controls: this.controls,
      label: this.alt ?? (title ? `Molecular structure: ${title}` : 'Molecular structure'),
      hasPicture: screen.hasPicture,
      progress: files.progress,
      error: failures.latest,
      tooltip: pointed && this.#allows('tooltip') ? tooltipOf(pointed, hasSeveral) : undefined,
      showsHint: this.#gestures.showsHint,
      ...this.#extras.render(this.#children),
    });
  }

  protected override firstUpdated(): void {
    // The attributes were meant for another file.
    const open = (file: File) => {
      this.file.trajectory = undefined;
      return this.load(file, { format: undefined, model: 1, assembly: undefined });
    };
    acceptDrops(this, () => this.#allows('drop'), open);
  }

  protected override updated(): void {
    const canvas = this.renderRoot.querySelector('canvas')!;
    if (canvas !== this.#box.canvas) this.#takeCanvas(canvas);
    if (this.viewer.pointed) placeTooltip(this.renderRoot, this.viewer.pointed);
    queueMicrotask(() => this.#catchUp());
    updateFollowers();
  }

  #takeCanvas(canvas: HTMLCanvasElement): void {
    this.#box.attach(canvas, this.renderRoot.querySelector('span')!);
    this.#gestures.listen(canvas);
    followPointer(canvas, {
      hasDragged: () => this.#gestures.hasDragged,
      pointAt: (spot) => this.viewer.pointAt(spot),
      canPoint: () => this.#allows('pick') || this.#allows('tooltip') || this.#allows('measure'),
      choose: (spot) => this.#choose(spot),
      center: (spot) => this.#center(spot),
    });
  }

  /** Labels, a legend and a strip fetch their own code. */
  #tagsUpdated(): Promise<unknown> {
    return Promise.all([...this.#children, ...followers].map((tag) => tag.isConnected && tag.updateComplete));
  }

  #allows(control: Control): boolean {
    return this.controls.includes(control);
  }

  /** Tells the viewer what the tags say now. */
  #describe(): void {
    const { values, file, entryId: id } = this;
    this.#extras.update();
    const children = [...this.querySelectorAll('*')].filter((child) => child instanceof Child);
    this.#children = [...children, ...this.#extras.tags];
    const tags = {
      values,
      own: { ...structureEntry(values, file), id, name: 'main' },
      children: this.#children,
      camera: this.getAttribute('camera'),
      hover: this.#allows('pick') ? 'mark' : this.#allows('tooltip') ? 'find' : undefined,
      theme: this.#box.countColorChanges(),
    } as const;
    this.#description = describe(tags, this.#description);
    this.#isDescribed = true;
    this.viewer.describe(this.#description);
  }

  #catchUp(): void {
    if (!this.isConnected) return;
    if (!this.#isDescribed || this.#box.countColorChanges() !== this.#description?.theme) this.#describe();
    this.viewer.catchUp();
  }

  #choose(spot: Spot): void {
    const pointed = this.viewer.atomAt(spot);
    this.viewer.pointAt(spot);
    if (pointed && this.#allows('pick')) emit(this, 'atom-click', { atom: pointed.atom });
    this.#extras.choose(pointed);
  }

  #center(spot: Spot): void {
    const atom = this.viewer.atomAt(spot)?.atom;
    this.viewer.pointAt(undefined);
    if (atom && this.#allows('pick')) this.viewer.camera.center(new Vec3d(atom.x, atom.y, atom.z));
  }
}
