import { onDemand } from '../base/on-demand.js';
import { inSlices, type Work } from '../base/work.js';
import { viewOf, type Shot } from '../scene/camera/view.js';
import { provideStandIns } from '../scene/detail/stand-ins.js';
import { itemCount, planFrame, type Step } from '../scene/detail/plan.js';
import { canSieve, sieve } from '../scene/detail/sieve.js';
import { cloudsOf } from '../scene/drawing.js';
import { outlineOf } from '../scene/finish.js';
import type { Scene } from '../scene/scene.js';
import { ballCount } from '../scene/shapes/extent.js';
import { GPU_RESET, release, withGpu, type Client } from './context.js';
import { countShapes, type ShapeCount } from './count-shapes.js';
import { tuning, type FrameJob, type SceneToDraw } from './frame.js';
import type { Gpu } from './gpu.js';
import { patternsFor, type Patterns } from './patterns.js';
import { Resources } from './resources.js';
import { SievePolicy } from './sieve-policy.js';
import { drawTiles, type Destination } from './tiles.js';

/** A picture to draw, and where to. */
export interface PaintingJob extends SceneToDraw, Destination {
  shot: Shot;
  width: number;
  height: number;
  /** The share of `width` and `height` to draw at, from 0 to 1. */
  resolution: number;
  /** Whether this is the outgoing picture of a cross-fade. */
  isFading?: boolean;
}

/** A frame of more triangles waits on a fence, which keeps the page responsive while the GPU works. */
const HEAVY_FRAME = 60_000;
/** The sieve takes about 10 ms for this many spheres. With more, frames are timed to see whether it pays. */
const COSTLY_SIEVE = 15_000;
/** A box larger than this a side is drawn coarser, since a browser may silently shrink a larger WebGL canvas. */
const MAX_CANVAS = 5760;
/** Up to this many atoms or residues, a picture on a screen of ordinary density is supersampled. */
const LIGHT_SCENE = 3000;
/** After this many scenes in a row have reset the GPU, a viewer tries no other. */
const MAX_FATAL_SCENES = 2;

/** Builds the meshes and label tables that the frame lacks. */
function* prepare({ resources, steps, patterns, isSafeMode }: FrameJob): Work<void> {
  for (const step of steps) {
    const { cells, drawing } = step;
    for (const cell of cells) if (cell.shape.kind === 'mesh') yield void resources.mesh(cell);
    // Bins are drawn whole in every tile, and may hold millions of triangles; impostors are culled tile by tile.
    if (isSafeMode) step.bins = undefined;
    const model = drawing.look.decoration === 'labels' && drawing.atoms?.member.structure.model;
    if (model && patterns && !patterns.letterTables.has(model))
      patterns.letterTables.set(model, yield* patterns.lettering(model));
  }
}

function sievableSteps({ steps, view, isSafeMode }: FrameJob): Step[] {
  if (isSafeMode || !tuning.culling) return [];
  return steps.filter(({ cells, drawing, bins }) => !bins && canSieve(drawing, cells, view));
}

/** The supersampling factor. Outlines and pen strokes are too fine for the antialiasing pass alone. */
function samplesFor({ scene, shot, width, resolution, isExport }: PaintingJob, isSafeMode: boolean): number {
  if (isExport) return 2;
  if (isSafeMode || resolution < 1 || width >= 2 * shot.box[0]) return 1;
  const hasLines = scene.drawings.some((drawing) => drawing.look.shading !== 'smooth' || outlineOf(drawing.look, shot));
  return hasLines || ballCount(cloudsOf(scene.drawings)) <= LIGHT_SCENE ? 2 : 1;
}

/** Draws one viewer's pictures with the page's context. */
export class SceneRenderer implements Client {
  #resources?: Resources;
  #scene?: Scene;
  readonly #sievePolicy = new SievePolicy();
  /** Set once a picture on screen has reset the GPU. Later ones use small tiles, impostors and no supersampling. */
  #isSafeMode = false;
  /** The scenes that have reset the GPU even in safe mode, since the last finished picture. */
  #fatalScenes: Scene[] = [];

