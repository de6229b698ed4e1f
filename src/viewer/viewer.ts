import { isSame } from '../base/same.js';
import { atOnce, inSlices } from '../base/work.js';
import { describe } from '../description/describe.js';
import { allows, stepIdOf } from '../description/description.js';
import type { Id } from '../description/entries.js';
import type { Layout } from '../layout/index.js';
import type { Size } from '../layout/plane.js';
import { typeOf } from '../marks/index.js';
import type { MarkResult } from '../marks/result.js';
import type { Vec3d } from '../math/vec3d.js';
import { prefetchFeatures } from '../scene/build-scene.js';
import { shotOf, viewOf } from '../scene/camera/view.js';
import type { LoadedFile } from '../scene/members/loaded-file.js';
import { shownAtom, type ShownAtom } from '../scene/members/member.js';
import type { Painter, Picture } from '../scene/painter.js';
import type { Scene } from '../scene/scene.js';
import { selectIndicesOf } from '../structure/selection/members.js';
import { activityOf, type Activity, type Gesture } from './activity.js';
import { Camera } from './camera/camera.js';
import { ReaderFocus } from './camera/reader-focus.js';
import { Clock } from './clock.js';
import type { Context } from './context.js';
import { Failures } from './failures.js';
import { FrameLoop } from './frame-loop.js';
import { Files } from './loading/files.js';
import { DEFAULT_BOX, Overlay } from './overlay.js';
import type { Page, Reports, Tags } from './page.js';
import { placesOf, pointedAt, Pointer, type Pointed, type Spot } from './pointer.js';
import { SceneBuilder } from './scene-builder.js';

export interface LaidOutFigure extends Pick<Picture, 'scene' | 'shot' | 'fading'> {
  layout?: Layout;
}

/** What the last frame was drawn from. */
interface Frame {
  revision: number;
  scene?: Scene;
  layout?: Layout;
  /** Whether it is a draft, or its labels kept to the frame before. Either way it is not as it would be at rest. */
  isProvisional?: boolean;
}

/**
 * Keeps a figure up with some tags: description → files → scene → camera and layout → picture. Each part owns its state
 * and counts its changes in a revision. `#reconcile` brings each stage up to date with those before it.
 */
export class Viewer {
  readonly failures: Failures;
  readonly files: Files;
  readonly camera: Camera;
  readonly pointer: Pointer;

  readonly #context: Context;
  readonly #builder: SceneBuilder;
  /** The builder's revision when loads were last placed. */
  #placedRevision?: number;
  readonly #overlay: Overlay;
  readonly #frames: FrameLoop;
  readonly #readerFocus = new ReaderFocus();
  /** Each is called after a reconciliation, and dropped once it returns `true`. */
  readonly #waiters = new Set<() => boolean>();
  #description = describe({ id: 0, values: {} }, []);
  #gesture: Gesture = { isDragging: false, isMoving: false };
  #frame: Frame = { revision: -1 };
  /** The changes to the picture that no part counts: the view's settings, and the painter's losses. */
  #redraws = 0;
  /** The builder's revision when a download was last prepared for. */
  #prepared = -1;
  #scheduled?: { readsPage: boolean };

  /** Without a painter it draws nothing, and gives its figure for export. */
  constructor(
    readonly tags: Tags,
    readonly page: Page,
    reports: Reports,
    private readonly painter?: Painter,
  ) {
    this.failures = new Failures(reports);
    const context: Context = (this.#context = {
      page,
      reports,
      failures: this.failures,
      clock: new Clock(),
      onChange: () => this.#schedule(),
      built: () => this.#builder.update().then(() => this.#placeLoads()),
      drawn: () => this.#builder.update().then(() => this.#flush()),
    });
    this.files = new Files(context);
    this.#builder = new SceneBuilder(context, tags, this.files, this.#description, !!painter);
    this.#overlay = new Overlay(tags, page);
    this.camera = new Camera(context, this.#overlay);
    this.pointer = new Pointer(context);
    this.#frames = new FrameLoop(context, (start, signal) => this.#draw(start, signal));
  }

  /** The last scene that was built. */
  get scene(): Scene<MarkResult> | undefined {
    return this.#builder.scene;
  }

