/** The colours of `potential` and `lipophilicity`. */
import { chargesOf } from '../../analysis/fields/charges.js';
import { coulombField } from '../../analysis/fields/coulomb.js';
import type { Field } from '../../analysis/fields/field.js';
import { lacksOf } from '../../analysis/fields/lacking.js';
import { lipophilicitiesOf, lipophilicityField } from '../../analysis/fields/lipophilicity.js';
import { sampleAtoms } from '../../analysis/fields/sample-atoms.js';
import type { Memo } from '../../base/memo.js';
import { each, type Work } from '../../base/work.js';
import type { FieldName } from '../../description/keywords.js';
import { IDENTITY, transform, transformed, untransform, type Matrix } from '../../math/matrix.js';
import { meanOf, vectorAt } from '../../math/vectors.js';
import { PROBE_RADIUS } from '../../structure/elements.js';
import { NUCLEIC, type Mask, type Model, type Part } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { byResidue, ramp } from '../colors/color.js';
import type { Fill, Unit } from '../colors/fill.js';
import { scaleKey, type ColorSource } from '../colors/key.js';
import type { Selector } from '../members/selector.js';

/** The colours run from minus `limit` to `limit`. `offset` is how far off the surface the field is read, in ångströms. */
const SCALES = {
  potential: {
    title: 'Coulomb potential, kcal/(mol·e)',
    stops: [0xe0262b, 0xffffff, 0x2248e0],
    limit: 10,
    offset: PROBE_RADIUS,
    noun: 'charges',
  },
  lipophilicity: {
    title: 'Lipophilicity (log P)',
    stops: [0x0f93a0, 0xffffff, 0xd49410],
    limit: 0.2,
    offset: 0,
    noun: 'values',
  },
};

/** Copies that have the assembly's middle at the same place, to this many ångströms, share their colours. */
const PRECISION = 0.1;

/** What is painted with a field. */
export interface FieldJob {
  structure: Structure;
  /** The atoms of the structure's own drawing. */
  base: Mask;
  /** The drawing's atoms, with those that a layer has only restyled. */
  whole: Mask;
  /** Whether a layer adds the drawing. */
  isAdded?: boolean;
  fills: Fill[];
  unit: Unit;
}

/**
 * The atoms that give rise to the field: a drawing's polymer, unless there is none. A layer that adds a part of a chain,
 * such as a pocket, has the field of all that is shown of that chain.
 */
function bodyOf({ model }: Structure, base: Mask, whole: Mask, isAdded?: boolean): Mask {
  const { kinds, atomResidues, residueChains } = model;
  const isPolymer = (atom: number) => kinds[atomResidues[atom]] <= NUCLEIC;
  const chainOf = (atom: number) => residueChains[atomResidues[atom]];
  if (!(isAdded ? whole : base).some((isIn, atom) => isIn && isPolymer(atom))) return whole;
  const chains = new Set<number>();
  whole.forEach((isIn, atom) => isIn && isPolymer(atom) && chains.add(chainOf(atom)));
  return whole.map(
    (isIn, atom) => +(isPolymer(atom) && !!(isIn || (isAdded && base[atom] && chains.has(chainOf(atom))))),
  );
}

/** The parts with only the copies that count. A crystal's mates do not, and nor do those that a fill leaves out. */
function chargedParts({ parts }: Structure, copies?: number[]): Part[] {
  let copy = 0;
  return parts.map(({ mask, transforms, areMates }) => ({
    mask,
    transforms: transforms.filter(() => copies?.includes(copy++) ?? !areMates),
  }));
}

/** A field as one copy's own coordinates see it. */
const movedField = (field: Field, matrix: Matrix): Field =>
  function* (points) {
    const moved = new Float32Array(points.length);
    yield* each(points.length, (at) => (moved[at] = transformed(matrix, points, (at / 3) | 0, at % 3)), 2 ** 16);
    return yield* field(moved);
  };

