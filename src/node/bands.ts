/** Cuts a picture into bands of rows, and paints them on this thread and on any others that it may use. */
import { inSlices, type Work } from '../base/work.js';
import { BandPainter, type BandJob, type Pixels } from '../export/raster/band-painter.js';
import type { Band } from '../export/raster/line-cover.js';
import { SAMPLES } from '../export/raster/patch.js';
import { Patches } from '../export/raster/patches.js';
import { viewOf, type View } from '../scene/camera/view.js';
import { MIN_PIXELS } from '../scene/detail/cells.js';
import { linesOf } from '../scene/finish.js';
import type { Scene } from '../scene/scene.js';
import type { BandThreads } from './band-threads.js';

/** A band has about this many pixels. One that is lower than the minimum would repeat too much work. */
const BAND_PIXELS = 100_000;
const MIN_BAND_HEIGHT = 32;
/** The rows of samples beyond a line's own that decide whether it is there. */
const EDGE_REACH = 4;
const FINENESS = { samples: SAMPLES, finer: 0, minRadius: MIN_PIXELS, blendsColors: true, maxTriangles: 40_000_000 };

let threads: BandThreads | undefined;

/** From now on, pictures are painted on these threads too. The pixels stay the same. */
export function paintOn(others: BandThreads): void {
  threads = others;
}

interface PaintedBand extends Band {
  pixels: Pixels;
}

/** Gives the bands from the top down. */
export async function* paintBands(scene: Scene, view: View, signal?: AbortSignal): AsyncGenerator<PaintedBand> {
  const { width, height } = view;
  const grid = viewOf(scene, view, SAMPLES * width, SAMPLES * height);
  const others = threads;
  others?.expect(width * height);
  const patches = await inSlices(Patches.of(scene, grid, FINENESS), signal);
  const lineWidth = scene.drawings.reduce((most, { look }) => Math.max(most, linesOf(look, grid)?.width ?? 0), 0);
  const margin = lineWidth && Math.ceil(lineWidth) + EDGE_REACH;
  const bandHeight = Math.min(Math.max(Math.ceil(BAND_PIXELS / width), MIN_BAND_HEIGHT, margin), height);
  const rows = Math.min(SAMPLES * bandHeight + 2 * margin, grid.height);
  const painter = new BandPainter(patches.setup, rows);
  const shared = others?.share(patches.setup, rows);

  function* jobAt(top: number): Work<BandJob> {
    const bottom = Math.min(top + bandHeight, height);
    const firstRow = Math.max(SAMPLES * top - margin, 0);
    const endRow = Math.min(SAMPLES * bottom + margin, grid.height);
    return { top, bottom, firstRow, endRow, patches: yield* patches.within(firstRow, endRow) };
  }

  /** The bands that are begun, in their order. */
  const waiting: (Band & { pixels: Pixels | Promise<Pixels> })[] = [];
  for (let top = 0; top < height || waiting.length;) {
    const isFirstDone = waiting.length > 0 && !(waiting[0].pixels instanceof Promise);
    if (isFirstDone || top >= height || waiting.length > (others?.lookAhead ?? 0)) {
      const band = waiting.shift()!;
      yield { ...band, pixels: await band.pixels };
      continue;
    }
    const job = await inSlices(jobAt(top), signal);
    const elsewhere =
      shared && job.patches.length ? others?.offer(shared, job, (height - job.bottom) / bandHeight) : undefined;
    const band = { top, bottom: job.bottom, pixels: elsewhere ?? (await inSlices(painter.paint(job), signal)) };
    // A failure is met when the band's turn comes.
    void elsewhere?.then(
      (pixels) => (band.pixels = pixels),
      () => {},
    );
    waiting.push(band);
    top = job.bottom;
  }
}
