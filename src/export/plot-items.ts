import type { Work } from '../base/work.js';
import { transform, untransform } from '../math/matrix.js';
import { Vec3d } from '../math/vec3d.js';
import { between, clamp, perpendicular, vectorAt, X_AXIS } from '../math/vectors.js';
import { scaleAt } from '../scene/camera/view.js';
import { MIN_PIXELS, sphereRectangle } from '../scene/detail/cells.js';
import { BALL_SIZE, type Primitives } from '../scene/drawable.js';
import { otherEnd } from './meshes.js';
import type { Plotter } from './sample.js';

/** A map's wires are lit evenly, as in thin.vert.glsl: contours of light along each would treble a file's size. */
const WIRE_NORMAL = new Vec3d(0.3, 0, 0.95);

const angleOf = (sine: number) => Math.asin(clamp(sine, -1, 1));

/** Casts rays at a chunk's balls. Each is a sphere, or the half of a cylinder that starts there. */
export function* plotItems(
  { view, cell: { matrix, chunk }, sample, dip, skyOf, scan }: Plotter,
  { balls, starts, kind, body }: Primitives,
): Work<void> {
  const { width, height, near, scale, convergence } = view;
  for (let at = starts[chunk]; at < starts[chunk + 1]; at += BALL_SIZE) {
    const place = vectorAt(balls, at);
    const other = vectorAt(balls, otherEnd(kind, at));
    const middle = between(place, other, 0.5);
    const [start, end] = [place, middle].map((point) => transform(matrix, point));
    const axis = end.minus(start);
    const length = axis.magnitude();
    const radius = Math.max(balls[at + 3], (MIN_PIXELS * view.weight) / scaleAt(view, Math.min(start.z, near)));
    const center = between(start, end, 0.5);
    const box = sphereRectangle(view, center.x, center.y, center.z, radius + length / 2);
    if (!box || !dip(balls[at + 4], 0, place)) continue;
    const sky = skyOf(middle, end.z);
    const side = perpendicular(axis.normalizeMe(), X_AXIS);
    const [offset, heading] = [start.clone(), start.clone()];
    let [along, travel] = [0, 0];
    scan(
      box,
      (x, y) => {
        // The ray starts on the near plane, and one unit of `heading` goes one of z.
        const [u, v, w] = [(x - width / 2) / scale, (height / 2 - y) / scale, 1 - near * convergence];
        offset.setXYZ(u * w - start.x, v * w - start.y, near - start.z);
        heading.setXYZ(u * convergence, v * convergence, -1);
        const [from, rate] = [offset.dot(axis), heading.dot(axis)];
        const a = heading.dot(heading) - rate * rate;
        const b = offset.dot(heading) - from * rate;
        const root = Math.sqrt(b * b - a * (offset.dot(offset) - from * from - radius * radius));
        travel = Math.max((-b - root) / a, 0);
        along = from + rate * travel;
        // Where cut atoms overlap, each point goes to the one that it is deepest inside.
        const depth = travel || (1e-3 * offset.dot(offset)) / radius ** 2;
        return root > b && along >= 0 && along <= length ? near - depth : NaN;
      },
      () => {
        const normal = body
          ? WIRE_NORMAL
          : heading
              .scaleMe(travel)
              .addToMe(offset)
              .minusFromMe(axis.scale(along))
              .scaleMe(1 / radius);
        const { x, z } = untransform(matrix, normal, 0);
        const strokes = length ? [along, angleOf(normal.dot(side))] : [angleOf(z), angleOf(x)];
        sample.set([normal.x, normal.y, normal.z, sky(normal), ...strokes]);
        return !travel;
      },
    );
    yield;
  }
}
