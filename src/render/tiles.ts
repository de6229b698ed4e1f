import type { Rectangle } from '../scene/detail/cells.js';
import { inSlices } from '../structure/work.js';
import { drawTile, linesOf } from './draw-tile.js';
import type { Frame } from './frame.js';
import type { Gl } from './gpu.js';

/** Where a picture goes. */
export interface Sheet {
  context: CanvasRenderingContext2D;
  /** The canvas gets this size, and the old picture is cleared, only when the new one is ready. */
  width: number;
  height: number;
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

/** The part of the picture that has something in it, cut into tiles of whole pairs of pixels. */
function tilesOf({ steps, view, samples }: Frame, size: number, margin: number): Rectangle[] {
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

function clear({ context, width, height }: Sheet): void {
  const { canvas } = context;
  if (canvas.width === width && canvas.height === height) context.clearRect(0, 0, width, height);
  else [canvas.width, canvas.height] = [width, height];
}

/**
 * Draws a frame onto a sheet, in tiles of at most `maxSize` of the view's pixels. If it `waits`, the page runs on while
 * the GPU works.
 */
export async function drawTiles(
  frame: Frame,
  sheet: Sheet,
  maxSize: number,
  waits: boolean,
  signal: AbortSignal,
): Promise<void> {
  const { gpu, view, samples } = frame;
  const { context } = sheet;
  // Screen passes look at neighbours, so a tile is drawn with a margin.
  const margin = 2 * Math.ceil(((linesOf(frame)?.[0] ?? 0) + 2) / samples / 2);
  const size = Math.max(Math.min(maxSize, gpu.maxSize) / samples - 2 * margin, margin);
  const tiles = tilesOf(frame, size, margin * samples);
  const [stretchX, stretchY] = [(samples * sheet.width) / view.width, (samples * sheet.height) / view.height];
  if (!tiles.length) clear(sheet);
  // Resizing the shared canvas waits for the GPU, which has nothing to do yet.
  else
    gpu.canvas(Math.min(view.width / samples, size) + 2 * margin, Math.min(view.height / samples, size) + 2 * margin);
  for (const tile of tiles) {
    const { left, top, right, bottom } = tile;
    const [x, y, u, v] = [left - margin, top - margin, right + margin, bottom + margin].map((edge) => edge * samples);
    await inSlices(drawTile(frame, { left: x, top: y, right: u, bottom: v }), signal);
    if (waits) await finished(gpu.gl);
    signal.throwIfAborted();
    if (gpu.gl.isContextLost()) return;
    if (tile === tiles[0]) clear(sheet);
    const { canvas } = gpu.gl;
    const [width, height] = [right - left, bottom - top];
    context.imageSmoothingEnabled = stretchX > 1;
    context.setTransform(stretchX, 0, 0, stretchY, 0, 0);
    context.drawImage(canvas, margin, canvas.height - margin - height, width, height, left, top, width, height);
    context.resetTransform();
  }
}
