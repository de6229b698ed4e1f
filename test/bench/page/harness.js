// The measurements that are made inside the page. A viewer's module exports `open`, which resolves once the first
// picture has been sent to the GPU, with `turn` and `zoom`, which do the same for a frame, and `finish`, which waits
// for the GPU.
import { median, nextFrame } from './tools.js';

const DEGREES_PER_FRAME = 3;
const MAX_FRAMES = 30;
/** Turning stops early after `SHORT_MS` once there are `MIN_FRAMES`, and after `LONG_MS` in any case. */
const MIN_FRAMES = 3;
const SHORT_MS = 2000;
const LONG_MS = 8000;
/** Lets a browser that has just started come to rest. */
const SETTLE_MS = 1200;
/** A pixel is background if each of its channels is at least this bright. */
const WHITE = 245;

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

let viewer;

/** The time to the first finished frame, and the longest task on the way, which is 0 if none took 50 ms. */
export async function firstPicture(name, options) {
  const { open } = await import(`./${name}.js`);
  await nextFrame();
  await pause(SETTLE_MS);
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });

  const start = performance.now();
  viewer = await open(document.getElementById('box'), options);
  // The wait for the GPU is the benchmark's doing, so it gets a task of its own, which is no stall of the viewer's.
  await scheduler.postTask(() => {}, { priority: 'user-blocking' });
  tasks.push(...observer.takeRecords());
  observer.disconnect();
  viewer.finish();
  return { first: performance.now() - start, stall: Math.max(0, ...tasks.map(({ duration }) => duration)) };
}

export async function zoom(factor) {
  await viewer.zoom(factor);
  viewer.finish();
}

/** The median time of a frame, with one frame for each animation frame as in a drag, so never under 1/60 s. */
export async function turn() {
  const times = [];
  for (let total = 0; times.length < MAX_FRAMES && total < (times.length < MIN_FRAMES ? LONG_MS : SHORT_MS);) {
    const start = performance.now();
    await Promise.all([nextFrame(), viewer.turn(DEGREES_PER_FRAME)]);
    viewer.finish();
    times.push(performance.now() - start);
    total += times.at(-1);
  }
  return { frame: median(times), frames: times.length };
}

/** Of a screenshot: the share of pixels drawn on, and how far they reach from the centre, with 1 at the nearer edge. */
export async function inspect(base64) {
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  let [drawn, reach] = [0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (Math.min(data[at], data[at + 1], data[at + 2]) >= WHITE) continue;
      drawn++;
      reach = Math.max(reach, Math.abs((2 * x) / width - 1), Math.abs((2 * y) / height - 1));
    }
  }
  return { covered: drawn / (width * height), reach };
}
