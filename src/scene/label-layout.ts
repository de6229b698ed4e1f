import { transform } from '../math/matrix.js';
import type { Vec3d } from '../math/vec3d.js';
import { clamp, vectorAt } from '../math/vectors.js';
import { project, scaleAt, type View } from './camera/view.js';
import { overlaps, type Rectangle } from './detail/cells.js';
import type { Caption, Scene } from './drawable.js';

/** In CSS pixels from the box's top left, as all lengths here are. */
export interface Point {
  x: number;
  y: number;
}

/** A label that is to be placed. */
export interface Label {
  caption: Caption;
  width: number;
  height: number;
  /** Which of the places round its anchor it had in the last picture. */
  slot?: number;
}

export interface Placement extends Point {
  slot: number;
  /** From the thing that it names to its own edge, where the two are apart. */
  leader?: [from: Point, to: Point];
}

interface Disc extends Point {
  radius: number;
}

/** The places that are tried: in so many directions from the anchor, with these gaps to it. */
const DIRECTIONS = 16;
const GAPS = [5, 13, 24, 40, 62, 95];
/** Kept free round each label, and inside the box's edges. */
const SPACING = 2;
/** A label farther than this from its atoms gets a leader. */
const LEADER_GAP = 12;
/** The radius of an atom drawn as sticks, with its share of their bonds, in ångströms. */
const ATOM_RADIUS = 0.55;
/** What it costs, against a pixel of distance, to cover each of these or to lead a line across the subject. */
const COSTS = { subject: 400, atom: 22, crossing: 16, inward: 9 };
/** A label keeps its last place unless another is cheaper by this much, so that it holds still while the scene turns. */
const LOYALTY = 26;

const gapTo = ({ left, top, right, bottom }: Rectangle, { x, y }: Point) =>
  Math.hypot(x - clamp(x, left, right), y - clamp(y, top, bottom));

function crosses(from: Point, to: Point, { x, y, radius }: Disc): boolean {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(from.x + share * dx - x, from.y + share * dy - y) < radius;
}

/** Finds places for the labels of one picture: beside what they name, inside the box, and clear of each other. */
export class LabelLayout {
  readonly #view: View;
  /** The ligand, or whatever else a close-up is of; and the atoms of everything that has a label. */
  readonly #subject: Disc[];
  readonly #atoms: Disc[];
  readonly #taken: Rectangle[] = [];

  constructor({ captions, focus }: Scene, view: View) {
    this.#view = view;
    const samples = (view.cutaway && focus?.subject.samples) || [];
    this.#subject = Array.from({ length: samples.length / 4 }, (_, i) => this.#discAt(vectorAt(samples, 4 * i), 1.4));
    this.#atoms = captions.flatMap(({ at, points = [at] }) => points.map((point) => this.#discAt(point)));
  }

  /** Keeps later labels off a part of the picture. */
  reserve(rectangle: Rectangle): void {
    this.#taken.push(rectangle);
  }

  /** `undefined` if what it names is outside the picture, or there is no room. */
  place({ caption, width, height, slot: last }: Label): Placement | undefined {
    const view = this.#view;
    const { z } = transform(view.matrix, caption.at);
    const anchor = this.#discAt(caption.at);
    const isInside = gapTo({ left: 0, top: 0, right: view.width, bottom: view.height }, anchor) === 0;
    if (!isInside || z - caption.clearance > view.near || z * view.convergence >= 1) return undefined;
    const own = caption.points?.map((point) => this.#discAt(point)) ?? [anchor];
    const outward = Math.atan2(anchor.y - view.height / 2, anchor.x - view.width / 2);
    const [halfWidth, halfHeight] = [width / 2 + SPACING, height / 2 + SPACING];

    let best: (Placement & { rectangle: Rectangle }) | undefined;
    let least = Infinity;
    for (let slot = 0; slot < DIRECTIONS * GAPS.length; slot++) {
      const angle = (2 * Math.PI * slot) / DIRECTIONS;
      const [cos, sin, gap] = [Math.cos(angle), Math.sin(angle), GAPS[Math.floor(slot / DIRECTIONS)]];
      const along = gap + Math.min(halfWidth / Math.abs(cos), halfHeight / Math.abs(sin));
      const x = clamp(anchor.x + along * cos, halfWidth, view.width - halfWidth);
      const y = clamp(anchor.y + along * sin, halfHeight, view.height - halfHeight);
      const rectangle = { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
      let cost = 0.6 * gap + COSTS.inward * (1 - Math.cos(angle - outward)) - (slot === last ? LOYALTY : 0);
      if (cost >= least || rectangle.left < 0 || this.#taken.some((other) => overlaps(rectangle, other))) continue;

      const covered = (discs: Disc[]) => discs.filter((disc) => gapTo(rectangle, disc) < disc.radius).length;
      const from = own.reduce((a, b) => (gapTo(rectangle, b) < gapTo(rectangle, a) ? b : a));
      const to = { x: clamp(from.x, x - width / 2, x + width / 2), y: clamp(from.y, y - height / 2, y + height / 2) };
      const apart = gapTo(rectangle, from);
      cost += COSTS.subject * covered(this.#subject) + COSTS.atom * covered(this.#atoms) + 0.6 * apart;
      cost += COSTS.crossing * this.#subject.filter((disc) => crosses(from, to, disc)).length;
      if (cost >= least) continue;
      least = cost;
      // Beside another residue's atoms, a label would be taken for that one's.
      const isUnclear = apart > LEADER_GAP || this.#atoms.some((disc) => gapTo(rectangle, disc) < apart - SPACING);
      best = { x, y, slot, rectangle, leader: isUnclear ? [from, to] : undefined };
    }
    if (best) this.reserve(best.rectangle);
    return best;
  }

  #discAt(point: Vec3d, scale = 1): Disc {
    const { x, y, z } = project(this.#view, transform(this.#view.matrix, point));
    return { x, y, radius: scale * ATOM_RADIUS * scaleAt(this.#view, z) };
  }
}
