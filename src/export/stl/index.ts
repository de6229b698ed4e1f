/** The surfaces on show as one closed solid, in binary STL, a millimetre to the ångström. */
import { each, type Work } from '../../base/work.js';
import type { Warning } from '../../description/values.js';
import { transform, transformed } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import { vectorAt } from '../../math/vectors.js';
import type { View } from '../../scene/camera/view.js';
import { heightAt, heightOf, type Plane } from '../../scene/cut/plane.js';
import { cloudsOf, type Drawing } from '../../scene/drawing.js';
import type { Scene } from '../../scene/scene.js';
import { ballCount } from '../../scene/shapes/extent.js';
import { BALL_SIZE } from '../../scene/shapes/shape.js';
import type { SurfaceField } from '../../scene/surface/field.js';
import { BAND, eachRow, type SurfaceGrid } from '../../scene/surface/grid.js';
import { surfaceMesh, type SurfaceMesh } from '../../scene/surface/mesh.js';
import { checkLimit } from '../../structure/limits.js';
import { fillCavities, removePinches } from './solid.js';

const MAX_ATOMS = 5_000_000;
/** In bytes: the header, which must not start with "solid", and a triangle. */
const HEADER = 'protein-shader: 1 mm = 1 angstrom'.padEnd(80);
const TRIANGLE_BYTES = 50;
const STUD_SHARE = 0.05;

const isSurface = ({ atoms, look }: Drawing) => !!atoms && look.visualStyle === 'surface';

/** The x, y, z and radius of every atom under the surfaces, in all copies. */
function* spheresOf(surfaces: Drawing[]): Work<Float32Array> {
  const clouds = cloudsOf(surfaces);
  checkLimit(ballCount(clouds), MAX_ATOMS, 'atoms in an STL model');
  const spheres = new Float32Array(4 * ballCount(clouds));
  let end = 0;
  for (const { balls, transforms } of clouds) {
    for (const matrix of transforms) {
      yield* each(balls.length / BALL_SIZE, (index) => {
        const ball = balls.subarray(index * BALL_SIZE);
        for (let axis = 0; axis < 3; axis++) spheres[end++] = transformed(matrix, ball, 0, axis);
        spheres[end++] = ball[3];
      });
    }
  }
  return spheres;
}

/** The grid has had empty slabs cut out, so each point finds its place from its nearest sphere. */
function cutAway(
  field: SurfaceField,
  { size, spacing, probe, reaches }: SurfaceGrid,
  spheres: Float32Array,
  plane: Plane,
): Work<void> {
  const { levels } = field;
  return eachRow(size, (first, y, z) => {
    for (let x = 0; x < size[0]; x++) {
      // The points just outside place the rim of the cut. They are still within a sphere's reach.
      if (levels[first + x] >= BAND + Math.min(probe, BAND)) continue;
      const sphere = field.nearestAt(x, y, z);
      const place = new Vec3d(x, y, z)
        .minusFromMe(vectorAt(reaches, sphere))
        .scaleMe(spacing)
        .addToMe(vectorAt(spheres, sphere));
      levels[first + x] = Math.max(levels[first + x], BAND + heightOf(plane, place) / spacing);
    }
  });
}

/** Mending a pinch can raise a stud on the cut face. It keeps a little height, so that no triangle collapses. */
function flatten({ positions }: SurfaceMesh, plane: Plane): Work<void> {
  return each(positions.length / 3, (vertex) => {
    const drop = (1 - STUD_SHARE) * Math.max(heightAt(plane, positions, 3 * vertex), 0);
    for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] -= drop * plane[axis];
  });
}

function* stlOf({ positions, indices }: SurfaceMesh, { matrix }: View): Work<BlobPart[]> {
  const count = indices.length / 3;
  const data = new DataView(new ArrayBuffer(4 + count * TRIANGLE_BYTES));
  data.setUint32(0, count, true);
  yield* each(count, (triangle) => {
    const [a, b, c] = [0, 1, 2].map((i) => transform(matrix, vectorAt(positions, 3 * indices[3 * triangle + i])));
    const normal = b.minus(a).cross(c.minus(a)).normalizeMe();
    const values = [normal, a, b, c].flatMap(({ x, y, z }) => [x, y, z]);
    values.forEach((value, i) => data.setFloat32(4 + triangle * TRIANGLE_BYTES + 4 * i, value, true));
  });
  return [HEADER, data];
}

/** It is turned as the view is. Surfaces that meet become one. */
export function* exportStl(scene: Scene, view: View, warn: (warning: Warning) => void): Work<BlobPart[]> {
  const { drawings, plane } = scene.uncut ?? { drawings: scene.drawings };
  const surfaces = drawings.filter(isSurface);
  if (!surfaces.length)
    throw new Error('An STL model is the surface of some atoms, and none is shown. Set visual-style="surface".');
  const spheres = yield* spheresOf(surfaces);
  let pieces = 0;
  const mesh = yield* surfaceMesh(spheres, 0, function* (field, grid) {
    if (plane) yield* cutAway(field, grid, spheres, plane);
    yield* removePinches(field.levels, grid.size);
    pieces = yield* fillCavities(field.levels, grid.size);
  });
  if (plane) yield* flatten(mesh, plane);
  if (!pieces) throw new Error('The cut leaves nothing of the surface.');
  if (drawings.some((drawing) => !isSurface(drawing) && drawing.shapes.length))
    warn({ message: 'An STL model has only the surface, and not what is drawn beside it, such as a ligand’s sticks.' });
  if (view.clip) warn({ message: 'An STL model is not clipped. Use cut in place of clip.' });
  if (pieces > 1) warn({ message: `The STL model is in ${pieces} separate pieces.` });
  return yield* stlOf(mesh, view);
}
