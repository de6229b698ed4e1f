/** The drawn molecule as what lines and badges have to keep clear of. */
import type { Rectangle } from '../../../scene/camera/view.js';
import { cross, gapBetween, passesThrough, type Leader, type Point } from '../../plane.js';
import { angleBetween, angleOf, boundsOf, boxAt, gapTo, grown, holds, middleOf, overlap, TURN } from '../geometry.js';
import type { AtomLabel } from '../molecule/atom-labels.js';
import type { Sketch } from '../molecule/wedges.js';

/** What a line pays for crossing a bond or a label, and for passing an atom or leaving along a bond or into a ring. */
const COSTS = { bond: 6, label: 8, graze: 4 };
/** In ems: nearer than this to an atom, a line seems to touch it. */
const GRAZE = 0.6;
const MIN_ANGLE = TURN / 9;

export class Obstacles {
  readonly bounds: Rectangle;
  /** What lines and lengths have to stay inside, if the diagram must not grow. */
  frame?: Rectangle;
  readonly #lines: Leader[];
  readonly #lineBounds: Rectangle[];
  readonly #labelBounds: { atom: number; box: Rectangle }[];

  constructor(
    readonly sketch: Sketch,
    readonly labels: AtomLabel[],
  ) {
    const { bonds, points } = sketch;
    this.#lines = bonds.map(({ from, to }) => [points[from], points[to]]);
    this.#lineBounds = this.#lines.map((line) => boundsOf(line.map(boxAt)));
    this.#labelBounds = labels.map(({ atom, boxes }) => ({ atom, box: grown(boundsOf(boxes), 0.2) }));
    this.bounds = boundsOf([...points.map(boxAt), ...labels.flatMap(({ boxes }) => boxes)]);
  }

  /** Where the line from an atom or a ring starts. */
  anchorOf(atoms: number[]): Point {
    return middleOf(atoms.map((atom) => this.sketch.points[atom]));
  }

  /** Whether a box comes within `gap` of a bond or a label. */
  meets(box: Rectangle, gap: number): boolean {
    const wider = grown(box, gap);
    return (
      overlap(wider, this.bounds) &&
      (this.#lines.some((line) => passesThrough(line, wider)) ||
        this.labels.some(({ boxes }) => boxes.some((other) => overlap(other, wider))))
    );
  }

  isOutside({ left, top, right, bottom }: Rectangle): boolean {
    const { frame } = this;
    return !!frame && (left < frame.left || top < frame.top || right > frame.right || bottom > frame.bottom);
  }

  /** How far a point is from the nearest bond or label. */
  gapAt(point: Point): number {
    const fromLabels = this.labels.flatMap(({ boxes }) => boxes.map((box) => gapBetween(box, point)));
    return Math.min(...this.#lines.map((line) => gapTo(line, point)), ...fromLabels);
  }

  /** What it costs to leave an atom towards a point. */
  exitCost(own: number[], towards: Point): number {
    const { points, neighbours, rings } = this.sketch;
    if (own.length !== 1) return 0;
    const start = points[own[0]];
    const angles = neighbours[own[0]].map((atom) =>
      angleBetween(angleOf(start, points[atom]), angleOf(start, towards)),
    );
    const least = Math.min(...angles, TURN / 2);
    const entersRing = rings.some(
      (ring) =>
        ring.includes(own[0]) && angleBetween(angleOf(start, this.anchorOf(ring)), angleOf(start, towards)) < TURN / 6,
    );
    return (least < MIN_ANGLE || entersRing ? COSTS.graze : 0) + 0.5 * (1 - least / (TURN / 2));
  }

  /** What a piece of a line costs that comes from the atoms of `own`. It has to cross one bond to leave a ring. */
  lineCost(line: Leader, own: number[]): number {
    const { bonds, points } = this.sketch;
    const reach = grown(boundsOf(line.map(boxAt)), GRAZE);
    if (!overlap(reach, this.bounds)) return 0;
    const start = own.length === 1 ? own[0] : -1;
    let cost = 0;
    for (let bond = 0; bond < bonds.length; bond++) {
      if (!overlap(reach, this.#lineBounds[bond]) || !cross(line, this.#lines[bond])) continue;
      const { from, to } = bonds[bond];
      if (from !== start && to !== start && !(own.includes(from) && own.includes(to))) cost += COSTS.bond;
    }
    for (let atom = 0; atom < points.length; atom++)
      if (atom !== start && holds(reach, points[atom]) && gapTo(line, points[atom]) < GRAZE) cost += COSTS.graze;
    for (const { atom, box } of this.#labelBounds) if (atom !== start && passesThrough(line, box)) cost += COSTS.label;
    return cost;
  }
}
