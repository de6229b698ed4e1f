/** A thread that paints bands of a picture. */
import { parentPort } from 'node:worker_threads';
import { atOnce } from '../../base/work.js';
import { BandPainter } from '../../export/raster/band-painter.js';
import type { BandMessage } from '../band-threads.js';

let last: { id: number; painter: BandPainter } | undefined;

parentPort!.on('message', ({ picture: { id, setup, rows }, job, replies }: BandMessage) => {
  if (last?.id !== id) last = { id, painter: new BandPainter(setup, rows) };
  const pixels = atOnce(last.painter.paint(job));
  replies.postMessage(pixels, [pixels.buffer]);
});
