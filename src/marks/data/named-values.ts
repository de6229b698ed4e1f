/** The columns of a `<protein-data>` as words in selections and labels. */
import { ready, type Work } from '../../base/work.js';
import type { Memo } from '../../base/memo.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { AtomValues } from '../../structure/selection/space.js';
import { isValue, type DataColumn } from './columns.js';

/** An atom whose rows disagree has all their categories, although it shows only one. */
function atomValues({ kind, values, labels, conflicts, isPerAtom, member }: DataColumn): AtomValues {
  const result = Float32Array.from(values);
  if (kind === 'numbers') return result;
  const categories = labels.map((label) => [label]);
  const { residueStarts } = member.structure.model;
  for (const [target, all] of conflicts ?? []) {
    const place = categories.push([...all].map((label) => labels[label])) - 1;
    const [start, end] = isPerAtom ? [target, target + 1] : [residueStarts[target], residueStarts[target + 1]];
    for (let atom = start; atom < end; atom++) if (isValue(values[atom])) result[atom] = place;
  }
  return Object.assign(result, { categories });
}

/** Nothing if there are no columns. */
export function* valuesByMember(columns: DataColumn[], memo: Memo): Work<Map<SceneMember, AtomValues> | undefined> {
  const byMember = new Map<SceneMember, AtomValues>();
  for (const column of columns) {
    byMember.set(column.member, yield* memo.of([atomValues, column.values], () => ready(atomValues(column))));
  }
  return columns.length ? byMember : undefined;
}
