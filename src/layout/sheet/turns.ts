/** The curved arrows between views that differ by a turn. */
import { compose, inverse, NO_ROTATION, rotate, type Rotation } from '../../math/rotation.js';
import { RADIANS, X_AXIS, Y_AXIS, Z_AXIS } from '../../math/vectors.js';
import { screenTurn } from '../../scene/camera/targets.js';
import { pathThrough, type FlatItem } from '../flat.js';
import type { Point } from '../plane.js';
import { isAbove, type Slot } from './grid.js';
import type { TextStyle } from './panel.js';
import type { Bearing } from './silhouette.js';

/** From one panel to its neighbour, by their indices. */
export interface Turn {
  from: number;
  to: number;
  /** On the screen's axes. */
  rotation: Rotation;
  isDownwards: boolean;
}

/** A turn about one of the screen's axes, by the right hand. */
interface AxisTurn {
  axis: 'x' | 'y' | 'z';
  degrees: number;
}

/** In ems: the room that arrows take between two columns, and between two rows. */
export const TURN_GUTTER = 3.4;
export const TURN_BAND = 3;
/** Rotations that differ by fewer degrees are the same. */
const TOLERANCE = 0.5;
/** In ems: the radii of the ring, half the length of its axis, the line's width, and the arrowhead's length and half width. */
const RING = { across: 1.1, along: 0.42, facing: 0.85 };
const AXIS = 1.15;
const LINE = 0.085;
const HEAD = { length: 0.55, half: 0.22 };
/** In ems: from one arrow of several to the next, downwards and sideways. */
const STEP = { down: 4.3, across: 6 };

export const isSameRotation = (a: Rotation, b: Rotation): boolean =>
  Math.abs(compose(a, inverse(b))[3]) > Math.cos((TOLERANCE * RADIANS) / 2);

/** A panel is turned from the one before it, if that is beside it or above it. One with a `turn` may also be from any above it. */
export function turnsOf(bearings: (Bearing | undefined)[], slots: Slot[]): Turn[] {
  return bearings.flatMap((bearing, to) => {
    if (!bearing) return [];
    const slot = slots[to];
    const isTurned = !isSameRotation(bearing.turn, NO_ROTATION);
    const isNeighbour = (other: Slot, index: number) =>
      index === to - 1 ? other.row === slot.row || isAbove(other, slot) : isTurned && isAbove(other, slot);
    const from = slots.findLastIndex(
      (other, index) => isNeighbour(other, index) && bearings[index]?.group === bearing.group,
    );
    const before = bearings[from]?.turn;
    if (!before || isSameRotation(before, bearing.turn)) return [];
    return { from, to, rotation: compose(bearing.turn, inverse(before)), isDownwards: slots[from].row < slot.row };
  });
}

/** One turn if one will do, or else a yaw, a pitch and a roll, in the order in which `turn` applies them. */
function axisTurnsOf(rotation: Rotation): AxisTurn[] {
  const [x, y, z] = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) => rotate(rotation, axis));
  const [yaw, pitch, roll] = [Math.atan2(-x.z, x.x), Math.atan2(y.z, y.y), Math.atan2(x.y, x.x)];
  // Where the pitch is a right angle, the yaw and the roll are about one axis, and the yaw takes both.
  const isLocked = Math.abs(y.z) > 1 - 1e-9;
  const general = isLocked
    ? [Math.atan2(z.x, x.x), Math.asin(Math.sign(y.z)), 0]
    : [Math.atan2(-x.z, z.z), Math.asin(y.z), Math.atan2(-y.x, y.y)];
  const ways = [[yaw, 0, 0], [0, pitch, 0], [0, 0, roll], [Math.atan2(z.x, x.x), Math.atan2(y.z, y.y), 0], general];
  const angles = ways.find((way) => isSameRotation(screenTurn(...way), rotation)) ?? general;
  return (['y', 'x', 'z'] as const)
    .map((axis, i) => ({ axis, degrees: +(angles[i] / RADIANS).toFixed(1) }))
    .map((turn) => (turn.degrees === -180 ? { ...turn, degrees: 180 } : turn))
    .filter(({ degrees }) => degrees);
}

