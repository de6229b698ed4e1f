/** Where the molecule and the badges of all poses go in a diagram of some width. Lengths are in ems. */
import type { Work } from '../../base/work.js';
import { clamp } from '../../math/vectors.js';
import type { Rectangle } from '../../scene/camera/view.js';
import { around, type Point } from '../plane.js';
import { boundsOf, boxAt } from './geometry.js';
import { atomLabels } from './molecule/atom-labels.js';
import type { Graph } from './molecule/graph.js';
import { withWedges } from './molecule/wedges.js';
import type { Series } from './series.js';
import type { Lettering } from './style.js';
import type { Link } from './subject.js';
import { badgesOf } from './surroundings/badges.js';
import { Obstacles } from './surroundings/obstacles.js';
import { placeBadges } from './surroundings/place.js';

/** The length of a bond, which gives way in a narrow diagram before the text does. */
const BOND = { least: 1.8, most: 2.5 };
/** The size of an atom's label, in bonds. */
const LABEL_SIZE = 0.47;
/** The width that badges need beside the molecule, on both sides together. */
const BADGE_ROOM = 8;

export interface Plan {
  /** The length of a bond. */
  unit: number;
  points: Point[];
  /** The links of all poses. */
  links: Link[];
  places: Map<string, Point>;
  bounds: Rectangle;
}

/** A molecule with its wedges and labels. */
export function drawnMolecule(
  graph: Graph,
  { unit, points }: Pick<Plan, 'unit' | 'points'>,
  lettering: Lettering,
): Obstacles {
  const sketch = withWedges(graph, points);
  sketch.points = sketch.points.map(({ x, y }) => ({ x: unit * x, y: unit * y }));
  return new Obstacles(sketch, atomLabels(sketch, LABEL_SIZE * unit, lettering));
}

export function* planOf(series: Series, width: number, lettering: Lettering, hasLengths: boolean): Work<Plan> {
  const room = Math.max(width - BADGE_ROOM, BADGE_ROOM);
  const points = series.pointsFor(room / BOND.least);
  const { left, right } = boundsOf(points.map(boxAt));
  const unit = clamp(room / (right - left + 2), BOND.least, BOND.most);
  const obstacles = drawnMolecule(series.graph, { unit, points }, lettering);
  const poses = series.poses.map((pose) => pose.links);
  const links = poses.flat();
  const badges = badgesOf(links, lettering);
  const own = obstacles.bounds.right - obstacles.bounds.left;
  const places = yield* placeBadges({ obstacles, badges, poses, width: Math.max(width, own + BADGE_ROOM), hasLengths });
  const boxes = [...places].map(([key, place]) => around(place, badges.get(key)!));
  return { unit, points, links, places, bounds: boundsOf([obstacles.bounds, ...boxes]) };
}
