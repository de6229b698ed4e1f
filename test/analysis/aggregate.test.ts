import { expect } from '@open-wc/testing';
import { withWholeModels } from '../../src/analysis/motion/boxed-models.js';
import { prepareMotion } from '../../src/analysis/motion/motion.js';
import { atOnce } from '../../src/base/work.js';
import { atom, changed, helix, moved } from '../fixtures/molecules.mjs';
import { gro, lines, pdb } from '../fixtures/write.mjs';
import { read } from '../formats/helpers.js';
import { frameOf, wrapped } from './frames.js';

// prettier-ignore
const BOXES = {
  'a rectangular box': [[48, 0, 0], [0, 48, 0], [0, 0, 80]],
  'a box that leans': [[48, 0, 0], [0, 48, 0], [24, 24, 80]],
  'a box with little water': [[48, 0, 0], [0, 48, 0], [0, 0, 48]],
};
const BOX = BOXES['a rectangular box'];
const BEADS = ['C3A', 'C2A', 'C1A', 'GL1', 'PO4', 'NC3'];

/** Beads that start at a point and go on by a step. */
const lipid = (number, start, step, residue = 'DPPC') =>
  BEADS.map((name, i) =>
    atom(
      name,
      residue,
      start.map((value, axis) => value + i * step[axis]),
      { number },
    ),
  );

/** 39 Å thick, about z = 0. */
const BILAYER = Array.from({ length: 72 }, (_, i) => {
  const side = i < 36 ? 1 : -1;
  return lipid(101 + i, [4 + 8 * (i % 6), 4 + 8 * (Math.floor(i / 6) % 6), 2 * side], [0, 0, 3.5 * side]);
}).flat();

/** Spokes round the origin. */
const MICELLE = Array.from({ length: 30 }, (_, i) => {
  const z = (2 * i + 1) / 30 - 1;
  const direction = [Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z];
  return lipid(
    i + 1,
    direction.map((value) => 4 * value),
    direction.map((value) => 2.5 * value),
  );
}).flat();

function rangeOf(positions, axis, from = 0, to = positions.length / 3) {
  const values = positions.slice(3 * from, 3 * to).filter((_, at) => at % 3 === axis);
  return { size: Math.max(...values) - Math.min(...values), middle: (Math.max(...values) + Math.min(...values)) / 2 };
}

/** What is shown of each frame, after a simulation has put its atoms into the box. */
async function played(frames, box) {
  const motion = atOnce(prepareMotion(await read(gro(frames[0])), frameOf(wrapped(frames[0], box), box)));
  return frames.map((atoms, index) => atOnce(motion.place(frameOf(wrapped(atoms, box), box), index)));
}
const STEPS = [...Array(12).keys()];

