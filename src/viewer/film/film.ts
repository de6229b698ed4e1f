/** The frames of a movie as scenes and overlays, which a page and Node each draw in their own way. */
import { NOTHING_SHOWN } from '../../export/checks.js';
import type { MovieSettings } from '../../export/movie/settings.js';
import { overlayOf } from '../../export/overlay.js';
import { captionBand, type CaptionBand } from '../../layout/caption-band.js';
import type { FlatItem } from '../../layout/flat.js';
import type { Layout } from '../../layout/index.js';
import type { Size } from '../../layout/plane.js';
import type { MeasureText } from '../../layout/surroundings.js';
import { clamp } from '../../math/vectors.js';
import { viewOf } from '../../scene/camera/view.js';
import type { Picture } from '../../scene/painter.js';
import { TOUR_GLIDE_MS } from '../camera/camera.js';
import type { Files } from '../loading/files.js';
import { OffscreenViewer, type Staging } from '../offscreen.js';
import { scriptOf, type Script } from './script.js';

export interface FilmStaging extends Staging {
  /** In CSS pixels. It sets the scale of text and lines. */
  box: Size;
  /** The paragraphs of each step. */
  captions: string[][];
  fontFamily: string;
  measureText: MeasureText;
  /** Where a turn or a trajectory starts, if that is not the first view. */
  camera?: string;
  /** Those of a viewer that has read them already. */
  files?: Files;
}

/** The picture lies at the top of the frame, and is less high than that where there are captions. */
export interface FilmFrame {
  index: number;
  picture: Picture;
  overlay: FlatItem[];
}

/** A label takes this many seconds to fade in. */
const LABEL_FADE = 0.25;
/** The most of a step that its glide, or the fade of its labels, may take. In a short step they are quicker. */
const MAX_SHARE_OF_STEP = 0.5;
/** Keeps a time that should fall on a model's start from falling just before it, in milliseconds. */
const NUDGE = 1e-6;

/** No label's opacity changes by more than `limit` from one frame to the next. */
function steadied(layout: Layout, last: Layout | undefined, limit: number): Layout {
  const before = new Map(last?.labels.map(({ key, opacity }) => [key, opacity]));
  const labels = layout.labels.map((label) => {
    const was = before.get(label.key) ?? 0;
    return { ...label, opacity: clamp(label.opacity, was - limit, was + limit) };
  });
  return { ...layout, labels };
}

export class Film {
  /** A viewer that only holds the files, which each pass over the frames borrows. */
  readonly #keeper: OffscreenViewer;
  readonly #band: CaptionBand;
  /** Pixels for each CSS pixel. */
  readonly #weight: number;
  readonly #picture: Size;
  #script?: Script;

  constructor(
    private readonly staging: FilmStaging,
    private readonly settings: MovieSettings,
  ) {
    const { box, captions, fontFamily, measureText } = staging;
    const { width, height } = settings;
    const weight = (this.#weight = Math.min(width / box.width, height / box.height));
    this.#band = captionBand(captions, { width: width / weight, height: height / weight }, fontFamily, measureText);
    this.#picture = { width, height: Math.max(height - Math.round(weight * this.#band.height), 1) };
    this.#keeper = this.#open(staging.describe({ step: 1 }), staging.files);
  }

  /** Resolves to the number of frames, once the files have come. */
  async count(): Promise<number> {
    return (await this.#ready()).count;
  }

  /** Gives the wanted frames in order. Each is the same whichever others are wanted. */
  async *frames(isWanted: (index: number) => boolean, signal?: AbortSignal): AsyncGenerator<FilmFrame> {
    const { takes, count, tick, loops } = await this.#ready();
    const offscreen = this.#open(takes[0].description, this.#keeper.viewer.files);
    // Labels keep to their places in the frame before. In a loop they go round once first, so that its ends meet.
    const hasLabels = takes[0].description.marks.some(({ writes }) => writes && writes !== 'legend');
    const lead = loops && hasLabels ? count : 0;
    let last: Layout | undefined;
    try {
      await offscreen.figure();
      // As an attribute, this would be the first view, and would move a cut.
      if (this.staging.camera && !takes[0].description.step) offscreen.viewer.camera.restore(this.staging.camera);
      await offscreen.viewer.setTime(0);
      for (let index = -lead; index < count; index++) {
        signal?.throwIfAborted();
        const step = takes.findLastIndex(({ start }) => start <= Math.max(index, 0));
        const isShown = index >= 0 && isWanted(index);
        if (!isShown && !hasLabels && takes.length === 1) continue;
        offscreen.description = takes[step].description;
        await offscreen.viewer.setTime((index + lead) * tick + NUDGE);
        const arrivalFrames = MAX_SHARE_OF_STEP * ((takes[step + 1]?.start ?? count) - takes[step].start);
        const extraTime = TOUR_GLIDE_MS / arrivalFrames - tick;
        if (step && extraTime > 0) offscreen.viewer.camera.advance(extraTime + NUDGE, 0);
        const figure = await offscreen.figure(last);
        if (!figure) throw new Error(`${NOTHING_SHOWN}${takes.length > 1 ? ` This is in step ${step + 1}.` : ''}`);
        const { layout, ...shown } = figure;
        // Labels come once the camera has arrived, at their best places for that view.
        const labelled = layout && figure.fading ? { ...layout, labels: [] } : layout;
        const fadeFrames = Math.min(LABEL_FADE * this.settings.fps, step ? arrivalFrames : Infinity);
        const limit = index === -lead ? 1 : 1 / fadeFrames;
        const steady = labelled && steadied(labelled, last, limit);
        last = figure.fading ? undefined : steady;
        if (!isShown) continue;
        const view = viewOf(figure.scene, figure.shot, this.#picture.width, this.#picture.height);
        yield {
          index,
          picture: { ...shown, ...this.#picture },
          overlay: [...overlayOf(steady, view), ...this.#caption(step)],
        };
      }
    } finally {
      offscreen.close();
    }
  }

  close(): void {
    this.#keeper.close();
  }

  async #ready(): Promise<Script> {
    if (this.#script) return this.#script;
    const figure = await this.#keeper.figure();
    if (!figure) throw new Error(NOTHING_SHOWN);
    return (this.#script = scriptOf(this.staging.describe, figure.scene, this.settings.fps, this.settings.duration));
  }

  #open(description: OffscreenViewer['description'], lender?: Files): OffscreenViewer {
    const { width, height } = this.#picture;
    const box = { width: width / this.#weight, height: height / this.#weight };
    return new OffscreenViewer(this.staging, box, description, lender);
  }

  #caption(step: number): FlatItem[] {
    const { font, captions } = this.#band;
    return (captions[step] ?? []).map(({ text, y }) => ({
      kind: 'text',
      text,
      x: this.#picture.width / 2,
      y: this.#picture.height + this.#weight * y,
      font: { ...font, size: this.#weight * font.size },
      color: this.staging.theme.ink,
    }));
  }
}
