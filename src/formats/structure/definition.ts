import { each, type Work } from '../../base/work.js';
import type { Builder } from './builder.js';

/** The columns that may hold the coordinates: the model's, the ideal ones, or a restraint library's. */
const LAYOUTS = ['model_cartn_#', 'pdbx_model_cartn_#_ideal', '#'];

/** Reads the definition of one ligand, which has no `atom_site`. `column` gives the values of a category's column. */
export function* readDefinition(builder: Builder, column: (category: string, name: string) => string[]): Work<void> {
  const { parsed, names, next } = builder;
  const ofAtoms = (name: string) => column('chem_comp_atom', name);
  const given = (layout: string) => ofAtoms(layout.replace('#', 'x')).filter(Boolean).length;
  const layout = LAYOUTS.reduce((best, other) => (given(other) > given(best) ? other : best));
  if (!given(layout)) return;
  parsed.title ||= column('chem_comp', 'name')[0] ?? '';
  parsed.listsAllBonds = column('chem_comp_bond', 'atom_id_1').length > 0;
  next.hetero = true;
  const axes = [...'xyz'].map((axis) => ofAtoms(layout.replace('#', axis)));
  const texts = ['atom_id', 'type_symbol', 'comp_id'].map(ofAtoms);
  yield* each(axes[0].length, (row) => {
    [next.x, next.y, next.z] = axes.map((values) => parseFloat(values[row]));
    [next.name, next.symbol, next.residueName] = texts.map((values) => names.of(values[row] ?? ''));
    builder.addAtom();
  });
}
