import { gzipSync } from 'node:zlib';
import { ccp4, dcd } from '../../fixtures/binary.mjs';
import { benzene, changed, helix, moved } from '../../fixtures/molecules.mjs';
import { atomSite, bcif, cif, gro, mol2, pdb, sdf, xyz } from '../../fixtures/write.mjs';

const RING = [1, 2, 3, 4, 5, 6].map((atom) => [atom, (atom % 6) + 1, 1 + (atom % 2)]);

function operator(id, shift) {
  const row = { id };
  for (const i of [1, 2, 3]) {
    for (const j of [1, 2, 3]) row[`matrix[${i}][${j}]`] = +(i === j);
    row[`vector[${i}]`] = shift;
  }
  return row;
}

/** The files that the tour opens, by name. */
export function tourFiles() {
  const models = [1, 2].flatMap((model) => changed(moved(helix(6 * model), model), { model }));
  const tables = {
    struct: [{ title: 'Two helices' }],
    pdbx_struct_assembly_gen: [{ assembly_id: 1, oper_expression: '1,2', asym_id_list: 'A' }],
    pdbx_struct_oper_list: [operator(1, 0), operator(2, 8)],
    atom_site: atomSite(models),
  };
  return {
    'a.pdb.gz': gzipSync(pdb(helix())),
    'a.cif': cif(tables),
    'a.bcif': bcif(tables),
    'a.gro': gro(helix()),
    'a.sdf': sdf(benzene(), RING),
    'a.mol2': mol2(benzene(), RING),
    'a.xyz': xyz(benzene()),
    'a.csv': 'resi,score\n2,0.5\n3,1.5',
    'a.dcd': dcd([0, 2].map((shift) => helix().flatMap(({ position: [x, y, z] }) => [x + shift, y, z]))),
    'a.ccp4': ccp4((a, b, c) => 2 - Math.hypot(a - 1.5, b - 2, c - 2.5)),
  };
}
