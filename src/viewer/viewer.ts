import { Memo } from '../base/memo.js';
import { isSame } from '../base/same.js';
import { atOnce } from '../base/work.js';
import type { Hover } from '../render/frame.js';
import { buildScene, hasOcclusion, prefetchParts } from '../scene/build-scene.js';
import { viewOf, type Shot, type View } from '../scene/camera/view.js';
import type { Description } from '../scene/description.js';
import type { Scene } from '../scene/drawable.js';
import type { Host } from '../scene/host.js';
import { DEFAULT_LOOK, DEPTH_CUES } from '../scene/look.js';
import { shownAtom, type ShownAtom } from '../scene/members/member.js';
import { Selector } from '../scene/members/selector.js';
import { selectIndicesOf } from '../structure/selection/members.js';
import { Camera } from './camera.js';
import { Failures } from './failures.js';
import { FrameLoop } from './frame-loop.js';
import { Files } from './loading/files.js';
import type { Page, Reports } from './page.js';
import { isSameAtom, isSameHover, pointedAt, type Pointed, type Spot } from './pointed.js';
import { SceneBuilder } from './scene-builder.js';
import { Screen } from './screen.js';
import { warmUpScene } from './warm-up-scene.js';

/** What the user's hand is doing. A turn of the wheel moves the camera, but is no drag. */
export interface Hand {
  isDragging: boolean;
  isMoving: boolean;
}

/** How often `settle` looks whether a motion has ended, in milliseconds. A hidden tab has no frames to wait for. */
const POLL_MS = 16;

/** The part of a description that a scene is built from. */
const sceneSettings = (description: Description) => ({ ...description, view: hasOcclusion(description) });

/** Keeps a picture up with a description: sources → structures → scene → camera → frame. */
export class Viewer {
  readonly failures: Failures;
  readonly files: Files;
  readonly camera: Camera;
  readonly screen: Screen;
  /** The atom under the pointer. */
  pointed?: Pointed;

  readonly #builder: SceneBuilder;
  readonly #frames: FrameLoop;
  readonly #host: Host;
  #description: Description = { structures: [], layers: [], marks: [], look: DEFAULT_LOOK, view: {} };
  #hand: Hand = { isDragging: false, isMoving: false };
  #spot?: Spot;
  #marked?: Hover;
  /** The box's size and the page's colours, as they last were. */
  #surroundings: unknown;

  constructor(
    readonly page: Page,
    private readonly reports: Reports,
  ) {
    const redraw = () => this.#frames.redraw();
    this.#host = { parseColor: (css) => page.parseColor(css), warn: reports.warning };
    this.failures = new Failures(reports);
    this.files = new Files(page, reports, this.failures, {
      onStart: () => this.#prepare(),
      onContent: () => this.#invalidate(),
      place: async () => {
        await this.#builder.update();
        // Also off screen, since printing leaves no time to draw.
        if (page.isConnected && page.measure()) void this.#frames.flush();
      },
      draw: async () => {
        await this.#builder.update();
        await this.#frames.flush();
      },
    });
    this.#builder = new SceneBuilder({
      // Structures are shown together, and the selections that came with a new file are not tried on the old one.
      whenReady: async () => {
        do await Promise.all(this.files.reading);
        while (this.files.reading.length);
      },
      build: (memo) => buildScene(this.#description, this.files.contents, this.#host, memo),
      onScene: (scene, last) => this.#takeScene(scene, last),
      onError: (error) => this.failures.add('scene', error),
    });
    this.camera = new Camera({ mayAnimate: () => this.#mayAnimate, onMove: redraw, onText: reports.camera });
    this.screen = new Screen(page, reports, redraw);
    this.#frames = new FrameLoop({
      window: () => page.window,
      isWanted: () => page.isVisible || (this.screen.isBlank && !!this.scene?.drawings.length && !!page.measure()),
      isUnfinished: () => this.camera.isGliding || (this.screen.isCoarse && !this.#mayBeCoarse),
      isRunning: () => !!this.#spin,
      draw: (start, signal) => this.#draw(start, signal),
      onError: (error) => this.failures.add('picture', error),
    });
  }

