/** Makes viewers the panels of one sheet: they take its defaults and its tags, and share files, colours and motions. */
import { isSame } from '../../base/same.js';
import { describe } from '../../description/describe.js';
import type { Description } from '../../description/description.js';
import type { Id } from '../../description/entries.js';
import { withDefaults, withSharedColors } from '../../description/panels.js';
import { formatPose } from '../../description/pose.js';
import { sharedColorsOf, type SharedByEntry } from '../../layout/sheet/shared-colors.js';
import type { Target } from '../../scene/camera/targets.js';
import type { Scene } from '../../scene/scene.js';
import type { Camera } from '../../viewer/camera/camera.js';
import type { ReadThrough } from '../../viewer/loading/open-file.js';
import { readingOnce } from '../../viewer/loading/read-once.js';
import type { Child } from '../child.js';
import type { ProteinShaderElement } from '../protein-shader.js';
import { REST_MS } from '../controls/gestures.js';
import { removeCopies, withCopies } from './copies.js';
import type { SheetHooks } from './hooks.js';
import { sharedTagsIn, type PanelsElement } from './tags.js';

/** What the sheet has given to one viewer. */
interface Member {
  /** The one that the viewer had before. */
  readThrough: ReadThrough;
  shared: SharedByEntry;
  scene?: Scene;
  /** Its first view, as text. */
  pose?: string;
}

const isSameList = (a: Scene[], b: Scene[]) => a.length === b.length && a.every((scene, index) => scene === b[index]);

export class SheetViewers implements SheetHooks {
  readonly #members = new Map<ProteinShaderElement, Member>();
  readonly #readThrough = readingOnce();
  /** The scenes that the shared colours were found from, and the `camera` that the viewers last took. */
  #coloredScenes: Scene[] = [];
  #camera?: string;
  #building?: Promise<void>;
  /** Whether a viewer has left since the last build. */
  #hasLost = false;
  #isLinking = false;
  #restTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly element: PanelsElement) {}

  get all(): ProteinShaderElement[] {
    return [...this.#members.keys()];
  }

  get defaults(): Record<string, unknown> {
    return this.element.values;
  }

  get sharedTags(): Child[] {
    return sharedTagsIn(this.element);
  }

  readonly describe: typeof describe = (tag, children, last) => {
    const { shared = {} } = this.#members.get(this.all.find(({ entryId }) => entryId === tag.id)!) ?? {};
    return withSharedColors(describe(withDefaults(this.element.toTag(), tag, children), children, last), shared);
  };

  writersIn(viewer: HTMLElement, description: Description, children: Map<Id, Child>): Map<Id, Child> {
    const plain = this.element.shadowRoot!.querySelector('.shared')!;
    return withCopies(viewer, description, children, { sharedTags: this.sharedTags, plain });
  }

  /** Takes in the viewers that are new, and lets go of those that have left. */
  adopt(viewers: ProteinShaderElement[]): void {
    for (const viewer of this.all) if (!viewers.includes(viewer)) this.release(viewer);
    for (const viewer of viewers) {
      if (this.#members.has(viewer)) continue;
      if (viewer.sheet instanceof SheetViewers) viewer.sheet.release(viewer);
      const { files, camera } = viewer.viewer;
      this.#members.set(viewer, { readThrough: files.readThrough, shared: {} });
      files.readThrough = this.#readThrough;
      camera.onMove = (move) => this.#repeat(move, viewer);
      viewer.sheet = this;
      viewer.redescribe();
    }
  }

  release(viewer: ProteinShaderElement): void {
    const { files, camera } = viewer.viewer;
    files.readThrough = this.#members.get(viewer)!.readThrough;
    this.#members.delete(viewer);
    this.#hasLost = true;
    camera.onMove = viewer.sheet = undefined;
    camera.frameAs();
    removeCopies(viewer);
    viewer.redescribe();
  }

  /** The viewer's scene when all were last built. The layout waits for that, so that a change redraws each panel once. */
  sceneOf(viewer: ProteinShaderElement): Scene | undefined {
    return this.#members.get(viewer)?.scene;
  }

  /** Starts what the viewers need of each other. It resolves when `sceneOf` has their scenes. */
  async update(): Promise<void> {
    const viewers = this.all.map(({ viewer }) => viewer);
    // The scale and the legend depend on every panel, so none waits to be scrolled to.
    if (viewers.some(({ page, scene }) => page.isNear || scene?.drawings.length)) {
      for (const viewer of viewers.filter(({ page }) => !page.isVisible)) {
        viewer.files.update(true);
        void viewer.currentScene();
      }
    }
    this.#takeCamera();
    if (this.#hasLost || this.all.some((viewer) => viewer.viewer.scene !== this.sceneOf(viewer)))
      await (this.#building ??= this.#buildAll().finally(() => (this.#building = undefined)));
  }

  /** Gives a viewer its first view, or lets it find its own. */
  frame(viewer: ProteinShaderElement, target?: Target): void {
    const member = this.#members.get(viewer)!;
    const pose = target && formatPose(target.pose);
    if (pose !== member.pose) viewer.viewer.camera.frameAs(target);
    member.pose = pose;
    // Its canvas may have come into view.
    viewer.viewer.update();
  }

  #takeCamera(): void {
    const { camera } = this.element.values as { camera?: string };
    if (camera === this.#camera) return;
    this.#camera = camera;
    for (const { viewer } of this.all) viewer.camera.restore(viewer.tags.describe({}).view.camera, true);
  }

  /** A panel whose file is still on its way does not hold up the others. */
  async #buildAll(): Promise<void> {
    do await Promise.all(this.all.map(({ viewer }) => viewer.files.isFetching || viewer.currentScene()));
    while (this.#shareColors());
    this.#hasLost = false;
    for (const [{ viewer }, member] of this.#members) member.scene = viewer.scene;
    this.element.requestUpdate();
  }

  /** Gives whether any viewer has to be built again. */
  #shareColors(): boolean {
    const built = this.all.filter(({ viewer }) => viewer.scene);
    const scenes = built.map(({ viewer }) => viewer.scene!.reference ?? viewer.scene!);
    if (isSameList(scenes, this.#coloredScenes)) return false;
    this.#coloredScenes = scenes;
    const colors = sharedColorsOf(scenes);
    const changed = built.filter((viewer, index) => !isSame(this.#members.get(viewer)!.shared, colors[index]));
    for (const viewer of changed) {
      this.#members.get(viewer)!.shared = colors[built.indexOf(viewer)];
      viewer.redescribe();
    }
    return changed.length > 0;
  }

  #repeat(move: (camera: Camera) => void, source: ProteinShaderElement): void {
    if (this.#isLinking || !this.element.values.linked) return;
    this.#isLinking = true;
    const others = this.all.filter((other) => other !== source && other.viewer.camera.text);
    for (const { viewer } of others) move(viewer.camera);
    this.#isLinking = false;
    if (!source.viewer.camera.isMovedByReader) return;

    // They are in motion too, and so may draw quick, coarse frames.
    const setMoving = (isMoving: boolean) =>
      others.forEach(({ viewer }) => viewer.setGesture({ isDragging: false, isMoving }));
    setMoving(true);
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => setMoving(false), REST_MS);
  }
}
