/** Lays out all the labels of one picture together. */
import { least } from 'd3-array';
import { thinned } from '../../base/lists.js';
import type { Work } from '../../base/work.js';
import type { Id } from '../../description/entries.js';
import { transform } from '../../math/matrix.js';
import { project } from '../../scene/camera/project.js';
import type { Rectangle, View } from '../../scene/camera/view.js';
import { atomOf, pickAt } from '../../scene/pick.js';
import type { Caption, Scene } from '../../scene/scene.js';
import {
  around,
  gapBetween,
  lengthBetween,
  nearestIn,
  type Disc,
  type Leader,
  type Point,
  type Size,
} from '../plane.js';
import type { BoxStyle } from '../surroundings.js';
import type { Cover } from './cover.js';
import { detailCover, discAt, isLines, moleculeCover, type SeenBall } from './seen-discs.js';
import { Spots } from './spots.js';

/** A caption with its style and its size. */
export interface Label extends Size {
  /** The id of the label's mark. */
  id: Id;
  /** Identifies the label from one frame of a trajectory to the next. */
  key: string;
  caption: Caption;
  text: string;
  style: BoxStyle;
  /** Whether the label is its tag's box. Such a label shows even without a free spot, and fades behind things. */
  isTag: boolean;
  /** The size of the tag's HTML, if that is not the size of the text. */
  htmlSize?: Size;
}

export interface PlacedLabel extends Omit<Label, 'caption' | 'htmlSize'>, Point {
  opacity: number;
  /** From the named thing to the label's edge. */
  leader?: Leader;
  /** From its anchor. */
  offset: Point;
}

/** For each label's key, the offset from its anchor that it should keep if it can. */
export type PreferredOffsets = ReadonlyMap<string, Point>;

/** A label farther than this from what it names gets a leader. */
const LEADER_GAP = 12;
/** The opacity of a tag whose place is hidden, and the least opacity, of 255, that counts as hiding a place. */
const HIDDEN_OPACITY = 0.35;
const HIDING_OPACITY = 200;
/** Of the parts of a chain that show, a leader chooses among this many, and tries this many with a ray. */
const MAX_PARTS = 80;
const MAX_RAYS = 6;
/** What is this many ångströms in front of a residue is another part of the molecule, and no neighbour of it. */
const HIDING_DEPTH = 8;
/** The leaders of more labels than this would cover the picture. */
const MAX_OUTSIDE = 24;

/** A label in one view. `z` is that of its anchor. */
interface Anchored extends Label {
  anchor: Point;
  z: number;
  discs: Disc[];
}

function anchored(label: Label, view: View): Anchored | undefined {
  const { at, clearance, balls = [], names } = label.caption;
  const { x, y, z } = project(view, transform(view.matrix, at));
  const isOut =
    z - clearance > view.near || z * view.convergence >= 1 || Math.min(x, y, view.width - x, view.height - y) < 0;
  // The middle of a chain may be out of sight while some of the chain is not.
  if (isOut && !names) return undefined;
  return { ...label, anchor: { x, y }, z, discs: balls.map(({ center, radius }) => discAt(view, center, radius)) };
}

class Placer {
  readonly #spots: Spots;
  /** What can hide a label's place. A dash cannot, and there are as many lines as there are lengths to label. */
  readonly #solids: Scene['drawings'];
  #details?: Cover;
  #molecule?: ReturnType<typeof moleculeCover>;

  constructor(
    private readonly scene: Scene,
    private readonly view: View,
    private readonly labels: Anchored[],
    obstacles: Rectangle[],
    private readonly preferredOffsets: PreferredOffsets,
    /** Whether rays are cast to see what really shows. */
    private readonly isExact: boolean,
  ) {
    const center = view.cutaway ? project(view, view.cutaway.center) : { x: view.width / 2, y: view.height / 2 };
    this.#spots = new Spots(view, center, obstacles);
    this.#solids = scene.drawings.filter((drawing) => !isLines(drawing));
  }

