import { placeOfColumn } from '../../analysis/data/key-columns.js';
import { attempt, type Work } from '../../base/work.js';
import { inputOf } from '../../description/entries.js';
import { fileNameOf, namingFile } from '../../description/file-name.js';
import type { Mark } from '../../description/tags.js';
import { suggestion, warningOn } from '../../description/values.js';
import { loadTableOrMap } from '../../formats/contents.js';
import { plainName } from '../../formats/table/columns.js';
import { basesOf } from '../../scene/atoms/groups.js';
import { areSeveral, type SceneMember } from '../../scene/members/member.js';
import type { NamedValues, Selector } from '../../scene/members/selector.js';
import { oncePerBuild, type MarkType, type Stage } from '../../scene/phases.js';
import type { Mask } from '../../structure/model.js';
import type { MarkResult } from '../result.js';
import { coloringsOf, type Applied } from './colorings.js';
import {
  deviationColumns,
  mapColumn,
  STRUCTURE_COLUMNS,
  structureColumns,
  segmentValue,
  tableColumns,
  type DataColumn,
} from './columns.js';
import { noteOn, valueIn } from './look-up.js';
import { valuesByMember } from './named-values.js';

type DataMark = Mark<'data'>;

const wordOf = ({ name }: DataMark) => name.trim() || 'value';

/** Some columns under the mark's name, and the table's other columns under their names. */
function namedValues(mark: DataMark, columns: DataColumn[], { selector, files }: Stage): NamedValues {
  const { table } = files.get(mark.id) ?? {};
  const members = columns.map(({ member }) => member);
  function* columnNamed(column: string, caller: Selector) {
    if (!table || !members.length || !plainName(column) || placeOfColumn(table, column) < 0) return undefined;
    const found = yield* attempt(tableColumns(table, { ...mark, column }, members, caller));
    return found instanceof Error ? undefined : valuesByMember(found, caller.memo);
  }
  const byMember = valuesByMember(columns, selector.memo);
  return { name: wordOf(mark), columns: byMember, columnNames: table?.columns, columnNamed };
}

/** The atoms of each member whose surface a map is sampled on. */
function* bodiesOf({ select, parentId }: DataMark, { description, selector }: Stage): Work<Mask[]> {
  const layer = description.layers.find(({ id }) => id === parentId);
  const bodies =
    (layer && (yield* selector.masks(`(${layer.select ?? 'all'}) and not water`))) ?? (yield* basesOf(selector));
  const selected = yield* selector.masks(select);
  return bodies.map((body, index) => (selected ? selector.both(body, selected[index]) : body));
}

/** The values on each member that the mark is for: from its map, its table, or else the structure's own file. */
function* wholeColumns(mark: DataMark, stage: Stage): Work<DataColumn[]> {
  const { selector, description, files } = stage;
  const isInStructure = description.structures.some(({ id }) => id === mark.parentId);
  const members = selector.members.filter(({ entry }) => !isInStructure || entry.id === mark.parentId);
  if (!members.length) return [];
  const { map, table } = files.get(mark.id) ?? {};
  // A map inside a `<protein-map>` colours that one's contour, and no atoms.
  if (map && description.marks.some(({ id }) => id === mark.parentId)) return [];
  if (map) {
    const bodies = yield* bodiesOf(mark, stage);
    const columns: DataColumn[] = [];
    for (const member of members) {
      const body = bodies[selector.members.indexOf(member)];
      columns.push(yield* mapColumn(map, member, body, member.entry.id === mark.parentId, selector));
    }
    return columns;
  }
  if (mark.source) return table ? yield* tableColumns(table, mark, members, selector) : [];

  const { column = 'b-factor' } = mark;
  const name = column.trim().toLowerCase();
  if (name === 'deviation') {
    const columns = deviationColumns(members, selector);
    const cause = 'it needs a structure that align-to has superposed.';
    if (!columns.length) selector.tellOnce(warningOn('column', column, cause), mark.id);
    return columns;
  }
  const isKnown = STRUCTURE_COLUMNS.has(name);
  const columns = isKnown ? yield* structureColumns(name, members, selector) : [];
  const known = [...STRUCTURE_COLUMNS.keys(), 'deviation'];
  const cause = isKnown
    ? `${fileNameOf(members[0].entry.source) || "the structure's file"} has none.`
    : `without a table, it must be one of ${known.join(', ')}.${suggestion(name, known)}`;
  if (!columns.length) selector.tellOnce(warningOn('column', column, cause), mark.id);
  return columns;
}

const valuesWithin = (values: Float64Array, mask: Mask) => values.map((value, atom) => (mask[atom] ? value : NaN));

/** The columns, each with only the values that `select` takes. */
function* appliedColumns(mark: DataMark, stage: Stage): Work<Applied[]> {
  const { memo, members } = stage.selector;
  const whole = yield* wholeColumns(mark, stage);
  // The mark's `select` may use the mark's values.
  const selector = stage.selector.withValues(namedValues(mark, whole, stage));
  const masks = mark.select !== 'all' && whole.length ? yield* selector.masks(mark.select, 'select') : undefined;
  const columns: Applied[] = [];
  for (const column of whole) {
    const selected = (masks ?? (yield* stage.selector.masks('all'))!)[members.indexOf(column.member)];
    const values = masks ? memo.call(valuesWithin, column.values, selected) : column.values;
    columns.push({ ...column, values, selected });
  }
  return columns;
}

const findColumns = oncePerBuild((mark: DataMark, stage) => attempt(appliedColumns(mark, stage)));

/** The columns with their title, for the phases after the first. */
function* titledColumns(mark: DataMark, stage: Stage) {
  const columns = yield* findColumns(mark, stage);
  if (columns instanceof Error) throw columns;
  const name = wordOf(mark) === 'value' ? 'Value' : mark.name;
  return columns.length ? { columns, title: mark.label ?? (columns[0].column || name) } : undefined;
}

/** A page's values, from a table, a map or the structure, as colours and as a word in selections. */
export const data: MarkType<DataMark, MarkResult> = {
  read: (source, options) => loadTableOrMap(inputOf(source), options),

  *values(mark, stage) {
    const columns = yield* findColumns(mark, stage);
    // The name is a word of selections even if the file fails. The next phase reports the failure.
    return namedValues(mark, columns instanceof Error ? [] : columns, stage);
  },

  *layers(mark, stage) {
    const found = yield* titledColumns(mark, stage);
    return found && { colorings: yield* coloringsOf(mark, found.title, found.columns, stage) };
  },

  *drawings(mark, stage) {
    const { selector, files } = stage;
    const found = yield* titledColumns(mark, stage);
    if (!found) return undefined;
    const { columns, title } = found;
    const { origin } = files.get(mark.id) ?? {};
    const namesStructure = areSeveral(selector.members);
    for (const { member, warnings } of columns) {
      for (const text of warnings) {
        const message = namingFile(namesStructure ? `${member.label}: ${text}` : text, origin?.source);
        selector.tellOnce({ message }, mark.id, origin);
      }
    }
    function note(member: SceneMember, atom: number): string {
      const column = columns.find((candidate) => candidate.member === member);
      return column ? noteOn(column, title, segmentValue(column, member.structure.model, atom)) : '';
    }
    return { note, result: { type: 'data', valueAt: valueIn(columns) } };
  },
};