/** For each copy, part after part: the potential of all copies round it. Those that symmetry makes alike share one. */
function* potentials(structure: Structure, body: Mask, copies: number[] | undefined, memo: Memo): Work<Field[]> {
  const parts = chargedParts(structure, copies);
  const field = yield* coulombField(structure, yield* memo.run(modelCharges, structure.topology), body, parts);
  const { positions } = structure.model;
  const middle = meanOf(
    parts.flatMap(({ mask, transforms }) => {
      const point = vectorAt(positions, 3 * mask.indexOf(1));
      return transforms.map((matrix) => transform(matrix, point));
    }),
  );
  const fields = new Map<string, Field>();
  return structure.parts.flatMap(({ transforms }, part) =>
    transforms.map((placement) => {
      const matrix = parts[part].transforms.includes(placement) ? placement : IDENTITY;
      const { x, y, z } = untransform(matrix, middle);
      const place = `${[x, y, z].map((coordinate) => Math.round(coordinate / PRECISION) + 0)}`;
      return fields.get(place) ?? fields.set(place, movedField(field, matrix)).get(place)!;
    }),
  );
}

/** Lipophilicity reaches only a few ångströms, so all copies have that of their own atoms. */
function* lipophilicities(structure: Structure, body: Mask, memo: Memo): Work<Field[]> {
  const field = yield* lipophilicityField(structure, yield* memo.run(modelLipophilicities, structure.topology), body);
  return structure.parts.flatMap(({ transforms }) => transforms.map(() => field));
}

const modelCharges = ({ model }: Structure) => chargesOf(model);
const modelLipophilicities = ({ model }: Structure) => lipophilicitiesOf(model);

function residueMean({ residueStarts }: Model, values: Float64Array, residue: number): number {
  const known = values.subarray(residueStarts[residue], residueStarts[residue + 1]).filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

/** What lies too deep for any probe has the colour of zero. */
function* sourceOf(name: FieldName, field: Field, { model }: Structure, body: Mask, unit: Unit): Work<ColorSource> {
  const { title, stops, limit, offset } = SCALES[name];
  const { values } = yield* sampleAtoms(field, offset, model, body);
  const colorAt = (value: number) => ramp(stops, 0.5 + (value || 0) / limit / 2);
  return {
    colorOf:
      unit === 'segment'
        ? byResidue(model, (residue) => colorAt(residueMean(model, values, residue)))
        : (atom) => colorAt(values[atom]),
    key: () => scaleKey(title, stops, -limit, limit),
    covered: body,
    smooth: { field, offset, colorAt },
  };
}

/** What to warn of, and whether any atom of `body` has a value. */
function* checked(name: FieldName, topology: Structure, body: Mask, memo: Memo) {
  const { values, isLacking } = yield* memo.run(name === 'potential' ? modelCharges : modelLipophilicities, topology);
  return {
    lacks: lacksOf(topology.model, isLacking, body, SCALES[name].noun),
    hasValues: body.some((isIn, atom) => isIn && !Number.isNaN(values[atom])),
  };
}

/** A source for each copy, part after part; none, after a warning, if no atom has a value. */
export function* fieldSources(name: FieldName, job: FieldJob, selector: Selector): Work<ColorSource[]> {
  const { structure, base, whole, isAdded, fills, unit } = job;
  const { memo } = selector;
  const body = memo.call(bodyOf, structure.topology, base, whole, isAdded);
  const { lacks, hasValues } = yield* memo.run(checked, name, structure.topology, body, memo);
  for (const lack of lacks) selector.warnOnce('color', name, lack);
  for (const { mask, color, select } of fills.slice(1)) {
    if (color === name && body.includes(1) && !selector.both(mask, body).includes(1))
      selector.warnOnce('color', name, `"${select}" is no part of the polymer. Give the layer a style of its own.`);
  }
  if (!hasValues) return [];
  const fields = yield* name === 'potential'
    ? memo.run(potentials, structure, body, fills[0].copies, memo)
    : memo.run(lipophilicities, structure, body, memo);
  const sources: ColorSource[] = [];
  for (const field of fields) sources.push(yield* memo.run(sourceOf, name, field, structure, body, unit));
  return sources;
}