  constructor(readonly onRestore: () => void) {}

  /** Resolves to the frame's statistics. */
  async paint(job: PaintingJob, signal: AbortSignal): Promise<ShapeCount> {
    const fatal = job.isExport ? [] : this.#fatalScenes;
    if (fatal.includes(job.scene) || fatal.length >= MAX_FATAL_SCENES) throw GPU_RESET;
    const patterns = await patternsFor(job.scene.drawings.map(({ look }) => look));
    const cutaway = job.scene.closeUp && (await onDemand('close-ups', import('./cutaway-shader.js')));
    try {
      const count = await withGpu(this, (gpu, isRetry) => {
        if (!job.isExport) this.#isSafeMode ||= isRetry;
        return this.#paint(gpu, { ...job, patterns, cutaway }, signal, isRetry || this.#isSafeMode);
      });
      fatal.length = 0;
      return count;
    } catch (error) {
      if (error === GPU_RESET) fatal.push(job.scene);
      throw error;
    }
  }

  /**
   * Draws a placeholder scene if the page has drawn nothing yet, so that making the context and compiling programs
   * overlap a download. The first picture reports any failure.
   */
  warmUp(patterns: Promise<Patterns | undefined>, makeJob: () => PaintingJob): void {
    const { signal } = new AbortController();
    const draw = async (gpu: Gpu) =>
      gpu.drawCalls || this.#paint(gpu, { patterns: await patterns, ...makeJob() }, signal);
    void Promise.allSettled([patterns, withGpu(this, draw)]);
  }

  /** Frees all GPU memory. The next picture allocates it again. */
  release(): void {
    this.#isSafeMode = false;
    this.#fatalScenes = [];
    release(this, () => {
      this.#resources?.dispose();
      this.#resources = this.#scene = undefined;
    });
  }

  async #paint(gpu: Gpu, job: PaintingJob, signal: AbortSignal, isSafeMode = false): Promise<ShapeCount> {
    signal.throwIfAborted();
    const { scene, shot, isExport } = job;
    // The first picture after a reset is waited for, so that another reset is blamed on the right scene.
    const isNew = scene !== this.#scene || this.#resources?.gpu !== gpu;
    if (this.#resources?.gpu !== gpu) this.#resources = new Resources(gpu);
    const resources = this.#resources;
    const samples = samplesFor(job, isSafeMode);
    const sizes = [job.width, job.height];
    const fit = isExport ? 1 : Math.min(MAX_CANVAS, gpu.maxSize) / Math.max(...sizes);
    const [width, height] = sizes.map((size) => Math.max(Math.round(size * Math.min(job.resolution, fit)), 1));
    const view = viewOf(scene, shot, width * samples, height * samples);
    await inSlices(provideStandIns(scene, view, 1 / samples), signal);
    const frame: FrameJob = {
      ...job,
      gpu,
      resources,
      view,
      samples,
      isSafeMode,
      steps: planFrame(scene, view, 1 / samples, tuning.culling),
    };
    await inSlices(prepare(frame), signal);
    if (job.softLight) frame.sky = await inSlices(job.softLight.skyInView(scene, view), signal);

    const sievable = sievableSteps(frame);
    const isTimed = itemCount(sievable.flatMap(({ cells }) => cells)) > COSTLY_SIEVE;
    const sieveStart = performance.now();
    if (this.#sievePolicy.usesSieve)
      for (const step of sievable) step.bins = await inSlices(sieve(step.cells, view), signal);
    const { stats, detail } = countShapes(frame);
    const isHeavy = stats.triangles > HEAVY_FRAME;

    const drawStart = performance.now();
    gpu.drawCalls = 0;

    await drawTiles(frame, job, isHeavy || isTimed || isNew || isExport || !!frame.sky, signal);
    if (!isExport && !job.isFading) {
      if (isTimed) this.#sievePolicy.record(drawStart - sieveStart, performance.now() - drawStart);
      this.#scene = scene;
      resources.sweep(!isNew);
    }
    return { stats: { ...stats, drawCalls: gpu.drawCalls, gpuBytes: resources.bytes }, detail };
  }
}
