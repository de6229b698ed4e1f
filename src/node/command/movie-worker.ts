/** A thread that draws its share of one movie. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Recipe } from './job.js';
import { Lane } from './movie-lane.js';

const lane = new Lane(workerData as Recipe);

parentPort!.on('message', async ([method, ...values]: [keyof Lane, ...never[]]) => {
  try {
    const value = await (lane[method] as (...values: never[]) => Promise<unknown>)(...values);
    parentPort!.postMessage({ value }, value instanceof Uint8Array ? [value.buffer as ArrayBuffer] : []);
  } catch (error) {
    parentPort!.postMessage({ error: (error as Error).message });
  }
});
