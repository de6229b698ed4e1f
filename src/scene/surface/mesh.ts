import type { MeshData } from '../../geometry/mesh-data.js';
import { separation } from '../../structure/model.js';
import { each, type Work } from '../../structure/work.js';
import { surfaceField } from './field.js';
import { BAND, eachRow, surfaceGrid } from './grid.js';

interface SurfaceMesh extends MeshData {
  /** For each vertex, the index of the nearest sphere. */
  nearest: Uint32Array;
}

/** Where each part starts in a vertex's sums over the cuts of its cell's edges. The place starts at 0. */
const NORMAL = 3;
const NORMAL_DOT_PLACE = 6;
const CUT_COUNT = 7;
const SUMS = 8;

/** The corners of a quad as two triangles, split along either diagonal. */
const SPLIT_AC = [0, 1, 2, 0, 2, 3];
const SPLIT_BD = [0, 1, 3, 1, 2, 3];

/**
 * The mean of points on a curved surface lies off it, and is moved this share of the way to their tangent planes. Half
 * would put the vertices on the surface; this puts the faces there, and keeps area and volume true.
 */
const LIFT = 0.75;

const STEPS_PER_PAUSE = 512;

/**
 * The solvent-excluded surface of spheres given as x, y, z, radius each: closed, and wound outwards. It is a surface
 * net, with a vertex in each cell that the surface passes through and a quad across each edge that it cuts.
 */
export function* surfaceMesh(spheres: Float32Array): Work<SurfaceMesh> {
  const grid = yield* surfaceGrid(spheres);
  const { levels, nearestAt } = yield* surfaceField(grid);
  const { size, spacing, reaches } = grid;
  const [width, height] = size;
  const layer = width * height;
  const strides = [1, width, layer];

  /** The edges that the surface cuts, each as 3 × its first point + its axis. */
  const cuts: number[] = [];
  yield* eachRow(size, (first) => {
    for (let point = first, end = Math.min(first + width, levels.length - layer); point < end; point++) {
      const inside = levels[point] < BAND;
      if (inside !== levels[point + 1] < BAND) cuts.push(3 * point);
      if (inside !== levels[point + width] < BAND) cuts.push(3 * point + 1);
      if (inside !== levels[point + layer] < BAND) cuts.push(3 * point + 2);
    }
  });
  const eachCut = (visit: (cut: number, point: number, axis: number) => void) =>
    each(cuts.length, (cut) => visit(cut, (cuts[cut] / 3) | 0, cuts[cut] % 3), STEPS_PER_PAUSE);

  /** For each cell, one more than the index of its vertex. */
  const vertexOf = new Uint32Array(levels.length);
  const quads = new Uint32Array(4 * cuts.length);
  let count = 0;
  yield* eachCut((cut, point, axis) => {
    const turn = levels[point] < BAND ? 1 : 2;
    const u = strides[(axis + turn) % 3];
    const v = strides[(axis + 2 * turn) % 3];
    quads[4 * cut] = (vertexOf[point] ||= ++count) - 1;
    quads[4 * cut + 1] = (vertexOf[point - u] ||= ++count) - 1;
    quads[4 * cut + 2] = (vertexOf[point - u - v] ||= ++count) - 1;
    quads[4 * cut + 3] = (vertexOf[point - v] ||= ++count) - 1;
  });

  const sums = new Float64Array(SUMS * count);
  yield* eachCut((cut, point, axis) => {
    const next = point + strides[axis];
    const share = (levels[point] - BAND) / (levels[point] - levels[next]);
    for (let a = 0; a < 3; a++) {
      const stride = strides[a];
      const place = (((point / stride) | 0) % size[a]) + (a === axis ? share : 0);
      const normal =
        (levels[point + stride] - levels[point - stride]) * (1 - share) +
        (levels[next + stride] - levels[next - stride]) * share;
      for (let corner = 0; corner < 4; corner++) {
        const at = SUMS * quads[4 * cut + corner];
        sums[at + a] += place;
        sums[at + NORMAL + a] += normal;
        sums[at + NORMAL_DOT_PLACE] += normal * place;
        if (!a) sums[at + CUT_COUNT]++;
      }
    }
  });

  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const nearest = new Uint32Array(count);
  const placeVertex = (vertex: number) => {
    const at = SUMS * vertex;
    let squared = 0;
    let offset = sums[at + NORMAL_DOT_PLACE];
    for (let a = 0; a < 3; a++) {
      sums[at + a] /= sums[at + CUT_COUNT];
      squared += sums[at + NORMAL + a] ** 2;
      offset -= sums[at + NORMAL + a] * sums[at + a];
    }
    // Slopes span two cells, so each normal in the sums is 2 long.
    const lift = (LIFT * offset) / (2 * sums[at + CUT_COUNT]);
    const sphere = nearestAt(sums[at], sums[at + 1], sums[at + 2]);
    nearest[vertex] = sphere / 4;
    for (let a = 0; a < 3; a++) {
      const normal = (normals[3 * vertex + a] = squared ? sums[at + NORMAL + a] / Math.sqrt(squared) : +!a);
      positions[3 * vertex + a] = spheres[sphere + a] + (sums[at + a] + normal * lift - reaches[sphere + a]) * spacing;
    }
  };
  yield* each(count, placeVertex, STEPS_PER_PAUSE);

  const indices = new Uint32Array(6 * cuts.length);
  yield* eachCut((cut) => {
    const diagonal = (corner: number) => separation(positions, quads[4 * cut + corner], quads[4 * cut + corner + 2]);
    const split = diagonal(0) < diagonal(1) ? SPLIT_AC : SPLIT_BD;
    for (let i = 0; i < 6; i++) indices[6 * cut + i] = quads[4 * cut + split[i]];
  });
  return { positions, normals, uvs: new Float32Array(2 * count), indices, nearest };
}
