/** Writes the atoms that a chemist writes, with their hydrogens and charges on the side where there is room. */
import { least } from 'd3-array';
import type { Rectangle } from '../../../scene/camera/view.js';
import { CARBON, elementSymbol, isMetal } from '../../../structure/elements.js';
import type { FlatText } from '../../flat.js';
import { around, gapBetween, lengthBetween, passesThrough, type Leader, type Point } from '../../plane.js';
import { boundsOf, grown, overlap } from '../geometry.js';
import { ELEMENT_COLORS, METAL_COLOR, type Lettering } from '../style.js';
import type { Sketch } from './wedges.js';

export interface AtomLabel {
  atom: number;
  texts: FlatText[];
  /** Round each of the texts. */
  boxes: Rectangle[];
}

/** From a line of a label to the next, in shares of its size. */
const LINE = 1;

const inDigits = (count: number, digits: string) =>
  count > 1 ? [...`${count}`].map((digit) => digits[+digit]).join('') : '';

/** What stands before an atom's symbol, after it, and above (-1) or below it. */
interface Form {
  before?: string;
  after?: string;
  stacked?: [text: string, side: number];
  /** How unusual it is. */
  cost: number;
}

function formsOf(hydrogens: number, charge: number): Form[] {
  const attached = hydrogens ? `H${inDigits(hydrogens, '₀₁₂₃₄₅₆₇₈₉')}` : '';
  const sign = charge ? inDigits(Math.abs(charge), '⁰¹²³⁴⁵⁶⁷⁸⁹') + (charge > 0 ? '⁺' : '⁻') : '';
  const stacks = (hydrogens ? [1, -1] : []).flatMap((side): Form[] => [
    { after: sign, stacked: [attached, side], cost: 0.15 },
    { before: sign, stacked: [attached, side], cost: 0.25 },
  ]);
  return [
    { after: attached + sign, cost: 0 },
    { before: attached, after: sign, cost: 0.02 },
    { before: sign + attached, cost: 0.1 },
    ...stacks,
  ];
}

/** `size` is that of the letters. */
export function atomLabels(
  { atoms, bonds, points, neighbours }: Sketch,
  size: number,
  lettering: Lettering,
): AtomLabel[] {
  const lines = bonds.map(({ from, to }): Leader => [points[from], points[to]]);
  const labels: AtomLabel[] = [];
  const widthOf = (text: string) => lettering.sizeOf(text, size).width;

  atoms.forEach(({ element, hydrogens, charge }, atom) => {
    const isBetweenDoubles =
      bonds.filter(({ from, to, order }) => order === 2 && (from === atom || to === atom)).length > 1;
    if (element === CARBON && !charge && neighbours[atom].length && !isBetweenDoubles) return;
    const symbol = elementSymbol(element);
    const color = ELEMENT_COLORS[symbol] ?? (isMetal(element) ? METAL_COLOR : undefined);
    const { x, y } = points[atom];

    const choices = formsOf(hydrogens, charge).map(({ before = '', after = '', stacked, cost }) => {
      const shift = (widthOf(after) - widthOf(before)) / 2;
      const texts = [lettering.write(before + symbol + after, { x: x + shift, y }, size, color)];
      const added: [string, Point][] = [
        [before, { x: x - (widthOf(symbol) + widthOf(before)) / 2, y }],
        [after, { x: x + (widthOf(symbol) + widthOf(after)) / 2, y }],
      ];
      if (stacked) {
        const [text, side] = stacked;
        // A subscript hangs into the line below.
        const line = LINE * size * (side < 0 && text.length > 1 ? 1.15 : 1);
        const place = { x: x + (widthOf(text) - widthOf('H')) / 2, y: y + side * line };
        texts.push(lettering.write(text, place, size, color));
        added.push([text, place]);
      }
      for (const [text, place] of added.filter(([text]) => text)) {
        const box = around(place, lettering.sizeOf(text, size));
        const weight = text.includes('H') ? 1 : 0.3;
        cost += weight * lines.filter((line) => passesThrough(line, box)).length * 3;
        cost += labels.filter(({ boxes }) => overlap(boundsOf(boxes), box, 0.1)).length * 6;
        points.forEach((point, other) => {
          if (other === atom) return;
          cost +=
            (weight * size ** 2) / lengthBetween(point, place) ** 2 +
            6 * +(gapBetween(grown(box, size / 2), point) === 0);
        });
      }
      // An end of a chain is written on one line.
      if (stacked && neighbours[atom].length < 2) cost += 1;
      return { texts, cost };
    });
    const { texts } = least(choices, ({ cost }) => cost)!;
    labels.push({ atom, texts, boxes: texts.map((text) => around(text, lettering.sizeOf(text.text, size))) });
  });
  return labels;
}