  get hasPicture(): boolean {
    return !!this.painter?.hasPicture;
  }

  /** Says that the tags or the box may have changed. All that changes in one task is taken up together. */
  update(): void {
    this.#schedule().readsPage = true;
  }

  redraw(): void {
    this.#redraws++;
    this.#schedule();
  }

  /** Loads an entry's source at once. */
  load(id: Id): Promise<LoadedFile> {
    this.#describe();
    return this.files.loaderOf(id)!.start();
  }

  /** Resolves to the scene, once it is up to date. It starts no download. */
  async currentScene(): Promise<Scene | undefined> {
    this.#describe();
    await this.#builder.update();
    this.#measure();
    return this.scene;
  }

  /** Resolves when the picture shows the tags as they are now. */
  async settled(): Promise<void> {
    const { page, files } = this;
    const asked = () => this.#builder.revision + this.#overlay.revision + this.#redraws;
    while (page.isConnected) {
      this.#reconcile(true);
      const scene = await this.#loadedScene();
      if (this.#isComingToRest) {
        await this.#until(() => !this.#isComingToRest);
        continue;
      }
      await this.#flush();
      // A listener may have changed something meanwhile, and a whole load can come and go while one frame is drawn.
      const before = asked();
      this.#reconcile(true);
      const isCurrent = !this.#builder.isStale && scene === this.scene;
      if (asked() === before && !files.pending.length && (isCurrent || files.isPlaying)) return;
    }
  }

  /**
   * All that an export needs, once every file has come. The layout is for the box, wherever that is. It rejects with the
   * error of a load or a build that has left an earlier picture on show, or nothing at all, unless it is to be `asShown`.
   * Labels keep to the `last` layout of a motion.
   */
  async figure(asShown = false, last?: Layout, signal?: AbortSignal): Promise<LaidOutFigure | undefined> {
    this.#describe();
    this.files.update(true);
    await this.settled();
    const scene = await this.#loadedScene();
    const failure = this.files.failure(!scene?.drawings.length) ?? this.failures.get('scene');
    if (failure && !asShown) throw failure;
    if (!scene?.drawings.length) return undefined;
    this.#measure();
    const { shot, fading } = this.#viewIn(this.page.measure() ?? DEFAULT_BOX);
    const layingOut = this.#overlay.layOut(scene, shot, last);
    return { scene, shot, fading, layout: signal ? await inSlices(layingOut, signal) : atOnce(layingOut) };
  }

  /** Stops the clock at a time in milliseconds, and moves all that spins, glides or plays there. Without one, it runs on. */
  async setTime(time?: number): Promise<void> {
    this.#context.clock.set(time);
    await this.settled();
    if (time === undefined) return;
    this.#advance();
    await this.files.followClock();
    await this.settled();
  }

  /** Loads that end in one scene share one `reconcile`, which looks at every file. */
  #placeLoads(): void {
    const { revision } = this.#builder;
    if (revision !== this.#placedRevision) this.#reconcile();
    this.#placedRevision = revision;
  }

  /** Stops all work and frees the painter's memory, until the next `update`. */
  suspend(): void {
    this.files.suspend();
    this.pointAt();
    this.#frames.cancel();
    this.painter?.release();
    this.redraw();
  }

  /** Goes back to the first view of the tags as they are now. */
  resetView(glides = false): void {
    this.#readerFocus.clear();
    this.camera.reset(glides);
    this.update();
  }

  /** Frames a selection. */
  zoomTo(selection: string, glides = false): void {
    const extent = this.scene && atOnce(this.scene.selector.apart().locate(selection, 'zoomTo'));
    if (extent) this.camera.frame(extent, true, glides);
  }

  /** Glides to a close-up that a reader has chosen. It lasts until the view is reset. */
  closeInOn(selection: string): void {
    this.#readerFocus.choose(selection, this.tags.describe());
    this.zoomTo(selection, true);
    this.camera.noteReader();
    this.update();
  }

