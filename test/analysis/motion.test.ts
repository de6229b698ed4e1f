import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { prepareMotion } from '../../src/analysis/motion/motion.js';
import { PeriodicBox } from '../../src/analysis/motion/periodic-box.js';
import { separation } from '../../src/structure/model.js';
import { atOnce } from '../../src/base/work.js';
import { benzene, changed, helix, hetatm, moved, water } from '../fixtures/molecules.mjs';
import { gro, pdb } from '../fixtures/write.mjs';
import { bondsOf, read, regionsOf, stretchesOf } from '../formats/helpers.js';
import { frameOf, wrapped } from './frames.js';

// prettier-ignore
const BOXES = {
  'a rectangular box': [[44, 0, 0], [0, 46, 0], [0, 0, 48]],
  'a dodecahedron': [[46, 0, 0], [0, 46, 0], [23, 23, 32.53]],
  'an octahedron': [[46, 0, 0], [15.33, 43.37, 0], [-15.33, 21.68, 37.56]],
};
const BOX = BOXES['a dodecahedron'];

/** Two helices side by side, with a ligand and an ion. */
const SOLUTE = [
  ...helix(),
  ...changed(moved(helix(), 7, -6, 0), { chain: 'B' }),
  ...changed(moved(benzene(), -4.5), { number: 101 }),
  hetatm('ZN', 'ZN', [0, -4, -1], { element: 'Zn', number: 102 }),
];
const SYSTEM = [
  ...SOLUTE,
  water([-8, 6, 0], { number: 103 }),
  hetatm('NA', 'NA', [-8, -6, 9], { element: 'Na', number: 104 }),
];

function expectSame(positions, expected, tolerance = 1e-3) {
  expect(positions).to.have.length(expected.length);
  expect(Math.max(...positions.map((value, at) => Math.abs(value - expected[at])))).to.be.below(tolerance);
}

describe('A periodic box', () => {
  it('finds the shortest image of any vector', () => {
    const coordinate = fc.integer({ min: -200, max: 200 });
    const steps = Array.from({ length: 125 }, (_, n) => [n % 5, Math.floor(n / 5) % 5, Math.floor(n / 25)]);
    const property = fc.property(
      fc.constantFrom(...Object.values(BOXES)),
      coordinate,
      coordinate,
      coordinate,
      (edges, x, y, z) => {
        const box = PeriodicBox.of(edges);
        const square = box.shorten(x, y, z);
        const short = [x + box.shift.x, y + box.shift.y, z + box.shift.z];
        const images = steps.map((step) =>
          short.map((value, axis) => edges.reduce((sum, edge, i) => sum + (step[i] - 2) * edge[axis], value)),
        );
        expect(square).to.be.closeTo(Math.min(...images.map((image) => Math.hypot(...image) ** 2)), 1e-6);
      },
    );
    fc.assert(property, { seed: 2007 });
  });
});

describe('Motion', () => {
  for (const [name, box] of Object.entries(BOXES)) {
    it(`keeps a complex whole, and without a jump, while it drifts through ${name}`, async () => {
      const drifted = (step) => moved(SYSTEM, 5 * step, 3 * step, -4 * step);
      const motion = atOnce(prepareMotion(await read(pdb(SYSTEM)), frameOf(wrapped(SYSTEM, box), box)));
      const start = motion.structure.model.positions;
      for (let step = 0; step < 30; step++) {
        const positions = atOnce(motion.place(frameOf(wrapped(drifted(step), box), box), step));
        expectSame(
          positions,
          frameOf(drifted(step)).positions.map((value, at) => value + start[at % 3]),
        );
      }
      expectSame(atOnce(motion.place(frameOf(wrapped(SYSTEM, box), box), 0)), start);
    });
  }

  it('finds bonds, chains and helices anew where the box has cut the structure file', async () => {
    const cutAtoms = wrapped(moved(SOLUTE, -3, -3, -3), BOX);
    const [whole, cut] = [await read(gro(SOLUTE)), await read(gro(cutAtoms))];
    expect(cut.bondCount).to.be.below(whole.bondCount);
    const { structure } = atOnce(prepareMotion(cut, frameOf(cutAtoms, BOX)));
    expect(bondsOf(structure)).to.eql(bondsOf(whole));
    expect(stretchesOf(structure)).to.eql([12, 12]);
    expect(regionsOf(structure)).to.equal(regionsOf(whole));
  });

  it('keeps the chains of a complex together that is longer than half of the box', async () => {
    const row = [...'ABCDE'].flatMap((chain, i) => changed(moved(helix(), 7 * i, -6 * i, 0), { chain }));
    const box = [
      [56, 0, 0],
      [0, 52, 0],
      [0, 0, 40],
    ];
    const { structure } = atOnce(prepareMotion(await read(pdb(row)), frameOf(wrapped(row, box), box)));
    const { positions } = structure.model;
    expectSame(
      positions,
      frameOf(row).positions.map((value, at) => value + positions[at % 3]),
    );
  });

  it('lets go of a ligand that leaves, and shows its image nearest to the complex', async () => {
    const motion = atOnce(prepareMotion(await read(pdb(SOLUTE)), frameOf(SOLUTE, BOX)));
    const gone = [...SOLUTE.slice(0, 120), ...moved(SOLUTE.slice(120), 26)];
    const positions = atOnce(motion.place(frameOf(gone, BOX), 1));
    expect(separation(positions, 0, 120)).to.be.closeTo(separation(frameOf(gone).positions, 0, 120), 1e-3);
  });

  it('leaves a frame without a box as it is', async () => {
    const motion = atOnce(prepareMotion(await read(pdb(SYSTEM)), frameOf(SYSTEM)));
    expect(atOnce(motion.place(frameOf(moved(SYSTEM, 99)), 1))).to.eql(frameOf(moved(SYSTEM, 99)).positions);
  });

  it('holds a selection still, and takes the rest along', async () => {
    const motion = atOnce(prepareMotion(await read(pdb(SOLUTE)), frameOf(SOLUTE, BOX)));
    const bent = [...SOLUTE.slice(0, 60), ...moved(SOLUTE.slice(60), 1)];
    const turned = changed(bent, ({ position: [x, y, z] }) => ({ position: [9 - y, x, z - 7] }));
    const still = motion.structure.select('chain A and protein');
    expectSame(atOnce(motion.place(frameOf(wrapped(turned, BOX), BOX), 1, still)), frameOf(bent).positions);
  });

  it('accepts the solute alone, wherever the solvent is listed', async () => {
    const structure = await read(pdb([SYSTEM[127], ...SOLUTE]));
    for (const count of [127, 126, 120]) {
      const motion = atOnce(prepareMotion(structure, frameOf(SOLUTE.slice(0, count))));
      expect([...motion.indices]).to.eql(Array.from({ length: count }, (_, atom) => atom + 1));
      expect(motion.structure.atomCount).to.equal(count);
      expect(motion.structure.atom(61).residue).to.include({ chainId: 'B', number: 1 });
    }
  });

  it('gives both counts for any other number of atoms', async () => {
    const structure = await read(pdb(SYSTEM));
    expect(() => atOnce(prepareMotion(structure, frameOf(SYSTEM.slice(30))))).to.throw(/has 99 atoms.* has 129\./);
  });
});
