/** Rows without chains, whose residue numbers start again for each chain. */
import type { Key } from '../../formats/table/notation.js';
import type { Table } from '../../formats/table/table.js';
import { NUCLEIC, PROTEIN, WATER, type Model } from '../../structure/model.js';

interface Restarts {
  /** For each row, the first and the last residue of the model that it may be for. */
  bounds?: Map<Key, [number, number]>;
  warning?: string;
}

/** The share of a run's numbers that its chain must have, and of the chain's that the run must have. */
const MIN_OVERLAP = 0.5;
/** Shorter runs than this, on average, are rows in no order. */
const MIN_RUN_LENGTH = 3;
const ADVICE = 'Add a column of chains, or name one in chain-column.';

/** Splits a list wherever the number falls. */
function runsOf<Item>(items: Item[], numberOf: (item: Item) => number): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, i) => {
    if (!i || numberOf(item) < numberOf(items[i - 1])) runs.push([]);
    runs.at(-1)!.push(item);
  });
  return runs;
}

/** Whether a column, such as that of a replicate or a time, has one value in each run and another in the next. */
function hasRunColumn(
  { sample, sampleStep, columns }: Table,
  rowKeys: (Key | undefined)[],
  runs: Key[][],
  value: number,
) {
  const runOf = new Map(runs.flatMap((run, i) => run.map((key) => [key, i] as const)));
  const rows = sample.flatMap((cells, i) => {
    const key = rowKeys[i * sampleStep];
    return key ? { cells, run: runOf.get(key) } : [];
  });
  const isRunColumn = (place: number) =>
    rows.slice(1).every(({ cells, run }, i) => (run === rows[i].run) === (cells[place] === rows[i].cells[place]));
  return columns.some((_, place) => place !== value && isRunColumn(place));
}

/**
 * Gives each run of rows to a run of the structure's residues, if they are as many and alike. Otherwise the rows apply
 * to every chain, and it warns if that may mix up chains. `value` is the place of the values.
 */
export function findRestarts(
  table: Table,
  rowKeys: (Key | undefined)[],
  value: number,
  model: Model,
  numberOf: (residue: number) => number,
): Restarts {
  const keys = rowKeys.filter((key) => !!key);
  if (keys.some(({ chain, spans, isMutation }) => chain || spans || isMutation)) return {};
  const isPlot = table.layout === 'plot';
  const runs = runsOf(keys, ({ number }) => number);
  const numbers = runs.map((run) => new Set(run.map(({ number }) => number)));
  const repeats = numbers.reduce((sum, { size }) => sum + size, 0) > new Set(keys.map(({ number }) => number)).size;
  if (!repeats || keys.length < (isPlot ? 0 : MIN_RUN_LENGTH * runs.length)) return {};

  const chainsOf = (test: (kind: number) => boolean) =>
    runsOf(
      [...model.kinds.keys()].filter((residue) => test(model.kinds[residue]) && !Number.isNaN(numberOf(residue))),
      numberOf,
    );
  const polymers = chainsOf((kind) => kind <= NUCLEIC);
  const averaged = `The residue numbers start ${runs.length} times, as if for several chains, and the rows for one number are taken together. ${ADVICE}`;
  if (polymers.length < 2) return isPlot ? { warning: averaged } : {};

  function isAlike(chain: number[], run: number): boolean {
    const own = new Set(chain.map(numberOf));
    const shared = [...own].filter((number) => numbers[run].has(number)).length;
    return shared >= MIN_OVERLAP * Math.max(own.size, numbers[run].size);
  }
  // A program may have been given the proteins alone, or the ligands too.
  const chains = [polymers, chainsOf((kind) => kind === PROTEIN), chainsOf((kind) => kind !== WATER)].find(
    (own) => own.length === runs.length && own.every(isAlike),
  );
  if (!isPlot && hasRunColumn(table, rowKeys, runs, value)) return chains ? { warning: averaged } : {};
  if (!chains) return { warning: averaged };

  const bounds = new Map<Key, [number, number]>();
  runs.forEach((run, i) => {
    const own: [number, number] = [chains[i][0], chains[i].at(-1)!];
    for (const key of run) bounds.set(key, own);
  });
  const taken = `The residue numbers start ${runs.length} times, and were taken for the structure's chains in order. ${ADVICE}`;
  return { bounds, warning: isPlot ? undefined : taken };
}
