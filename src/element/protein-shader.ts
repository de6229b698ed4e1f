import type { Format, StructureSource } from '../formats/read.js';
import type { Stats } from '../render/stats.js';
import type { ColorFunction, Detail, Radius, Shading, VisualStyle } from '../scene/look.js';
import { StructureError } from '../structure/error.js';
import type { SecondaryStructure } from '../structure/regions.js';
import type { Atom, Structure } from '../structure/structure.js';
import { atOnce } from '../structure/work.js';
import { LOOK_KINDS, VIEWER_KINDS, type Control, type ViewerValues } from './attributes.js';
import { Configurable } from './configurable.js';
import { CameraRig, RADIANS } from './controllers/camera-rig.js';
import { Director } from './controllers/director.js';
import { acceptDrops } from './controllers/drop.js';
import { Framer } from './controllers/framer.js';
import { Gestures } from './controllers/gestures.js';
import { InlineSource } from './controllers/inline-source.js';
import { Loader, type LoadOptions } from './controllers/loader.js';
import { Picker } from './controllers/picker.js';
import { Player } from './controllers/player.js';
import { Stage } from './controllers/stage.js';
import { Viewport } from './controllers/viewport.js';
import { emit, type ProteinShaderEventMap } from './events.js';
import { locate, selectorOf } from './production.js';
import { SOURCES, urlSource } from './sources.js';
import { styles } from './styles.js';
import { placeTooltip, template } from './template.js';
import { toBlob, type BlobOptions } from './to-blob.js';

