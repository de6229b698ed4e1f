/** Turns and mirrors a flat molecule, so that it looks like another picture of it. */
import { greatest } from 'd3-array';
import type { Point } from '../../plane.js';
import { angleOf, boundsOf, boxAt, middleOf, TURN } from '../geometry.js';
import type { Core } from './flatten.js';
import type { Graph } from './graph.js';

/** Bonds are drawn at multiples of 30°. */
const STEPS = 12;
/**
 * What a turn gains with hexagons that stand on a corner, and loses for twice the width that there is. A perfect
 * likeness is 1.
 */
const UPRIGHT_BONUS = 0.05;
const WIDTH_PENALTY = 2;

function turned(points: Point[], angle: number, mirror: number): Point[] {
  const [middle, cos, sin] = [middleOf(points), Math.cos(angle), Math.sin(angle)];
  return points.map((point) => {
    const [x, y] = [point.x - middle.x, mirror * (point.y - middle.y)];
    return { x: cos * x - sin * y, y: sin * x + cos * y };
  });
}

/** From -1 to 1. */
function likeness(points: Point[], model: Core): number {
  const [ours, theirs] = [[...model.keys()].map((atom) => points[atom]), [...model.values()]].map((some) =>
    turned(some, 0, 1),
  );
  const product = (a: Point[], b: Point[]) => a.reduce((sum, { x, y }, i) => sum + x * b[i].x + y * b[i].y, 0);
  return product(ours, theirs) / (Math.sqrt(product(ours, ours) * product(theirs, theirs)) || 1);
}

/** The turn that brings most bonds to those of a hexagon that stands on a corner. */
function uprightTurn({ bonds }: Graph, points: Point[]): number {
  const angles = bonds.map(({ from, to }) => 6 * (TURN / 4 - angleOf(points[from], points[to])));
  const { x, y } = middleOf(angles.map((angle) => ({ x: Math.cos(angle), y: Math.sin(angle) })));
  return Math.atan2(y, x) / 6;
}

/** Like a view of the molecule in space, with level bonds, and no wider than `width` if that can be. */
export function likeView(graph: Graph, points: Point[], view: Point[], width: number): Point[] {
  const upright = turned(points, uprightTurn(graph, points), 1);
  const model = new Map(view.entries());
  const choices = [1, -1].flatMap((mirror) =>
    Array.from({ length: STEPS }, (_, step) => {
      const choice = turned(upright, (TURN * step) / STEPS, mirror);
      const { left, right } = boundsOf(choice.map(boxAt));
      const excess = Math.max((right - left) / width - 1, 0);
      return { choice, score: likeness(choice, model) + (step % 2 ? 0 : UPRIGHT_BONUS) - WIDTH_PENALTY * excess };
    }),
  );
  return greatest(choices, ({ score }) => score)!.choice;
}

/** With its core the same way up as that of another molecule. */
export function likeCore(points: Point[], core: Core): Point[] {
  const choices = [1, -1].map((mirror) => {
    const [along, across] = [0, TURN / 4].map((angle) => likeness(turned(points, angle, mirror), core));
    return turned(points, Math.atan2(across, along), mirror);
  });
  return greatest(choices, (choice) => likeness(choice, core))!;
}
