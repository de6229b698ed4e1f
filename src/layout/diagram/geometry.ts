/** The plane geometry that a diagram needs beyond `plane.ts`. */
import { clamp } from '../../math/vectors.js';
import type { Rectangle } from '../../scene/camera/view.js';
import { lengthBetween, pointAlong, type Leader, type Point } from '../plane.js';

export const TURN = 2 * Math.PI;

export const moved = ({ x, y }: Point, angle: number, length: number): Point => ({
  x: x + length * Math.cos(angle),
  y: y + length * Math.sin(angle),
});

export const angleOf = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

/** From 0 to half a turn. */
export const angleBetween = (a: number, b: number): number => Math.abs(a - b - TURN * Math.round((a - b) / TURN));

export const middleOf = (points: Point[]): Point => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
});

/** Positive if a point lies a quarter turn on from the line's direction, and negative on the other side. */
export const sideOf = ([from, to]: Leader, { x, y }: Point): number =>
  (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);

export function nearestOn(line: Leader, { x, y }: Point): Point {
  const [from, to] = line;
  const [across, down] = [to.x - from.x, to.y - from.y];
  const share = ((x - from.x) * across + (y - from.y) * down) / (across * across + down * down || 1);
  return pointAlong(line, clamp(share, 0, 1));
}

export const gapTo = (line: Leader, point: Point): number => lengthBetween(nearestOn(line, point), point);

export const grown = ({ left, top, right, bottom }: Rectangle, margin: number): Rectangle => ({
  left: left - margin,
  top: top - margin,
  right: right + margin,
  bottom: bottom + margin,
});

export const overlap = (a: Rectangle, b: Rectangle, gap = 0): boolean =>
  a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap && b.top < a.bottom + gap;

export const holds = ({ left, top, right, bottom }: Rectangle, { x, y }: Point): boolean =>
  x > left && x < right && y > top && y < bottom;

export const boxAt = ({ x, y }: Point): Rectangle => ({ left: x, top: y, right: x, bottom: y });

export const boundsOf = (boxes: Rectangle[]): Rectangle =>
  boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
