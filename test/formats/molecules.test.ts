import { expect } from '@open-wc/testing';
import { atom, benzene, changed, helix, moved } from '../fixtures/molecules.mjs';
import { gro, mol2, sdf, sdfV3000 } from '../fixtures/write.mjs';
import { atomField, bondsOf, read, regionsOf, residueField, ring } from './helpers.js';

describe('GRO', () => {
  it('turns nanometres into ångströms, at any precision', async () => {
    expect((await read(gro(helix()))).atom(1).x).to.equal(1.46);
    expect((await read(gro(helix(), 5))).atom(1).x).to.equal(1.458);
    expect(regionsOf(await read(gro(helix())))).to.equal('-HHHHHHHHHH-');
  });

  it('reads numbers without a leading zero, and ignores velocities', async () => {
    const text = gro([atom('OW', 'SOL', [2.3, -6.2, 1.1])]).replace(/(\s)(-?)0\./g, '$1 $2.');
    for (const other of [text, text.replace('.110', '.110 -0.8587 -0.1344  0.0643')]) {
      expect((await read(other)).atom(0)).to.include({ x: 2.3, y: -6.2, z: 1.1, element: 'O' });
    }
  });

  it('gives a model for each frame', async () => {
    const structure = await read(gro(helix()) + gro(moved(helix(), 10)), { model: 2 });
    expect(structure).to.include({ modelCount: 2, atomCount: 60, title: 'A frame' });
    expect(structure.atom(0).x).to.equal(10);
  });

  it('knows ions, united methyl groups and massless sites by their names', async () => {
    const names = [
      ['NA', 'NA'],
      ['CL', 'CL'],
      ['CA', 'CA'],
      ['Me1', 'MeOH'],
      ['MW', 'SOL'],
    ];
    const structure = await read(
      gro(names.map(([name, residue], i) => atom(name, residue, [9 * i, 0, 0], { number: i }))),
    );
    expect(atomField(structure, 'element')).to.equal('Na Cl Ca C ');
    expect(residueField(structure, 'kind')).to.equal('ion ion ion ligand water');
  });
});

for (const [format, write] of Object.entries({ 'SDF V2000': sdf, 'SDF V3000': sdfV3000, MOL2: mol2 })) {
  describe(format, () => {
    it('has the bonds that it lists and no others', async () => {
      expect(
        bondsOf(
          await read(
            write(benzene(), [
              [1, 2, 2],
              [1, 4, 3],
              [5, 6, 1],
            ]),
          ),
        ),
      ).to.eql(['1#4', '1=2', '5-6']);
    });

    it('alternates the bonds of an aromatic ring', async () => {
      const doubles = bondsOf(await read(write(benzene(), ring(4)))).filter((bond) => bond.includes('='));
      expect(doubles.join('=').split('=').sort().join('')).to.equal('123456');
    });

    it('gives a model for each record', async () => {
      const text = write(benzene(), ring(1)) + write(benzene().slice(0, 2), [[1, 2, 3]]);
      const structure = await read(text, { model: 2 });
      expect(structure).to.include({ modelCount: 2, atomCount: 2, title: 'A molecule' });
      expect(bondsOf(structure)).to.eql(['1#2']);
    });

    it('leaves out a bond to no atom, and names its line', async () => {
      const structure = await read(write(benzene(), [...ring(1), [1, 9, 1]]));
      expect(structure.bondCount).to.equal(6);
      expect(structure.warnings.join()).to.match(/^Line \d+: a bond to an atom that is not there/);
    });
  });
}

describe('SDF', () => {
  it('reads counts and atom numbers that touch', async () => {
    const atoms = Array.from({ length: 120 }, (_, i) => atom('C', 'UNL', [1.5 * i, 0, 0]));
    expect(
      await read(
        sdf(
          atoms,
          atoms.slice(1).map((_, i) => [i + 1, i + 2, 1]),
        ),
      ),
    ).to.include({ atomCount: 120, bondCount: 119 });
  });

  it('may have a title that looks like another format', async () => {
    for (const title of ['_pose_1', 'data_set', 'ATOM 1', '12']) {
      expect(await read(sdf(benzene(), ring(1), title).repeat(2))).to.include({ title, bondCount: 6 });
    }
  });

  it('leaves out hydrogen bonds', async () => {
    const structure = await read(sdfV3000(benzene(), [...ring(1), [1, 4, 10]]));
    expect(structure).to.deep.include({ bondCount: 6, warnings: [] });
  });

  it('needs no title, even if the blank line was trimmed away', async () => {
    expect(await read(sdf(benzene(), ring(1), '').trim())).to.include({ atomCount: 6, bondCount: 6, title: '' });
  });
});

describe('MOL2', () => {
  it('finds the residues of a protein', async () => {
    const structure = await read(mol2(helix(), []));
    expect(structure.residue(11)).to.include({ name: 'ALA', number: 12, kind: 'protein' });
    expect(regionsOf(structure)).to.equal('-HHHHHHHHHH-');
  });

  for (const [label, id, expected, names = ['C1', 'O1']] of [
    ['SO4403', 403, 'SO4 403'],
    ['SO4403', 3, 'SO4 403'],
    ['SO4', 4, 'SO4 4'],
    ['G39401', 401, 'G39 401'],
    ['U10', 1, 'U10 1'],
    ['ALA112', 12, 'ALA 112'],
    ['TIP3', 3, 'TIP3 3'],
    ['POPC7', 7, 'POPC 7'],
    ['ZN402', 2, 'ZN 402', ['ZN']],
    ['DA12', 2, 'DA 12', ['P', "O5'"]],
  ]) {
    it(`reads substructure ${id}, ${label}, as ${expected}`, async () => {
      const atoms = names.map((name, i) => atom(name, '@@', [i, 0, 0], { number: id }));
      const { name, number } = (await read(mol2(atoms, []).replaceAll(`@@${id}`, label))).residue(0);
      expect(`${name} ${number}`).to.equal(expected);
    });
  }

  it('joins a line that ends in a backslash with the next', async () => {
    const text = mol2(benzene(), ring(1)).replaceAll(' C.3', ' \\\n C.3').replace('6 6 1 1\n', '6 6 \\\n1 1\n');
    expect(await read(text)).to.deep.include({ atomCount: 6, bondCount: 6, warnings: [] });
  });

  it('does not take the force-field type ca for calcium', async () => {
    expect(atomField(await read(mol2(changed(benzene(), { type: 'ca' }), ring(4))), 'element')).to.equal('C C C C C C');
  });
});
