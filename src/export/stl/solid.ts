/** Makes the field of a surface into one whose mesh can be printed: every edge has two faces, and nothing is hollow. */
import type { Work } from '../../base/work.js';
import { BAND, eachRow } from '../../scene/surface/grid.js';

/** The level of a point that is only just inside. */
const JUST_INSIDE = BAND - 0.1;
const POINTS_PER_PAUSE = 2 ** 14;

/** A cell's corners are bits, with x, y and z as the three bits of each one's number. */
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
const FACES = [1, 2, 4].flatMap((axis) =>
  [0, axis].map((side) => CORNERS.filter((corner) => (corner & axis) === side)),
);

/** Whether the inside, or the outside, would touch itself in a cell only along an edge or at a point (Latecki, 1997). */
function isPinched(inside: number): boolean {
  const isIn = (corner: number) => (inside >> corner) & 1;
  const isCrossed = ([a, b, c, d]: number[]) => isIn(a) === isIn(d) && isIn(b) === isIn(c) && isIn(a) !== isIn(b);
  const areOpposite = (bits: number) => CORNERS.some((corner) => bits === ((1 << corner) | (1 << (7 - corner))));
  return FACES.some(isCrossed) || areOpposite(inside) || areOpposite(inside ^ 255);
}
const PINCHED = Array.from({ length: 256 }, (_, inside) => isPinched(inside));

/** Takes the nearest outer corner of each pinched cell inside, until no cell is pinched. */
export function* removePinches(levels: Float32Array, size: number[]): Work<void> {
  const [width, height, depth] = size;
  const offsets = CORNERS.map((corner) => (corner & 1) + ((corner >> 1) & 1) * width + (corner >> 2) * width * height);
  let hasChanged = true;
  function mendRow(first: number, y: number, z: number): void {
    for (let cell = first; y < height - 1 && z < depth - 1 && cell < first + width - 1; cell++) {
      let inside = 0;
      for (let corner = 0; corner < 8; corner++) inside |= +(levels[cell + offsets[corner]] < BAND) << corner;
      if (!PINCHED[inside]) continue;
      const outer = offsets.map((offset) => cell + offset).filter((point) => levels[point] >= BAND);
      levels[outer.reduce((nearest, point) => (levels[point] < levels[nearest] ? point : nearest))] = JUST_INSIDE;
      hasChanged = true;
    }
  }
  while (hasChanged) {
    hasChanged = false;
    yield* eachRow(size, mendRow);
  }
}

/** Fills each cavity, and gives the number of separate pieces. The grid's border is all outside. */
export function* fillCavities(levels: Float32Array, [width, height]: number[]): Work<number> {
  const isSeen = new Uint8Array(levels.length);
  const queue = new Uint32Array(levels.length);
  const steps = [1, width, width * height].flatMap((stride) => [stride, -stride]);
  function* flood(start: number): Work<void> {
    const isInside = levels[start] < BAND;
    queue[0] = start;
    isSeen[start] = 1;
    for (let at = 0, end = 1; at < end; at++) {
      for (const step of steps) {
        const next = queue[at] + step;
        if (next < 0 || isSeen[next] !== 0 || levels[next] < BAND !== isInside) continue;
        isSeen[next] = 1;
        queue[end++] = next;
      }
      if (at % POINTS_PER_PAUSE === 0) yield;
    }
  }
  yield* flood(0);
  isSeen.forEach((isOutside, point) => isOutside || levels[point] < BAND || (levels[point] = 0));
  let pieces = 0;
  for (let point = isSeen.indexOf(0); point >= 0; point = isSeen.indexOf(0, point)) {
    yield* flood(point);
    pieces++;
  }
  return pieces;
}
