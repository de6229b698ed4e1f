import { bisector } from 'd3-array';
import type { Letter } from './letters.js';

const boxOf = ({ element }: Letter) => element.getBoundingClientRect();

/** The letter that is nearest a point, in the row that is nearest. The letters are in the order of reading. */
export function nearestLetter(letters: Letter[], x: number, y: number): Letter {
  const tops = bisector((letter: Letter) => boxOf(letter).top);
  // A row has the numbers above it, and the helices and strands below it.
  const rowEnds = bisector((letter: Letter) => boxOf(letter).bottom + boxOf(letter).height / 2);
  const { top } = boxOf(letters[rowEnds.left(letters, y)] ?? letters.at(-1)!);
  const row = letters.slice(tops.left(letters, top), tops.right(letters, top));
  return row.findLast((letter) => boxOf(letter).left <= x) ?? row[0];
}
