import type { Work } from '../../base/work.js';
import type { View } from '../camera/view.js';
import type { Drawing } from '../drawing.js';
import { Balls, measure } from '../shapes/primitives.js';
import { BALL_SIZE, type Primitives } from '../shapes/shape.js';
import { BORDER, MIN_PIXELS, type Cell } from './cells.js';
import type { Bin } from './plan.js';

/** The depth buffer's squares are sized so that a sphere's radius spans about this many, but are at least a pixel. */
const SQUARES_PER_RADIUS = 6;
/** In ångströms; far more than the GPU's rounding. */
const SLACK = 0.02;

/** Neighbouring spheres are tested as a group of this length first, and singly only if the group may show. */
const GROUP = 12 * BALL_SIZE;

const groupTables = new WeakMap<Primitives, Float32Array[]>();

/** A ball round each group of a chunk, whose owner is the group's first sphere. */
function groupsOf(items: Primitives, chunk: number): Float32Array {
  const { balls, starts } = items;
  const table = groupTables.get(items) ?? [];
  if (table[chunk]) return table[chunk];
  const groups = new Balls();
  const measures = new Float64Array(6);
  for (let from = starts[chunk]; from < starts[chunk + 1]; from += GROUP) {
    measure(balls, from, Math.min(from + GROUP, starts[chunk + 1]), measures);
    groups.add(measures[0], measures[1], measures[2], measures[3] + SLACK, from / BALL_SIZE);
  }
  groupTables.set(items, table);
  return (table[chunk] = groups.values);
}

/** A coarse depth buffer. Every bound in it errs towards showing a sphere. */
class DepthBuffer {
  readonly #view: View;
  readonly #side: number;
  readonly #border: number;
  readonly #columns: number;
  readonly #rows: number;
  /** For each square, a z behind which all of its pixels are hidden. */
  readonly #fronts: Float32Array;

  constructor(view: View, side: number) {
    this.#view = view;
    this.#side = side;
    this.#border = Math.ceil((BORDER * view.weight) / side);
    [this.#columns, this.#rows] = [view.width, view.height].map((size) => Math.ceil(size / side) + 2 * this.#border);
    this.#fronts = new Float32Array(this.#columns * this.#rows).fill(-Infinity);
  }

  /** Adds the balls that may show to `kept`. With `covers`, they also hide the balls that are tested later. */
  addVisible(balls: Float32Array, from: number, to: number, m: Float64Array, covers: boolean, kept: Balls): void {
    const { convergence, near, scale: pixels, width, height } = this.#view;
    const fronts = this.#fronts;
    const columns = this.#columns | 0;
    const rows = this.#rows | 0;
    const side = this.#side;
    const middleX = width / 2 / side + this.#border - 0.5;
    const middleY = height / 2 / side + this.#border - 0.5;
    /** From a square's centre to that of its farthest pixel. */
    const spread = (0.71 * (side - 1) + 0.02) / side;

    for (let at = from; at < to; at += BALL_SIZE) {
      const z = m[2] * balls[at] + m[6] * balls[at + 1] + m[10] * balls[at + 2] + m[14];
      const w = 1 - z * convergence;
      const radius = balls[at + 3];
      if (z + radius > near || radius * pixels < MIN_PIXELS * w) {
        if (z - radius < near) kept.copy(balls, at);
        continue;
      }
      const x = (m[0] * balls[at] + m[4] * balls[at + 1] + m[8] * balls[at + 2] + m[12]) / w;
      const y = (m[1] * balls[at] + m[5] * balls[at + 1] + m[9] * balls[at + 2] + m[13]) / w;
      const slope = Math.sqrt(x * x + y * y) * convergence;
      const scale = pixels / side;
      const u = middleX + x * scale;
      const v = middleY - y * scale;
      // Seen aslant, a sphere is an ellipse, and its nearest point is off centre.
      const outer = (radius * scale * (1 + 0.5 * slope * slope)) / (w - radius * convergence) + spread;
      const inner = (radius * scale) / w - spread;
      const tilt = radius * (slope + (radius * convergence) / w) + SLACK;
      const left = u < outer ? 0 : (u - outer + 1) | 0;
      const top = v < outer ? 0 : (v - outer + 1) | 0;
      const right = u + outer < columns ? (u + outer) | 0 : columns - 1;
      const bottom = v + outer < rows ? (v + outer) | 0 : rows - 1;

      // A sphere's height lies between two parabolas.
      const highest = z + radius + tilt + (radius * spread) / outer;
      let shows = false;
      for (let row = top; row <= bottom && !shows; row++) {
        for (let column = left, first = row * columns; column <= right; column++) {
          const room = highest - fronts[first + column];
          if (room < 0) continue;
          const share = ((row - v) * (row - v) + (column - u) * (column - u)) / (outer * outer);
          shows = share < 1 && room > 0.5 * radius * share;
          if (shows) break;
        }
      }
      if (!shows) continue;
      kept.copy(balls, at);
      if (!covers || inner <= 0) continue;
      const perSquare = 1 / (inner * inner);
      for (let row = top; row <= bottom; row++) {
        for (let column = left, first = row * columns; column <= right; column++) {
          const rise = 1 - ((row - v) * (row - v) + (column - u) * (column - u)) * perSquare;
          const front = z + radius * rise - tilt;
          if (rise > 0 && front > fronts[first + column]) fronts[first + column] = front;
        }
      }
    }
  }
}

/** Spheres smaller than this, in ångströms, hide too few others to be worth a sieve. */
const PACKED_RADIUS = 1.2;

/** Whether some cells of a drawing are opaque, tightly packed spheres, most of which are hidden. */
export const canSieve = ({ paint, look }: Drawing, cells: Cell[], view: View): boolean =>
  !(view.cutaway || paint.hasTranslucent || look.shading === 'wireframe' || !cells.length) &&
  cells.every(({ shape }) => shape.kind === 'spheres' && shape.size > PACKED_RADIUS);

/**
 * Drops the spheres that others hide. In a packed structure that is most of them, and an impostor writes its own
 * depth, so a GPU cannot skip it. The picture stays the same to the last pixel.
 */
export function* sieve(cells: Cell[], view: View): Work<Bin[]> {
  const typical = cells[cells.length >> 2];
  const buffer = new DepthBuffer(
    view,
    Math.ceil(((typical.shape as Primitives).size * typical.scale) / SQUARES_PER_RADIUS),
  );
  const passed = new Balls();
  const scratch = new Balls();
  const ends: number[] = [];
  for (const { shape, chunk, matrix } of cells) {
    const { balls, starts } = shape as Primitives;
    const m = new Float64Array(matrix);
    const groups = groupsOf(shape as Primitives, chunk);
    for (let group = 0; group < groups.length; group += BALL_SIZE) {
      const from = groups[group + 4] * BALL_SIZE;
      scratch.length = 0;
      buffer.addVisible(groups, group, group + 1, m, false, scratch);
      if (scratch.length) buffer.addVisible(balls, from, Math.min(from + GROUP, starts[chunk + 1]), m, true, passed);
    }
    yield void ends.push(passed.length);
  }
  // Cells come nearest first, but their spheres are in no order, so the spheres that passed are tested again.
  const { values } = passed;
  const bins: Bin[] = [];
  for (const [index, { copy, matrix }] of cells.entries()) {
    bins[copy] ??= { copy, matrix, balls: new Balls() };
    buffer.addVisible(values, ends[index - 1] ?? 0, ends[index], new Float64Array(matrix), false, bins[copy].balls);
    yield;
  }
  return bins.filter(({ balls }) => balls.length);
}
