import { clamp } from '../../math/vectors.js';
import { Painter } from '../../render/painter.js';
import { emptyStats } from '../../render/stats.js';
import { EMPTY_POSE } from '../../scene/camera/pose.js';
import { viewOf, type Shot } from '../../scene/camera/view.js';
import { DEPTH_CUES } from '../../scene/look.js';
import { pinOf } from '../captions.js';
import { themeOf } from '../css-color.js';
import { emit } from '../events.js';
import { rehearsal } from '../production.js';
import type { ProteinShaderElement } from '../protein-shader.js';
import { Patterns } from './patterns.js';

/** While moving, `quality="auto"` aims at this frame time in milliseconds, down to this share of the resolution. */
const MOVING_FRAME_MS = 40;
const MIN_RESOLUTION = 0.3;

/** The resolution for the next frame of a motion, after one that took this long. Small differences are let be. */
function paced(resolution: number, milliseconds: number): number {
  const change = Math.sqrt(MOVING_FRAME_MS / milliseconds);
  return change < 0.9 || change > 1.3 ? clamp(resolution * Math.min(change, 1.15), MIN_RESOLUTION, 1) : resolution;
}

/** Keeps the picture up with the scene and the camera: only when something changed, and someone can see it. */
export class Stage {
  stats = emptyStats();
  hasPicture = false;
  /** Whether the picture is a frame of a motion, drawn below the full resolution. */
  isCoarse = false;
  readonly patterns: Patterns;
  readonly painter = new Painter(() => this.redraw());

  #isStale = true;
  #request = 0;
  #drawing?: Promise<void>;
  #controller?: AbortController;
  #movingResolution = 1;
  /** The size and page colours, and the choice of detail, as they last were. */
  #surroundings = '';
  #detail = '';

  constructor(readonly host: ProteinShaderElement) {
    this.patterns = new Patterns(host);
  }

  get #isMoving(): boolean {
    const { quality, gestures, rig } = this.host;
    return quality === 'auto' && (gestures.isMoving || rig.isGliding || rig.isSpinning);
  }

  get #isBehind(): boolean {
    return this.#isStale || this.host.rig.isGliding || (this.isCoarse && !this.#isMoving);
  }

  /** Says that the view has changed. */
  redraw(): void {
    this.#isStale = true;
    this.schedule();
  }

  /** Looks for a new size or new colours on the page. */
  survey(): void {
    const { canvas, viewport, framer } = this.host;
    const size = viewport.measure();
    if (size[0]) framer.setAspect(size[0] / size[1]);
    const surroundings = JSON.stringify([size, size[0] && themeOf(canvas!)]);
    this.#isStale ||= surroundings !== this.#surroundings;
    this.#surroundings = surroundings;
    this.schedule();
  }

  /** Asks for a frame, if there is anything to do in it. */
  schedule(): void {
    const { rig, viewport } = this.host;
    if (this.#request || this.#drawing || !(this.#isBehind || rig.isSpinning) || !viewport.isVisible) return;
    // A busy GPU shows as a late frame, so the wait counts towards the frame's time.
    const start = performance.now();
    this.#request = requestAnimationFrame(() => this.#draw(start));
  }

  /** Resolves when the picture shows the present scene and view, seen or not. */
  async flush(): Promise<void> {
    await this.#drawing;
    if (this.#isBehind && !this.#drawing) this.#draw(performance.now());
    await this.#drawing;
  }

  /** The view as it is now, for a box of this size. */
  shot(box: Shot['box']): Shot {
    const { values, canvas, rig, shading, detail, clip, projection } = this.host;
    const { fog = DEPTH_CUES[shading].fog, occlusion = DEPTH_CUES[shading].occlusion, outline } = values;
    const theme = canvas?.isConnected ? themeOf(canvas) : { ink: 0, paper: 0xffffff };
    const isOrthographic = projection === 'orthographic';
    return { pose: rig.pose, isOrthographic, detail, clip, fog, occlusion, outline, box, ...theme };
  }

  /** Readies the GPU while a file is on its way. */
  warmUp(): void {
    if (!this.host.viewport.isVisible || this.host.structure) return;
    const shot: Shot = { ...this.shot([8, 8]), pose: EMPTY_POSE, detail: 'impostor' };
    this.painter.warmUp({
      scene: rehearsal(this.host),
      shot,
      images: this.patterns.images,
      put() {},
      width: 8,
      height: 8,
      resolution: 1,
      isExport: false,
    });
  }

  /** Stops drawing, and frees the GPU's memory, the canvas's included. */
  suspend(): void {
    this.#cancel();
    this.painter.release();
    this.#show(null);
    this.stats = emptyStats();
    this.#isStale = true;
  }

  /** CSS stretches a picture that is smaller than the box. */
  #show(bitmap: ImageBitmap | null): void {
    const canvas = this.host.canvas!;
    const { width = 1, height = 1 } = bitmap ?? {};
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(bitmap);
  }

  #cancel(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#controller?.abort();
  }

  #draw(start: number): void {
    this.#cancel();
    const { signal } = (this.#controller = new AbortController());
    // No listener runs before the frame is known to be under way.
    this.#drawing = Promise.resolve()
      .then(() => this.#paint(start, signal))
      .catch((error: Error) => void (signal.aborted || this.host.report(this, error)))
      .finally(() => {
        this.#drawing = undefined;
        this.schedule();
      });
  }

  async #paint(start: number, signal: AbortSignal): Promise<void> {
    const { host } = this;
    signal.throwIfAborted();
    host.rig.advance(performance.now());
    const hover = host.picker.update();
    this.#isStale = this.isCoarse = false;
    const [boxWidth, boxHeight, width, height] = host.viewport.measure();
    if (!boxWidth || !host.director.production) return;
    const { scene, captions } = host.director.production;
    const shot = this.shot([boxWidth, boxHeight]);
    if (scene.drawings.length || this.hasPicture) {
      const isMoving = this.#isMoving;
      const resolution = isMoving ? this.#movingResolution : 1;
      const put = (bitmap: ImageBitmap) => this.#show(bitmap);
      const { images } = this.patterns;
      const job = { scene, shot, hover, images, put, width, height, resolution, isExport: false };
      const [stats, detail] = await this.painter.paint(job, signal);
      if (isMoving) this.#movingResolution = paced(resolution, performance.now() - start);
      this.stats = stats;
      this.isCoarse = resolution < 1;
      if (!this.hasPicture || host.errors.has(this)) host.report(this);
      this.hasPicture = true;
      if (this.#detail !== (this.#detail = detail)) emit(host, 'lod-change', stats);
    }
    const view = viewOf(scene, shot, boxWidth, boxHeight);
    for (const [element, caption] of captions) {
      if (host.contains(element)) element.pinAt(caption && pinOf(scene, view, caption));
    }
    await host.updateComplete;
  }
}
