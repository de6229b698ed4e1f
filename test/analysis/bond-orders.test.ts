import { expect } from '@open-wc/testing';
import { atOnce } from '../../src/base/work.js';
import { changed, moved } from '../fixtures/molecules.mjs';
import { lines, pdb, sdf } from '../fixtures/write.mjs';
import { read } from '../formats/helpers.js';
import { acetamidine, acetate, ethane, fork, ligand, methanol, ORIGIN, phenyl, ring, step } from './molecules.js';

/** The multiple bonds within a selection, such as `C=O` and `C#N`. */
function multipleBonds(structure, selection = 'all') {
  const { atoms, orders } = atOnce(structure.bonds(atOnce(structure.mask(selection))));
  const ends = (bond) => [0, 1].map((end) => structure.atom(atoms[2 * bond + end]).element).sort();
  return [...orders].flatMap((order, bond) => (order > 1 ? ends(bond).join(order === 2 ? '=' : '#') : [])).sort();
}

const BENZENE = 'C=C C=C C=C';
const tetrahedron = (center, length) =>
  ligand({
    [center]: ORIGIN,
    ...Object.fromEntries(
      ['+++', '+--', '-+-', '--+'].map((signs, i) => [
        `O${i}`,
        [...signs].map((sign) => (`${sign}1` * length) / 3 ** 0.5),
      ]),
    ),
  });

describe('bond orders from geometry', () => {
  const chair = changed(ring('CCCCCC', 1.45), ({ position: [x, y] }, i) => ({ position: [x, y, (i % 2) / 2] }));
  const nitro = [2.86, 0, 0];
  const cases = {
    ethane: [ethane(), ''],
    methanol: [methanol(), ''],
    cyclohexane: [chair, ''],
    'a flat ring of single bonds': [ring('CCCCC', 1.53), ''],
    acetate: [acetate(), 'C=O'],
    acetamide: [fork('O', 1.23, 'N', 1.33), 'C=O'],
    acetamidine: [acetamidine(), 'C=N'],
    isobutene: [fork('C3', 1.33, 'C4', 1.5), 'C=C'],
    benzene: [phenyl({}), BENZENE],
    'benzene with a short methyl': [phenyl({ C7: [2.77, 0, 0] }), BENZENE],
    'benzonitrile with even bonds': [phenyl({ C7: [2.73, 0, 0], N: [3.88, 0, 0] }), `C#N ${BENZENE}`],
    'a sulfate with long bonds': [tetrahedron('S', 1.7), 'O=S O=S'],
    'benzene with long bonds': [ring('CCCCCC', 1.43), BENZENE],
    phenol: [phenyl({ O: [2.75, 0, 0] }), BENZENE],
    aniline: [phenyl({ N: [2.73, 0, 0] }), BENZENE],
    benzonitrile: [phenyl({ C7: [2.83, 0, 0], N: [3.98, 0, 0] }), `C#N ${BENZENE}`],
    nitrobenzene: [phenyl({ N: nitro, O1: step(nitro, 1.22, 60), O2: step(nitro, 1.22, -60) }), `${BENZENE} N=O`],
    pyrazine: [ring('NCCNCC', 1.36), 'C=C C=N C=N'],
    'N-methylpyridinium': [[...ring('NCCCCC', 1.37), ...ligand({ C7: [2.85, 0, 0] })], 'C=C C=C C=N'],
    pyridone: [[...ring('CNCCCC', 1.39), ...ligand({ O: [2.63, 0, 0] })], 'C=C C=C C=O'],
    'N-methylimidazole': [[...ring('NCNCC', 1.35), ...ligand({ C6: [2.6, 0, 0] })], 'C=C C=N'],
    pyrrole: [ring('NCCCC', 1.38), 'C=C C=C'],
    imidazole: [ring('NCNCC', 1.35), 'C=C C=N'],
    'carbon dioxide': [ligand({ O1: [-1.16, 0, 0], C: ORIGIN, O2: [1.16, 0, 0] }), 'C=O C=O'],
    phosphate: [tetrahedron('P', 1.52), 'O=P'],
    sulfate: [tetrahedron('S', 1.47), 'O=S O=S'],
  };
  for (const [name, [atoms, expected]] of Object.entries(cases)) {
    it(`are right for ${name}`, async () => {
      expect(multipleBonds(await read(pdb(atoms))).join(' ')).to.equal(expected);
    });
  }

  it('do not depend on where a selection ends', async () => {
    const structure = await read(pdb(acetate()));
    expect(multipleBonds(structure, 'not name O1')).to.eql([]);
    expect(multipleBonds(structure, 'not name O2')).to.eql(['C=O']);
  });

  it('are found for each alternate location', async () => {
    const both = [...changed(phenyl({}), { altLoc: 'A' }), ...changed(moved(phenyl({}), 0.7), { altLoc: 'B' })];
    expect(multipleBonds(await read(pdb(both)))).to.have.length(6);
  });

  it('give way to those of the file', async () => {
    const singles = [2, 3, 4].map((other) => [1, other, 1]);
    expect(multipleBonds(await read(sdf(acetate(), singles)))).to.eql([]);
    const listed = lines(pdb(acetate()), 'CONECT    1    2    2', 'CONECT    2    1    1');
    expect(multipleBonds(await read(listed))).to.eql(['C=C']);
  });
});
