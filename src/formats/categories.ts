/** What the tables of mmCIF and BinaryCIF other than `atom_site` mean. */
import { matrixOfRows } from '../math/matrix.js';
import { residueKey, type Site } from '../structure/entry.js';
import { checkLimit, MAX_ASSEMBLY_COPIES } from '../structure/limits.js';
import { append } from '../structure/lookups.js';
import { HELIX, STRAND } from '../structure/model.js';
import { each, type Work } from '../structure/work.js';
import { EXPERIMENT, PREDICTION, type Builder } from './builder.js';

/** Columns by name, in lower case. A value that is unknown or does not apply is blank. */
export type Category = Map<string, string[]>;
export type Categories = Map<string, Category>;

/** The categories to keep for `readCategories`. */
export const WANTED =
  /^(struct(_conf|_sheet_range|_conn)?|exptl|software|ma_qa_metric|chem_comp(_atom|_bond)?|pdbx_struct_(assembly_gen|oper_list))$/;

/** Says what a file with this category is, in case it has no atoms. */
export function noteCategory(builder: Builder, name: string): void {
  if (/^(diffrn_)?refln/.test(name))
    builder.whyEmpty = 'This is a structure-factor file: it has reflections, no atoms.';
  if (name === 'atom_site_fract_x') {
    builder.whyEmpty = 'This is a small-molecule CIF, with fractional coordinates. Convert it to mmCIF, SDF or MOL2.';
  }
}

/** Gives the value in the first of some columns that has one. */
type Row = (...columns: string[]) => string;

/** Rows between pauses. */
const STRIDE = 256;

const orderOf = (text: string) => (/^doub/i.test(text) ? 2 : /^trip/i.test(text) ? 3 : 1);

export function* readCategories(builder: Builder, categories: Categories): Work<void> {
  const { entry, names, next } = builder;
  const column = (category: string, name: string) => categories.get(category)?.get(name) ?? [];
  const eachRow = (name: string, visit: (row: Row) => void) => {
    const category = categories.get(name);
    const [first = []] = category?.values() ?? [];
    let index = 0;
    const row: Row = (...columns) => columns.reduce((value, own) => value || category!.get(own)?.[index] || '', '');
    return each(first.length, (i) => ((index = i), visit(row)), STRIDE);
  };
  builder.line = 0;
  builder.isUnterminated = false;

  entry.title = column('struct', 'title')[0] ?? '';
  entry.experimental = EXPERIMENT.test(column('exptl', 'method').join());
  entry.predicted = PREDICTION.test(
    [entry.title, column('software', 'name'), column('ma_qa_metric', 'type'), column('ma_qa_metric', 'name')].join(),
  );

  // The definition of one ligand has no `atom_site`.
  if (!builder.atomCount) {
    const layouts = ['model_cartn_#', 'pdbx_model_cartn_#_ideal', '#'];
    const given = (layout: string) => column('chem_comp_atom', layout.replace('#', 'x')).filter(Boolean).length;
    const layout = layouts.reduce((best, other) => (given(other) > given(best) ? other : best));
    if (given(layout)) {
      entry.title ||= column('chem_comp', 'name')[0] ?? '';
      entry.listsAllBonds = categories.has('chem_comp_bond');
      next.hetero = true;
      yield* eachRow('chem_comp_atom', (row) => {
        [next.x, next.y, next.z] = [...'xyz'].map((axis) => parseFloat(row(layout.replace('#', axis))));
        next.name = names.of(row('atom_id'));
        next.symbol = names.of(row('type_symbol'));
        next.residueName = names.of(row('comp_id'));
        builder.addAtom();
      });
    }
  }

  yield* eachRow('chem_comp_bond', (row) => {
    const [component, from, to] = ['comp_id', 'atom_id_1', 'atom_id_2'].map((name) => names.of(row(name)));
    append(entry.templates, component, from, to, orderOf(row('value_order', 'type')));
  });

  for (const [name, end] of [
    ['struct_conf', 'beg'],
    ['struct_sheet_range', 'beg'],
    ['struct_conn', 'ptnr1'],
  ]) {
    entry.keyedByLabel ||= categories.has(name) && !column(name, `${end}_auth_seq_id`)[0];
  }
  const keyAt = (row: Row, end: string) => {
    const kinds = entry.keyedByLabel ? ['label', 'auth'] : ['auth', 'label'];
    const chain = row(...kinds.map((kind) => `${end}_${kind}_asym_id`));
    const code = entry.keyedByLabel ? '' : row(`pdbx_${end}_pdb_ins_code`);
    return residueKey(names.of(chain), +row(`${end}_${kinds[0]}_seq_id`), code.charCodeAt(0) || 0);
  };
  const addRange = (row: Row, region: number) =>
    entry.ranges.push({ region, first: keyAt(row, 'beg'), last: keyAt(row, 'end') });

  yield* eachRow('struct_conf', (row) => {
    const type = row('conf_type_id', 'id');
    // Polyproline helices, class 10, are extended; turns and bends are loops.
    if (/^HELX(?!_LH_PP)/i.test(type) && row('pdbx_pdb_helix_class') !== '10') addRange(row, HELIX);
    else if (/^STRN/i.test(type)) addRange(row, STRAND);
  });
  yield* eachRow('struct_sheet_range', (row) => addRange(row, STRAND));

  yield* eachRow('struct_conn', (row) => {
    const [from, to] = ['ptnr1', 'ptnr2'].map((end): Site => [
      keyAt(row, end),
      names.of(row(`${end}_label_atom_id`, `${end}_auth_atom_id`)),
      row(`pdbx_${end}_label_alt_id`).charCodeAt(0) || 0,
    ]);
    const inOneCopy = (row('ptnr1_symmetry') || '1_555') === (row('ptnr2_symmetry') || '1_555');
    if (inOneCopy && /^(covale|disulf|metalc)/i.test(row('conn_type_id'))) {
      entry.links.push([from, to, orderOf(row('pdbx_value_order'))]);
    }
  });

  const operators = new Map<string, number[]>();
  yield* eachRow('pdbx_struct_oper_list', (row) => {
    const cells = [1, 2, 3].flatMap((i) => [...[1, 2, 3].map((j) => `matrix[${i}][${j}]`), `vector[${i}]`]);
    operators.set(row('id'), matrixOfRows(cells.map((cell) => parseFloat(row(cell)))));
  });
  yield* eachRow('pdbx_struct_assembly_gen', (row) => {
    const chains = (row('asym_id_list', 'auth_asym_id_list').match(/[^\s,]+/g) ?? []).map((id) => names.of(id));
    append(entry.assemblies, row('assembly_id'), {
      chains,
      bySegment: !!row('asym_id_list'),
      operators: expander(row('oper_expression'), operators),
    });
  });
}

/**
 * Makes the function that expands an expression such as `(1-60)(61,62)` into a list of matrices for each parenthesis.
 * It stands apart from the reader so that it keeps none of the file alive.
 */
const expander = (expression: string, operators: Map<string, number[]>) => () =>
  (expression.replace(/\s/g, '').match(/[^()]+/g) ?? []).map((list) => {
    const ids: string[] = [];
    for (const item of list.split(',')) {
      const [, first, last] = /^(\d{1,9})-(\d{1,15})$/.exec(item) ?? [];
      if (!first) ids.push(item);
      checkLimit(ids.length + (+last - +first), MAX_ASSEMBLY_COPIES, 'copies in an assembly');
      for (let id = +first; id <= +last; id++) ids.push(`${id}`);
    }
    return ids.map((id) => operators.get(id) ?? matrixOfRows([]));
  });