  /** The last scene that was built. */
  get scene(): Scene | undefined {
    return this.#builder.scene;
  }

  get #mayAnimate(): boolean {
    return this.page.isVisible && !this.page.prefersStill;
  }

  /** Degrees a second, just now. */
  get #spin(): number {
    const { spin = 0 } = this.#description.view;
    return spin && this.camera.text && this.screen.hasPicture && !this.#hand.isDragging && this.#mayAnimate ? spin : 0;
  }

  get #mayBeCoarse(): boolean {
    return !this.#description.view.isAlwaysSharp && (this.#hand.isMoving || this.camera.isGliding || !!this.#spin);
  }

  /** Takes what is to be shown from now on. `catchUp` starts on it. */
  describe(description: Description): void {
    const last = this.#description;
    this.#description = description;
    this.files.request(description);
    if (!isSame(sceneSettings(last), sceneSettings(description))) this.#invalidate();
    if (!isSame({ ...last.view, camera: '' }, { ...description.view, camera: '' })) this.#frames.redraw();
  }

  /** Takes up whatever has changed, or has waited for the box to be seen. */
  catchUp(): void {
    if (!this.page.isConnected) return;
    this.files.update();
    this.#measure();
    if (this.page.isVisible) void this.#builder.update();
    this.#settleCamera();
    this.files.play();
  }

  /** Resolves to the scene, once it is up to date. It starts no download. */
  async currentScene(): Promise<Scene | undefined> {
    await this.#builder.update();
    this.#measure();
    return this.scene;
  }

  /** The same after the loads under way, and the images of patterns. */
  async loadedScene(): Promise<Scene | undefined> {
    await Promise.all(this.files.pending);
    await this.#builder.update();
    await this.screen.patterns.settled;
    return this.scene;
  }

  /** Waits for what is under way. Resolves to whether the picture now shows the description; if not, call it again. */
  async settle(): Promise<boolean> {
    const scene = await this.loadedScene();
    // A glide and a turn of the wheel come to an end by themselves; a drag and a spin may not.
    const isEnding = this.camera.isGliding || (this.screen.isCoarse && this.#hand.isMoving && !this.#hand.isDragging);
    if (isEnding && this.page.isVisible) return new Promise((resolve) => setTimeout(resolve, POLL_MS, false));
    await this.#frames.flush();
    this.files.update();
    const isPlaying = this.#description.structures.some(({ play }) => play);
    // A whole load can come and go while one frame is drawn.
    const isCurrent = !this.#builder.isStale && scene === this.scene;
    return !this.files.pending.length && (isPlaying || isCurrent);
  }

  /** Stops all work and frees the GPU's memory, until the next `catchUp`. */
  suspend(): void {
    this.files.suspend();
    this.pointAt(undefined);
    this.#frames.cancel();
    this.screen.release();
    this.#frames.isStale = true;
  }

  /** The view as it is now, for a box of this size. */
  shot(box: Shot['box']): Shot {
    const { view, look } = this.#description;
    const cues = DEPTH_CUES[look.shading];
    const { isOrthographic = false, detail = 'auto', clip = 0, fog = cues.fog, occlusion = cues.occlusion } = view;
    const settings = { isOrthographic, detail, clip, fog, occlusion, outline: view.outline };
    return { pose: this.camera.pose, box, ...settings, ...this.page.theme() };
  }

  /** Frames a selection. */
  zoomTo(selection: string, glides = false): void {
    const selector = new Selector(this.scene?.members ?? [], this.#names, new Memo(), this.#host);
    const extent = atOnce(selector.locate(selection, 'zoomTo'));
    if (extent) this.camera.frame(extent, true, glides);
  }

  /** The atoms of a selection, where they are shown. A mistake in it throws. */
  atoms(selection: string): ShownAtom[] {
    const members = this.scene?.members ?? [];
    const indices = atOnce(selectIndicesOf(selection, members, { structures: this.#names }));
    return members.flatMap((member, i) => Array.from(indices[i], (index) => shownAtom(member, index)));
  }

  atomAt(spot: Spot): Pointed | undefined {
    const view = this.#boxView();
    return view && pointedAt(this.scene!, view, spot);
  }

  /** Says where the pointer rests from now on, if anywhere. */
  pointAt(spot: Spot | undefined): void {
    this.#spot = spot;
    this.#findPointed();
  }

  /** Marks a residue as the pointer would, or none. */
  mark(hover: Hover | undefined): void {
    if (!isSameHover(hover, this.#marked)) this.#frames.redraw();
    this.#marked = hover;
  }

  setHand(hand: Hand): void {
    this.#hand = hand;
    // Rest brings back the full resolution, and a spin that the hand had stopped.
    this.#frames.schedule();
  }

  get #names(): string[] {
    return this.#description.structures.map(({ name }) => name);
  }

  #invalidate(): void {
    this.#builder.invalidate();
    this.reports.change();
  }

  /** Does what it can while a file is on its way. */
  #prepare(): void {
    prefetchParts(this.#description);
    // In a task of its own, since this one may already have run the whole script and laid out the page.
    setTimeout(() => {
      if (!this.page.isVisible || !this.files.reading.length || this.scene?.members.length) return;
      this.screen.warmUp(() => atOnce(warmUpScene(this.#description, this.#host)), this.shot([1, 1]));
    });
  }

  /** Looks for a new size or new colours on the page. */
  #measure(): void {
    const size = this.page.measure();
    if (size) this.camera.setAspect(size.width / size.height);
    const surroundings = size && [size, this.page.theme()];
    if (!isSame(surroundings, this.#surroundings)) this.#frames.isStale = true;
    this.#surroundings = surroundings;
    this.#frames.schedule();
  }

  #settleCamera(): void {
    if (this.scene?.extent.radius && !this.#builder.isStale && !this.files.isDue) this.camera.settle();
  }

  #takeScene(scene: Scene, last?: Scene): void {
    const { description } = scene;
    // The box is measured first, so that a new scene is framed once.
    this.#measure();
    this.failures.clear('scene');
    this.screen.patterns.use([
      description.look,
      ...description.structures.map(({ look }) => look),
      ...description.layers,
    ]);
    this.reports.scene(scene);
    this.camera.follow(scene);
    this.#settleCamera();
    this.#frames.redraw();

    for (const id of last?.failures.keys() ?? []) if (!scene.failures.has(id)) this.failures.clear(`mark ${id}`);
    for (const [id, error] of scene.failures) {
      if (error.message !== last?.failures.get(id)?.message) this.failures.add(`mark ${id}`, error, id);
    }
  }

  /** The present view in CSS pixels, if there is a scene and a box. */
  #boxView(): View | undefined {
    const size = this.page.measure();
    return size && this.scene && viewOf(this.scene, this.shot([size.width, size.height]), size.width, size.height);
  }

  /** Looks again, since another atom may have come under the spot. Gives what to mark. */
  #findPointed(): Hover | undefined {
    const { hover } = this.#description.view;
    const last = this.pointed;
    const pointed = hover && this.#spot && !this.#hand.isMoving ? this.atomAt(this.#spot) : undefined;
    this.pointed = pointed;
    if (last || pointed) this.reports.change();
    if (hover !== 'mark') return undefined;
    if (!isSameHover(last?.hover, pointed?.hover)) this.#frames.redraw();
    if (!isSameAtom(last, pointed)) this.reports.hover(pointed?.atom ?? null);
    return pointed?.hover;
  }

  async #draw(start: number, signal: AbortSignal): Promise<void> {
    const { screen } = this;
    this.camera.advance(performance.now(), this.#spin);
    const hover = this.#findPointed() ?? this.#marked;
    this.#frames.isStale = screen.isCoarse = false;
    const { scene } = this;
    const size = this.page.measure();
    if (!size || !scene) return;
    const shot = this.shot([size.width, size.height]);
    if (scene.drawings.length || screen.hasPicture) {
      await screen.draw({ scene, shot, size, hover, movingSince: this.#mayBeCoarse ? start : undefined }, signal);
      this.failures.clear('picture');
    }
    this.reports.frame(scene, viewOf(scene, shot, size.width, size.height));
  }
}
