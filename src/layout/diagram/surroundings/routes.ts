/** The way that each link's line takes: straight, or bent round what it would cross. Lengths are in ems. */
import { least, pairs } from 'd3-array';
import { around, cross, lengthBetween, passesThrough, pointAlong, type Leader, type Point } from '../../plane.js';
import { angleOf, boxAt, gapTo, grown, moved, nearestOn, TURN } from '../geometry.js';
import { partnersOf, spineOf, type PlacedBadge } from './badges.js';
import type { Link } from '../subject.js';
import type { Obstacles } from './obstacles.js';

/** How far a curve's control point lies to one side, in shares of the way. */
const BENDS = [0.2, 0.35, 0.5, 0.7].flatMap((bend) => [bend, -bend]);
const PIECES = 12;
const COSTS = { bend: 7, crossing: 3, through: 10, twin: 30 };

export interface Route {
  link: Link;
  /** From the middle of an atom or the edge of a badge, to the edge of a badge. */
  points: Point[];
}

/** A line without its part inside a badge, at its end. */
function upTo(points: Point[], badge: PlacedBadge): Point[] {
  const isInside = (point: Point) => gapTo(spineOf(badge, badge), point) < badge.height / 2;
  const first = points.findIndex(isInside);
  if (first < 1) return points;
  let piece: Leader = [points[first - 1], points[first]];
  for (let step = 0; step < 12; step++) {
    const middle = pointAlong(piece, 0.5);
    piece = isInside(middle) ? [piece[0], middle] : [middle, piece[1]];
  }
  return [...points.slice(0, first), piece[0]];
}

function curveOf([from, to]: Leader, bend: number): Point[] {
  if (!bend) return [from, to];
  const control = moved(pointAlong([from, to], 0.5), angleOf(from, to) + TURN / 4, bend * lengthBetween(from, to));
  return Array.from({ length: PIECES + 1 }, (_, piece) => {
    const share = piece / PIECES;
    return pointAlong([pointAlong([from, control], share), pointAlong([control, to], share)], share);
  });
}

/** The middle of a line, or another share of the way along it, and the line's direction there. */
export function spotOn(points: Point[], share: number): Point & { angle: number } {
  const pieces = pairs(points);
  let rest = share * pieces.reduce((sum, piece) => sum + lengthBetween(...piece), 0);
  for (const piece of pieces.slice(0, -1)) {
    if (rest <= lengthBetween(...piece)) break;
    rest -= lengthBetween(...pieces.shift()!);
  }
  return { ...pointAlong(pieces[0], rest / (lengthBetween(...pieces[0]) || 1)), angle: angleOf(...pieces[0]) };
}

export function routesOf(links: Link[], badges: Map<string, PlacedBadge>, obstacles: Obstacles): Route[] {
  const routes: Route[] = [];
  for (const link of links) {
    const ends = partnersOf(link).map(({ key }) => badges.get(key)!);
    const own = Array.isArray(link.from) ? link.from : [];
    const end = ends.at(-1)!;
    const from = own.length ? obstacles.anchorOf(own) : nearestOn(spineOf(ends[0], ends[0]), end);
    const boxes = [...badges.values()]
      .filter((badge) => !ends.includes(badge))
      .map((badge) => grown(around(badge, badge), 0.2));

    function choiceOf(bend: number) {
      const whole = upTo(curveOf([from, nearestOn(spineOf(end, end), from)], bend), end);
      const points = own.length ? whole : upTo(whole.toReversed(), ends[0]).reverse();
      if (bend && points.some((point) => obstacles.isOutside(boxAt(point)))) return { points, cost: Infinity };
      const pieces = pairs(points);
      let cost = COSTS.bend * Math.abs(bend) + obstacles.exitCost(own, points[1]);
      for (const piece of pieces) cost += obstacles.lineCost(piece, own);
      cost += COSTS.through * boxes.filter((box) => pieces.some((piece) => passesThrough(piece, box))).length;
      for (const other of routes.filter((route) => route.link.kind !== 'hydrophobic')) {
        if (pairs(other.points).some((line) => pieces.some((piece) => cross(piece, line)))) cost += COSTS.crossing;
        if (other.link.to.key === end.key && lengthBetween(other.points.at(-1)!, points.at(-1)!) < 0.5)
          cost += COSTS.twin * +(lengthBetween(spotOn(other.points, 0.5), spotOn(points, 0.5)) < 0.5);
      }
      return { points, cost };
    }
    const straight = choiceOf(0);
    const canBend = straight.cost > COSTS.bend * BENDS[0] && link.kind !== 'covalent';
    routes.push({
      link,
      points: least([straight, ...(canBend ? BENDS.map(choiceOf) : [])], ({ cost }) => cost)!.points,
    });
  }
  return routes;
}