/** How often `rendered` looks whether a motion has ended, in milliseconds. A hidden tab has no frames to wait for. */
const POLL_MS = 16;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the interface only types the events */
export interface ProteinShaderElement {
  addEventListener<Type extends keyof ProteinShaderEventMap>(
    type: Type,
    listener: (this: ProteinShaderElement, event: ProteinShaderEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ProteinShaderEventMap>(
    type: Type,
    listener: (this: ProteinShaderElement, event: ProteinShaderEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

/**
 * Shows a molecular structure.
 * @tag protein-shader
 * @slot - Layers, labels, shapes and distances.
 * @slot poster - Shows until the first picture, and stays where WebGL 2 is missing.
 * @csspart canvas - The picture.
 * @csspart progress - The bar that shows a download.
 * @csspart error - The cause of a failure.
 * @csspart tooltip - The name of the atom under the pointer.
 * @csspart toolbar - The buttons of `controls="toolbar"`.
 * @cssprop --protein-shader-paper - The paper of `shading="ink"`.
 * @fires progress - Some of the file has been read.
 * @fires load - `structure` is new.
 * @fires error - A load failed, or nothing can be drawn.
 * @fires warning - Something in an attribute or in the file was passed over.
 * @fires camera-change - The view moved.
 * @fires lod-change - A frame chose other levels of detail than the last.
 * @fires atom-hover - The pointer came onto another atom, or left one.
 * @fires atom-click - An atom was clicked.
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
  /** Counted from 1. */
  declare model: number;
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
  /** Any of `rotate pan zoom pick tooltip toolbar drop`, or `none`. */
  declare controls: string;
  /** A selection to show as highlighted. */
  declare highlight: string | undefined;
  /** The accessible name. */
  declare alt: string | undefined;

  /** @internal */
  readonly loader: Loader = new Loader(this);
  /** @internal */
  readonly director: Director = new Director(this);
  /** @internal */
  readonly framer: Framer = new Framer(this);
  /** @internal */
  readonly rig: CameraRig = new CameraRig(this);
  /** @internal */
  readonly stage: Stage = new Stage(this);
  /** @internal */
  readonly gestures: Gestures = new Gestures(this);
  /** @internal */
  readonly picker: Picker = new Picker(this);
  /** @internal */
  readonly viewport: Viewport = new Viewport(this, () => this.#catchUp());
  /**
   * The failures that the box shows, by the part that met each.
   * @internal
   */
  readonly errors = new Map<object, Error>();
  /** @internal */
  canvas?: HTMLCanvasElement;
  /**
   * An empty element with the page's colours.
   * @internal
   */
  probe?: HTMLElement;

  readonly #player = new Player(this);
  readonly #inline = new InlineSource(this);

  /** The structure that is shown. */
  get structure(): Structure | null {
    return this.loader.structure;
  }

  /** What the last frame took. */
  get stats(): Stats {
    return this.stage.stats;
  }

  /** Opens a URL, bytes or a `Blob`. Rejects with a `StructureError`, or an `AbortError` if a newer load overtakes it. */
  load(source: string | URL | Exclude<StructureSource, string>, options?: LoadOptions): Promise<Structure> {
    this.#inline.read();
    return this.loader.load(
      typeof source === 'string' || source instanceof URL ? urlSource(source) : { data: source },
      options,
    );
  }

  /** Resolves once the picture shows the present state. */
  async rendered(): Promise<void> {
    const { loader, director, stage, rig, gestures, viewport } = this;
    while (this.isConnected) {
      await this.updateComplete;
      this.#inline.read();
      this.#catchUp();
      await loader.pending;
      await director.build();
      await stage.patterns.settled;
      // A glide and a turn of the wheel come to an end by themselves; a drag and a spin may not.
      const isEnding = rig.isGliding || (stage.isCoarse && gestures.isMoving && !gestures.isDragging);
      if (isEnding && viewport.isVisible) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      else {
        await stage.flush();
        loader.update();
        if (!loader.pending && !(director.isStale && !this.play)) return;
      }
    }
  }

  /** Turns the structure about the screen's vertical, horizontal and normal axes, in degrees. */
  rotate(yaw: number, pitch = 0, roll = 0): void {
    if (![yaw, pitch, roll].every(Number.isFinite))
      throw new RangeError(`Angles must be finite: ${[yaw, pitch, roll]}.`);
    this.rig.turn(yaw * RADIANS, pitch * RADIANS, roll * RADIANS);
  }

  /** A factor above 1 moves closer. */
  zoom(factor: number): void {
    if (!(factor > 0 && factor < Infinity))
      throw new RangeError(`A zoom factor must be finite and above 0: ${factor}.`);
    this.rig.zoom(factor);
  }

  /** Frames a selection. */
  zoomTo(selection: string): void {
    const extent = atOnce(locate(selectorOf(this), `${selection}`, 'zoomTo'));
    if (extent) this.rig.frame(extent, true);
  }

  /** Goes back to the first view. */
  resetView(): void {
    this.rig.reset();
  }

  /** The atom at a point of the viewport. A segment gives its alpha carbon. */
  async pick(clientX: number, clientY: number): Promise<Atom | null> {
    await this.director.build();
    this.stage.survey();
    return this.picker.at(clientX, clientY)?.atom ?? null;
  }

  /** The present view as a picture, an SVG or a glTF model. */
  toBlob(options: BlobOptions = {}): Promise<Blob> {
    return toBlob(this, options);
  }

  /** @internal */
  allows(control: Control): boolean {
    return this.controls.includes(control);
  }

  /**
   * Shows a failure in the box and fires `error`; without one, takes away the last that this part met.
   * @internal
   */
  report(part: object, error?: Error): void {
    if (error && error === this.errors.get(part)) return;
    this.errors.delete(part);
    this.requestUpdate();
    if (!error) return;
    this.errors.set(part, error);
    // The message is in the box by the time that a listener looks.
    if (this.hasUpdated) this.performUpdate();
    emit(this, 'error', {
      error,
      message: error.message,
      code: error instanceof StructureError ? error.code : undefined,
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.loader.suspend();
      this.picker.aim();
      this.stage.suspend();
      this.#player.update();
    });
  }

  /** @internal */
  protected override read(name: keyof ViewerValues): unknown {
    return name === 'camera' ? this.rig.text : name === 'model' ? this.loader.options.model : this.values[name];
  }

  /** @internal */
  protected override changed(name: keyof ViewerValues, isNew: boolean): void {
    const { loader } = this;
    const value = this.values[name] as never;
    const toSource = SOURCES[name];
    if (toSource) {
      // The observer may not yet have told of a script that changed before this.
      if (this.hasUpdated) this.#inline.read();
      if (isNew || !loader.holds(name)) loader.setSource(name, value === undefined ? value : toSource(value));
    } else if (/^(format|model|assembly|secondaryStructure)$/.test(name)) loader.setOption(name as never, isNew);
    else if (name === 'camera') this.framer.restore(value);
    else if (!isNew) return;
    else if (name in LOOK_KINDS || /^(select|hide|highlight|focusOn|occlusion)$/.test(name)) this.director.restage();
    else this.stage.redraw();
  }

  protected override render(): unknown {
    return template(this);
  }

  protected override firstUpdated(): void {
    const canvas = (this.canvas = this.renderRoot.querySelector('canvas')!);
    this.probe = this.renderRoot.querySelector('span')!;
    this.probe.addEventListener('transitionend', () => this.#catchUp());
    this.gestures.listen(canvas);
    this.picker.listen(canvas);
    acceptDrops(this);
  }

  protected override updated(): void {
    placeTooltip(this);
    queueMicrotask(() => this.#catchUp());
  }

  /** Takes up whatever has changed, or has waited for the box to be seen. */
  #catchUp(): void {
    if (!this.isConnected) return;
    this.loader.update();
    this.director.survey();
    this.stage.survey();
    // Selections that came with a new file are not tried on the old one.
    const waits = this.loader.pending && this.structure;
    if (!waits && this.viewport.isVisible) void this.director.build();
    this.framer.settle();
    this.#player.update();
  }
}