/** An arc of an ellipse as cubic curves, anticlockwise between two angles in degrees. */
function arc(across: number, along: number, from: number, to: number): { start: Point; segments: Point[][] } {
  const count = Math.ceil((to - from) / 90);
  const step = ((to - from) * RADIANS) / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  const at = (angle: number, lead = 0) => ({
    x: across * (Math.cos(angle) - lead * Math.sin(angle)),
    y: -along * (Math.sin(angle) + lead * Math.cos(angle)),
  });
  const segments = Array.from({ length: count }, (_, i) => {
    const angle = from * RADIANS + i * step;
    return [at(angle, handle), at(angle + step, -handle), at(angle + step)];
  });
  return { start: at(from * RADIANS), segments };
}

/**
 * A ring round an axis, with an arrowhead on its near side. Each of the two has a gap where it passes behind the other.
 * It is drawn for a positive turn about y, and then mirrored and laid on its side as needed.
 */
function arrowItems(
  { axis, degrees }: AxisTurn,
  middle: Point,
  { font: { size: em }, ink: color }: TextStyle,
): FlatItem[] {
  const mapped = ({ x, y }: Point): Point => {
    const sideways = Math.sign(degrees) * x;
    return axis === 'x'
      ? { x: middle.x - em * y, y: middle.y + em * sideways }
      : { x: middle.x + em * sideways, y: middle.y + em * y };
  };
  const lineWidth = LINE * em;
  const { across, along, facing } = RING;
  const arcs =
    axis === 'z' ? [arc(facing, facing, 120, 385)] : [arc(across, along, 5, 78), arc(across, along, 102, 292)];
  const curves = arcs.map(({ start, segments }): FlatItem => {
    return {
      kind: 'path',
      start: mapped(start),
      segments: segments.map((points) => points.map(mapped)),
      color,
      lineWidth,
    };
  });

  // The head points a little inwards of the tangent, as the ring would go on.
  const [, control, end] = arcs.at(-1)!.segments.at(-1)!;
  const heading = Math.atan2(end.y - control.y, end.x - control.x) - (axis === 'z' ? 0.3 : 0.15);
  const fromEnd = (ahead: number, aside: number) =>
    mapped({
      x: end.x + ahead * Math.cos(heading) - aside * Math.sin(heading),
      y: end.y + ahead * Math.sin(heading) + aside * Math.cos(heading),
    });
  const head = pathThrough([fromEnd(-LINE, -HEAD.half), fromEnd(HEAD.length - LINE, 0), fromEnd(-LINE, HEAD.half)], {
    color,
  });

  if (axis === 'z') {
    const radius = 1.5 * lineWidth;
    const dot = { left: middle.x - radius, top: middle.y - radius, width: 2 * radius, height: 2 * radius };
    return [...curves, head, { kind: 'box', ...dot, radius, color }];
  }
  const stretches = [
    [-AXIS, along - 2.2 * LINE],
    [along + 2.2 * LINE, AXIS],
  ];
  const lines = stretches.map((ends) =>
    pathThrough(
      ends.map((y) => mapped({ x: 0, y })),
      { color, lineWidth },
    ),
  );
  return [...curves, head, ...lines];
}

/** The arrows of a turn, round a point. Between columns an angle is written over its arrow, and between rows beside it. */
export function turnItems({ rotation, isDownwards }: Turn, { x, y }: Point, style: TextStyle): FlatItem[] {
  const { font, ink: color } = style;
  const em = font.size;
  return axisTurnsOf(rotation).flatMap((turn, index, { length }) => {
    const place = index - (length - 1) / 2;
    const middle = isDownwards ? { x: x + place * STEP.across * em, y } : { x, y: y + place * STEP.down * em };
    const spot = isDownwards
      ? { x: middle.x + (AXIS + 0.4) * em, y, anchor: 'start' as const }
      : { x, y: middle.y - (AXIS + 0.75) * em };
    return [
      ...arrowItems(turn, middle, style),
      { kind: 'text', text: `${Math.abs(turn.degrees)}°`, ...spot, font, color },
    ];
  });
}
