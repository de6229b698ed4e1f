/** Paints the columns of a `<protein-data>` on their structures. */
import { each, ready, type Work } from '../../base/work.js';
import { mix } from '../../math/vectors.js';
import { NUCLEIC, type Mask } from '../../structure/model.js';
import type { Group } from '../atoms/group.js';
import type { ColorKey } from '../colors/color-key.js';
import { NEUTRAL, type Color } from '../colors/color.js';
import type { DataColor, Fill } from '../colors/fill.js';
import type { Drawing } from '../drawable.js';
import type { Draft } from '../marks/mark-type.js';
import type { Selector } from '../members/selector.js';
import { STYLES } from '../styles/index.js';
import type { Style } from '../styles/style.js';
import { labelColors, rangeOf, scaleOf, shareIn } from './color-scale.js';
import { isValue, residueValue, segmentValue, type DataColumn } from './columns.js';
import type { DataMark, DataResult } from './data-mark.js';
import { PALETTE_NAMES, parsePalette } from './palettes.js';
import { swellingTube } from './swelling-tube.js';
import { withVertexPaint } from './vertex-paint.js';

/** A column where it applies. `values` has nothing outside `selected`. */
export interface Applied extends DataColumn {
  selected: Mask;
}

/** The selected atoms, less the ligands, ions and waters that have no value at all. Those keep their colours. */
function* withoutBystanders(column: Applied): Work<Mask> {
  const { model } = column.member.structure;
  const { kinds, residueStarts } = model;
  const mask = column.selected.slice();
  yield* each(model.residueCount, (residue) => {
    if (kinds[residue] <= NUCLEIC || isValue(residueValue(column, model, residue))) return;
    mask.fill(0, residueStarts[residue], residueStarts[residue + 1]);
  });
  return mask;
}

/** A swelling tube on a cartoon's path, and on that of the other styles. */
type Tubes = Record<'flattened' | 'pleated', Style>;

function tubesOf(column: DataColumn, range: number[], [thin, thick]: number[]): Tubes {
  const { model } = column.member.structure;
  const largest = Math.max(thin, thick);
  function radiusOf(residue: number): number {
    const value = segmentValue(column, model, model.traceAtoms[residue]);
    return isValue(value) ? mix(thin, thick, shareIn(range, value)) : Math.min(thin, thick);
  }
  return {
    flattened: swellingTube(model, radiusOf, largest, true),
    pleated: swellingTube(model, radiusOf, largest, false),
  };
}

/** A group with a fill on it. With `tubes`, those of its segments that are `selected` become a group of their own. */
function* filled(
  group: Group,
  fill: Fill,
  selected: Mask,
  tubes: Tubes | undefined,
  selector: Selector,
): Work<Group[]> {
  const { mask, whole = mask, look } = group;
  const fills = [...group.fills, fill];
  if (!tubes || STYLES[look.visualStyle].unit !== 'segment') return [{ ...group, fills }];
  const style = look.visualStyle === 'cartoon' ? tubes.flattened : tubes.pleated;
  const halves = [
    { ...group, whole, mask: yield* selector.combine(mask, selected, 0) },
    { ...group, whole, mask: yield* selector.combine(mask, selected, 1), fills, style },
  ];
  return halves.filter((half) => half.mask.includes(1));
}

interface ColoringJob {
  mark: DataMark;
  title: string;
  columns: Applied[];
  result: DataResult;
}

/** Adds a colouring for each column to the draft, and the key to them all to the result. */
export function* addColorings({ mark, title, columns, result }: ColoringJob, draft: Draft): Work<void> {
  const { selector, description } = draft;
  const { memo, host } = selector;
  const paletteOf = (text?: string) =>
    memo.of([parsePalette, text, description.theme], () => ready(text ? parsePalette(text, host) : undefined));
  const given = yield* paletteOf(mark.palette);
  if (mark.palette && !given) {
    const cause = `it must be one of ${PALETTE_NAMES.join(', ')}, or CSS colours with commas between them.`;
    result.warnings.push({ message: cause, attribute: 'palette', value: mark.palette });
  }
  const missing = (mark.missing ? host.parseColor(mark.missing) : undefined) ?? NEUTRAL;
  const allValues = columns.map(({ values }) => values);
  const { kind } = columns[0];
  const isMap = !!columns[0].placed;
  result.missing = missing;

  const key: ColorKey = { title, swatches: [] };
  let range: number[] = [];
  let colors = new Map<string, Color>();
  if (kind === 'numbers') {
    range = mark.range ?? (yield* memo.of([rangeOf, ...allValues], () => ready(rangeOf(columns))));
    key.scale = scaleOf(range, given ?? (yield* paletteOf(isMap ? 'red-blue' : 'viridis'))!);
  } else {
    colors = yield* memo.of([labelColors, given, description.theme, ...allValues], () =>
      ready(labelColors(columns, given, host)),
    );
    for (const [label, color] of colors) key.swatches.push({ label, color });
  }
  // Given colours mean nothing that the table tells.
  if (kind !== 'colors' && allValues.some((values) => values.some(isValue))) result.key = key;

  for (const column of columns) {
    const { member, values, labels, selected, placed } = column;
    const { model } = member.structure;
    const colorOf = (value: number) =>
      isValue(value) ? (key.scale?.colorAt(value) ?? colors.get(labels[value]) ?? missing) : missing;
    const dataColor: DataColor = (atom, unit) =>
      colorOf(unit === 'segment' ? segmentValue(column, model, atom) : values[atom]);
    const fill = {
      mask: mark.missing
        ? selected
        : yield* memo.of([withoutBystanders, values, selected], () => withoutBystanders(column)),
      // The same function stands for the same paint.
      dataColor: yield* memo.of(['data colours', values, given, missing, `${range}`, colors.size && colors], () =>
        ready(dataColor),
      ),
    };
    const size = kind === 'numbers' ? mark.size : undefined;
    const tubes =
      size && (yield* memo.of([tubesOf, values, `${range}`, `${size}`], () => ready(tubesOf(column, range, size))));
    const layerId = member.entry.id === mark.parentId ? undefined : mark.parentId;
    const refine = placed && ((drawing: Drawing) => withVertexPaint(drawing, placed, { dataColor, colorOf }, memo));
    function* apply(groups: Group[], within = selected): Work<Group[]> {
      const own = { ...fill, mask: yield* selector.combine(fill.mask, within, 1) };
      const swelling = yield* selector.combine(selected, within, 1);
      const results: Group[] = [];
      for (const group of groups)
        results.push(...(yield* filled(refine ? { ...group, refine } : group, own, swelling, tubes, selector)));
      return results;
    }
    draft.colorings.push({ member, layerId, apply });
    result.dataColors.push(fill.dataColor);
  }
}
