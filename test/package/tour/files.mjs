import { gzipSync } from 'node:zlib';
import { dcd } from '../../fixtures/binary.mjs';
import { benzene, changed, complex, helix, moved, nucleicAcid } from '../../fixtures/molecules.mjs';
import { atomSite, bcif, cif, gro, mol2, pdb, pdbqt, pqr, sdf, sdfV3000 } from '../../fixtures/write.mjs';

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
    'a.pdb': pdb([...complex(), ...changed(moved(nucleicAcid(['DA', 'DC', 'DG']), 0, 15), { chain: 'C' })]),
    'a.pdb.gz': gzipSync(pdb(helix())),
    'a.cif': cif(tables),
    'a.bcif': bcif(tables),
    'cut.bcif': bcif(tables).subarray(0, 900),
    'a.pqr': pqr(helix()),
    'a.pdbqt': pdbqt(helix()),
    'a.gro': gro(helix()),
    'a.sdf': sdf(benzene(), RING),
    'v3000.sdf': sdfV3000(benzene(), RING),
    'a.mol2': mol2(
      benzene(),
      RING.map(([from, to]) => [from, to, 4]),
    ),
    'a.csv': 'c,n,score\nA,2,0.5\nA,3,1.5\nA,99,1',
    'a.dcd': dcd([0, 2].map((shift) => helix().flatMap(({ position: [x, y, z] }) => [x + shift, y, z]))),
    'words.txt': 'No structure.',
  };
}
