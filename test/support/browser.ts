// Real input and measurements from outside the page. Positions are client coordinates, in CSS pixels.
import { executeServerCommand } from '@web/test-runner-commands';

export { emulateMedia, resetMouse, sendKeys, sendMouse, setViewport } from '@web/test-runner-commands';

type Point = [x: number, y: number];

const nextFrame = () => new Promise(requestAnimationFrame);

/** Runs a command, then waits for the frame in which the page gets its events. */
async function send(command: string, payload: object) {
  await executeServerCommand(command, payload);
  await nextFrame();
  await nextFrame();
}

export function sendWheel(wheel: {
  position: Point;
  deltaX?: number;
  deltaY?: number;
  modifiers?: ('Alt' | 'Control' | 'Meta' | 'Shift')[];
}) {
  return send('send-wheel', wheel);
}

/** `points` has every finger that is down, always in the same order; `end` and `cancel` without it lift them all. */
export function sendTouch(touch: { type: 'start' | 'move' | 'end' | 'cancel'; points?: Point[] }) {
  return send('send-touch', touch);
}

/** Puts fingers down at `from`, moves them to `to` in equal steps, and lifts them. */
export async function swipe(from: Point[], to: Point[], steps = 5) {
  await sendTouch({ type: 'start', points: from });
  for (let step = 1; step <= steps; step++) {
    const between = (start: number, end: number) => start + ((end - start) * step) / steps;
    const points = from.map(([x, y], finger): Point => [between(x, to[finger][0]), between(y, to[finger][1])]);
    await sendTouch({ type: 'move', points });
  }
  await sendTouch({ type: 'end' });
}

/** Changes `devicePixelRatio`. The page is reused by the next test file, so set it back to 1. */
export function setPixelRatio(ratio: number) {
  return send('set-pixel-ratio', { ratio });
}

/** The pixels that a user sees of an element, or of the whole viewport. With `path`, also saves them as a PNG. */
export async function screenshot(element?: Element, path?: string): Promise<ImageData> {
  const box = element?.getBoundingClientRect();
  const clip = box && { x: box.x + scrollX, y: box.y + scrollY, width: box.width, height: box.height };
  return decode(await executeServerCommand('screenshot', { clip, path }));
}

/** One sheet of the page as printed to a PDF, in CSS pixels; `undefined` without Poppler's `pdftoppm` to look at it. */
export async function print(paper: { width: number; height: number; sheet: number }): Promise<ImageData | undefined> {
  const { png } = await executeServerCommand<{ png?: string }, object>('print', paper);
  return png ? decode(png) : undefined;
}

async function decode(png: string): Promise<ImageData> {
  const image = new Image();
  image.src = `data:image/png;base64,${png}`;
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** Bytes that the page's scripts hold after a garbage collection, typed arrays included. */
export function heapSize(): Promise<number> {
  return executeServerCommand('heap-size');
}
