import type { Work } from '../../base/work.js';
import { blend, NEUTRAL, type Color } from '../colors/color.js';
import type { Paint } from '../paint.js';
import { atomBalls } from '../shapes/atom-balls.js';
import type { Shape } from '../shapes/shape.js';
import { singleMesh } from '../shapes/single-mesh.js';
import type { StyleJob } from '../shapes/style.js';
import { withCoarser } from './coarser.js';
import { packedSurface, PATTERN_SIZE } from './packed.js';
import { splitByOwner } from './split.js';

/** A cut face goes this share of the way to white. */
const CUT_PALING = 0.45;

/** A larger surface, in triangles, is seen from too far for the borders of its colours to show steps. */
const MAX_SPLIT_TRIANGLES = 250_000;

/** The surface of some atoms. */
export function* surfaceShapes(job: StyleJob): Work<Shape[]> {
  const body = yield* atomBalls(job);
  const balls = body.values;
  if (!balls.length) return [];
  const { nearest, spacing, ...whole } = yield* packedSurface(balls);
  const mesh = whole.indices.length / 3 > MAX_SPLIT_TRIANGLES ? whole : yield* splitByOwner(whole, nearest, balls);
  return [withCoarser(yield* singleMesh(mesh, body, PATTERN_SIZE), spacing, job.structure.model, job.copies)];
}

/** For the cut faces of a surface: a pale tone of its mean colour. Bare paper stays bare. */
export function cutColorOf({ colors, origins }: Paint): Color {
  // Any tone of a field's colours would pass for a value.
  if (origins?.sources.some(({ smooth }) => smooth)) return NEUTRAL;
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < colors.length; at += 4) {
    for (let channel = 0; channel < 4; channel++)
      sums[channel] += (channel < 3 ? colors[at + channel] : 1) * colors[at + 3];
  }
  const [red, green, blue] = sums.map((sum) => Math.round(sum / sums[3]));
  const mean = (red << 16) | (green << 8) | blue;
  return mean && blend(mean, 0xffffff, CUT_PALING);
}
