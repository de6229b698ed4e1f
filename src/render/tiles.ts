import { inSlices } from '../base/work.js';
import type { Rectangle } from '../scene/camera/view.js';
import { drawTile, widestLines } from './draw-tile.js';
import { tuning, type FrameJob } from './frame.js';
import type { Gl } from './gpu.js';

/** In Firefox a bitmap of a WebGL canvas costs more than a copy into a 2D canvas; in Chromium it costs less. */
export const PREFERS_COPY = /Gecko\//.test(globalThis.navigator?.userAgent);
/** The side of a tile for a GPU that has been reset, in pixels. */
const SAFE_MODE_TILE = 256;

/** The shared WebGL canvas if the browser `PREFERS_COPY`, else a bitmap of it. */
export type Pixels = ImageBitmap | HTMLCanvasElement;

/** Where a picture goes. */
export interface Destination {
  /** An export comes tile by tile, and any other picture whole. */
  isExport: boolean;
  /** Takes the pixels of a part of the picture. */
  put(pixels: Pixels, area: Rectangle): void;
}

/** Resolves when the GPU has done all that it was given. */
async function finished(gl: Gl): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  do await new Promise((resolve) => setTimeout(resolve));
  while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED);
  gl.deleteSync(fence);
}

/** Tiles that cover the drawn part of the picture. Their edges are even, so that the GPU's 2 × 2 quads line up. */
function tilesOf({ steps, view, samples }: FrameJob, size: number, margin: number): Rectangle[] {
  const cells = steps.flatMap((step) => step.cells);
  const edge = (sideOf: (cell: Rectangle) => number, limit: number) => {
    const outmost = cells.reduce((most, cell) => Math.max(most, sideOf(cell)), -Infinity) + margin;
    return 2 * Math.ceil(Math.min(outmost, limit) / samples / 2);
  };
  const [right, bottom] = [edge((cell) => cell.right, view.width), edge((cell) => cell.bottom, view.height)];
  const tiles = [];
  for (let top = -edge((cell) => -cell.top, 0); top < bottom; top += size) {
    for (let left = -edge((cell) => -cell.left, 0); left < right; left += size) {
      tiles.push({ left, top, right: Math.min(left + size, right), bottom: Math.min(top + size, bottom) });
    }
  }
  return tiles;
}

/** Draws a frame in tiles that the GPU can hold. `waitsOnFence` keeps the page responsive while the GPU works. */
export async function drawTiles(
  frame: FrameJob,
  { isExport, put }: Destination,
  waitsOnFence: boolean,
  signal: AbortSignal,
): Promise<void> {
  const { gpu, view, samples, isSafeMode } = frame;
  const { gl } = gpu;
  // Screen passes look at neighbours, so a tile is drawn with a margin.
  const lines = widestLines(frame);
  const margin = 2 * Math.ceil(((lines ? Math.max(lines.width, 1) : 0) + 2) / samples / 2);
  // An export's tiles are smaller, so that the shared targets stay small.
  const size = Math.min(tuning.tileSize / (isExport ? 2 : 1), gpu.maxSize) / samples - 2 * margin;
  const tiles = tilesOf(frame, Math.max(isSafeMode ? Math.min(size, SAFE_MODE_TILE) : size, margin), margin * samples);
  const whole = { left: 0, top: 0, right: view.width / samples, bottom: view.height / samples };
  for (const area of isExport ? tiles : [whole]) {
    gpu.clearCanvas(area.right - area.left, area.bottom - area.top);
    for (const tile of isExport ? [area] : tiles) {
      await inSlices(drawTile(frame, tile, margin, area), signal);
      if (isSafeMode) await finished(gl);
    }
    if (waitsOnFence) await finished(gl);
    const bitmap = PREFERS_COPY ? undefined : await createImageBitmap(gl.canvas);
    if (!signal.aborted && !gl.isContextLost()) put(bitmap ?? gl.canvas, area);
    bitmap?.close();
    signal.throwIfAborted();
  }
}
