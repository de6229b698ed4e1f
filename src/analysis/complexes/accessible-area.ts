/** Solvent-accessible areas, in Å², by the method of Shrake and Rupley (1973). */
import type { Work } from '../../base/work.js';
import { evenDirections } from '../../math/directions.js';
import type { Vec3d } from '../../math/vec3d.js';
import { PROBE_RADIUS, vanDerWaalsRadius } from '../../structure/elements.js';
import { createGrid, type Grid } from '../../structure/grid.js';
import { allRows, type Gathered } from './gather.js';

/** Points on each atom's sphere. */
const POINTS = 200;
const MAX_NEIGHBOURS = 256;

const radiusOf = (element: number) => vanDerWaalsRadius(element) + PROBE_RADIUS;

interface Spheres {
  positions: Float32Array;
  radii: Float32Array;
  largest: number;
}

function spheresOf({ elements, positions }: Gathered): Spheres {
  const radii = Float32Array.from(elements, radiusOf);
  return { positions, radii, largest: radii.reduce((most, radius) => Math.max(most, radius), PROBE_RADIUS) };
}

const areaOf = (radius: number, points: number) => (4 * Math.PI * radius ** 2 * points) / POINTS;

/** The caps that some atoms cut off the sphere of one atom after another. */
class Caps {
  /** For each: the way to the neighbour, and the least product with that of a direction that it covers. */
  readonly #planes = new Float64Array(4 * MAX_NEIGHBOURS);
  #end = 0;
  /** The cap that covered the last point, which is the likeliest to cover the next. */
  #last = 0;

  static *of(spheres: Spheres, atoms: Uint32Array): Work<Caps> {
    return new Caps(spheres, yield* createGrid(spheres.positions, atoms, 2 * spheres.largest, MAX_NEIGHBOURS));
  }

  private constructor(
    private readonly spheres: Spheres,
    readonly grid: Grid,
  ) {}

  /** Gives whether there are any. */
  findOn(row: number): boolean {
    const { positions, radii, largest } = this.spheres;
    const { found, near } = this.grid;
    const radius = radii[row];
    const planes = this.#planes;
    let end = 0;
    for (let k = near(row, radius + largest); k--;) {
      const other = found[k];
      const x = positions[3 * other] - positions[3 * row];
      const y = positions[3 * other + 1] - positions[3 * row + 1];
      const z = positions[3 * other + 2] - positions[3 * row + 2];
      const squared = x * x + y * y + z * z;
      if (other === row || squared >= (radius + radii[other]) ** 2) continue;
      planes[end++] = x;
      planes[end++] = y;
      planes[end++] = z;
      planes[end++] = (radius ** 2 + squared - radii[other] ** 2) / (2 * radius);
    }
    [this.#end, this.#last] = [end, 0];
    return end > 0;
  }

  covers({ x, y, z }: Vec3d): boolean {
    const planes = this.#planes;
    const end = this.#end;
    for (let tried = 0, at = this.#last; tried < end; tried += 4, at = at + 4 < end ? at + 4 : 0) {
      if (x * planes[at] + y * planes[at + 1] + z * planes[at + 2] <= planes[at + 3]) continue;
      this.#last = at;
      return true;
    }
    return false;
  }
}

/** The area of each atom in `rows`. Only the atoms of `among` can cover them. Atoms that are not in `rows` get 0. */
export function* accessibleAreas(gathered: Gathered, rows = allRows(gathered), among = rows): Work<Float32Array> {
  const spheres = spheresOf(gathered);
  const caps = yield* Caps.of(spheres, among);
  const directions = evenDirections(POINTS);
  const areas = new Float32Array(spheres.radii.length);
  yield* caps.grid.search(rows, (row) => {
    caps.findOn(row);
    let free = 0;
    for (const direction of directions) if (!caps.covers(direction)) free++;
    areas[row] = areaOf(spheres.radii[row], free);
  });
  return areas;
}

/** The area that each atom of two sides loses to the other side: what that covers, and its own side does not. */
export function* buriedAreas(gathered: Gathered, sides: Uint32Array[]): Work<Float32Array> {
  const spheres = spheresOf(gathered);
  const capsBySide = [yield* Caps.of(spheres, sides[0]), yield* Caps.of(spheres, sides[1])];
  const directions = evenDirections(POINTS);
  const losses = new Float32Array(spheres.radii.length);
  for (const [index, side] of sides.entries()) {
    const [own, facing] = [capsBySide[index], capsBySide[1 - index]];
    yield* facing.grid.search(side, (row) => {
      if (!facing.findOn(row)) return;
      own.findOn(row);
      let lost = 0;
      for (const direction of directions) if (facing.covers(direction) && !own.covers(direction)) lost++;
      losses[row] = areaOf(spheres.radii[row], lost);
    });
  }
  return losses;
}
