import { each, type Work } from '../base/work.js';
import { FLAGS, GRID, NORMAL, OWNER, UV, VERTEX_SIZE, type PackedMesh } from '../geometry/mesh-builder.js';
import { transform } from '../math/matrix.js';
import { vectorAt } from '../math/vectors.js';
import { project } from '../scene/camera/view.js';
import { LENGTHWISE, type Drawing } from '../scene/drawable.js';
import { COLOR, type Plotter } from './sample.js';

export function* plotMesh(
  { view, cell: { matrix }, sample, dip, skyOf, scan }: Plotter,
  { vertices, indices }: PackedMesh,
  look: Drawing['look'],
  showsInside: boolean,
): Work<void> {
  /** Each vertex as the start of a sample, then its x, y and z in the picture. */
  const corners: number[][] = [];
  yield* each(vertices.length / VERTEX_SIZE, (vertex) => {
    const at = vertex * VERTEX_SIZE;
    const place = vectorAt(vertices, at);
    const { x, y, z } = project(view, transform(matrix, place));
    const normal = transform(matrix, vectorAt(vertices, at + NORMAL), 0);
    const strokes = [0, 1].map((i) => vertices[at + (look.shading === 'wireframe' ? GRID : UV) + i]);
    if (!(vertices[at + FLAGS] & LENGTHWISE) && look.halftone !== 'lines') strokes.reverse();
    const sky = skyOf(place, z)(normal) * (1 - Math.min(view.occlusion, 1) * (vertices[at + FLAGS] % 1));
    corners.push([normal.x, normal.y, normal.z, sky, ...strokes, x, y, z]);
  });
  yield* each(indices.length / 3, (triangle) => {
    const [a, b, c] = [
      corners[indices[3 * triangle]],
      corners[indices[3 * triangle + 1]],
      corners[indices[3 * triangle + 2]],
    ];
    const [ux, uy, vx, vy] = [b[6] - a[6], b[7] - a[7], c[6] - a[6], c[7] - a[7]];
    const area = ux * vy - uy * vx;
    const at = indices[3 * triangle] * VERTEX_SIZE;
    if ((area >= 0 && !showsInside) || Math.max(a[8], b[8], c[8]) * view.convergence >= 1) return;
    if (!dip(vertices[at + OWNER], vertices[at + FLAGS])) return;
    let [u, v] = [0, 0];
    const mixed = (field: number) => a[field] + u * (b[field] - a[field]) + v * (c[field] - a[field]);
    const [[left, right], [top, bottom]] = [6, 7].map((i) => [Math.min(a[i], b[i], c[i]), Math.max(a[i], b[i], c[i])]);
    scan(
      { left, top, right, bottom },
      (x, y) => {
        u = ((x - a[6]) * vy - (y - a[7]) * vx) / area;
        v = ((y - a[7]) * ux - (x - a[6]) * uy) / area;
        return u < 0 || v < 0 || u + v > 1 ? NaN : mixed(8);
      },
      () => {
        for (let field = 0; field < COLOR; field++) sample[field] = mixed(field);
        return area > 0;
      },
    );
  });
}
