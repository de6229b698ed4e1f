/** Finds the specks of noise round a microscopy map's contour. */
import { each, type Work } from '../../base/work.js';
import { eachRange, type ValueGrid } from '../../formats/map/grid.js';
import { edgesOf, invert, signedVolume } from '../../math/lattice.js';
import { transformed } from '../../math/matrix.js';
import type { Threshold } from './levels.js';

/** What is known of a node. */
const SEEN = 1;
const ON_ATOM = 2;
export const DUST = 3;

/** A speck is under this share of the largest piece, and under the larger of this many Å³ and this many voxels. */
const MAX_SHARE = 0.01;
const MAX_VOLUME = 250;
const MAX_VOXELS = 30;
const NODES_PER_PAUSE = 2 ** 15;

/** Marks the eight nodes round each point (x, y, z each). */
function* markAtoms(states: Uint8Array, { size, toWorld }: ValueGrid, points: Float32Array): Work<void> {
  const toGrid = invert(toWorld);
  yield* each(points.length / 3, (point) => {
    const [i, j, k] = [0, 1, 2].map((axis) => Math.floor(transformed(toGrid, points, point, axis)));
    if (Math.min(i, j, k) < 0 || i + 1 >= size[0] || j + 1 >= size[1] || k + 1 >= size[2]) return;
    for (let corner = 0; corner < 8; corner++)
      states[i + (corner & 1) + size[0] * (j + ((corner >> 1) & 1) + size[1] * (k + (corner >> 2)))] = ON_ATOM;
  });
}

/** A byte for each node, which is `DUST` inside a speck. A piece with one of the atoms in it, such as an ion's, is none. */
export function* dustIn(grid: ValueGrid, { value, sign }: Threshold, atoms: Float32Array): Work<Uint8Array> {
  const { size, values } = grid;
  const [width, layer] = [size[0], size[0] * size[1]];
  const states = new Uint8Array(values.length);
  yield* markAtoms(states, grid, atoms);
  const most = Math.max(MAX_VOXELS, MAX_VOLUME / signedVolume(edgesOf(grid.toWorld)));
  const small: number[][] = [];
  let largest = 0;

  function* fill(seed: number): Work<void> {
    const open: number[] = [];
    const nodes: number[] = [];
    let [count, hasAtom] = [0, false];
    function reach(node: number): void {
      if (states[node] === SEEN || !(sign * (values[node] - value) > 0)) return;
      hasAtom ||= states[node] === ON_ATOM;
      states[node] = SEEN;
      open.push(node);
    }
    for (reach(seed); open.length;) {
      const node = open.pop()!;
      if (++count <= most) nodes.push(node);
      if (node % width) reach(node - 1);
      if ((node + 1) % width) reach(node + 1);
      if (node % layer >= width) reach(node - width);
      if (node % layer < layer - width) reach(node + width);
      if (node >= layer) reach(node - layer);
      if (node + layer < values.length) reach(node + layer);
      if (count % NODES_PER_PAUSE === 0) yield;
    }
    largest = Math.max(largest, count);
    if (count <= most && !hasAtom) small.push(nodes);
  }

  // A piece starts at the first of a run of nodes inside the contour.
  const seeds: number[] = [];
  yield* eachRange(values.length, (from, to) => {
    let wasInside = false;
    for (let node = from; node < to; node++) {
      const isInside = sign * (values[node] - value) > 0;
      if (isInside && (!wasInside || node % width === 0)) seeds.push(node);
      wasInside = isInside;
    }
  });
  for (const [i, seed] of seeds.entries()) {
    if (states[seed] !== SEEN) yield* fill(seed);
    if (i % 1024 === 0) yield;
  }
  yield* each(small.length, (i) => {
    if (small[i].length < MAX_SHARE * largest) for (const node of small[i]) states[node] = DUST;
  });
  return states;
}
