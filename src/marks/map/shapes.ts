import { StructureError } from '../../base/error.js';
import { each, type Work } from '../../base/work.js';
import type { ValueGrid } from '../../formats/map/grid.js';
import { interpolate, nodeReader } from '../../formats/map/sampling.js';
import { GRID, NORMAL, UV, VERTEX_SIZE, type PackedMesh } from '../../geometry/mesh-builder.js';
import { edgesOf, invert, signedVolume } from '../../math/lattice.js';
import { clamp, vectorAt } from '../../math/vectors.js';
import { Balls, chunked, chunkLength, gapTo } from '../../scene/shapes/primitives.js';
import { BALL_SIZE, type Primitives, type Shape } from '../../scene/shapes/shape.js';
import { netTriangles, surfaceNet, type Net } from '../../scene/surface/net.js';
import { fillBrick, mayCross, PADDED_SIDE, type Brick, type Zone } from './bricks.js';
import { dustIn } from './dust.js';
import type { Threshold } from './levels.js';

/** The part of a map that is contoured. */
export interface MapRegion {
  grid: ValueGrid;
  bricks: Brick[];
  zone?: Zone;
  /** The map's sigma, as the scale of its values. */
  sigma: number;
}

/** A brick's net, with its places in the nodes of the whole grid. */
interface Patch extends Net {
  brick: Brick;
}

/** Bounds the memory, at about 100 bytes each. */
const MAX_QUADS = 3e6;
/** In cells: a wire's radius, and the distance at which the strokes of `ink` repeat. */
const WIRE_RADIUS = 0.025;
const PATTERN_SIZE = 10;
/**
 * How many balls stand for a contour. Their number also tells the painter that a large contour is too heavy to
 * supersample.
 */
const BODY = { least: 1000, most: 4000, pointsEach: 50 };
/** At the end of a zone or of the map, the field rises by this many sigmas an ångström, which leaves a clean cut. */
const EDGE_SLOPE = 4;

const cellSize = ({ toWorld }: ValueGrid) => Math.cbrt(signedVolume(edgesOf(toWorld)));

function shift(points: Float32Array, by: number[]): void {
  for (let at = 0; at < points.length; at += 3) for (let a = 0; a < 3; a++) points[at + a] += by[a];
}

/** With a `zone`, the contour is closed where the zone ends. */
function* patchesOf(
  { grid, bricks, sigma }: MapRegion,
  threshold: Threshold,
  zone?: Zone,
  dust?: Uint8Array,
): Work<Patch[]> {
  const field = new Float32Array(PADDED_SIDE ** 3);
  const patches: Patch[] = [];
  let quadCount = 0;
  for (const brick of bricks.filter((candidate) => mayCross(candidate, threshold, !!zone))) {
    fillBrick(field, grid, brick, threshold, EDGE_SLOPE * sigma, zone, dust);
    const net = yield* surfaceNet(field, brick.size, 0);
    shift(net.positions, brick.corner);
    if (net.quads.length) patches.push({ ...net, brick });
    quadCount += net.quads.length / 4;
    if (quadCount > MAX_QUADS) {
      const limit = `The limit is ${MAX_QUADS.toLocaleString('en')} faces in a contour; this has more.`;
      throw new StructureError('too-large', `${limit} Raise the level, or show a part of the map with "around".`);
    }
  }
  return patches;
}

