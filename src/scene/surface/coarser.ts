/** Smoother levels of a surface with fewer triangles, for an assembly that is seen from afar. All copies share them. */
import type { Work } from '../../base/work.js';
import { VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import type { Model } from '../../structure/model.js';
import { BALL_SIZE, type ChunkedMesh } from '../shapes/shape.js';
import { packedSurface } from './packed.js';

/** Each level's grid is this much wider than the last, which halves its triangles. */
const COARSENING = Math.SQRT2;
/** A level is used once its grid's cells are under this many pixels wide. */
const CELL_PIXELS = 4;
/** Replaces `CELL_PIXELS` where all copies together would have more than `VAST_TRIANGLES`. */
const VAST_CELL_PIXELS = 7;
const VAST_TRIANGLES = 10_000_000;
/** Triangles in all copies together: a surface with up to `MANY` has only its own level, and `FEW` end the others. */
const MANY_TRIANGLES = 3_000_000;
const FEW_TRIANGLES = 500_000;
/** In ångströms. On a coarser grid a domain would lose its shape. */
const MAX_SPACING = 16;

/** The balls of each chain. */
function ballsByChain(balls: Float32Array, { atomResidues, residueChains }: Model): Float32Array[] {
  const chainAt = (at: number) => residueChains[atomResidues[balls[at + 4]]];
  const chains: Float32Array[] = [];
  for (let from = 0, to = BALL_SIZE; from < balls.length; to += BALL_SIZE) {
    if (to === balls.length || chainAt(to) !== chainAt(from)) chains.push(balls.subarray(from, (from = to)));
  }
  return chains;
}

function joined(meshes: PackedMesh[]): PackedMesh {
  const vertices = new Float32Array(meshes.reduce((sum, mesh) => sum + mesh.vertices.length, 0));
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let [vertexCount, indexCount] = [0, 0];
  for (const mesh of meshes) {
    vertices.set(mesh.vertices, vertexCount * VERTEX_SIZE);
    for (const index of mesh.indices) indices[indexCount++] = vertexCount + index;
    vertexCount += mesh.vertices.length / VERTEX_SIZE;
  }
  return { vertices, indices };
}

/**
 * A surface from a grid of this `spacing`, with the way to its next level. There each chain has a surface to itself,
 * since one round all would melt the chains together and smear their colours.
 */
export function withCoarser(
  surface: ChunkedMesh,
  spacing: number,
  model: Model,
  copies: number,
  enough = MANY_TRIANGLES,
): ChunkedMesh {
  const triangles = (surface.mesh(0, 0).indices.length / 3) * copies;
  const next = spacing * COARSENING;
  const isLast = triangles <= enough || next > MAX_SPACING;
  const cellPixels = triangles > VAST_TRIANGLES ? VAST_CELL_PIXELS : CELL_PIXELS;
  function* make(): Work<ChunkedMesh> {
    const meshes: PackedMesh[] = [];
    for (const balls of ballsByChain(surface.body.balls, model)) meshes.push(yield* packedSurface(balls, next));
    const mesh = joined(meshes);
    return withCoarser({ ...surface, mesh: () => mesh }, next, model, copies, FEW_TRIANGLES);
  }
  return { ...surface, coarser: { below: isLast ? 0 : cellPixels / next, make } };
}
