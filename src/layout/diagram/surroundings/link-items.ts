/** Draws the links: dashed lines that end in a dot or a ring, arcs, and lengths. Lengths are in ems. */
import { least, pairs } from 'd3-array';
import type { Rectangle } from '../../../scene/camera/view.js';
import type { Color } from '../../../scene/colors/color.js';
import { pathThrough, type FlatItem, type FlatPath, type FlatText } from '../../flat.js';
import { around, lengthBetween, passesThrough, pointAlong, type Point } from '../../plane.js';
import { angleOf, boxAt, grown, holds, moved, overlap, TURN } from '../geometry.js';
import { BOND_WIDTH, LINK_WIDTH, linkColor, type Lettering } from '../style.js';
import { isBackbone, type Link, type LinkKind } from '../subject.js';
import type { Obstacles } from './obstacles.js';
import { spotOn, type Route } from './routes.js';

const DOT_RADIUS = 0.23;
const ARC = { radius: 1.05, reach: TURN / 7, steps: 8, width: 0.22, opacity: 0.6, clearance: 0.45 };
/** An arc's residue gets a faint line to it if it is farther away than this. */
const MAX_UNTIED = 1.5;
const LENGTH_SIZE = 0.8;
/** The room round a text that a line leaves, and the steps in which a line is tested for that. */
const MARGIN = 0.2;
const STEP = 0.08;

export function strokeOf(kind: LinkKind, ink: Color): Omit<FlatPath, 'kind' | 'start' | 'segments'> {
  const color = linkColor(kind, ink);
  if (kind === 'hydrophobic') return { color, lineWidth: ARC.width, opacity: ARC.opacity, isRound: true };
  return kind === 'covalent'
    ? { color, lineWidth: BOND_WIDTH }
    : { color, lineWidth: LINK_WIDTH, dashes: [0.34, 0.22] };
}

export const arcAbout = (center: Point, radius: number, angles: number[]): Point[] =>
  angles.map((angle) => moved(center, angle, radius));

/** A side chain's dot is filled, and a backbone's is a ring. */
export function dotAt(center: Point, color: Color, isOpen: boolean): FlatItem {
  const [side, radius] = [2 * DOT_RADIUS, DOT_RADIUS];
  if (!isOpen)
    return { kind: 'box', left: center.x - radius, top: center.y - radius, width: side, height: side, radius, color };
  const angles = Array.from({ length: 20 }, (_, step) => (TURN * step) / 20);
  return pathThrough(arcAbout(center, radius, angles), { color, lineWidth: 0.09, isClosed: true });
}

/** Whether a link's line says which part of a residue it reaches. */
export const endsInDot = ({ kind, to: { residue } }: Link): boolean =>
  kind !== 'hydrophobic' && kind !== 'covalent' && (residue.kind === 'protein' || residue.kind === 'nucleic');

/** The stretches of a line that are in none of the boxes. */
function stretchesOf(points: Point[], boxes: Rectangle[]): Point[][] {
  const stretches: Point[][] = [[]];
  for (const piece of pairs(points)) {
    const near = boxes.filter((box) => passesThrough(piece, box));
    const count = near.length ? Math.ceil(lengthBetween(...piece) / STEP) : 1;
    const shown = Array.from(
      { length: count + 1 },
      (_, i) => !near.some((box) => holds(box, pointAlong(piece, i / count))),
    );
    shown.forEach((isShown, i) => {
      if (!isShown) stretches.push([]);
      else if (!shown[i - 1] || !shown[i + 1]) stretches.at(-1)!.push(pointAlong(piece, i / count));
    });
  }
  return stretches.filter((stretch) => stretch.length > 1 && lengthBetween(stretch[0], stretch.at(-1)!) > 3 * STEP);
}

function arcItems({ points }: Route, obstacles: Obstacles, boxes: Rectangle[], ink: Color): FlatItem[] {
  const [center] = points;
  const direction = angleOf(center, points[1]);
  const angles = Array.from({ length: 2 * ARC.steps + 1 }, (_, i) => direction + ARC.reach * (i / ARC.steps - 1));
  const runs: Point[][] = [[]];
  for (const point of arcAbout(center, ARC.radius, angles)) {
    if (obstacles.gapAt(point) > ARC.clearance) runs.at(-1)!.push(point);
    else runs.push([]);
  }
  const arc = least(runs, ({ length }) => -length)!;
  const stroke = strokeOf('hydrophobic', ink);
  const hasArc = arc.length > 2;
  const isFar = lengthBetween(center, points.at(-1)!) > ARC.radius + MAX_UNTIED;
  const inner = grown(
    boxAt(center),
    hasArc ? ARC.radius * Math.max(Math.abs(Math.cos(direction)), Math.abs(Math.sin(direction))) : MARGIN,
  );
  const ties = isFar || !hasArc ? stretchesOf(points, [...boxes, inner]) : [];
  return [
    ...(hasArc ? [pathThrough(arc, stroke)] : []),
    ...ties.map((tie) => pathThrough(tie, { ...stroke, lineWidth: 0.09, opacity: 0.8, dashes: [0.01, 0.25] })),
  ];
}

