import { expect } from '@open-wc/testing';
import { benzene, moved } from '../fixtures/molecules.mjs';
import { lines, xyz } from '../fixtures/write.mjs';
import { atomField, bondsOf, read, residueField } from './helpers.js';

describe('XYZ', () => {
  it('gives a model for each frame, whatever the comments are', async () => {
    const comments = ['', '7', 'REMARK _a_b', '1.0 2.0 3.0 4.0', '6 atoms'];
    const text = comments.map((comment, i) => xyz(moved(benzene(), i), comment)).join('');
    const structure = await read(text, { model: 5 });
    expect(structure).to.deep.include({ modelCount: 5, atomCount: 6, bondCount: 6, warnings: [] });
    expect(structure.atom(0).x).to.equal(5.39);
  });

  it('takes symbols in any case, labels and atomic numbers, and Fortran’s exponents', async () => {
    const structure = await read(lines('4', '', 'NA 0 0 0', 'cl 5 0 0', 'C12 1.0D+01 0 0', '8 15 0 0'));
    expect(atomField(structure, 'element')).to.equal('Na Cl C O');
    expect(atomField(structure, 'x')).to.equal('0 5 10 15');
  });

  it('follows the columns of the extended format, and keeps its values', async () => {
    const comment = 'Lattice="9 0 0 0 9 0 0 0 9" Properties=pos:R:3:forces:R:3:species:S:1 energy=-1.5';
    const structure = await read(lines('2', comment, '1 2 3 0.1 0.1 0.1 C', '1 2 4.1 0.1 0.1 0.1 O'));
    expect(structure.atom(1)).to.include({ element: 'O', z: 4.1 });
    expect(structure.properties.energy).to.equal('-1.5');
  });

  it('has the names, bonds and molecules of Tinker’s, with or without a box', async () => {
    const atoms = [
      ...['1 CA 0.0 0.0 0.0 1 2', '2 HA 3.0 0.0 0.0 2 1', '3 Na+ 9.0 0.0 0.0 7'],
      ...['4 O 0.0 9.0 0.0 3 5 6', '5 H 1.0 9.0 0.0 4 4', '6 H 0.0 10.0 0.0 4 4'],
    ];
    for (const box of [[], ['  20.000 20.000 20.000 90.000 90.000 90.000']]) {
      const frame = lines('     6  A mixture', box, atoms);
      const structure = await read(frame + frame, { model: 2 });
      expect(structure.title).to.equal('A mixture');
      expect(atomField(structure, 'element')).to.equal('C H Na O H H');
      expect(bondsOf(structure)).to.eql(['1-2', '4-5', '4-6']);
      expect(residueField(structure, 'kind')).to.equal('ligand ion water');
    }
  });

  it('warns of a count that is wrong either way', async () => {
    expect((await read(xyz(benzene()).replace('6', '5'))).warnings.join()).to.match(/Line 8: an atom past the count/);
    const structure = await read(xyz(benzene()).replace('6', '7') + xyz(benzene()));
    expect(structure.modelCount).to.equal(2);
    expect(structure.warnings.join()).to.match(/1 of the atoms are missing/);
  });

  it('reads Mathematica’s exponents, as QM9 has them', async () => {
    const structure = await read('1\ngdb 1\nC\t2.1997*^-6\t1.5\t-2.5*^1\t-0.5\n');
    expect(structure.atom(0)).to.include({ x: 2.1997e-6, y: 1.5, z: -25 });
  });
});
