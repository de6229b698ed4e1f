import { expect } from '@open-wc/testing';
import { StructureError, readStructure } from '../../src/formats/index.js';
import { atOnce } from '../../src/base/work.js';
import { benzene, complex } from '../fixtures/molecules.mjs';
import * as write from '../fixtures/write.mjs';

export const read = readStructure;

export const atomsOf = (structure) => Array.from({ length: structure.atomCount }, (_, i) => structure.atom(i));
export const residuesOf = (structure) => Array.from({ length: structure.residueCount }, (_, i) => structure.residue(i));

/** One field of every atom, or of every residue, with spaces between. */
export const atomField = (structure, field) =>
  atomsOf(structure)
    .map((atom) => atom[field])
    .join(' ');
export const residueField = (structure, field) =>
  residuesOf(structure)
    .map((residue) => residue[field])
    .join(' ');

/** A letter for each residue: H, E or -. */
export const regionsOf = (structure) =>
  residuesOf(structure)
    .map(({ region }) => ({ helix: 'H', strand: 'E' })[region] ?? '-')
    .join('');

/** The lengths of the unbroken stretches of backbone. */
export function stretchesOf({ model }) {
  const lengths = [];
  const seen = new Set();
  model.traceAtoms.forEach((trace, first) => {
    const before = seen.size;
    for (let residue = first; trace >= 0 && residue >= 0 && !seen.has(residue); residue = model.nextResidues[residue])
      seen.add(residue);
    if (seen.size > before) lengths.push(seen.size - before);
  });
  return lengths;
}

/** The bonds in order, written as 1-2, 1=2, 1#2, or 1.2 for a metal's, with atoms counted from 1. */
export function bondsOf(structure) {
  const { atoms, orders } = atOnce(structure.bonds(atOnce(structure.mask('all'))));
  return [...orders].map((order, i) => `${atoms[2 * i] + 1}${'.-=#'[order]}${atoms[2 * i + 1] + 1}`).sort();
}

/** Expects a `StructureError` with this code and such a message. */
export async function expectFailure(promise, code, message) {
  const error = await promise.then(
    () => 'no failure',
    (cause) => cause,
  );
  expect(error).to.be.instanceOf(StructureError);
  expect(error.message).to.match(message);
  expect(error.code).to.equal(code);
}

export const utf8 = (data) => (typeof data === 'string' ? new TextEncoder().encode(data) : data);

export async function gzip(data) {
  const stream = new Blob([data]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** The bonds of a ring of six, with these orders in turn. */
export const ring = (...orders) =>
  [1, 2, 3, 4, 5, 6].map((atom) => [atom, (atom % 6) + 1, orders[atom % orders.length]]);

const IDENTITY_ROWS = ['1.000000  0.000000  0.000000', '0.000000  1.000000  0.000000', '0.000000  0.000000  1.000000'];

/** The lines of REMARK 350 for an assembly that moves some chains along x by each of the `shifts`. */
export const biomolecule = (id, chains, shifts) => [
  `REMARK 350 BIOMOLECULE: ${id}`,
  `REMARK 350 APPLY THE FOLLOWING TO CHAINS: ${chains}`,
  ...shifts.flatMap((shift, i) =>
    IDENTITY_ROWS.map(
      (row, axis) =>
        `REMARK 350   BIOMT${axis + 1}${`${i + 1}`.padStart(4)}  ${row}${(axis ? 0 : shift).toFixed(5).padStart(15)}`,
    ),
  ),
];

/** A row of `pdbx_struct_oper_list`: a turn about z, in quarters, and then a shift along x. */
export function operator(id, shift, quarters = 0) {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => Math.round(f((quarters * Math.PI) / 2)));
  const rows = [
    [cos, -sin, 0, shift],
    [sin, cos, 0, 0],
    [0, 0, 1, 0],
  ];
  const cells = rows.flatMap((row, i) =>
    row.map((value, j) => [j < 3 ? `matrix[${i + 1}][${j + 1}]` : `vector[${i + 1}]`, value]),
  );
  return { id, ...Object.fromEntries(cells) };
}

const TABLES = {
  struct: [{ title: 'A complex' }],
  struct_conf: [
    { conf_type_id: 'HELX_P', beg_auth_asym_id: 'A', beg_auth_seq_id: 2, end_auth_asym_id: 'A', end_auth_seq_id: 9 },
  ],
  pdbx_struct_assembly_gen: [{ assembly_id: 1, oper_expression: '(1-2)', asym_id_list: 'A,B' }],
  pdbx_struct_oper_list: [operator(1, 0), operator(2, 50)],
  chem_comp_bond: [{ comp_id: 'BNZ', atom_id_1: 'C1', atom_id_2: 'C2', value_order: 'doub' }],
  atom_site: write.atomSite(complex()),
};

/** A whole file in each format. */
export const SAMPLES = {
  pdb: write.lines(
    'TITLE     A complex',
    biomolecule(1, 'A, B', [0, 50]),
    'HELIX    1   1 ALA A    2  ALA A    9  1',
    write.pdb(complex()),
    ['CONECT  131  132  132', 'END'],
  ),
  cif: write.cif(TABLES),
  bcif: write.bcif(TABLES),
  pqr: write.pqr(complex()),
  pdbqt: write.pdbqt(complex()),
  gro: write.gro(complex()),
  sdf: write.sdf(benzene(), ring(1, 2)),
  v3000: write.sdfV3000(benzene(), ring(1, 2)),
  mol2: write.mol2(benzene(), ring(4)),
  xyz: write.xyz(benzene()),
};
