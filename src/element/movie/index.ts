/** Records a movie of a viewer's tags with a second viewer and painter, so that the screen does not change. */
import { onDemand } from '../../base/on-demand.js';
import { NOTHING_SHOWN } from '../../export/checks.js';
import {
  MOVIE_TYPES,
  movieSettings,
  onPaper,
  type MovieSettings,
  type MovieType,
} from '../../export/movie/settings.js';
import { createContext } from '../../render/canvas.js';
import { WebGlPainter } from '../../render/webgl-painter.js';
import type { Color } from '../../scene/colors/color.js';
import { cssOf, FONT_FAMILY } from '../../layout/usual-styles.js';
import { Film, type FilmFrame, type FilmStaging } from '../../viewer/film/film.js';
import { DEFAULT_BOX } from '../../viewer/overlay.js';
import type { Viewer } from '../../viewer/viewer.js';
import type { BlobOptions } from '../blob-options.js';
import { stepCaptionOf } from '../controls/steps.js';
import { drawFlat } from '../draw-flat.js';
import { emit } from '../events.js';
import { measureText } from '../overlay/read-style.js';

interface MovieJob {
  element: HTMLElement;
  viewer: Viewer;
  type: MovieType;
  background?: Color;
}

const ignore = () => {};

function stagingOf({ element, viewer: { tags, page, camera, files } }: MovieJob, box: FilmStaging['box']): FilmStaging {
  const surroundings = tags.surroundings();
  const steps = [...element.querySelectorAll('protein-step')].filter(({ hidden }) => !hidden);
  return {
    box,
    files,
    describe: (values = {}) => tags.describe(values),
    camera: camera.isAtFirstView ? undefined : camera.text,
    theme: page.theme(),
    parseColor: (css) => page.parseColor(css),
    surroundings: surroundings && { ...surroundings, controls: [] },
    captions: steps.map(stepCaptionOf),
    fontFamily: (steps[0] && getComputedStyle(steps[0]).fontFamily) || FONT_FAMILY,
    measureText,
    // The viewer on the page gives the same warnings.
    warn: ignore,
  };
}

/** Draws frames onto one canvas. */
class FramePainter {
  readonly context: CanvasRenderingContext2D;
  readonly #painter: WebGlPainter;

  constructor(
    { width, height }: MovieSettings,
    private readonly background: Color,
    parseColor: FilmStaging['parseColor'],
  ) {
    this.context = createContext(width, height, { willReadFrequently: true });
    this.#painter = new WebGlPainter({
      show: (pixels) => pixels && this.#start().drawImage(pixels, 0, 0),
      parseColor,
      warn: ignore,
      onStale: ignore,
    });
  }

  get pixels(): Uint8ClampedArray {
    const { context } = this;
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;
  }

  async draw({ picture, overlay }: FilmFrame, signal: AbortSignal): Promise<void> {
    await this.#painter.fetchImages(picture.scene.description);
    await this.#painter.draw(picture, signal);
    for (const item of overlay) drawFlat(this.context, item);
  }

  close(): void {
    this.#painter.release();
    this.context.canvas.width = 0;
  }

  #start(): CanvasRenderingContext2D {
    const context = Object.assign(this.context, { globalAlpha: 1, fillStyle: cssOf(this.background) });
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    return context;
  }
}

export async function recordMovie(job: MovieJob, options: BlobOptions): Promise<Blob> {
  const { element, viewer, type } = job;
  const { signal = new AbortController().signal, onProgress } = options;
  // With its panel of steps, the element is larger than its picture.
  const box = viewer.page.measure() ? { width: element.clientWidth, height: element.clientHeight } : DEFAULT_BOX;
  const settings = movieSettings(type, box, options);
  if (!(await viewer.figure())) throw new Error(NOTHING_SHOWN);
  signal.throwIfAborted();

  const staging = stagingOf(job, box);
  const { paper } = staging.theme;
  const background = onPaper(job.background ?? paper, paper);
  const film = new Film(staging, settings);
  const framePainter = new FramePainter(settings, background, staging.parseColor);

  /** Draws the wanted frames, and calls `onFrame` after each. */
  async function drawFrames(onFrame: (index: number) => unknown, isWanted?: (index: number) => boolean): Promise<void> {
    const count = await film.count();
    for await (const frame of film.frames(isWanted ?? (() => true), signal)) {
      await framePainter.draw(frame, signal);
      await onFrame(frame.index);
      if (!isWanted) onProgress?.(frame.index + 1, count);
    }
    signal.throwIfAborted();
  }

  try {
    if (type === MOVIE_TYPES.gif) {
      const { GifWriter, isSampleOf } = await onDemand('GIFs', import('../../export/movie/gif.js'));
      const gif = new GifWriter(settings, background);
      await drawFrames(() => gif.sample(framePainter.pixels), isSampleOf(await film.count()));
      await drawFrames(() => gif.write(framePainter.pixels));
      return new Blob([gif.finish()], { type });
    }
    const { encodeVideo } = await onDemand('videos', import('./video.js'));
    const warn = (message: string) => emit(element, 'warning', { message });
    return new Blob([await encodeVideo(type, settings, framePainter.context.canvas, drawFrames, warn)], { type });
  } finally {
    film.close();
    framePainter.close();
  }
}
