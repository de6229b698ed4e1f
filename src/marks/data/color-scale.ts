/** From values to colours. */
import { max, min } from 'd3-array';
import { clamp } from '../../math/vectors.js';
import { CHAIN_COLORS } from '../../scene/colors/chain.js';
import { NEUTRAL, ramp, type Color } from '../../scene/colors/color.js';
import type { Scale } from '../../scene/colors/key.js';
import type { Host } from '../../scene/host.js';
import { WATER } from '../../structure/model.js';
import { isValue, type DataColumn } from './columns.js';
import type { Palette } from './palettes.js';

/** Averaging leaves equal values this far apart at most, as a share of their size. */
const ROUNDING_ERROR = 1e-12;

/** From the lowest to the highest value, or for a map evenly about zero. Water is seldom shown, and counts only where it is all that has values. */
export function rangeOf(columns: DataColumn[]): number[] {
  const limit = max(columns, ({ placed }) => placed && (+placed.limit.toPrecision(2) || 1));
  if (limit) return [-limit, limit];
  const lists = columns.map(({ values, member }) => {
    const { kinds, atomResidues } = member.structure.model;
    const dry = values.filter((value, atom) => isValue(value) && kinds[atomResidues[atom]] !== WATER);
    return dry.length ? dry : values;
  });
  const [low, high] = [min(lists, (list) => min(list)) ?? 0, max(lists, (list) => max(list)) ?? 0];
  return high - low > ROUNDING_ERROR * Math.abs(high) ? [low, high] : [low, low];
}

/** Where a value is in a range, from 0 to 1. A middle is at a half, and so is all of a range that has no breadth. */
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

/** The colour of each category, in the order in which they first come. */
export function labelColors(columns: DataColumn[], palette: Palette | undefined, host: Host): Map<string, Color> {
  const labels = [...new Set(columns.flatMap(({ labels }) => labels))];
  const { stops, isListed } = palette ?? { stops: CHAIN_COLORS, isListed: true };
  function colorOf(label: string, rank: number): Color {
    if (columns[0].kind === 'colors') return host.parseColor(label) ?? NEUTRAL;
    return isListed ? stops[rank % stops.length] : ramp(stops, rank / (labels.length - 1));
  }
  return new Map(labels.map((label, rank) => [label, colorOf(label, rank)]));
}
