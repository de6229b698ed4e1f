/** Writes the atoms that a chemist writes, with their hydrogens and charges on the side where there is room. */
import { least, sum } from 'd3-array';
import type { FormulaAtom } from '../../../analysis/formula/formula.js';
import type { Rectangle } from '../../../scene/camera/view.js';
import { CARBON, elementSymbol, isMetal } from '../../../structure/elements.js';
import type { FlatText } from '../../flat.js';
import { around, lengthBetween, passesThrough, type Leader, type Point } from '../../plane.js';
import { boundsOf, grown, holds, overlap } from '../geometry.js';
import { ELEMENT_COLORS, METAL_COLOR, type Lettering } from '../style.js';
import type { Sketch } from './wedges.js';

export interface AtomLabel {
  atom: number;
  texts: FlatText[];
  /** Round each of the texts. */
  boxes: Rectangle[];
}

/** In shares of a label's size: from one of its lines to the next, a charge's size, and how far that is raised. */
const LINE = 1;
const SIGN = { size: 0.85, rise: 0.33 };

/** Where an atom's hydrogens and its charge stand. */
interface Form {
  hydrogens: 'after' | 'before' | 'above' | 'below';
  isSignFirst: boolean;
  /** How unusual it is. */
  cost: number;
}

const FORMS: Form[] = [
  { hydrogens: 'after', isSignFirst: false, cost: 0 },
  { hydrogens: 'before', isSignFirst: false, cost: 0.02 },
  { hydrogens: 'before', isSignFirst: true, cost: 0.1 },
  ...(['below', 'above'] as const).flatMap((hydrogens) => [
    { hydrogens, isSignFirst: false, cost: 0.15 },
    { hydrogens, isSignFirst: true, cost: 0.25 },
  ]),
];

/** An atom's texts, with its symbol on its point, and the boxes of what stands beside the symbol. */
function written(
  { element, hydrogens, charge }: FormulaAtom,
  { x, y }: Point,
  form: Form,
  size: number,
  lettering: Lettering,
) {
  const widthOf = (text: string) => lettering.sizeOf(text, size).width;
  const symbol = elementSymbol(element);
  const color = ELEMENT_COLORS[symbol] ?? (isMetal(element) ? METAL_COLOR : undefined);
  const attached = ['', 'H', 'H₂', 'H₃', 'H₄'][hydrogens];
  const [before, after] = ['before', 'after'].map((side) => (form.hydrogens === side ? attached : ''));
  const line = lettering.write(
    before + symbol + after,
    { x: x + (widthOf(after) - widthOf(before)) / 2, y },
    size,
    color,
  );
  const texts = [line];
  const added: Rectangle[] = [];
  if (attached) {
    const beside = (widthOf(symbol) + widthOf(attached)) / 2;
    const stacked = x + (widthOf(attached) - widthOf('H')) / 2;
    const place = {
      before: { x: x - beside, y },
      after: { x: x + beside, y },
      // A subscript hangs into the line below.
      above: { x: stacked, y: y - LINE * size * (hydrogens > 1 ? 1.15 : 1) },
      below: { x: stacked, y: y + LINE * size },
    }[form.hydrogens];
    if (!before && !after) texts.push(lettering.write(attached, place, size, color));
    added.push(around(place, lettering.sizeOf(attached, size)));
  }
  const boxes = texts.map((text) => around(text, lettering.sizeOf(text.text, size)));
  if (charge) {
    const sign = `${Math.abs(charge) > 1 ? Math.abs(charge) : ''}${charge > 0 ? '+' : '−'}`;
    const { width } = lettering.sizeOf(sign, SIGN.size * size);
    const away = (widthOf(line.text) + width) / 2 + 0.02 * size;
    const place = { x: line.x + (form.isSignFirst ? -away : away), y: y - SIGN.rise * size };
    texts.push(lettering.write(sign, place, SIGN.size * size, color));
    boxes.push(around(place, { width, height: 0.6 * SIGN.size * size }));
    added.push(boxes.at(-1)!);
  }
  return { texts, boxes, added };
}

/** `size` is that of the letters. */
export function atomLabels(
  { atoms, bonds, points, neighbours }: Sketch,
  size: number,
  lettering: Lettering,
): AtomLabel[] {
  const lines = bonds.map(({ from, to }): Leader => [points[from], points[to]]);
  const labels: AtomLabel[] = [];

  function crowdingOf(box: Rectangle, atom: number): number {
    const middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
    const others = points.filter((_, other) => other !== atom);
    const clashes =
      lines.filter((line) => passesThrough(line, box)).length +
      labels.filter(({ boxes }) => overlap(boundsOf(boxes), box, 0.1)).length * 2 +
      others.filter((point) => holds(grown(box, size / 2), point)).length * 2;
    return 3 * clashes + sum(others, (point) => (size * (box.bottom - box.top)) / lengthBetween(point, middle) ** 2);
  }

  atoms.forEach((formulaAtom, atom) => {
    const doubles = bonds.filter(({ from, to, order }) => order === 2 && (from === atom || to === atom));
    if (formulaAtom.element === CARBON && !formulaAtom.charge && neighbours[atom].length && doubles.length < 2) return;
    // An end of a chain is written on one line.
    const forms = neighbours[atom].length > 1 ? FORMS : FORMS.slice(0, 3);
    const choices = forms.map((form) => ({ ...written(formulaAtom, points[atom], form, size, lettering), form }));
    const { texts, boxes } = least(
      choices,
      ({ added, form }) => form.cost + sum(added, (box) => crowdingOf(box, atom)),
    )!;
    labels.push({ atom, texts, boxes });
  });
  return labels;
}
