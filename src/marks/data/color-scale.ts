/** From values to colours. */
import { max, min } from 'd3-array';
import type { SharedColors } from '../../description/entries.js';
import { clamp } from '../../math/vectors.js';
import { CHAIN_COLORS } from '../../scene/colors/chain.js';
import { NEUTRAL, ramp, type Color } from '../../scene/colors/color.js';
import type { Unit } from '../../scene/colors/fill.js';
import type { ColorKey, ColorSource, Scale } from '../../scene/colors/key.js';
import type { Host } from '../../scene/host.js';
import { PROBE_RADIUS } from '../../structure/elements.js';
import { WATER } from '../../structure/model.js';
import { isValue, segmentValue, type ModelData } from './columns.js';
import { parsePalette, type Palette } from './palettes.js';

/** Averaging leaves equal values this far apart at most, as a share of their size. */
const ROUNDING_ERROR = 1e-12;

/**
 * From the lowest to the highest value, or for a map symmetric about zero. Water is seldom shown, so it counts only if
 * nothing else has values.
 */
function rangeOf(columns: ModelData[]): number[] {
  const limit = max(columns, ({ placed }) => placed && (+placed.limit.toPrecision(2) || 1));
  if (limit) return [-limit, limit];
  const lists = columns.map(({ values, model }) => {
    const { kinds, atomResidues } = model;
    const dry = values.filter((value, atom) => isValue(value) && kinds[atomResidues[atom]] !== WATER);
    return dry.length ? dry : values;
  });
  const [low, high] = [min(lists, (list) => min(list)) ?? 0, max(lists, (list) => max(list)) ?? 0];
  return high - low > ROUNDING_ERROR * Math.abs(high) ? [low, high] : [low, low];
}

/** Where a value is in a range, from 0 to 1. A range's middle number gives 0.5, and so does a range with no breadth. */
export function shareIn(range: number[], value: number): number {
  const [low, high] = [range[0], range.at(-1)!];
  if (low === high) return 0.5;
  const middle = range.length > 2 ? range[1] : low / 2 + high / 2;
  const isLower = value < middle === low < high;
  return clamp(0.5 + (value - middle) / (isLower ? middle - low : high - middle) / 2, 0, 1);
}

export function scaleOf(range: number[], { stops }: Palette): Scale {
  const ends = stops.length > 1 ? stops : [0xffffff, ...stops];
  return { low: range[0], high: range.at(-1)!, colorAt: (value) => ramp(ends, shareIn(range, value)) };
}

/** The colour of each category. */
function labelColors(
  columns: ModelData[],
  order: string[],
  palette: Palette | undefined,
  host: Host,
): Map<string, Color> {
  const { stops, isListed } = palette ?? { stops: CHAIN_COLORS, isListed: true };
  function colorOf(label: string, rank: number): Color {
    if (columns[0].kind === 'colors') return host.parseColor(label) ?? NEUTRAL;
    return isListed ? stops[rank % stops.length] : ramp(stops, rank / (order.length - 1));
  }
  return new Map(order.map((label, rank) => [label, colorOf(label, rank)]));
}

/** The colours of one column, for the atoms of a drawing. */
interface ColumnColors {
  sourceFor(unit: Unit): ColorSource;
}

/** Colours for columns that share one key, with the range of their numbers. */
export function colorsOfColumns(
  columns: ModelData[],
  { title, missing, shared, ...asked }: { title: string; missing: Color; range?: number[]; shared?: SharedColors },
  palette: Palette | undefined,
  host: Host,
): { range: number[]; byColumn: ColumnColors[] } {
  const [{ kind, placed }] = columns;
  const isNumbers = kind === 'numbers';
  const categories = isNumbers ? [] : [...new Set(columns.flatMap(({ labels }) => labels))];
  const found = isNumbers ? { title, range: asked.range ? undefined : rangeOf(columns) } : { title, categories };
  const pooled = shared?.values?.find((values) => values.title === title);
  const range = isNumbers ? (asked.range ?? pooled?.range ?? found.range!) : [];
  const colors = labelColors(columns, [...new Set([...(pooled?.categories ?? []), ...categories])], palette, host);
  const key: ColorKey = { title, found, swatches: categories.map((label) => ({ label, color: colors.get(label)! })) };
  if (isNumbers) key.scale = scaleOf(range, palette ?? parsePalette(placed ? 'red-blue' : 'viridis', host)!);
  // A table of colours does not say what they stand for, so it has no key.
  const hasKey = kind !== 'colors' && columns.some(({ values }) => values.some(isValue));

  function colorsOf(column: ModelData): ColumnColors {
    const { values, labels, model } = column;
    const colorOf = (value: number) =>
      isValue(value) ? (key.scale?.colorAt(value) ?? colors.get(labels[value]) ?? missing) : missing;
    function sourceFor(unit: Unit): ColorSource {
      const valueOf = (atom: number) => (unit === 'segment' ? segmentValue(column, model, atom) : values[atom]);
      // A map colours a surface by its vertices, so the atoms inside it leave no gap.
      const hasGaps = (atoms: number[]) =>
        !(placed && unit === 'patch') && !atoms.every((atom) => isValue(valueOf(atom)));
      const keyOf = (atoms: number[]) =>
        hasGaps(atoms) ? { ...key, swatches: [...key.swatches, { label: 'No value', color: missing }] } : key;
      const smooth = column.placed && { field: column.placed.field, offset: PROBE_RADIUS, colorAt: colorOf };
      return { colorOf: (atom) => colorOf(valueOf(atom)), key: hasKey ? keyOf : undefined, role: 'data', smooth };
    }
    return { sourceFor };
  }
  return { range, byColumn: columns.map(colorsOf) };
}