  /** The atoms of a selection, where they are shown. A mistake in it throws. */
  atoms(selection: string): ShownAtom[] {
    const { members = [], selector } = this.scene ?? {};
    const structures = this.#description.structures.map(({ name }) => name);
    const indices = atOnce(selector?.indices(selection) ?? selectIndicesOf(selection, [], { structures }));
    return members.flatMap((member, i) => Array.from(indices[i], (index) => shownAtom(member, index)));
  }

  atomAt(spot: Spot): Pointed | undefined {
    const { scene } = this;
    const size = this.page.measure();
    return size && scene && pointedAt(scene, viewOf(scene, this.#viewIn(size).shot, size.width, size.height), spot);
  }

  /** Where the atoms that a strip or a plot has marked are in the box. */
  markedPlaces(): Vec3d[] {
    const { scene } = this;
    const { marked } = this.pointer;
    const size = marked && this.page.measure();
    if (!size || !scene?.members.includes(marked.member)) return [];
    return placesOf(marked, viewOf(scene, this.#viewIn(size).shot, size.width, size.height));
  }

  /** Says where the pointer rests from now on, if anywhere. */
  pointAt(spot?: Spot): void {
    const picks = allows(this.#description, 'pick');
    const looks = (picks || allows(this.#description, 'tooltip')) && !this.#gesture.isMoving;
    this.pointer.moveTo(spot, spot && looks ? this.atomAt(spot) : undefined, picks);
  }

  setGesture(gesture: Gesture): void {
    this.#gesture = gesture;
    this.#schedule();
  }

  get #activity(): Activity {
    return activityOf(this.#context, {
      view: this.#description.view,
      gesture: this.#gesture,
      isShown: !!this.camera.text && (this.painter?.hasPicture ?? true),
      isGliding: this.camera.isGliding,
      isPlaying: this.files.isPlaying,
    });
  }

  /** Of all that a picture is drawn from, but for the scene. */
  get #revision(): number {
    return this.#redraws + this.#overlay.revision + this.camera.revision + this.pointer.revision;
  }

  /** Whether the picture is out of date, or was made for a motion that has ended. */
  get #isBehind(): boolean {
    const { revision, scene, isProvisional } = this.#frame;
    if (revision !== this.#revision || scene !== this.scene) return true;
    if (this.camera.isGliding && this.#context.clock.isRunning) return true;
    const { mayBeCoarse, keepsLabels } = this.#activity;
    return !!((this.painter?.isCoarse && !mayBeCoarse) || (isProvisional && !keepsLabels)) && !!this.page.measure();
  }

  /** A glide and a turn of the wheel come to an end by themselves; a drag and a spin may not. */
  get #isComingToRest(): boolean {
    const { isMoving, isDragging } = this.#gesture;
    const isWheeled = (this.painter?.isCoarse || this.#frame.isProvisional) && isMoving && !isDragging;
    return !!(this.camera.isGliding || isWheeled) && this.page.isVisible && this.#context.clock.isRunning;
  }

  #schedule(): { readsPage: boolean } {
    if (this.#scheduled) return this.#scheduled;
    const scheduled = (this.#scheduled = { readsPage: false });
    queueMicrotask(() => {
      this.#scheduled = undefined;
      this.#reconcile(scheduled.readsPage);
    });
    return scheduled;
  }

  /** Brings each stage up to date, or starts the work that will. Only with `readsPage` are the tags and the box read. */
  #reconcile(readsPage = false): void {
    const { page, files, camera, painter } = this;
    const builder = this.#builder;
    if (readsPage && page.isConnected) this.#describe();
    files.update();
    builder.request(this.#description);
    if (files.isFetching) this.#prepare();
    if (builder.isStale && page.isVisible) void builder.update();

    if ((readsPage && page.isConnected) || !camera.follows(this.scene)) this.#measure();
    if (this.scene?.extent.radius && !builder.isStale && !files.isDue) camera.settle();

    if (painter?.isRefining && painter.hasPicture && this.#gesture.isMoving) this.#frames.cancel();
    const isDue = painter && (this.#isBehind || (this.#activity.spin && this.#context.clock.isRunning));
    // A box that has had no picture gets one even off screen, since printing leaves no time to draw.
    if (isDue && (page.isVisible || (painter.isBlank && this.scene?.drawings.length && page.measure())))
      this.#frames.request();
    for (const isDone of this.#waiters) if (isDone()) this.#waiters.delete(isDone);
  }

  #until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => this.#waiters.add(() => condition() && (resolve(), true)));
  }

  #describe(): void {
    const last = this.#description;
    const description = (this.#description = this.#readerFocus.over(this.tags.describe()));
    const isOtherStep = stepIdOf(last) !== stepIdOf(description);
    this.files.request(description, isOtherStep);
    this.#builder.request(description);
    if (isOtherStep && last.step && description.step) this.#context.reports.step(description.step);
    if (!isSame({ ...last.view, camera: '' }, { ...description.view, camera: '' })) this.#redraws++;
    this.#schedule();
  }

  /** Reads the box before the camera follows, so that a new scene is framed once. */
  #measure(): void {
    const { scene, camera } = this;
    const revision = this.#overlay.revision;
    const isNewScene = !camera.follows(scene);
    this.#overlay.measure();
    if (scene && isNewScene) {
      void this.painter?.fetchImages(scene.description);
      this.#context.reports.change();
    }
    camera.follow(scene);
    if (isNewScene || revision !== this.#overlay.revision) this.#schedule();
  }

  /** Does what it can while a file is on its way. */
  #prepare(): void {
    if (this.#prepared === this.#builder.revision) return;
    this.#prepared = this.#builder.revision;
    prefetchFeatures(this.#description, typeOf);
    // In a task of its own, since this one may already have run the whole script and laid out the page.
    setTimeout(() => {
      if (!this.page.isVisible || !this.files.reading(true).length || this.scene?.members.length) return;
      this.painter?.warmUp(this.#description, this.#viewIn(DEFAULT_BOX).shot);
    });
  }

  /** The scene after the loads under way, and the images of its patterns. */
  async #loadedScene(): Promise<Scene | undefined> {
    await Promise.all(this.files.pending);
    await this.#builder.update();
    // The builder reports a script that fails to arrive.
    await Promise.allSettled([this.painter?.fetchImages(this.#description), this.tags.ready()]);
    return this.scene;
  }

  /** Resolves when the picture is up to date, seen or not. */
  async #flush(): Promise<void> {
    await this.#frames.done;
    if (this.#isBehind) this.#frames.drawNow();
    await this.#frames.done;
  }

  #viewIn({ width, height }: Size): Pick<Picture, 'shot' | 'fading'> {
    const { pose, fading } = this.camera;
    const theme = this.page.theme();
    const shot = shotOf(this.#description, pose, [width, height], theme);
    return { shot, fading: fading && { ...fading, shot: shotOf(fading.scene.description, pose, shot.box, theme) } };
  }

  #advance(): void {
    const { spin } = this.#activity;
    this.camera.advance(this.#context.clock.tick(this.camera.isGliding || !!spin), spin);
  }

  async #draw(start: number, signal: AbortSignal): Promise<void> {
    const { painter, scene, pointer } = this;
    const { reports } = this.#context;
    this.#measure();
    this.#advance();
    // Another atom may have come under the pointer.
    this.pointAt(pointer.spot);
    const last = this.#frame.layout;
    const frame: Frame = (this.#frame = { revision: this.#revision, scene, layout: last });
    const size = this.page.measure();
    if (!size || !scene || !painter) return;
    const view = this.#viewIn(size);
    const { hasPicture } = painter;
    const { keepsLabels } = this.#activity;
    if (scene.drawings.length || hasPicture) {
      const { pixelWidth: width, pixelHeight: height } = size;
      const movingSince = this.#activity.mayBeCoarse ? start : undefined;
      const picture = { ...view, scene, width, height, hover: pointer.hover, movingSince, isInMotion: keepsLabels };
      if (await painter.draw(picture, signal)) reports.detail(painter.stats);
      if (!hasPicture || pointer.marked) reports.change();
      this.failures.clear('picture');
    }
    frame.isProvisional = keepsLabels && (!!last?.labels.length || painter.isDraft);
    frame.layout = atOnce(this.#overlay.layOut(scene, view.shot, keepsLabels ? last : undefined));
    reports.layout(frame.layout);
  }
}
