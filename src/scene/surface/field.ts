import { each, type Work } from '../../base/work.js';
import { BAND, eachRow, type SurfaceGrid } from './grid.js';

/** Probes start at the grid points that are at most this deep within the spheres' reach, in cells. */
const START_DEPTH = 1;
/** A probe that would have to move further than this at once is left to a nearer start, in cells. */
const MAX_STEP = 1.5;
/** A probe that overlaps a sphere by less than this touches it, in cells. */
const TOUCHING = 0.01;
/**
 * For a probe on one sphere: how far the ball that it visits moves towards the sphere, and how much it shrinks, in shares
 * of the probe's reach. Both are less where the spheres lie on several sides.
 */
const SHIFT = 0.5;
const SHRINKAGE = 0.35;
const SPHERES_PER_PAUSE = 32;

/** The solvent is the union of all probes that overlap no sphere; those that touch one are enough to find its edge. */
export class SurfaceField {
  /** For each grid point, `BAND` plus its distance outside the surface in cells; 0 deep inside. */
  readonly levels: Float32Array;

  private readonly width: number;
  private readonly layer: number;
  private readonly probe: number;
  private readonly reaches: Float32Array;
  /** For each point, one more than its greatest depth within a sphere's reach, and that sphere's offset. */
  private readonly depths: Float32Array;
  private readonly owners: Int32Array;
  /** The directions of a probe's pushes so far. */
  private readonly pushes = new Float64Array(9);
  /** The offsets of the spheres that pushed it. */
  private readonly touched = new Int32Array(3);

  constructor({ size: [width, height, depth], probe, reaches }: SurfaceGrid) {
    this.width = width;
    this.layer = width * height;
    this.probe = probe;
    this.reaches = reaches;
    this.levels = new Float32Array(this.layer * depth);
    this.depths = new Float32Array(this.layer * depth);
    this.owners = new Int32Array(this.layer * depth);
  }

  /** The offset in `reaches` of the sphere nearest to a place. The place must be within some sphere's reach. */
  nearestAt(x: number, y: number, z: number): number {
    const { owners, width, layer } = this;
    const cell = (x | 0) + (y | 0) * width + (z | 0) * layer;
    let nearest = owners[cell];
    let deepest = this.depthIn(nearest, x, y, z);
    for (let corner = 1, last = nearest; corner < 8; corner++) {
      const owner = owners[cell + (corner & 1) + ((corner >> 1) & 1) * width + (corner >> 2) * layer];
      if (owner === nearest || owner === last) continue;
      const depth = this.depthIn((last = owner), x, y, z);
      if (depth > deepest) {
        deepest = depth;
        nearest = owner;
      }
    }
    return nearest;
  }

  /** Raises `depths` to each point's depth within the sphere at an offset, with one cell added to its reach. */
  addSphere(at: number): void {
    const { depths, owners, reaches, width, layer } = this;
    const cx = reaches[at];
    const cy = reaches[at + 1];
    const cz = reaches[at + 2];
    const radius = reaches[at + 3] + 1;
    for (let z = (cz - radius + 1) | 0; z < cz + radius; z++) {
      const above = (z - cz) * (z - cz);
      const halfDisc = Math.sqrt(radius * radius - above);
      for (let y = (cy - halfDisc + 1) | 0; y < cy + halfDisc; y++) {
        const across = (y - cy) * (y - cy) + above;
        const halfRow = Math.sqrt(radius * radius - across);
        const row = (y * width + z * layer) | 0;
        for (let x = (cx - halfRow + 1) | 0, last = (cx + halfRow) | 0; x <= last; x++) {
          const within = radius - Math.sqrt((x - cx) * (x - cx) + across);
          if (within > depths[row + x]) {
            depths[row + x] = within;
            owners[row + x] = at;
          }
        }
      }
    }
  }

  /** Adds the probes that start on a row of points. */
  addProbes(first: number, y: number, z: number): void {
    const { depths, owners, width } = this;
    for (let x = 0; x < width; x++) {
      const depth = depths[first + x];
      if (depth > 1 && depth < 1 + START_DEPTH) this.settle(x, y, z, owners[first + x]);
    }
  }

