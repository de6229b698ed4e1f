/** The values of a `<protein-data>` on each structure that it is for. */
import { matchTable, type AtomData } from '../../analysis/data/match-table.js';
import type { Field } from '../../analysis/fields/field.js';
import { sampleAtoms } from '../../analysis/fields/sample-atoms.js';
import { deviations } from '../../analysis/superposition/deviations.js';
import { each, type Work } from '../../base/work.js';
import { pymolColor } from '../../description/pymol-colors.js';
import type { Mark } from '../../description/tags.js';
import type { Volume } from '../../formats/map/volume.js';
import type { Table } from '../../formats/table/table.js';
import { transform, type Matrix } from '../../math/matrix.js';
import { fromSingle, vectorAt } from '../../math/vectors.js';
import type { Host } from '../../scene/host.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import { PROBE_RADIUS } from '../../structure/elements.js';
import { NUCLEIC, type Mask, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';

export interface DataColumn extends AtomData {
  member: SceneMember;
  /** For a map's values: the map at the model's coordinates, and the absolute value that nearly all of them stay within. */
  placed?: { field: Field; limit: number };
}

/** A column without its member, since each build makes members anew. Memoised functions take this form. */
export interface ModelData extends Omit<DataColumn, 'member'> {
  model: Model;
}

export const modelDataOf = ({ member, ...data }: DataColumn): ModelData => ({
  ...data,
  model: member.structure.topology.model,
});

/** The columns that come from a structure's file. */
export const STRUCTURE_COLUMNS = new Map<string, { title: string; field: 'bFactors' | 'occupancies' | 'charges' }>([
  ['b-factor', { title: 'B-factor', field: 'bFactors' }],
  ['occupancy', { title: 'Occupancy', field: 'occupancies' }],
  ['charge', { title: 'Charge', field: 'charges' }],
]);

/** A table fits a structure if, of the rows that match a residue, this share also agree on the residue's name. */
const MIN_AGREEMENT = 0.5;

/** The share of a map's samples that are within its `limit`. The rest are the spikes beside exposed charges. */
const COVERAGE = 0.98;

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

function* widened(title: string, singles: Float32Array): Work<AtomData> {
  const values = new Float64Array(singles.length);
  yield* each(singles.length, (atom) => (values[atom] = fromSingle(singles[atom])));
  return numbers(title, values);
}

export function* structureColumns(name: string, members: SceneMember[], { memo }: Selector): Work<DataColumn[]> {
  const { title, field } = STRUCTURE_COLUMNS.get(name)!;
  const columns: DataColumn[] = [];
  for (const member of members) {
    const singles = member.structure.model[field];
    if (singles) columns.push({ ...(yield* memo.run(widened, title, singles)), member });
  }
  return columns;
}

function deviationsOf({ structure, alignment }: Pick<SceneMember, 'structure' | 'alignment'>): AtomData | undefined {
  const distances = alignment && deviations.get(alignment);
  if (!distances) return undefined;
  const { atomCount, atomResidues, traceAtoms, residueStarts } = structure.model;
  const values = new Float64Array(atomCount).fill(NaN);
  for (const [atom, distance] of distances) {
    const residue = atomResidues[atom];
    const [first, end] = traceAtoms[residue] === atom ? residueStarts.subarray(residue) : [atom, atom + 1];
    values.fill(distance, first, end);
  }
  return numbers('Deviation (Å)', values);
}

/** For the structures that are superposed: each residue's distance from its partner. */
export function deviationColumns(members: SceneMember[], { memo }: Selector): DataColumn[] {
  return members.flatMap((member) => {
    const data = memo.call(deviationsOf, { structure: member.structure, alignment: member.alignment });
    return data ? { ...data, member } : [];
  });
}

/** In a table, a word such as `marine` or `forest` is a category, and not PyMOL's colour. */
const isCssColor = (text: string, host: Host) => pymolColor(text) === undefined && host.parseColor(text) !== undefined;

const matched = (
  { table, structure }: { table: Table; structure: Structure },
  options: Parameters<typeof matchTable>[2],
  host: Host,
) => matchTable(table, structure, { ...options, isColor: (text) => isCssColor(text, host) });

/**
 * The columns of the structures that the table fits. If it fits none, the first structure's, whose warnings say why.
 */
export function* tableColumns(
  table: Table,
  mark: Mark<'data'>,
  members: SceneMember[],
  selector: Selector,
): Work<DataColumn[]> {
  const { column, chainColumn, residueColumn, numbering } = mark;
  const options = { column, chainColumn, residueColumn, numbering };
  const { memo, host } = selector;
  const columns: DataColumn[] = [];
  let failure: Error | undefined;
  for (const member of members) {
    // The frames of a trajectory share their residues.
    const data = yield* memo.attempt(matched, { table, structure: member.structure.topology }, options, host);
    if (data instanceof Error) failure ??= data;
    else columns.push({ ...data, member });
  }
  const fitting = columns.filter(({ agreement }) => agreement >= MIN_AGREEMENT);
  // A docked molecule is often residue 1, but should not get the value of a chain's first residue.
  const meant = fitting.some(hasPolymer)
    ? fitting.filter((candidate) => candidate.isPerAtom || hasPolymer(candidate))
    : fitting;
  if (meant.length) return meant;
  if (failure) throw failure;
  return columns.filter(({ member }) => member.entry === members[0].entry);
}

/** `matrix` moves the model into the map's frame. */
const fieldOf = (map: Volume, matrix?: Matrix): Field =>
  function* (points) {
    const values = new Float32Array(points.length / 3);
    yield* each(values.length, (i) => {
      const point = vectorAt(points, 3 * i);
      const { x, y, z } = matrix ? transform(matrix, point) : point;
      values[i] = map.valueAt(x, y, z);
    });
    return values;
  };

function* mapValues(map: Volume, { model }: Structure, body: Mask, matrix?: Matrix) {
  const field = fieldOf(map, matrix);
  const { values, samples } = yield* sampleAtoms(field, PROBE_RADIUS, model, body);
  const magnitudes = samples.filter(isValue).map(Math.abs).sort();
  const limit = magnitudes[Math.floor(COVERAGE * magnitudes.length)] ?? 0;
  const outside = values.some(isValue) || !body.includes(1) ? [] : ['The structure is outside the map.'];
  const title = map.kind === 'potential' ? 'Potential' : 'Map';
  return { ...numbers(title, values, [...map.warnings, ...outside]), placed: { field, limit } };
}

/** `body` has the atoms whose surface counts. A map inside a structure's tag is in the frame of that structure's file. */
export function* mapColumn(map: Volume, member: SceneMember, body: Mask, isInside: boolean, { memo }: Selector) {
  return { ...(yield* memo.run(mapValues, map, member.structure, body, isInside ? undefined : member.matrix)), member };
}

/** The value of a residue: the mean of its atoms' numbers, or the first of their categories. */
export function residueValue({ kind, isPerAtom, values }: AtomData, { residueStarts }: Model, residue: number): number {
  const present = values.subarray(residueStarts[residue], residueStarts[residue + 1]).filter(isValue);
  if (kind !== 'numbers' || !isPerAtom || present.every((value) => value === present[0])) return present[0] ?? NaN;
  return present.reduce((sum, value) => sum + value) / present.length;
}

/** The value of a segment: that of its trace atom, or else of its residue. */
export function segmentValue(data: AtomData, model: Model, atom: number): number {
  const residue = model.atomResidues[atom];
  const standsForResidue = data.isPerAtom && !isValue(data.values[atom]) && model.traceAtoms[residue] === atom;
  return standsForResidue ? residueValue(data, model, residue) : data.values[atom];
}
