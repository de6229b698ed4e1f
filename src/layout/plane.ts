/** Points, rectangles and lines in a picture, in CSS pixels from its top left. */
import { clamp, mix } from '../math/vectors.js';
import type { Rectangle } from '../scene/camera/view.js';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  left: number;
  top: number;
}

export interface Disc extends Point {
  radius: number;
}

export type Leader = [from: Point, to: Point];

export const lengthBetween = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const pointAlong = ([from, to]: Leader, share: number): Point => ({
  x: mix(from.x, to.x, share),
  y: mix(from.y, to.y, share),
});

/** The rectangle of this size, and `margin` more on each side. */
export const around = ({ x, y }: Point, { width, height }: Size, margin = 0): Rectangle => ({
  left: x - width / 2 - margin,
  top: y - height / 2 - margin,
  right: x + width / 2 + margin,
  bottom: y + height / 2 + margin,
});

export const nearestIn = ({ left, top, right, bottom }: Rectangle, { x, y }: Point): Point => ({
  x: clamp(x, left, right),
  y: clamp(y, top, bottom),
});

export const gapBetween = (rectangle: Rectangle, point: Point): number =>
  lengthBetween(nearestIn(rectangle, point), point);

/** Positive on one side of a line and negative on the other. */
const sideOf = ([from, to]: Leader, x: number, y: number) =>
  (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);

const separates = (line: Leader, [a, b]: Leader) => sideOf(line, a.x, a.y) * sideOf(line, b.x, b.y) < 0;

export const cross = (a: Leader, b: Leader): boolean => separates(a, b) && separates(b, a);

export function passesThrough(line: Leader, { left, top, right, bottom }: Rectangle): boolean {
  const [a, b] = line;
  const isBeside =
    Math.max(a.x, b.x) < left || Math.min(a.x, b.x) > right || Math.max(a.y, b.y) < top || Math.min(a.y, b.y) > bottom;
  // Otherwise the line passes through if it separates the ends of a diagonal.
  return (
    !isBeside &&
    (sideOf(line, left, top) * sideOf(line, right, bottom) < 0 ||
      sideOf(line, right, top) * sideOf(line, left, bottom) < 0)
  );
}