/** Turns a patch's places and normals into ångströms, in place. */
function moveToWorld({ positions, normals }: Patch, { toWorld: m }: ValueGrid): void {
  const n = invert(m);
  for (let at = 0; at < positions.length; at += 3) {
    const i = positions[at];
    const j = positions[at + 1];
    const k = positions[at + 2];
    for (let a = 0; a < 3; a++) positions[at + a] = m[a] * i + m[a + 4] * j + m[a + 8] * k + m[a + 12];
    // A normal goes by the transposed inverse, which keeps it upright in an oblique cell.
    const x = n[0] * normals[at] + n[1] * normals[at + 1] + n[2] * normals[at + 2];
    const y = n[4] * normals[at] + n[5] * normals[at + 1] + n[6] * normals[at + 2];
    const z = n[8] * normals[at] + n[9] * normals[at + 1] + n[10] * normals[at + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[at] = x / length;
    normals[at + 1] = y / length;
    normals[at + 2] = z / length;
  }
}

/** A sample of some points, each of which starts a run of `stride` numbers. Each list gives at least one. */
function bodyOf(lists: Float32Array[], stride: number, radius: number): Work<Primitives> {
  const count = lists.reduce((sum, { length }) => sum + length / stride, 0);
  const step = stride * Math.ceil(count / clamp(count / BODY.pointsEach, BODY.least, BODY.most));
  const body = new Balls();
  for (const list of lists) {
    for (let at = 0; at < list.length; at += step) body.addAt(vectorAt(list, at), radius, 0);
  }
  return chunked('spheres', body.values, body.length);
}

/** x, y, z and radius of a sphere round some points. */
function boundsOf(points: Float32Array): number[] {
  const sums = new Float64Array(3);
  for (let at = 0; at < points.length; at += 3) for (let a = 0; a < 3; a++) sums[a] += points[at + a];
  const [x, y, z] = sums.map((sum) => (3 * sum) / points.length);
  let radius = 0;
  for (let at = 0; at < points.length; at += 3) radius = Math.max(radius, gapTo(points, at, x, y, z));
  return [x, y, z, radius];
}

/** Also moves the patch into ångströms. Strokes and the lines of `wireframe` follow two axes of the lattice. */
function verticesOf(patch: Patch, grid: ValueGrid): Float32Array {
  const { positions, normals, cells } = patch;
  const vertices = new Float32Array(cells.length * VERTEX_SIZE);
  for (let from = 0, to = 0; from < positions.length; from += 3, to += VERTEX_SIZE) {
    for (let a = 0; a < 2; a++) {
      vertices[to + UV + a] = positions[from + a] / PATTERN_SIZE;
      vertices[to + GRID + a] = positions[from + a];
    }
  }
  moveToWorld(patch, grid);
  for (let from = 0, to = 0; from < positions.length; from += 3, to += VERTEX_SIZE) {
    for (let a = 0; a < 3; a++) {
      vertices[to + a] = positions[from + a];
      vertices[to + NORMAL + a] = normals[from + a];
    }
  }
  return vertices;
}

/**
 * A contour as a smooth mesh. It is closed, also where the map or the zone ends. With `atoms` (x, y, z each), the specks
 * that hold none of them are left out.
 */
export function* contourSurface(region: MapRegion, threshold: Threshold, atoms?: Float32Array): Work<Shape[]> {
  const { grid, zone } = region;
  const patches = yield* patchesOf(region, threshold, zone, atoms && (yield* dustIn(grid, threshold, atoms)));
  if (!patches.length) return [];
  const meshes: PackedMesh[] = [];
  const bounds = new Float32Array(4 * patches.length);
  for (const patch of patches) {
    meshes.push({ vertices: verticesOf(patch, grid), indices: yield* netTriangles(patch) });
    bounds.set(boundsOf(patch.positions), 4 * (meshes.length - 1));
  }
  const body = yield* bodyOf(
    patches.map(({ positions }) => positions),
    3,
    cellSize(grid),
  );
  return [chunkedMeshOf(meshes, bounds, body)];
}

/** A separate function, so that the closure keeps the meshes alive and not the patches too. */
function chunkedMeshOf(meshes: PackedMesh[], bounds: Float32Array, body: Primitives): Shape {
  return { kind: 'mesh', bounds, isFixed: true, mesh: (chunk) => meshes[chunk], body };
}

/** A contour as the edges of its net. It is left open where the map or the zone ends. */
export function* contourWires(region: MapRegion, threshold: Threshold): Work<Shape[]> {
  const { grid, zone } = region;
  const valueAt = nodeReader(grid);
  const distanceAt = zone && nodeReader({ ...grid, values: zone.distances });
  const radius = WIRE_RADIUS * cellSize(grid);
  const patches = yield* patchesOf(region, threshold);
  const wires = new Balls(patches.reduce((sum, { quads }) => sum + quads.length, 0));
  for (const patch of patches) {
    const { positions, cells, quads, brick } = patch;
    const isDropped = new Uint8Array(cells.length);
    yield* each(brick.hasGaps || zone ? cells.length : 0, (vertex) => {
      const place = vectorAt(positions, 3 * vertex);
      const isFar = distanceAt && !(interpolate(distanceAt, place) <= zone.within);
      isDropped[vertex] = +(isFar || Number.isNaN(interpolate(valueAt, place)));
    });
    moveToWorld(patch, grid);
    yield* each(quads.length, (corner) => {
      const from = quads[corner];
      const to = quads[corner % 4 < 3 ? corner + 1 : corner - 3];
      // Two quads share each edge, and go along it in opposite directions.
      if (cells[from] > cells[to] || isDropped[from] || isDropped[to]) return;
      wires.add(positions[3 * from], positions[3 * from + 1], positions[3 * from + 2], radius, 0);
      wires.add(positions[3 * to], positions[3 * to + 1], positions[3 * to + 2], radius, 0);
    });
  }
  if (!wires.length) return [];
  const balls = wires.values;
  const items = yield* chunked('cylinders', balls, chunkLength(balls.length / BALL_SIZE, 1));
  return [{ ...items, body: yield* bodyOf([balls], BALL_SIZE, cellSize(grid)) }];
}
