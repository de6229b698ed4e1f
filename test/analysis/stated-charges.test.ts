import { expect } from '@open-wc/testing';
import { findContacts } from '../../src/analysis/index.js';
import { changed } from '../fixtures/molecules.mjs';
import { mol2, pdb, sdf } from '../fixtures/write.mjs';
import { read } from '../formats/helpers.js';
import { acetate, formaldehyde, ligand, methylamine, ORIGIN, ring, step } from './molecules.js';

/** `bonds` are such as `1=2 2-3`, and `charges` are by the atom's number. Each molecule looks along x. */
function molecule(atoms, bonds, charges = {}) {
  const list = bonds.split(' ').map((bond) => [...bond.split(/[-=]/).map(Number), bond.includes('=') ? 2 : 1]);
  const stated = Object.entries(charges).map((pair) => `M  CHG  1   ${pair.join('   ')}\n`);
  return { atoms, mol2: mol2(atoms, list), sdf: sdf(atoms, list).replace('M  END', `${stated.join('')}M  END`) };
}

const HEXAGON = '1=2 2-3 3=4 4-5 5=6 6-1';
const along = (length, degrees = 0) => step(ORIGIN, length, degrees);
const PARA_HYDROGEN = { H9: along(2.47, 180) };

const CATIONS = {
  imidazolium: molecule(
    [...ring('NCNCC', 1.35), ...ligand({ H1: along(2.15), H2: along(2.15, 144) })],
    '1=2 2-3 3-4 4=5 5-1 1-6 3-7',
    { 1: 1 },
  ),
  '2-aminopyridinium': molecule(
    [...ring('NCCCCC', 1.39), ...ligand({ H1: along(2.4), N7: along(2.73, 60) })],
    `${HEXAGON} 1-7 2-8`,
    { 1: 1 },
  ),
  pyridinium: molecule([...ring('NCCCCC', 1.39), ...ligand({ H1: along(2.4) })], `${HEXAGON} 1-7`, { 1: 1 }),
};
const ANIONS = {
  phenolate: molecule([...ring('CCCCCC', 1.39), ...ligand({ O: along(2.7), ...PARA_HYDROGEN })], `${HEXAGON} 1-7 4-8`, {
    7: -1,
  }),
  acylsulfonamide: molecule(
    ligand({
      N: [2, 0, 0],
      C1: [1.3, 1.2, 0],
      O1: [1.9, 2.3, 0],
      H1: [0.2, 1.2, 0],
      S: [1.2, -1.4, 0],
      O2: [1.5, -2.1, 1.2],
      O3: [1.5, -2.1, -1.2],
      C2: [-0.5, -1.1, 0],
    }),
    '1-2 2=3 2-4 1-5 5=6 5=7 5-8',
    { 1: -1 },
  ),
};

/** With a group that looks back from x = 5.3. */
async function contacts(text, group, kind = 'salt-bridge') {
  const other = await read(pdb(changed(group, ({ position: [x, y, z] }) => ({ position: [5.3 - x, y, z] }))));
  return findContacts(await read(text), { from: 'all', to: 'all', other, kinds: [kind] });
}

describe('The salt bridges of a pose', () => {
  for (const [molecules, partner, repelled] of [
    [CATIONS, acetate(), methylamine()],
    [ANIONS, methylamine(), acetate()],
  ]) {
    for (const [name, written] of Object.entries(molecules) as [string, ReturnType<typeof molecule>][]) {
      it(`follow the formal charge of ${name}, or its hydrogens alone`, async () => {
        expect(await contacts(written.sdf, partner), 'SDF').to.have.length(1);
        expect(await contacts(written.mol2, partner), 'MOL2').to.have.length(1);
        expect(await contacts(written.sdf, repelled)).to.eql([]);
      });
    }
  }

  it('spread the charge over both nitrogens of an imidazolium', async () => {
    const [{ from }] = await contacts(CATIONS.imidazolium.sdf, acetate());
    expect(from.map(({ element }) => element)).to.eql(['N', 'N']);
  });

  it('follow the hydrogens of a PDB file, which has no bond orders', async () => {
    for (const { atoms } of Object.values(CATIONS)) expect(await contacts(pdb(atoms), acetate())).to.have.length(1);
  });

  it('follow a formal charge without hydrogens, which also says who donates', async () => {
    const pyridinium = molecule(ring('NCCCCC', 1.39), HEXAGON, { 1: 1 }).sdf;
    expect(await contacts(pyridinium, acetate())).to.have.length(1);
    const phenolate = molecule([...ring('CCCCCC', 1.39), ...ligand({ O: along(2.7) })], `${HEXAGON} 1-7`, {
      7: -1,
    }).sdf;
    expect(await contacts(phenolate, methylamine())).to.have.length(1);
    expect(await contacts(phenolate, formaldehyde(), 'hydrogen-bond')).to.eql([]);
    expect(await contacts(phenolate.replace(/M {2}CHG.*\n/, ''), formaldehyde(), 'hydrogen-bond')).to.have.length(1);
  });

  it('are made only by that amine of two which is stated to be charged', async () => {
    const atoms = ligand({ N1: [2, 0, 0], C1: [0.7, 0.7, 0], C2: [-0.6, 0, 0], N2: [-1.9, 0.7, 0] });
    expect(await contacts(molecule(atoms, '1-2 2-3 3-4').sdf, acetate())).to.have.length(1);
    expect(await contacts(molecule(atoms, '1-2 2-3 3-4', { 4: 1 }).sdf, acetate())).to.eql([]);
  });

  it('are not made by pyridine, phenol, or a nitro group', async () => {
    const pyridine = molecule([...ring('NCCCCC', 1.39), ...ligand(PARA_HYDROGEN)], `${HEXAGON} 4-7`);
    const phenol = molecule(
      [...ring('CCCCCC', 1.39), ...ligand({ O: along(2.7), H: [3, 0.9, 0] })],
      `${HEXAGON} 1-7 7-8`,
    );
    const nitro = molecule(
      ligand({ N: [2, 0, 0], O1: [2.6, 1.1, 0], O2: [2.6, -1.1, 0], C: [0.5, 0, 0], H: [0, 1, 0] }),
      '1=2 1-3 1-4 4-5',
      { 1: 1, 3: -1 },
    );
    for (const { sdf: text } of [pyridine, phenol, nitro]) {
      for (const group of [acetate(), methylamine()]) expect(await contacts(text, group)).to.eql([]);
    }
  });

  it('count a carboxylate or an ammonium with a formal charge once', async () => {
    const stated = (atoms, bonds, charges) =>
      molecule(
        changed(atoms, ({ position: [x, y, z] }) => ({ position: [x + 2, y, z] })),
        bonds,
        charges,
      ).sdf;
    expect(await contacts(stated(acetate(), '1-2 1=3 1-4', { 4: -1 }), methylamine())).to.have.length(1);
    expect(await contacts(stated(methylamine(), '1-2', { 1: 1 }), acetate())).to.have.length(1);
  });
});
