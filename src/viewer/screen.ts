import { clamp } from '../math/vectors.js';
import type { Hover } from '../render/frame.js';
import { Painter } from '../render/painter.js';
import { emptyStats } from '../render/stats.js';
import type { Sheet } from '../render/tiles.js';
import { EMPTY_POSE } from '../scene/camera/pose.js';
import type { Shot } from '../scene/camera/view.js';
import type { Scene } from '../scene/drawable.js';
import type { BoxSize, Page, Reports } from './page.js';
import { Patterns } from './patterns.js';

/** A picture for the box. */
interface Picture {
  scene: Scene;
  shot: Shot;
  size: BoxSize;
  hover?: Hover;
  /** For a frame of a motion, which may be coarse: when it was asked for. */
  movingSince?: number;
}

/** While moving, `quality="auto"` aims at this frame time in milliseconds, down to this share of the resolution. */
const MOVING_FRAME_MS = 40;
const MIN_RESOLUTION = 0.3;
/** Of the picture that warms the GPU up, in pixels. */
const WARM_UP_SIZE = 8;

/** The resolution for the next frame of a motion, after one that took this long. Small differences are let be. */
function paced(resolution: number, milliseconds: number): number {
  const change = Math.sqrt(MOVING_FRAME_MS / milliseconds);
  return change < 0.9 || change > 1.3 ? clamp(resolution * Math.min(change, 1.15), MIN_RESOLUTION, 1) : resolution;
}

/** Draws a viewer's pictures, for its box or for a file, and holds what the GPU needs for them. */
export class Screen {
  stats = emptyStats();
  hasPicture = false;
  /** Whether the box is empty: before the first picture, and after `release`. */
  isBlank = true;
  /** Whether the picture is a frame of a motion, drawn below the full resolution. */
  isCoarse = false;
  readonly patterns: Patterns;

  readonly #painter: Painter;
  #movingResolution = 1;
  #detail = '';

  constructor(
    private readonly page: Page,
    private readonly reports: Reports,
    /** The picture has to be drawn again: an image has come, or the GPU was reset. */
    onStale: () => void,
  ) {
    this.#painter = new Painter(onStale);
    this.patterns = new Patterns(onStale, reports.warning);
  }

  async draw({ scene, shot, size, hover, movingSince }: Picture, signal: AbortSignal): Promise<void> {
    const isMoving = movingSince !== undefined;
    const resolution = isMoving ? this.#movingResolution : 1;
    const { images } = this.patterns;
    const put: Sheet['put'] = (pixels) => this.page.show(pixels);
    const sheet = { put, width: size.pixelWidth, height: size.pixelHeight, resolution, isExport: false };
    const { stats, detail } = await this.#painter.paint({ scene, shot, hover, images, ...sheet }, signal);
    if (isMoving) this.#movingResolution = paced(resolution, performance.now() - movingSince);
    this.stats = stats;
    this.isCoarse = resolution < 1;
    if (!this.hasPicture) this.reports.change();
    this.hasPicture = true;
    this.isBlank = false;
    if (detail === this.#detail) return;
    this.#detail = detail;
    this.reports.detail(stats);
  }

  /** Draws a picture of any size, tile by tile, and leaves the box alone. */
  async export(scene: Scene, shot: Shot, width: number, height: number, put: Sheet['put']): Promise<void> {
    const job = { scene, shot, images: this.patterns.images, put, width, height, resolution: 1, isExport: true };
    try {
      await this.#painter.paint(job, new AbortController().signal);
    } finally {
      if (!this.page.isConnected) this.#painter.release();
    }
  }

  /** Readies the GPU for scenes like this one, while a file is on its way. */
  warmUp(makeScene: () => Scene, shot: Shot): void {
    const size = WARM_UP_SIZE;
    this.#painter.warmUp(() => ({
      scene: makeScene(),
      shot: { ...shot, box: [size, size], pose: EMPTY_POSE, detail: 'impostor' },
      images: this.patterns.images,
      put() {},
      width: size,
      height: size,
      resolution: 1,
      isExport: false,
    }));
  }

  /** Frees the GPU's memory, the canvas's included. */
  release(): void {
    this.#painter.release();
    this.page.show(null);
    this.isBlank = true;
    this.stats = emptyStats();
  }
}