/** Each length goes beside its line, or else on it. One that has no room is left out. */
function lengthTexts(
  routes: Route[],
  obstacles: Obstacles,
  taken: Rectangle[],
  lettering: Lettering,
): (FlatText | undefined)[] {
  const boxes = [...taken];
  return routes.map(({ link, points }) => {
    const text = `${link.length.toFixed(1)} Å`;
    const size = lettering.sizeOf(text, LENGTH_SIZE);
    const choices = [0.55, 0.45, 0.65, 0.35, 0.75, 0.25, 0.85].flatMap((share) =>
      [1, -1, 0].flatMap((side) => {
        const spot = spotOn(points, share);
        const across = spot.angle + TURN / 4;
        const reach = (size.width * Math.abs(Math.cos(across)) + size.height * Math.abs(Math.sin(across))) / 2;
        const place = moved(spot, across, side * (reach + 1.5 * MARGIN));
        const box = around(place, size);
        if (obstacles.isOutside(box) || obstacles.meets(box, 0.4) || boxes.some((other) => overlap(other, box, 0.25)))
          return [];
        const passes = (route: Route, gap: number) =>
          pairs(route.points).some((piece) => passesThrough(piece, grown(box, gap)));
        const others = routes.filter((route) => route.points !== points);
        const crowding = others.reduce((sum, route) => sum + 3 * +passes(route, MARGIN) + 0.7 * +passes(route, 0.7), 0);
        return { place, box, cost: Math.abs(share - 0.55) + (side ? 0 : 1) + crowding };
      }),
    );
    const best = least(choices, ({ cost }) => cost);
    if (best) boxes.push(best.box);
    return best && lettering.write(text, best.place, LENGTH_SIZE);
  });
}

export const hasLength = ({ kind }: Link): boolean => kind !== 'hydrophobic' && kind !== 'covalent';

/**
 * `badges` are the boxes of the residues. It also gives the boxes of all text but theirs, and `omitted` counts the
 * lengths that had no room.
 */
export function linkItems(
  routes: Route[],
  obstacles: Obstacles,
  badges: Rectangle[],
  lettering: Lettering,
  hasLengths: boolean,
) {
  const { ink } = lettering;
  const measured = hasLengths ? routes.filter(({ link }) => hasLength(link)) : [];
  const dots = routes
    .filter(({ link }) => endsInDot(link))
    .map(({ points }) => grown(boxAt(points.at(-1)!), DOT_RADIUS));
  const texts = lengthTexts(measured, obstacles, [...badges, ...dots], lettering).filter((text) => !!text);
  const written = [
    ...obstacles.labels.flatMap(({ boxes }) => boxes),
    ...texts.map((text) => around(text, lettering.sizeOf(text.text, LENGTH_SIZE))),
  ];
  const boxes = [...written.map((box) => grown(box, MARGIN)), ...badges.map((box) => grown(box, -MARGIN))];

  const lines = routes.flatMap((route): FlatItem[] => {
    const { link, points } = route;
    if (link.kind === 'hydrophobic') return arcItems(route, obstacles, boxes, ink);
    const stroke = strokeOf(link.kind, ink);
    const isFromRing = Array.isArray(link.from) && link.from.length > 1;
    const start = isFromRing ? [dotAt(points[0], stroke.color, false)] : [];
    if (!endsInDot(link))
      return [...start, ...stretchesOf(points, boxes).map((stretch) => pathThrough(stretch, stroke))];
    const end = moved(points.at(-1)!, angleOf(points.at(-1)!, points.at(-2)!), DOT_RADIUS / 2);
    const stretches = stretchesOf(points, [...boxes, grown(boxAt(end), DOT_RADIUS)]);
    return [
      ...start,
      ...stretches.map((stretch) => pathThrough(stretch.reverse(), stroke)),
      dotAt(end, stroke.color, isBackbone(link.to)),
    ];
  });
  return { items: [...lines, ...texts], boxes: written, omitted: measured.length - texts.length };
}
