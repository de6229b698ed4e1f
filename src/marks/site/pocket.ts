import type { Work } from '../../base/work.js';
import { MeshBuilder, VERTEX_SIZE } from '../../geometry/mesh-builder.js';
import { vectorAt } from '../../math/vectors.js';
import type { Extent } from '../../scene/shapes/extent.js';
import { Balls } from '../../scene/shapes/primitives.js';
import type { Shape } from '../../scene/shapes/shape.js';
import { singleMesh } from '../../scene/shapes/single-mesh.js';
import { packedSurface } from '../../scene/surface/packed.js';
import { mixVertices } from '../../scene/surface/split.js';
import { ballsOf } from './extents.js';

/** How far from the ligand's atoms the pocket's wall is kept, in ångströms. */
const REACH = 3.4;
/** How softly the reaches of neighbouring atoms merge, in ångströms; it rounds the wall's rim. */
const BLEND = 0.5;

/**
 * The part of the surface of the `lining` atoms that is near the ligand. It is open and has one side, which faces the
 * ligand, so that from anywhere only the wall behind the ligand shows.
 */
export function* pocketShapes(lining: Extent, ligand: Extent): Work<Shape[]> {
  const { vertices, indices } = yield* packedSurface(ballsOf(lining).values);

  const depths = Float32Array.from({ length: vertices.length / VERTEX_SIZE }, (_, vertex) => {
    const point = vectorAt(vertices, vertex * VERTEX_SIZE);
    let sum = 0;
    for (let at = 0; at < ligand.samples.length; at += 4) {
      sum += Math.exp(-vectorAt(ligand.samples, at).minusFromMe(point).magnitude() / BLEND);
    }
    return REACH + BLEND * Math.log(sum);
  });
  yield;

  const builder = new MeshBuilder();
  const mixed = new Float32Array(VERTEX_SIZE);
  function addBetween(a: number, b: number, share: number): number {
    mixVertices(vertices, a, b, share, mixed, 0);
    const [x, y, z, nx, ny, nz, s, t, slice, stack] = mixed;
    builder.vertex(x, y, z, nx, ny, nz, s, t, slice, stack);
    return builder.vertexCount - 1;
  }
  for (let at = 0; at < indices.length; at += 3) {
    const outline: number[] = [];
    for (let corner = 0; corner < 3; corner++) {
      const [a, b] = [indices[at + corner], indices[at + ((corner + 1) % 3)]];
      if (depths[a] > 0) outline.push(addBetween(a, a, 0));
      if (depths[a] > 0 !== depths[b] > 0) {
        outline.push(addBetween(a, b, depths[a] / (depths[a] - depths[b])));
      }
    }
    for (let i = 2; i < outline.length; i++) builder.triangle(outline[0], outline[i - 1], outline[i]);
  }
  const body = new Balls();
  body.addAt(ligand.center, ligand.radius, 0);
  return builder.indexCount ? [yield* singleMesh(builder.pack(), body, REACH)] : [];
}