  /**
   * Returns labels in the order of their tags. Pinned labels are placed first, then lengths, which have the least
   * freedom, and chains last.
   */
  *placeAll(): Work<PlacedLabel[]> {
    const placed = new Map<Anchored, PlacedLabel | undefined>();
    for (const label of this.labels) {
      const isFree = label.caption.isPinned && this.#spots.isFree(around(this.#pin(label), label.htmlSize ?? label));
      if (isFree) placed.set(label, this.#put(label, this.#pin(label)));
      yield;
    }
    const orderOf = ({ caption }: Anchored) => (caption.names ? 2 : caption.balls ? 1 : 0);
    for (const label of this.labels.filter((label) => !placed.has(label)).sort((a, b) => orderOf(a) - orderOf(b))) {
      const { names } = label.caption;
      placed.set(label, names ? this.#putOutside(label) : (this.#putOutsideIfHidden(label) ?? this.#putBeside(label)));
      yield;
    }
    return this.labels.flatMap((label) => placed.get(label) ?? []);
  }

  #pin(label: Anchored): Point {
    return this.#spots.inside(label.anchor, label.htmlSize ?? label, 0);
  }

  #put({ caption, htmlSize, anchor, z, ...label }: Anchored, { x, y }: Point, leader?: Leader): PlacedLabel {
    this.#spots.take(around({ x, y }, htmlSize ?? label), leader);
    const hit = label.isTag && this.isExact && pickAt(this.#solids, this.view, anchor.x, anchor.y, HIDING_OPACITY);
    const opacity = hit && hit.z > z + caption.clearance ? HIDDEN_OPACITY : 1;
    return { ...label, x, y, opacity, leader, offset: { x: x - anchor.x, y: y - anchor.y } };
  }

  #putBeside(label: Anchored): PlacedLabel | undefined {
    const { key, anchor, discs, caption, isTag } = label;
    const size = label.htmlSize ?? { width: label.width, height: label.height };
    const cover = (this.#details ??= detailCover(
      this.scene,
      this.view,
      this.labels.flatMap((other) => other.discs),
    ));
    const targets = discs.length ? discs : [anchor];
    const outward = caption.outward && transform(this.view.matrix, caption.outward, 0);
    const lean = outward && { x: outward.x, y: -outward.y };
    const spot = this.#spots.find({
      ...size,
      anchor,
      targets,
      cover,
      lean,
      preferredOffset: this.preferredOffsets.get(key),
    });
    if (!spot) return isTag ? this.#put(label, this.#pin(label)) : undefined;

    // Without a leader, a label that is nearer to another label's atoms or line would seem to name those.
    const gap = lengthBetween(...spot.leader);
    const edge = around(spot, size);
    const isNearer = (other: Anchored) =>
      other !== label &&
      (other.discs.length ? other.discs : [other.anchor]).some((point) => gapBetween(edge, point) < gap);
    const radius = discs.find((disc) => disc === spot.leader[0])?.radius ?? 0;
    const isUnclear = gap - radius / 2 > LEADER_GAP || caption.isPinned || this.labels.some(isNearer);
    return this.#put(label, spot, isUnclear ? spot.leader : undefined);
  }

  /** Beside something that is hidden, a label would seem to name what lies in front. So it goes outside, on a leader. */
  #putOutsideIfHidden(label: Anchored): PlacedLabel | undefined {
    const { key, width, height, anchor, discs, caption } = label;
    if (!(caption.balls || caption.goesOutside) || this.view.cutaway || this.labels.length > MAX_OUTSIDE)
      return undefined;
    const { cover, frontAt } = (this.#molecule ??= moleculeCover(this.scene, this.view));
    const targets = discs.length ? discs : [anchor];
    if (!caption.goesOutside && targets.some((target) => frontAt(target) < label.z + HIDING_DEPTH)) return undefined;
    const preferredOffset = this.preferredOffsets.get(key);
    const spot = this.#spots.find({ width, height, anchor, targets, cover, goesOutside: true, preferredOffset });
    return spot && this.#put(label, spot, spot.leader);
  }

  /** A chain of which nothing shows gets no label. */
  #putOutside(label: Anchored): PlacedLabel | undefined {
    const { key, width, height, caption } = label;
    const { cover, showing } = (this.#molecule ??= moleculeCover(this.scene, this.view));
    const isNamed = ({ drawing: { atoms }, owner }: Pick<SeenBall, 'drawing' | 'owner'>) =>
      !!atoms && caption.names!(atoms.member, atomOf(atoms, owner));
    const parts = showing.filter(isNamed);
    if (!parts.length) return undefined;
    const anchor = this.#spots.inside(label.anchor, label);
    const spot = this.#spots.find({
      width,
      height,
      anchor,
      targets: thinned(parts, MAX_PARTS),
      cover,
      goesOutside: true,
      preferredOffset: this.preferredOffsets.get(key),
    });
    if (!spot) return undefined;

    const edge = around(spot, label);
    const nearest = parts.toSorted((a, b) => gapBetween(edge, a) - gapBetween(edge, b)).slice(0, MAX_RAYS);
    const shows = ({ x, y }: Point) => {
      const hit = this.isExact && pickAt(this.#solids, this.view, x, y, HIDING_OPACITY);
      return hit && isNamed(hit);
    };
    const { x, y } = nearest.find(shows) ?? least(nearest, ({ z }) => -z)!;
    return this.#put({ ...label, anchor }, spot, [{ x, y }, nearestIn(edge, { x, y })]);
  }
}

/** Without `isExact` it casts no rays, so only the labels' positions are right. */
export function placeLabels(
  scene: Scene,
  view: View,
  labels: Label[],
  obstacles: Rectangle[],
  preferredOffsets: PreferredOffsets,
  isExact = true,
): Work<PlacedLabel[]> {
  const inView = labels.flatMap((label) => anchored(label, view) ?? []);
  return new Placer(scene, view, inView, obstacles, preferredOffsets, isExact).placeAll();
}
