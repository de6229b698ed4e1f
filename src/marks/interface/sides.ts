/** Finds the two sides of an interface, and the area that each of their atoms buries. */
import { greatest } from 'd3-array';
import { buriedAreas } from '../../analysis/complexes/accessible-area.js';
import { allRows, gather, rowsOf, type Gathered } from '../../analysis/complexes/gather.js';
import { interfaceOf, type Interface } from '../../analysis/measure-interface.js';
import type { Work } from '../../base/work.js';
import type { Selector } from '../../scene/members/selector.js';
import { createGrid } from '../../structure/grid.js';
import { NUCLEIC, PROTEIN, type Mask } from '../../structure/model.js';

/**
 * The one interface that is drawn. `rows` has each side's rows of `gathered`, and `losses` each row's buried area, in
 * Å².
 */
export interface MeasuredSides {
  gathered: Gathered;
  rows: Uint32Array[];
  losses: Float32Array;
  /** Measured on all that was selected, which in an assembly may be this interface many times over. */
  measured: Interface;
}

type Pair = Pick<MeasuredSides, 'rows' | 'losses'>;

/** Pieces are ranked by their atoms within this many ångströms of each other, and only the best few are measured. */
const TOUCH = 5;
const MEASURED_PAIRS = 3;
const MAX_NEIGHBOURS = 64;

const totalOf = ({ losses }: Pair) => losses.reduce((sum, loss) => sum + loss, 0);

/** The rows that are in the same copy as the row `first`. An assembly's other copies of that structure are left out. */
function firstCopyOf(rows: Uint32Array, first: number, { members, copies }: Gathered, selector: Selector): Uint32Array {
  const placements = selector.members[members[first]].structure.parts
    .flatMap(({ transforms }) => transforms)
    .map(String);
  return rows.filter((row) => members[row] !== members[first] || placements[copies[row]] === placements[copies[first]]);
}

/** The few pairs of different pieces that have the most atoms near each other. `pieces` has a number for each row. */
function* likeliestPairs(
  { positions }: Gathered,
  [from, to]: Uint32Array[],
  pieces: Uint32Array,
  pieceCount: number,
): Work<number[][]> {
  const grid = yield* createGrid(positions, to, TOUCH, MAX_NEIGHBOURS);
  const counts = new Map<number, { pair: number[]; count: number }>();
  yield* grid.search(from, (row) => {
    const piece = pieces[row];
    for (let k = 0, count = grid.near(row, TOUCH); k < count; k++) {
      const other = pieces[grid.found[k]];
      if (other === piece) continue;
      const key = Math.min(piece, other) * pieceCount + Math.max(piece, other);
      (counts.get(key) ?? counts.set(key, { pair: [piece, other], count: 0 }).get(key)!).count++;
    }
  });
  return [...counts.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, MEASURED_PAIRS)
    .map(({ pair }) => pair);
}

/** Of the pieces that `pieceOf` cuts two sets of rows into, the two different ones that bury most, if any do. */
function* closestPieces(
  gathered: Gathered,
  sides: Uint32Array[],
  pieceOf: (row: number) => string,
): Work<Pair | undefined> {
  const names = gathered.atoms.map((_, row) => pieceOf(row));
  const numbers = new Map([...new Set(names)].map((name, number) => [name, number]));
  const pieces = Uint32Array.from(names, (name) => numbers.get(name)!);
  const first = pieces[sides[0][0]];
  const likeliest =
    numbers.size === 2 ? [[first, 1 - first]] : yield* likeliestPairs(gathered, sides, pieces, numbers.size);
  const pairs: Pair[] = [];
  for (const pair of likeliest) {
    const rows = pair.map((piece, side) => sides[side].filter((row) => pieces[row] === piece));
    pairs.push({ rows, losses: yield* buriedAreas(gathered, rows) });
  }
  return greatest(pairs.filter(totalOf), totalOf);
}

/** Of several models of one file, only the first takes part. */
function* selectedAtoms(selector: Selector, selection: string, within?: Mask[]): Work<Uint32Array[]> {
  const { members } = selector;
  return (yield* selector.indices(selection)).map((indices, i) =>
    indices.filter(
      (index) =>
        members[i].entry !== members[i - 1]?.entry &&
        (!within || within[i][members[i].structure.originalOf(index).atom]),
    ),
  );
}

const measuredAs = (selector: Selector, gathered: Gathered, { rows, losses }: Pair) =>
  interfaceOf(
    selector.members.map(({ structure }) => structure),
    gathered,
    rows,
    losses,
  );

/**
 * The two chains on show that bury most. Beside a protein, the strands of DNA or RNA count as one.
 * It throws if no two touch.
 */
export function* closestChains(selector: Selector, bases: Mask[]): Work<MeasuredSides> {
  const gathered = yield* gather(selector.members, yield* selectedAtoms(selector, 'polymer', bases));
  const { members, copies, atoms } = gathered;
  const hasProtein = selector.members.some(({ structure }) => structure.model.kinds.includes(PROTEIN));
  const chainOf = (row: number) => {
    const { residueChains, atomResidues, kinds } = selector.members[members[row]].structure.model;
    const residue = atomResidues[atoms[row]];
    return `${members[row]} ${copies[row]} ${hasProtein && kinds[residue] === NUCLEIC ? 'nucleic' : residueChains[residue]}`;
  };
  const all = allRows(gathered);
  const pair = all.length && (yield* closestPieces(gathered, [firstCopyOf(all, 0, gathered, selector), all], chainOf));
  if (!pair) throw new Error('no two chains touch. For the copies of one chain, set assembly.');
  if (chainOf(pair.rows[0][0]).endsWith('nucleic')) pair.rows.reverse();
  return { ...pair, gathered, measured: measuredAs(selector, gathered, pair) };
}

/** Two selections that share atoms stand for two of an assembly's copies. It throws if the sides do not touch. */
export function* selectedSides(selector: Selector, from: string, to: string): Work<MeasuredSides> {
  const gathered = yield* gather(selector.members, yield* selectedAtoms(selector, `(${from}) or (${to})`));
  const rows = [
    rowsOf(gathered, yield* selectedAtoms(selector, from)),
    rowsOf(gathered, yield* selectedAtoms(selector, to)),
  ];
  const empty = rows.findIndex(({ length }) => !length);
  if (empty >= 0) throw new Error(`"${[from, to][empty]}" has no atom but hydrogens and water.`);
  if (rows[0].length + rows[1].length > gathered.atoms.length) {
    const firstCopy = firstCopyOf(rows[0], rows[0][0], gathered, selector);
    const pair = yield* closestPieces(
      gathered,
      [firstCopy, rows[1]],
      (row) => `${gathered.members[row]} ${gathered.copies[row]}`,
    );
    if (!pair) throw new Error(`it shares atoms with "${to}", and no other copy of those touches it.`);
    return { ...pair, gathered, measured: measuredAs(selector, gathered, pair) };
  }
  const losses = yield* buriedAreas(gathered, rows);
  const first = rows[0].find((row) => losses[row] > 0);
  if (first === undefined) throw new Error(`it does not touch "${to}".`);
  const measured = measuredAs(selector, gathered, { rows, losses });
  const drawn = [firstCopyOf(rows[0], first, gathered, selector), rows[1]];
  return {
    gathered,
    measured,
    rows: drawn,
    losses: drawn[0].length < rows[0].length ? yield* buriedAreas(gathered, drawn) : losses,
  };
}
