import { expect } from '@open-wc/testing';
import { operatorsOf } from '../../src/structure/crystal/operators.js';
import { GENERATORS } from '../../src/structure/crystal/space-groups.js';
import { expectNear, stacked } from '../element/helpers.js';
import { hetatm, water } from '../fixtures/molecules.mjs';
import { atomSite, cif, lines, pdb } from '../fixtures/write.mjs';
import { atomsOf, expectFailure, read } from '../formats/helpers.js';

const cryst1 = (cell, symbol) =>
  `CRYST1${cell.map((value, i) => (i < 3 ? value.toFixed(3).padStart(9) : value.toFixed(2).padStart(7))).join('')} ${symbol}`;
const BOX = [20, 30, 40, 90, 90, 90];
const ATOM = [hetatm('C', 'LIG', [2, 3, 4])];
const placesIn = async (assembly, ...text) =>
  atomsOf(await read(lines(...text), { assembly })).map(({ x, y, z }) =>
    [x, y, z].map((value) => +value.toFixed(2) + 0),
  );
const countOf = (spaceGroup, cell = BOX) => operatorsOf({ cell, spaceGroup, operators: [], scale: [] }).length;

describe('a crystal', () => {
  it('gives its cell, and none for the cube of 1 Å', async () => {
    const cellOf = async (...header) => (await read(lines(...header, pdb(ATOM)))).cell;
    expect(await cellOf(cryst1(BOX, 'P 21 21 21'))).to.eql({
      a: 20,
      b: 30,
      c: 40,
      alpha: 90,
      beta: 90,
      gamma: 90,
      spaceGroup: 'P 21 21 21',
    });
    expect([await cellOf(cryst1([1, 1, 1, 90, 90, 90], 'P 1')), await cellOf()]).to.eql([null, null]);
  });

  it('fills the cell that holds the file’s own atoms, which stay where they are', async () => {
    const outside = [hetatm('C', 'LIG', [-18, 3, 4])];
    expect(await placesIn('cell', cryst1(BOX, 'P 1 21 1'), pdb(outside))).to.eql([
      [-18, 3, 4],
      [-2, 18, 36],
    ]);
  });

  it('takes the file’s operators before its symbol, in PDB and in mmCIF', async () => {
    const remarks = ['REMARK 290       1555   X,Y,Z', 'REMARK 290       2555   -X,-Y,1/2+Z'];
    const expected = [
      [2, 3, 4],
      [18, 27, 24],
    ];
    expect(await placesIn('cell', ...remarks, cryst1(BOX, 'Q 7'), pdb(ATOM))).to.eql(expected);
    const cell = [{ length_a: 20, length_b: 30, length_c: 40, angle_alpha: 90, angle_beta: 90, angle_gamma: 90 }];
    const symop = [{ operation_xyz: 'x,y,z' }, { operation_xyz: '-x, -y, z+0.5' }];
    expect(await placesIn('cell', cif({ cell, space_group_symop: symop, atom_site: atomSite(ATOM) }))).to.eql(expected);
  });

  it('follows a scale that moves the origin', async () => {
    const scale = [
      'SCALE1      0.050000  0.000000  0.000000        0.25000',
      'SCALE2      0.000000  0.033333  0.000000        0.00000',
      'SCALE3      0.000000  0.000000  0.025000        0.00000',
    ];
    expectNear((await placesIn('cell', cryst1(BOX, 'P 1 2 1'), ...scale, pdb(ATOM)))[1], [8, 3, 36]);
  });

  it('has as mates the copies within 5 Å, whatever its water touches', async () => {
    const mates = await placesIn(
      'mates',
      cryst1([4.9, 5.1, 40, 90, 90, 90], 'P 1'),
      pdb([...ATOM, water([2, 3, 42], { number: 2 })]),
    );
    expect(mates.filter((_, i) => i % 2 === 0)).to.eql([
      [2, 3, 4],
      [-2.9, 3, 4],
      [6.9, 3, 4],
    ]);
  });

  it('takes the first assembly for auto, or else the file as written', async () => {
    expect(await placesIn('auto', stacked(0, 9), pdb(ATOM))).to.eql([
      [2, 3, 4],
      [2, 12, 4],
    ]);
    expect(await placesIn('auto', pdb(ATOM))).to.eql([[2, 3, 4]]);
  });

  it('knows the order of groups in their usual, short and odd settings', () => {
    const orders = {
      'P 1': 1,
      'P 1-': 2,
      'P 21': 2,
      C2: 4,
      'B 2': 4,
      'I 1 2 1': 4,
      'P 21 21 2 A': 4,
      'C 4 21 2': 16,
      'P 1 21/c 1': 4,
      'H 3 2': 18,
      'I -4 2 d': 16,
      'P 65 2 2': 12,
      'F 41 3 2': 96,
      'F m -3 m': 192,
    };
    for (const [symbol, order] of Object.entries(orders)) expect(countOf(symbol), symbol).to.equal(order);
    expect([countOf('R 3', [50, 50, 50, 70, 70, 70]), countOf('R 3', [50, 50, 80, 90, 90, 120])]).to.eql([3, 9]);
    for (const symbol in GENERATORS) expect(576 % countOf(symbol), symbol).to.equal(0);
  });

  for (const [header, code, cause] of [
    [[], 'not-found', /has no cell/],
    [[cryst1([1, 1, 1, 90, 90, 90], 'P 1')], 'not-found', /a cell of 1 Å/],
    [[cryst1(BOX, 'Q 7')], 'not-found', /"Q 7" is unknown/],
    [['REMARK 290       2555   X,Y+W,Z', cryst1(BOX, 'P 1')], 'malformed', /no symmetry operator/],
    [['REMARK 290       2555   X+Y,Y,Z', cryst1(BOX, 'P 1')], 'malformed', /form no space group/],
    [[cryst1([1.1, 1.1, 1.1, 90, 90, 90], 'P 2 2 2')], 'too-large', /500 crystal mates/],
  ]) {
    it(`says why there is none: ${cause.source}`, () =>
      expectFailure(read(lines(...header, pdb(ATOM)), { assembly: 'mates' }), code, cause));
  }
});