describe('An aggregate', () => {
  for (const [name, box] of Object.entries(BOXES)) {
    it(`keeps a bilayer whole, and without a jump, while it drifts through ${name}`, async () => {
      const shown = await played(
        STEPS.map((step) => moved(BILAYER, 0, 0, 9 * step)),
        box,
      );
      shown.forEach((positions, step) => {
        expect(rangeOf(positions, 2).size).to.be.closeTo(39, 0.01);
        expect(rangeOf(positions, 0).size).to.be.at.most(48);
        expect(rangeOf(positions, 2).middle - rangeOf(shown[0], 2).middle).to.be.closeTo(9 * step, 0.01);
      });
    });
  }

  it('keeps a bilayer whole and in place while a peptide leaves it and comes back from the other side', async () => {
    const frames = STEPS.map((step) => [...moved(helix(), 20, 20, 62 + 6 * step), ...moved(BILAYER, 0, 0, 40)]);
    for (const positions of await played(frames, BOX)) {
      const { size, middle } = rangeOf(positions, 2, 60);
      expect([size, middle].map(Math.round)).to.eql([39, 40]);
      expect(Math.abs(rangeOf(positions, 2, 0, 60).middle - 40)).to.be.at.most(41);
    }
  });

  it('keeps a peptide inside its bilayer, with the lipids all round it', async () => {
    const frames = STEPS.map((step) => [...moved(helix(), 5 * step, 0, 9 * step), ...moved(BILAYER, 0, 0, 9 * step)]);
    for (const positions of await played(frames, BOX)) {
      const offset = (axis) => rangeOf(positions, axis, 0, 60).middle - rangeOf(positions, axis, 60).middle;
      expect(Math.abs(offset(0))).to.be.below(5);
      expect(offset(2)).to.be.closeTo(rangeOf(frameOf(helix()).positions, 2).middle, 0.01);
    }
  });

  it('is not misled by a stray lipid, or by a cosolvent', async () => {
    const cosolvent = Array.from({ length: 288 }, (_, i) =>
      lipid(200 + i, [8 * (i % 6), 8 * (Math.floor(i / 6) % 6), 10 * Math.floor(i / 36)], [0, 0, 1.6], 'GOL'),
    );
    const [positions] = await played([[...BILAYER, ...lipid(199, [0, 0, 38], [3.5, 0, 0]), ...cosolvent.flat()]], BOX);
    expect(rangeOf(positions, 2, 0, BILAYER.length).size).to.be.closeTo(39, 0.01);
  });

  it('leaves clusters at the two ends of a larger complex where they are', async () => {
    const row = [0, 1, 2, 3, 4, 5, 6].flatMap((i) =>
      changed(moved(helix(), 0, 0, 8 * i), ({ number }) => ({ number: number + 20 * i })),
    );
    const cluster = (z, first) => [0, 1, 2, 3].flatMap((i) => lipid(first + i, [0, 3 * i, z], [3, 0, 0]));
    const atoms = [...row, ...cluster(-8, 201), ...cluster(56, 211)];
    const [positions] = await played(
      [moved(atoms, 20, 20, 30)],
      [
        [60, 0, 0],
        [0, 60, 0],
        [0, 0, 100],
      ],
    );
    expect(rangeOf(positions, 2, row.length).size).to.be.closeTo(64, 0.01);
  });

  it('keeps a micelle whole at a corner of the box', async () => {
    const [positions] = await played([MICELLE], BOX);
    for (const axis of [0, 1, 2]) {
      expect(rangeOf(positions, axis).size).to.be.closeTo(rangeOf(frameOf(MICELLE).positions, axis).size, 0.01);
    }
  });
});

describe('The models of a file with a box', () => {
  const DIMER = [...helix(), ...changed(moved(helix(), 7, -6, 0), { chain: 'B' })];
  const cell = (side) => `CRYST1${`${side}.000`.padStart(9).repeat(3)}  90.00  90.00  90.00 P 1           1`;
  const cube = (side) => [0, 1, 2].map((edge) => [0, 1, 2].map((axis) => (axis === edge ? side : 0)));
  const model = (side) => ['MODEL', pdb(wrapped(DIMER, cube(side))), 'ENDMDL'];

  async function expectWhole(text) {
    const first = atOnce(withWholeModels(await read(text)));
    for (const number of [1, 2]) {
      const { positions } = atOnce(first.variant({ model: number })).model;
      for (const axis of [0, 1, 2]) {
        expect(rangeOf(positions, axis).size).to.be.closeTo(rangeOf(frameOf(DIMER).positions, axis).size, 0.02);
      }
    }
  }

  it('are whole in PDB, with one box or with one for each', async () => {
    await expectWhole(lines(cell(50), model(50), model(50)));
    await expectWhole(lines(cell(50), model(50), cell(60), model(60)));
  });

  it('are whole in GRO, in an oblique box', async () => {
    const text = gro(wrapped(DIMER, BOXES['a box that leans']));
    await expectWhole(text.replace(/( +5\.00000){3}/, ' 4.8 4.8 8.0 0.0 0.0 0.0 0.0 2.4 2.4').repeat(2));
  });

  it('are left alone if the box is too small to hold them', async () => {
    const first = await read(lines(cell(6), model(50), model(50)));
    expect(atOnce(withWholeModels(first))).to.equal(first);
  });
});
