import { ready, type Work } from '../../base/work.js';
import { loadTableOrMap } from '../../formats/contents.js';
import type { Volume } from '../../formats/map/volume.js';
import type { Table } from '../../formats/table/table.js';
import type { Mask } from '../../structure/model.js';
import { basesOf } from '../atoms/groups.js';
import { addColorings, type Applied } from '../data/colorings.js';
import { mapColumn, OWN_COLUMNS, ownColumns, segmentValue, tableColumns, type DataColumn } from '../data/columns.js';
import type { DataMark, DataResult } from '../data/data-mark.js';
import { noteOn, valueIn } from '../data/look-up.js';
import { inputOf } from '../description.js';
import type { SceneMember } from '../members/member.js';
import type { Selector } from '../members/selector.js';
import type { Draft, MarkType } from './mark-type.js';

const NO_VALUES = new Float32Array();

/** Gives selections the numbers of some columns under a name. */
function* publish(name: string, columns: DataColumn[], { memo }: Selector): Work<void> {
  for (const { member, kind, values } of columns) {
    if (kind !== 'numbers') continue;
    member.values!.set(name, yield* memo.of([publish, values], () => ready(Float32Array.from(values))));
  }
}

/** The atoms of each member whose surface a map is sampled on. */
function* bodiesOf({ select, parentId }: DataMark, { description, selector }: Draft): Work<Mask[]> {
  const layer = description.layers.find(({ id }) => id === parentId);
  const bodies =
    (layer && (yield* selector.masks(`(${layer.select ?? 'all'}) and not water`))) ?? (yield* basesOf(selector));
  const selected = select ? yield* selector.masks(select) : undefined;
  for (const [index, mask] of selected?.entries() ?? [])
    bodies[index] = yield* selector.combine(bodies[index], mask, 1);
  return bodies;
}

function* columnsOf(
  mark: DataMark,
  members: SceneMember[],
  draft: Draft,
  { warnings }: DataResult,
): Work<DataColumn[]> {
  const { selector } = draft;
  const file = draft.contents.get(mark.id)?.data as { table: Table } | { map: Volume } | undefined;
  if (file && 'map' in file) {
    const bodies = yield* bodiesOf(mark, draft);
    const columns: DataColumn[] = [];
    for (const member of members) {
      const body = bodies[selector.members.indexOf(member)];
      columns.push(yield* mapColumn(file.map, member, body, member.entry.id === mark.parentId, selector));
    }
    return columns;
  }
  if (mark.source) return file ? yield* tableColumns(file.table, mark, members, selector) : [];

  const { column: value = 'b-factor' } = mark;
  const name = value.trim().toLowerCase();
  const isKnown = OWN_COLUMNS.has(name);
  const columns = isKnown ? yield* ownColumns(name, members, selector) : [];
  const message = isKnown
    ? "the structure's file has none."
    : `without a table, it must be one of ${[...OWN_COLUMNS.keys()].join(', ')}.`;
  if (!columns.length) warnings.push({ message, attribute: 'column', value });
  return columns;
}

/** Leaves each column the values that `select` takes. */
function* applied(columns: DataColumn[], select: string | undefined, selector: Selector): Work<Applied[]> {
  const masks = select ? yield* selector.masks(select, 'select') : undefined;
  const everything = (yield* selector.masks('all'))!;
  const results: Applied[] = [];
  for (const column of columns) {
    const selected = (masks ?? everything)[selector.members.indexOf(column.member)];
    const cut = () => ready(column.values.map((value, atom) => (selected[atom] ? value : NaN)));
    const values = masks ? yield* selector.memo.of([applied, column.values, selected], cut) : column.values;
    results.push({ ...column, values, selected });
  }
  return results;
}

/** A page's own values, from a table, a map or the structure, as colours and as a word in selections. */
export const data: MarkType<DataMark> = {
  read: (source, options) => loadTableOrMap(inputOf(source), options),

  *build(mark, draft) {
    const { selector, description } = draft;
    const name = mark.name?.trim() || 'value';
    const isInStructure = description.structures.some(({ id }) => id === mark.parentId);
    const members = selector.members.filter(({ entry }) => !isInStructure || entry.id === mark.parentId);
    // The name is a word of selections from now on, whatever becomes of the file.
    for (const member of selector.members) member.values = new Map([[name, NO_VALUES], ...(member.values ?? [])]);
    selector.awaited.add(name.toLowerCase());
    const result: DataResult = { warnings: [], dataColors: [], valueAt: () => undefined };
    draft.results.set(mark.id, result);
    const whole = members.length ? yield* columnsOf(mark, members, draft, result) : [];
    if (!whole.length) return;

    selector.awaited.delete(name.toLowerCase());
    // Its own `select` may use its values.
    yield* publish(name, whole, selector);
    const columns = yield* applied(whole, mark.select, selector);
    yield* publish(name, columns, selector);

    const title = mark.label ?? (columns[0].column || mark.name || 'Value');
    const hasSeveral = members.some(({ entry }) => entry !== members[0].entry);
    for (const column of columns) {
      const { member, warnings } = column;
      for (const text of warnings) result.warnings.push({ message: hasSeveral ? `${member.name}: ${text}` : text });
      const note = (atom: number) => noteOn(column, title, segmentValue(column, member.structure.model, atom));
      member.notes = [...(member.notes ?? []), note];
    }
    result.valueAt = valueIn(columns);
    yield* addColorings({ mark, title, columns, result }, draft);
  },
};
