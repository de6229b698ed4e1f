/** Draws a molecule's bonds, which stop short of its labels. */
import type { FormulaBond } from '../../../analysis/formula/formula.js';
import type { Rectangle } from '../../../scene/camera/view.js';
import type { Color } from '../../../scene/colors/color.js';
import { pathThrough, type FlatPath } from '../../flat.js';
import { lengthBetween, pointAlong, type Leader } from '../../plane.js';
import { angleOf, grown, holds, middleOf, moved, sideOf, TURN } from '../geometry.js';
import { BOND_WIDTH } from '../style.js';
import type { AtomLabel } from './atom-labels.js';
import type { Sketch } from './wedges.js';

/** In bonds: between the lines of a double bond, what its inner line lacks at each end, and half a wedge's wide end. */
const SPACING = 0.18;
const INSET = 0.13;
const WEDGE = 0.11;
/** In ems: between a label and its bonds, and between the strokes of a hashed wedge. */
const MARGIN = 0.11;
const HASH = 0.27;
const STEPS = 50;

/** What is left of a line between the boxes at its two ends. */
function clipped(line: Leader, atStart: Rectangle[], atEnd: Rectangle[]): Leader | undefined {
  const shares = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  const isIn = (boxes: Rectangle[]) => (share: number) => boxes.some((box) => holds(box, pointAlong(line, share)));
  const [first, last] = [shares.findLast(isIn(atStart)) ?? 0, shares.find(isIn(atEnd)) ?? 1];
  return first < last ? [pointAlong(line, first), pointAlong(line, last)] : undefined;
}

/** The side of a double bond that its second line goes on: 1 or -1, or 0 for two lines about the middle. */
function secondSide({ points, rings, neighbours }: Sketch, { from, to }: FormulaBond): number {
  const line: Leader = [points[from], points[to]];
  const ring = rings.find((members) => members.includes(from) && members.includes(to));
  if (ring) return Math.sign(sideOf(line, middleOf(ring.map((atom) => points[atom]))));
  const [fewer, more] = [neighbours[from].length, neighbours[to].length].sort();
  if (fewer === 1 && more !== 2) return 0;
  const sides = [...neighbours[from], ...neighbours[to]].map((atom) =>
    Math.sign(+sideOf(line, points[atom]).toFixed(2)),
  );
  return Math.sign(sides.reduce((sum, side) => sum + side)) || +sides.some(Boolean);
}

/** `unit` is the length of a bond. */
export function bondItems(sketch: Sketch, labels: AtomLabel[], unit: number, color: Color): FlatPath[] {
  const { points, bonds, wedges } = sketch;
  const boxesOf = (atom: number) =>
    labels.find((label) => label.atom === atom)?.boxes.map((box) => grown(box, MARGIN)) ?? [];
  const stroke = { color, lineWidth: BOND_WIDTH, isRound: true };

  function wedgeItems(from: number, to: number, isUp: boolean): FlatPath[] {
    const line = clipped([points[from], points[to]], boxesOf(from), boxesOf(to));
    if (!line) return [];
    const across = angleOf(...line) + TURN / 4;
    const rung = (share: number) =>
      [1, -1].map((side) =>
        moved(pointAlong(line, share), across, side * (BOND_WIDTH / 2 + share * (WEDGE * unit - BOND_WIDTH / 4))),
      );
    if (isUp) return [pathThrough([...rung(0), ...rung(1).reverse()], { color, isClosed: true })];
    const count = Math.max(Math.round(lengthBetween(...line) / HASH), 3);
    return Array.from({ length: count }, (_, i) =>
      pathThrough(rung((i + 0.8) / count), { color, lineWidth: 0.9 * BOND_WIDTH }),
    );
  }

  return bonds.flatMap((bond) => {
    const { from, to, order } = bond;
    const wedge = wedges.find((one) => [from, to].includes(one.from) && [from, to].includes(one.to));
    if (wedge) return wedgeItems(wedge.from, wedge.to, wedge.isUp);
    const side = order === 2 ? secondSide(sketch, bond) : 0;
    const offsets = order === 3 ? [0, 1, -1] : order < 2 ? [0] : side ? [0, side] : [0.5, -0.5];
    const across = angleOf(points[from], points[to]) + TURN / 4;
    return offsets.flatMap((offset) => {
      const beside = [from, to].map((atom) => moved(points[atom], across, offset * SPACING * unit)) as Leader;
      const insetAt = (atom: number) => (Math.abs(offset) === 1 && sketch.neighbours[atom].length > 1 ? INSET : 0);
      const line = clipped(
        [pointAlong(beside, insetAt(from)), pointAlong(beside, 1 - insetAt(to))],
        boxesOf(from),
        boxesOf(to),
      );
      return line ? pathThrough(line, order ? stroke : { ...stroke, dashes: [0.12, 0.22] }) : [];
    });
  });
}