  /** Turns what the probes have left on a row of points into levels. */
  finishRow(first: number): void {
    const { depths, levels, width } = this;
    const reach = this.probe + BAND;
    for (let point = first; point < first + width; point++) {
      if (depths[point] <= 1) levels[point] = reach + 1 - depths[point];
      else if (levels[point]) levels[point] = reach - Math.sqrt(Math.max(reach * reach - levels[point], 0));
    }
  }

  private depthIn(at: number, x: number, y: number, z: number): number {
    const { reaches } = this;
    const dx = x - reaches[at];
    const dy = y - reaches[at + 1];
    const dz = z - reaches[at + 2];
    return reaches[at + 3] - Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /**
   * Pushes a probe out of up to three spheres, the first at the offset `at`, each time at right angles to the earlier
   * pushes, so that it comes to rest on one sphere, in the groove between two or in the pit between three.
   */
  private settle(x: number, y: number, z: number, at: number): void {
    const { reaches, pushes, touched } = this;
    touched[0] = at;
    for (let pushed = 0; ; at = this.nearestAt(x, y, z)) {
      const overlap = this.depthIn(at, x, y, z);
      if (overlap < TOUCHING) return this.addProbe(x, y, z, pushed / 3 || 1);
      let dx = x - reaches[at];
      let dy = y - reaches[at + 1];
      let dz = z - reaches[at + 2];
      for (let push = 0; push < pushed; push += 3) {
        const along = dx * pushes[push] + dy * pushes[push + 1] + dz * pushes[push + 2];
        dx -= along * pushes[push];
        dy -= along * pushes[push + 1];
        dz -= along * pushes[push + 2];
      }
      const squared = dx * dx + dy * dy + dz * dz;
      const length = Math.sqrt(squared);
      const step = Math.sqrt(squared + overlap * (2 * reaches[at + 3] - overlap)) - length;
      if (pushed === pushes.length || !length || step > MAX_STEP) return;
      touched[pushed / 3] = at;
      x += step * (pushes[pushed++] = dx / length);
      y += step * (pushes[pushed++] = dy / length);
      z += step * (pushes[pushed++] = dz / length);
    }
  }

  /**
   * Raises `levels` to the square of a probe's reach less that of each point's distance, which needs no root. A probe
   * shapes the surface only towards the `count` spheres that it touches, so only a smaller ball on that side is visited.
   */
  private addProbe(px: number, py: number, pz: number, count: number): void {
    const { levels, reaches, touched, width, layer } = this;
    let towardsX = 0;
    let towardsY = 0;
    let towardsZ = 0;
    for (let i = 0; i < count; i++) {
      const at = touched[i];
      const share = 1 / (count * reaches[at + 3]);
      towardsX += (reaches[at] - px) * share;
      towardsY += (reaches[at + 1] - py) * share;
      towardsZ += (reaches[at + 2] - pz) * share;
    }
    const reach = this.probe + BAND;
    const cx = px + SHIFT * reach * towardsX;
    const cy = py + SHIFT * reach * towardsY;
    const cz = pz + SHIFT * reach * towardsZ;
    const radius = reach * (1 - SHRINKAGE * (towardsX * towardsX + towardsY * towardsY + towardsZ * towardsZ));
    for (let z = (cz - radius + 1) | 0; z < cz + radius; z++) {
      const inDisc = radius * radius - (z - cz) * (z - cz);
      const halfDisc = Math.sqrt(inDisc);
      for (let y = (cy - halfDisc + 1) | 0; y < cy + halfDisc; y++) {
        const halfRow = Math.sqrt(inDisc - (y - cy) * (y - cy));
        const inRow = reach * reach - (z - pz) * (z - pz) - (y - py) * (y - py);
        const row = (y * width + z * layer) | 0;
        for (let x = (cx - halfRow + 1) | 0, last = (cx + halfRow) | 0; x <= last; x++) {
          const within = inRow - (x - px) * (x - px);
          if (within > levels[row + x]) levels[row + x] = within;
        }
      }
    }
  }
}

export function* surfaceField(grid: SurfaceGrid): Work<SurfaceField> {
  const field = new SurfaceField(grid);
  yield* each(grid.reaches.length / 4, (sphere) => field.addSphere(4 * sphere), SPHERES_PER_PAUSE);
  yield* eachRow(grid.size, (first, y, z) => field.addProbes(first, y, z));
  yield* eachRow(grid.size, (first) => field.finishRow(first));
  return field;
}
