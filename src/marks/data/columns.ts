/** The values of a `<protein-data>` on each structure that it is for. */
import { matchTable, type AtomData } from '../../analysis/data/match-table.js';
import { sampleMap } from '../../analysis/data/sample-map.js';
import { deviations } from '../../analysis/superposition/deviations.js';
import { each, ready, type Work } from '../../base/work.js';
import type { Mark } from '../../description/tags.js';
import type { Volume } from '../../formats/map/volume.js';
import type { Table } from '../../formats/table/table.js';
import { fromSingle } from '../../math/vectors.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import { NUCLEIC, type Mask, type Model } from '../../structure/model.js';
import type { PlacedMap } from './vertex-paint.js';

export interface DataColumn extends AtomData {
  member: SceneMember;
  /** The map that the values were taken from, if any. */
  placed?: PlacedMap & { limit: number };
}

/** The columns that a structure has of its own. */
export const OWN_COLUMNS = new Map<string, { title: string; field: 'bFactors' | 'occupancies' | 'charges' }>([
  ['b-factor', { title: 'B-factor', field: 'bFactors' }],
  ['occupancy', { title: 'Occupancy', field: 'occupancies' }],
  ['charge', { title: 'Charge', field: 'charges' }],
]);

/** Of the rows that find a residue of some structure, the share whose names must agree for the table to be meant for it. */
const MIN_AGREEMENT = 0.5;

export const isValue = (value: number) => !Number.isNaN(value);

const numbers = (column: string, values: Float64Array, warnings: string[] = []): AtomData => ({
  kind: 'numbers',
  labels: [],
  isPerAtom: true,
  agreement: 1,
  column,
  values,
  warnings,
});

const hasPolymer = ({ member }: DataColumn) => member.structure.model.kinds.some((kind) => kind <= NUCLEIC);

export function* ownColumns(name: string, members: SceneMember[], { memo }: Selector): Work<DataColumn[]> {
  const { title, field } = OWN_COLUMNS.get(name)!;
  const columns: DataColumn[] = [];
  for (const member of members) {
    const own = member.structure.model[field];
    if (!own) continue;
    const data = yield* memo.of([ownColumns, own], function* () {
      const values = new Float64Array(own.length);
      yield* each(own.length, (atom) => (values[atom] = fromSingle(own[atom])));
      return numbers(title, values);
    });
    columns.push({ ...data, member });
  }
  return columns;
}

/** Of the structures that are superposed: each residue's distance from its partner. */
export function* deviationColumns(members: SceneMember[], { memo }: Selector): Work<DataColumn[]> {
  const columns: DataColumn[] = [];
  for (const member of members) {
    const distances = member.alignment && deviations.get(member.alignment);
    if (!distances) continue;
    const data = yield* memo.of([deviationColumns, distances], () => {
      const { atomCount, atomResidues, traceAtoms, residueStarts } = member.structure.model;
      const values = new Float64Array(atomCount).fill(NaN);
      for (const [atom, distance] of distances) {
        const residue = atomResidues[atom];
        const [first, end] = traceAtoms[residue] === atom ? residueStarts.subarray(residue) : [atom, atom + 1];
        values.fill(distance, first, end);
      }
      return ready(numbers('Deviation (Å)', values));
    });
    columns.push({ ...data, member });
  }
  return columns;
}

/** Of several structures, those that the table fits. If it fits none, the first, whose warnings then say why. */
export function* tableColumns(
  table: Table,
  mark: Mark<'data'>,
  members: SceneMember[],
  selector: Selector,
): Work<DataColumn[]> {
  const { column, chainColumn, residueColumn, numbering } = mark;
  const options = { column, chainColumn, residueColumn, numbering };
  const isColor = (text: string) => selector.host.parseColor(text) !== undefined;
  const columns: DataColumn[] = [];
  let failure: unknown;
  for (const member of members) {
    const { structure } = member;
    // The frames of a trajectory share their residues.
    const key = [matchTable, table, structure.model.atomResidues, ...Object.values(options)];
    try {
      columns.push({
        ...(yield* selector.memo.of(key, () => matchTable(table, structure, { ...options, isColor }))),
        member,
      });
    } catch (error) {
      failure ??= error;
    }
  }
  const fitting = columns.filter(({ agreement }) => agreement >= MIN_AGREEMENT);
  // A docked molecule is often residue 1, which is no reason to give it the value of a chain's first.
  const meant = fitting.some(hasPolymer) ? fitting.filter((own) => own.isPerAtom || hasPolymer(own)) : fitting;
  if (meant.length) return meant;
  if (failure) throw failure;
  return columns.filter(({ member }) => member.entry === members[0].entry);
}

/** `body` has the atoms whose surface counts. A map inside a structure is in the frame of that one's file. */
export function* mapColumn(map: Volume, member: SceneMember, body: Mask, isOwn: boolean, { memo }: Selector) {
  const { model } = member.structure;
  const matrix = isOwn ? undefined : member.matrix;
  const data = yield* memo.of([sampleMap, map, model, body, matrix], function* () {
    const { values, limit } = yield* sampleMap(map, model, body, matrix);
    const outside = values.some(isValue) || !body.includes(1) ? [] : ['The structure is outside the map.'];
    const title = map.kind === 'potential' ? 'Potential' : 'Map';
    return { ...numbers(title, values, [...map.warnings, ...outside]), placed: { map, matrix, limit } };
  });
  return { ...data, member };
}

/** The value of a residue: the mean of its atoms' numbers, or the first of their categories. */
export function residueValue({ kind, isPerAtom, values }: AtomData, { residueStarts }: Model, residue: number): number {
  const own = values.subarray(residueStarts[residue], residueStarts[residue + 1]).filter(isValue);
  if (kind !== 'numbers' || !isPerAtom || own.every((value) => value === own[0])) return own[0] ?? NaN;
  return own.reduce((sum, value) => sum + value) / own.length;
}

/** The value of a segment: that of its trace atom, or else of its residue. */
export function segmentValue(data: AtomData, model: Model, atom: number): number {
  const residue = model.atomResidues[atom];
  const standsForResidue = data.isPerAtom && !isValue(data.values[atom]) && model.traceAtoms[residue] === atom;
  return standsForResidue ? residueValue(data, model, residue) : data.values[atom];
}
