/** A viewer in a box that is on no screen: for Node, and for the frames of a movie. */
import { inSlices, type Work } from '../base/work.js';
import { describe } from '../description/describe.js';
import type { Description } from '../description/description.js';
import type { Warning } from '../description/values.js';
import { Layouter } from '../layout/index.js';
import type { PlacedLegend } from '../layout/legend/place.js';
import type { Size } from '../layout/plane.js';
import type { Surroundings } from '../layout/surroundings.js';
import type { Theme } from '../scene/camera/view.js';
import type { Scene } from '../scene/scene.js';
import type { Files } from './loading/files.js';
import type { Page, Reports, Tags } from './page.js';
import { Viewer, type LaidOutFigure } from './viewer.js';

/** Some tags, with all that a page would tell of them. */
export interface Staging extends Pick<Tags, 'describe'>, Pick<Page, 'parseColor'> {
  theme: Theme;
  /** Absent if nothing is written on the picture. */
  surroundings?: Surroundings;
  /** Runs before a new scene is laid out, and gives its legends. It refuses the scene by throwing. */
  prepare?(scene: Scene, box: Size): Work<PlacedLegend[]>;
  warn(warning: Warning): void;
}

const ignore = () => {};

export class OffscreenViewer {
  readonly viewer: Viewer;
  readonly #errors: Error[] = [];

  constructor(
    { theme, parseColor, surroundings, prepare, warn }: Staging,
    { width, height }: Size,
    /** What it shows. Its next figure follows a change. */
    public description: Description,
    /** The files of another viewer of the same tags. */
    lender?: Files,
  ) {
    const legends = new WeakMap<Scene, PlacedLegend[]>();
    const tags: Tags = {
      describe: () => this.description,
      ready: async () => {},
      surroundings: () => surroundings,
      prepare:
        prepare &&
        (async (scene, signal) => void legends.set(scene, await inSlices(prepare(scene, { width, height }), signal))),
      createLayouter: (scene, box, ownTheme, ownSurroundings) =>
        new Layouter(scene, box, ownTheme, ownSurroundings, legends.get(scene)),
    };
    const page: Page = {
      window: { requestAnimationFrame: () => 0, cancelAnimationFrame: ignore, devicePixelRatio: 1 },
      isConnected: true,
      isNear: true,
      isVisible: false,
      prefersStill: true,
      measure: () => ({ width, height, pixelWidth: width, pixelHeight: height, scale: 1 }),
      theme: () => theme,
      parseColor,
    };
    const reports: Reports = {
      error: (error) => this.#errors.push(error),
      warning: warn,
      change: ignore,
      progress: ignore,
      load: ignore,
      model: ignore,
      step: ignore,
      layout: ignore,
      camera: ignore,
      detail: ignore,
      hover: ignore,
    };
    this.viewer = new Viewer(tags, page, reports);
    if (lender) this.viewer.files.borrowFrom(lender);
  }

  /** It rejects with the first error that the viewer has met. */
  async figure(last?: LaidOutFigure['layout'], signal?: AbortSignal): Promise<LaidOutFigure | undefined> {
    const figure = await this.viewer.figure(false, last, signal);
    if (this.#errors.length) throw this.#errors[0];
    return figure;
  }

  /** Stops all work on it, and lets go of its files. */
  close(): void {
    this.description = describe({ id: 0, values: {} }, []);
    this.viewer.update();
  }
}
