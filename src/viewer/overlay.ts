import { onDemand } from '../base/on-demand.js';
import { isSame } from '../base/same.js';
import { hasOverlay, type Description } from '../description/description.js';
import type { Layout, Layouter } from '../layout/index.js';
import type { Size } from '../layout/plane.js';
import type { Surroundings } from '../layout/surroundings.js';
import type { Room } from '../scene/camera/framing.js';
import type { Shot, Theme } from '../scene/camera/view.js';
import type { Scene } from '../scene/scene.js';
import type { Failures } from './failures.js';
import type { BoxSize, Page, Tags } from './page.js';

/** The box of a viewer that is not laid out, in CSS pixels. */
export const DEFAULT_BOX = { width: 800, height: 600 };

/** Holds what the page last said of the box, and lays out scenes in it. The code for that is fetched on first use. */
export class Overlay {
  /** Whether the last layout kept to the one before, and so is not the one that its view has at rest. */
  isProvisional = false;

  #Layouter?: typeof Layouter;
  #loading?: Promise<void>;
  #measured?: { size?: BoxSize; theme: Theme; surroundings?: Surroundings };
  /** A box that is hidden keeps its room, so that the camera stays. */
  #box: Size = DEFAULT_BOX;
  #known?: { box: Size; layouter: Layouter };
  #last?: Layout;

  constructor(
    private readonly tags: Tags,
    private readonly page: Page,
    private readonly failures: Failures,
  ) {}

  /** Resolves when a description can be laid out, or has been found not to be. */
  async ready(description: Description): Promise<unknown> {
    if (hasOverlay(description)) {
      this.#loading ??= onDemand('labels and legends', import('../layout/index.js')).then(
        (part) => void (this.#Layouter = part.Layouter),
        (error: Error) => this.failures.add('part layout', error),
      );
    }
    return Promise.all([this.#loading, this.tags.ready()]);
  }

  /** Asks the page again, and gives whether anything has changed. */
  measure(): boolean {
    const size = this.page.measure();
    const measured = { size, theme: this.page.theme(), surroundings: this.#Layouter && this.tags.surroundings() };
    if (isSame(measured, this.#measured)) return false;
    this.#measured = measured;
    this.#known = undefined;
    if (size) this.#box = { width: size.width, height: size.height };
    return !!size;
  }

  roomFor(scene?: Scene): Room {
    const box = this.#box;
    return (scene && this.#layouterOf(scene, box)?.room) ?? { aspect: box.width / box.height };
  }

  /** The layout of a view, however that was reached. */
  layOut(scene: Scene, shot: Shot, last?: Layout): Layout | undefined {
    const [width, height] = shot.box;
    return this.#layouterOf(scene, { width, height })?.layOut(shot, last);
  }

  /** The layout for the next frame on screen. */
  layOutFrame(scene: Scene, shot: Shot, isInMotion: boolean): Layout | undefined {
    this.isProvisional = isInMotion && !!this.#last?.labels.length;
    return (this.#last = this.layOut(scene, shot, isInMotion ? this.#last : undefined));
  }

  #layouterOf(scene: Scene, box: Size): Layouter | undefined {
    const { theme, surroundings } = this.#measured ?? {};
    if (!this.#Layouter || !theme || !surroundings) return undefined;
    if (this.#known?.layouter.scene !== scene || !isSame(box, this.#known.box))
      this.#known = { box, layouter: new this.#Layouter(scene, box, theme, surroundings) };
    return this.#known.layouter;
  }
}
