import { expect } from '@open-wc/testing';
import { chainSequence } from '../../src/structure/chain-sequence.js';
import { letterOf } from '../../src/structure/letters.js';
import { atOnce } from '../../src/base/work.js';
import { benzene, changed, helix, hetatm, moved, water } from '../fixtures/molecules.mjs';
import { atomSite, bcif, cif, lines, mol2, pdb, pdbqt, pqr, sdf } from '../fixtures/write.mjs';
import { biomolecule, read, ring } from '../formats/helpers.js';

describe('bond(i)', () => {
  it('gives the bonds of every copy in an assembly, by public indices', async () => {
    const atoms = [...helix(1), ...changed(moved(helix(1), 30), { chain: 'B' })];
    const structure = await read(lines(biomolecule(1, 'B', [0, 50]), pdb(atoms)), { assembly: '1' });
    const bonds = Array.from({ length: structure.bondCount }, (_, i) => structure.bond(i));
    const texts = bonds.map(({ from, to, order }) => `${from}${'.-='[order]}${to}`);
    expect(texts).to.have.members(['0-1', '1-2', '2=3', '1-4', '5-6', '6-7', '7=8', '6-9']);
    expect(() => structure.bond(8)).to.throw(RangeError, /no bond 8/);
  });

  it('gives a metal’s bond the order 0', async () => {
    const atoms = [hetatm('FE', 'HEM', [0, 0, 0], { element: 'FE' }), hetatm('NA', 'HEM', [2, 0, 0], { element: 'N' })];
    expect((await read(pdb(atoms))).bond(0)).to.eql({ from: 0, to: 1, order: 0 });
  });
});

describe('properties', () => {
  it('are the data items of each SDF record', async () => {
    const second = sdf(benzene(), ring(1)).replace('-7.5\n', '-6\n\n> 25 <__proto__> (1)\ntwo\nlines\n');
    const text = sdf(benzene(), ring(1)) + second;
    expect((await read(text)).properties).to.eql({ score: '-7.5' });
    expect(Object.entries((await read(text, { model: 2 })).properties)).to.eql([
      ['score', '-6'],
      ['__proto__', 'two\nlines'],
    ]);
  });

  it('hold the affinity of each of Vina’s poses', async () => {
    const pose = (score) => ['MODEL', `REMARK VINA RESULT:    ${score}   0.000   0.000`, pdbqt(benzene()), 'ENDMDL'];
    expect((await read(lines(pose(-9.1), pose(-8.25)), { model: 2 })).properties).to.eql({ affinity: '-8.25' });
  });
});

describe('charges', () => {
  const chargesOf = async (text, options) => {
    const { charges } = (await read(text, options)).model;
    return charges && [...charges.slice(0, 2)].map((charge) => +charge.toFixed(3));
  };

  it('are kept where the file has some', async () => {
    expect(await chargesOf(pqr(helix()))).to.eql([-0.15, -0.15]);
    expect(await chargesOf(pdb(helix(), 54).replaceAll('\n', ' -0.2500 1.8500\n'))).to.eql([-0.25, -0.25]);
    expect(await chargesOf(pdbqt(benzene()))).to.eql([0.125, 0.125]);
    expect(await chargesOf(mol2(benzene(), []).replace('BNZ1 0.0', 'BNZ1 0.3'))).to.eql([0.3, 0]);
    const neutral = sdf(benzene(), ring(1));
    expect(await chargesOf(neutral + neutral.replace('M  END', 'M  CHG  1   2  -1\nM  END'), { model: 2 })).to.eql([
      0, -1,
    ]);
    for (const text of [neutral, pdb(helix())]) expect(await chargesOf(text)).to.be.undefined;
  });
});

describe('a sequence', () => {
  const LISTED = 'MET GLY GLY SER MSE ALA ALA ALA ALA LYS HIS'.split(' ');
  /** Residues 3 to 6 and 9 to 10, numbered from 101. */
  const atoms = changed(helix(11), ({ number }) => ({
    residue: LISTED[number - 1],
    labelNumber: number,
    number: 100 + number,
  })).filter(({ labelNumber }) => [3, 4, 5, 6, 9, 10].includes(labelNumber));
  const entity = {
    entity_poly_seq: LISTED.map((mon_id, i) => ({ entity_id: 1, num: i + 1, mon_id })),
    atom_site: atomSite(changed(atoms, { segment: 'X' })),
  };
  const scheme = LISTED.map((mon_id, i) => ({ asym_id: 'A', seq_id: i + 1, mon_id }));

  for (const [manner, file] of Object.entries({
    SEQRES: lines(`SEQRES   1 A   11  ${LISTED.join(' ')}`, pdb(atoms), 'END'),
    'an entity and its chains': cif({ entity_poly: [{ entity_id: 1, pdbx_strand_id: 'B,A' }], ...entity }),
    BinaryCIF: bcif({ struct_asym: [{ id: 'X', entity_id: 1 }], ...entity }),
    'a scheme with two residues at one place': cif({
      pdbx_poly_seq_scheme: scheme.toSpliced(4, 0, { ...scheme[3], mon_id: 'THR' }),
      atom_site: atomSite(atoms),
    }),
  })) {
    it(`has the residues without coordinates, from ${manner}`, async () => {
      const structure = await read(file);
      expect(structure.sequence('A')).to.equal('MGGSMAAAAKH');
      const items = atOnce(chainSequence(structure, 0));
      expect(items.map(({ residue }) => residue)).to.eql([-1, -1, 0, 1, 2, 3, -1, -1, 4, 5, -1]);
      expect(items.map(({ number }) => number)).to.eql(LISTED.map((_, i) => 101 + i));
    });
  }

  it('is otherwise of the residues present, and blank for no chain', async () => {
    const structure = await read(pdb([...atoms, water([0, 40, 0])]));
    expect([structure.sequence('A'), structure.sequence('Z')]).to.eql(['GSMAAK', '']);
    expect(
      atOnce(chainSequence(structure, 'A'))
        .map(({ letter }) => letter)
        .join(''),
    ).to.equal('GSMAAK');
  });

  it('has letters for the names of force fields, modified residues and nucleotides', () => {
    const names = ['NALA', 'HSD', 'LYSH', 'cyx', 'PTR', 'DT5', 'RU', 'PSU', 'HEM'];
    expect(names.map(letterOf).join('')).to.equal('AHKCYTUUX');
  });
});
