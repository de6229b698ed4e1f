import { onDemand } from '../base/on-demand.js';
import { atOnce } from '../base/work.js';
import { looksOf, type Description } from '../description/description.js';
import { clamp } from '../math/vectors.js';
import { EMPTY_POSE } from '../scene/camera/pose.js';
import type { Shot } from '../scene/camera/view.js';
import { emptyStats } from '../scene/detail/stats.js';
import type { Host } from '../scene/host.js';
import type { Painter, Picture } from '../scene/painter.js';
import { withFading } from './cross-fade.js';
import { patternsFor } from './patterns.js';
import type { PatternImages } from './patterns/index.js';
import { SceneRenderer, type PaintingJob } from './scene-renderer.js';
import type { Pixels, Destination } from './tiles.js';
import { warmUpScene } from './warm-up-scene.js';

/** While moving, `quality="auto"` aims at this frame time in milliseconds, down to this share of the resolution. */
const MOVING_FRAME_MS = 40;
const MIN_RESOLUTION = 0.3;
/** The side of the warm-up picture, in pixels. */
const WARM_UP_SIZE = 8;

/** The resolution for the next frame of a motion, after one that took this long. Small changes are ignored. */
function nextResolution(resolution: number, milliseconds: number): number {
  const change = Math.sqrt(MOVING_FRAME_MS / milliseconds);
  return change < 0.9 || change > 1.3 ? clamp(resolution * Math.min(change, 1.15), MIN_RESOLUTION, 1) : resolution;
}

const softLightFor = ({ lighting }: Shot) =>
  lighting === 'soft' ? onDemand('soft light', import('./soft-light.js')) : undefined;

interface WebGlPainterOwner extends Host {
  /** Takes a picture, which may be smaller than the box, or `null` for none. */
  show(picture: Pixels | null): void;
  /** The picture has to be drawn again: an image has come, or the GPU was reset. */
  onStale(): void;
}

/** Draws a viewer's pictures with WebGL, for its box or for a file. */
export class WebGlPainter implements Painter {
  stats = emptyStats();
  hasPicture = false;
  isBlank = true;
  isCoarse = false;
  isDraft = false;
  isRefining = false;

  readonly #renderer: SceneRenderer;
  readonly #images = new Map<string, HTMLCanvasElement>();
  #patternImages?: PatternImages;
  #movingResolution = 1;
  #detail = '';

  constructor(private readonly owner: WebGlPainterOwner) {
    this.#renderer = new SceneRenderer(owner.onStale);
  }

  async fetchImages(description: Description): Promise<unknown> {
    const looks = looksOf(description);
    // If the script fails to load, `draw` reports it.
    const patterns = await patternsFor(looks).catch(() => undefined);
    this.#patternImages ??= patterns && new patterns.PatternImages(this.#images, this.owner.onStale, this.owner.warn);
    return this.#patternImages?.use(looks);
  }

  async draw({ movingSince, isInMotion, fading, ...picture }: Picture, signal: AbortSignal): Promise<boolean> {
    const isMoving = movingSince !== undefined;
    const resolution = isMoving ? this.#movingResolution : 1;
    const soft = await (softLightFor(picture.shot) ?? (fading && softLightFor(fading.shot)));
    const softLight = isInMotion ? undefined : soft;
    let job: PaintingJob = {
      ...picture,
      softLight,
      images: this.#images,
      put: this.owner.show,
      resolution,
      isExport: false,
    };
    this.isCoarse = false;
    if (fading) job = await withFading(this.#renderer, job, fading, signal);
    this.isRefining = !!softLight;
    const { stats, detail } = await this.#renderer.paint(job, signal).finally(() => (this.isRefining = false));
    this.isDraft = soft !== softLight;
    if (isMoving) this.#movingResolution = nextResolution(resolution, performance.now() - movingSince);
    const isNewDetail = detail !== this.#detail;
    Object.assign(this, { stats, isCoarse: resolution < 1, hasPicture: true, isBlank: false });
    this.#detail = detail;
    return isNewDetail;
  }

  /** Draws a picture of any size, tile by tile, and leaves the box alone. */
  async export(picture: Picture, put: Destination['put']): Promise<void> {
    const softLight = await softLightFor(picture.shot);
    const job = { ...picture, softLight, images: this.#images, put, resolution: 1, isExport: true };
    await this.#renderer.paint(job, new AbortController().signal);
  }

  warmUp(description: Description, shot: Shot): void {
    const size = WARM_UP_SIZE;
    // A failure is reported by the first picture.
    softLightFor(shot)?.catch(() => {});
    this.#renderer.warmUp(patternsFor(looksOf(description)), () => ({
      scene: atOnce(warmUpScene(description, this.owner)),
      shot: { ...shot, box: [size, size], pose: EMPTY_POSE, detail: 'impostor' },
      images: this.#images,
      put() {},
      width: size,
      height: size,
      resolution: 1,
      isExport: false,
    }));
  }

  release(): void {
    this.#renderer.release();
    this.owner.show(null);
    Object.assign(this, { stats: emptyStats(), isBlank: true, isCoarse: false, isDraft: false });
  }
}
