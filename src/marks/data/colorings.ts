/** Paints the columns of a `<protein-data>` on their structures. */
import { each, type Work } from '../../base/work.js';
import { isCartoon } from '../../description/look.js';
import type { Mark } from '../../description/tags.js';
import { mix } from '../../math/vectors.js';
import type { Coloring, Group } from '../../scene/atoms/group.js';
import { NEUTRAL } from '../../scene/colors/color.js';
import type { Fill } from '../../scene/colors/fill.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import type { Stage } from '../../scene/phases.js';
import type { Style } from '../../scene/shapes/style.js';
import { drawsSegments } from '../../scene/styles/index.js';
import { NUCLEIC, type Mask } from '../../structure/model.js';
import { colorsOfColumns, shareIn } from './color-scale.js';
import { isValue, modelDataOf, residueValue, segmentValue, type DataColumn, type ModelData } from './columns.js';
import { paletteOf } from './palettes.js';
import { variableTube } from './variable-tube.js';

/** A column where it applies. `values` has nothing outside `selected`. */
export interface Applied extends DataColumn {
  selected: Mask;
}

/** The selected atoms, less the ligands, ions and waters that have no value at all, which keep their colours. */
function* withoutValuelessLigands(column: ModelData, selected: Mask): Work<Mask> {
  const { model } = column;
  const { kinds, residueStarts } = model;
  const mask = selected.slice();
  yield* each(model.residueCount, (residue) => {
    if (kinds[residue] <= NUCLEIC || isValue(residueValue(column, model, residue))) return;
    mask.fill(0, residueStarts[residue], residueStarts[residue + 1]);
  });
  return mask;
}

/** A tube of varying radius on a cartoon's flattened path, and on the pleated path of the other styles. */
type Tubes = Record<'flattened' | 'pleated', Style>;

function tubesOf(column: ModelData, range: number[], [thin, thick]: number[]): Tubes {
  const { model } = column;
  const largest = Math.max(thin, thick);
  function radiusOf(residue: number): number {
    const value = segmentValue(column, model, model.traceAtoms[residue]);
    return isValue(value) ? mix(thin, thick, shareIn(range, value)) : Math.min(thin, thick);
  }
  return {
    flattened: variableTube(model, radiusOf, largest, true),
    pleated: variableTube(model, radiusOf, largest, false),
  };
}

/** Adds a fill to a group. With `tubes`, the group's `selected` segments are split off into a second group. */
function filled(group: Group, fill: Fill, selected: Mask, tubes: Tubes | undefined, selector: Selector): Group[] {
  const { mask, whole = mask, look } = group;
  const fills = [...group.fills, fill];
  if (!tubes || !drawsSegments(look)) return [{ ...group, fills }];
  const style = isCartoon(look) ? tubes.flattened : tubes.pleated;
  const halves = [
    { ...group, whole, mask: selector.without(mask, selected) },
    { ...group, whole, mask: selector.both(mask, selected), fills, style },
  ];
  return halves.filter((half) => half.mask.includes(1));
}

/** A colouring for the member of each column. `title` is the title of their key. */
export function* coloringsOf(
  mark: Mark<'data'>,
  title: string,
  columns: Applied[],
  { description, selector }: Stage,
): Work<Map<SceneMember, Coloring>> {
  const { memo, host } = selector;
  const palette = paletteOf(mark, selector);
  const missing = (mark.missing ? host.parseColor(mark.missing) : undefined) ?? NEUTRAL;
  const allData = columns.map(modelDataOf);
  // The memo keys paint by the functions in these colours, so the functions must stay the same until the colours
  // change.
  const asked = { title, range: mark.range, missing, shared: mark.shared };
  const { range, byColumn } = memo.call(colorsOfColumns, allData, asked, palette, host);

  const colorings = new Map<SceneMember, Coloring>();
  for (const [index, { member, kind, selected }] of columns.entries()) {
    const [data, colors] = [allData[index], byColumn[index]];
    const painted = mark.missing ? selected : yield* memo.run(withoutValuelessLigands, data, selected);
    const tubes = kind === 'numbers' && mark.size ? memo.call(tubesOf, data, range, mark.size) : undefined;
    function apply(groups: Group[], within = selected): Group[] {
      const fill = { mask: selector.both(painted, within), data: colors.sourceFor };
      const inTube = selector.both(selected, within);
      return groups.flatMap((group) => filled(group, fill, inTube, tubes, selector));
    }
    colorings.set(member, { layerId: description.layers.find(({ id }) => id === mark.parentId)?.id, apply });
  }
  return colorings;
}
