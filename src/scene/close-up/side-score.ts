/** How well the subject of a close-up shows from one side. */
import { max, sum } from 'd3-array';
import { thinned } from '../../base/lists.js';
import { Vec3d } from '../../math/vec3d.js';
import { between, distance, perpendicular, X_AXIS } from '../../math/vectors.js';
import { samplePoints } from '../camera/framing.js';
import type { Drawing } from '../drawing.js';
import type { CloseUpTarget } from '../phases.js';
import type { Extent } from '../shapes/extent.js';
import { obstaclesOf, type Obstacle } from './obstacles.js';

/** The most atoms of the subject, and the most lines, that are sampled. */
const MAX_POINTS = 120;
const MAX_LINES = 40;
/** Atoms crowd each other when they appear closer than this, in ångströms. */
const BOND_LENGTH = 1.4;
/** Replaces `BOND_LENGTH` in an interface, whose residues should not overlap. */
const INTERFACE_ROOM = 4;
/** An interface is seen along its plane, so depth costs this many times more: it must not be seen from its narrow end. */
const INTERFACE_DEPTH = 11;
/** In ångströms: a stick hides a point that appears within the first of these of its axis, and none beyond the second. */
const STICK_EDGE = [0.3, 0.75];
/** An atom right behind the end of a line hides nothing, but might be taken for the end. It counts for this share. */
const BEHIND_SHARE = 0.35;
/** The eye of a close-up is about this many times the radius of its frame away, and this many ångströms more. */
const EYE_RADII = 3.5;
const EYE_MARGIN = 10;
/** The cost of each fault of a view. It is multiplied by the share of the atoms or lines that have the fault. */
const WEIGHTS = {
  crowded: 2.5,
  hidden: 5,
  buried: 0.25,
  foreshortened: 1.2,
  endOn: 6,
  worstLine: 1.3,
  hiddenEnds: 5,
  worstEnd: 0.5,
  crossed: 1,
  backed: 2.2,
  fronted: 7,
  tangled: 1.6,
  deep: 0.8,
  faceOn: 4.5,
};
const FAULTS = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];

export const mean = (values: number[]) => sum(values) / (values.length || 1);

/** Up to `MAX_POINTS` of an extent's samples. */
export const sampledPoints = (extent: Extent) => thinned(samplePoints(extent), MAX_POINTS);

/** Gives a point's place in a picture from a direction, in ångströms at the centre's depth, and its z. */
function projectorFor(direction: Vec3d, { center, radius }: Extent): (point: Vec3d) => Vec3d {
  const right = perpendicular(direction, X_AXIS);
  const up = direction.cross(right);
  return (point) => {
    const offset = point.minus(center);
    const z = offset.dot(direction);
    const scale = 1 / (1 - z / (EYE_RADII * radius + EYE_MARGIN));
    return new Vec3d(scale * offset.dot(right), scale * offset.dot(up), z);
  };
}

const apart = (a: Vec3d, b: Vec3d) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

const isBehindAny = (place: Vec3d, obstacles: Obstacle[]) =>
  obstacles.some(({ point, radius }) => point.z > place.z && apart(point, place) < radius);

/** How far some sticks cover a place in the picture, from 0 to 1. Those at the place itself do not count. */
function coverOf(place: Vec3d, sticks: Obstacle[], behindShare: number): number {
  let most = 0;
  for (const { point, radius } of sticks) {
    const share =
      (STICK_EDGE[1] - apart(point, place) + Math.max(radius - STICK_EDGE[0], 0)) / (STICK_EDGE[1] - STICK_EDGE[0]);
    if (share > most && distance(point, place) > 1)
      most = Math.max(most, Math.min(share, 1) * (point.z > place.z ? 1 : behindShare));
  }
  return most;
}

/** For each point, how much closer than `room` the others appear, unless they really are so close. */
function crowdingOf(places: Vec3d[], room: number): number[] {
  return places.map((place) => {
    let crowding = 0;
    for (const other of places) {
      const gap = apart(place, other);
      if (gap < room && other !== place) crowding += 1 - gap / (Math.min(distance(place, other), room) || 1);
    }
    return crowding;
  });
}

/** Makes a function that scores the direction towards the viewer, from 0 up to 1 for a view without a fault. */
export function sideScorer(subject: CloseUpTarget, drawings: Drawing[], areRibbonsBehind: boolean) {
  const { extent, frame = extent, across } = subject;
  const points = sampledPoints(extent);
  const lines = thinned(subject.lines ?? [], MAX_LINES);
  const obstacles = obstaclesOf(extent, drawings, points);
  const spread = mean(points.map((point) => distance(point, extent.center) ** 2)) || 1;

  return (direction: Vec3d): number => {
    const project = projectorFor(direction, frame);
    const seen = (list: Obstacle[]) => list.map(({ point, radius }) => ({ point: project(point), radius }));
    const [lasting, sticks, ribbons, removable] = [
      obstacles.lasting,
      obstacles.sticks,
      obstacles.ribbons,
      obstacles.removable,
    ].map(seen);
    const places = points.map(project);
    const middle = project(extent.center).z;
    // What lies behind the funnel's floor stays, and can hide the far end of the subject.
    const floor = across ? max(places, ({ z }) => z)! : middle + 1;
    const left = [...removable, ...(areRibbonsBehind ? [] : ribbons)].filter(({ point }) => point.z < floor);
    const ends = lines.map(({ from, to }) => [project(from), project(to)]);
    const losses = ends.map(([from, to]) => Math.max(1 - apart(from, to) / distance(from, to), 0));
    // An obstacle within an ångström of an end is that end's own atom.
    const isLost = (end: Vec3d) =>
      left.some(({ point, radius }) => point.z > end.z && apart(point, end) < radius && distance(point, end) > 1);
    const endCovers = ends.flat().map((end) => (isLost(end) ? 1 : coverOf(end, sticks, BEHIND_SHARE)));
    const sideChains = lasting.map(({ point }) => point);
    const faults = {
      crowded: mean(crowdingOf(places, across ? INTERFACE_ROOM : BOND_LENGTH)),
      hidden: mean(places.map((place) => +(isBehindAny(place, lasting) || isBehindAny(place, left)))),
      buried: mean(places.map((place) => +(isBehindAny(place, removable) || isBehindAny(place, ribbons)))),
      foreshortened: mean(losses),
      endOn: Math.max(0, ...losses.filter((_, i) => lines[i].mustShow)),
      worstLine: Math.max(0, ...losses) ** 2,
      hiddenEnds: mean(endCovers),
      worstEnd: Math.max(0, ...endCovers),
      crossed: mean(ends.map(([from, to]) => coverOf(between(from, to, 0.5), sticks, 0.5))),
      // Side chains behind the subject hide nothing, but make it hard to read.
      backed: mean(sideChains.map((atom) => +places.some((place) => apart(place, atom) < BOND_LENGTH))),
      fronted: mean(
        sideChains.map((atom) => +places.some((place) => atom.z > place.z && apart(place, atom) < STICK_EDGE[1])),
      ),
      tangled: mean(crowdingOf(sideChains, BOND_LENGTH)),
      deep: ((across ? INTERFACE_DEPTH : 1) * mean(places.map(({ z }) => (z - middle) ** 2))) / spread,
      faceOn: across ? across.dot(direction) ** 2 : 0,
    };
    return Math.exp(-sum(FAULTS, (fault) => WEIGHTS[fault] * faults[fault]));
  };
}
