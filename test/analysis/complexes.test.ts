import { expect } from '@open-wc/testing';
import { findMembrane, measureInterface } from '../../src/analysis/index.js';
import { readStructure } from '../../src/formats/index.js';
import { rejection, stacked } from '../element/helpers.js';
import { atom, changed, helix, hetatm, moved } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { PROTEASE } from '../render/helpers.js';

const range = (count) => [...Array(count).keys()];

describe('measureInterface', () => {
  const pair = (gap) =>
    readStructure(
      pdb([hetatm('C', 'ONE'), hetatm('H', 'ONE', [0, 1, 0]), hetatm('C', 'TWO', [0, 0, gap], { number: 2 })]),
    );
  const SIDES = { from: 'resn ONE', to: 'resn TWO' };
  /** Two caps of spheres of 1.7 + 1.4 Å, 4 Å apart. */
  const CAPS = 2 * 2 * Math.PI * 3.1 * (3.1 - 2);

  it('gives the area of two caps for two atoms, whatever their hydrogens', async () => {
    const { buriedArea, from, to } = await measureInterface(await pair(4), SIDES);
    expect(buriedArea).to.be.closeTo(CAPS, 0.03 * CAPS);
    expect([...from, ...to].map(({ name }) => name)).to.eql(['ONE', 'TWO']);
  });

  it('gives nothing for sides that do not touch', async () => {
    expect(await measureInterface(await pair(7), SIDES)).to.eql({ buriedArea: 0, from: [], to: [] });
  });

  it('measures between the copies of an assembly', async () => {
    const structure = await readStructure(lines(stacked(-2, 2), pdb([hetatm('C', 'LIG')])), { assembly: '1' });
    const { buriedArea, from, to } = await measureInterface(structure, { from: 'y < 0', to: 'y > 0' });
    expect(buriedArea).to.be.closeTo(CAPS, 0.06 * CAPS);
    expect([from[0].index, to[0].index]).to.eql([0, 1]);
  });

  it('finds the catalytic aspartates in the protease’s interface', async () => {
    const sides = { from: 'protein and chain A', to: 'protein and chain B' };
    const { buriedArea, from, to } = await measureInterface(await readStructure(PROTEASE), sides);
    expect(buriedArea).to.be.within(3300, 3800);
    for (const side of [from, to])
      expect(side.map(({ number }) => number))
        .to.include(25)
        .and.not.include(42);
  });

  for (const [options, cause] of [
    [{ from: 'all' }, 'needs the selections'],
    [{ from: 'resn ONE', to: 'water' }, '"water" matches no atom'],
    [{ from: 'resn ONE', to: 'all' }, 'share atoms'],
  ]) {
    it(`rejects: ${cause}`, async () => {
      expect((await rejection(measureInterface(await pair(4), options))).message).to.include(cause);
    });
  }
});

describe('findMembrane', () => {
  const membraneOf = async (...text) => findMembrane(await readStructure(lines(...text)));

  it('gives null for a soluble protein', async () => {
    expect(await membraneOf(PROTEASE)).to.equal(null);
  });

  it('finds the belt of a barrel with a polar lining, and its outside where the lysines are', async () => {
    // Strands along y: leucines point out within 13 Å of y = 5, aspartates below that and lysines above.
    const atoms = range(16).flatMap((strand) =>
      range(15).flatMap((i) => {
        const y = 5 + 3.3 * (i - 7);
        const at = (radius, turn = 0) => {
          const angle = ((strand + turn) * Math.PI) / 8;
          return [radius * Math.cos(angle), y, radius * Math.sin(angle)];
        };
        const [residue, tip] = Math.abs(y - 5) < 14 ? ['LEU', 'CD1'] : y > 5 ? ['LYS', 'NZ'] : ['ASP', 'OD1'];
        const places = { OG: at(6), CA: at(12), C: at(12, 0.5), CB: at(13.5), CG: at(14), [tip]: at(15) };
        return Object.entries(places).map(([name, place]) =>
          atom(name, residue, place, { number: 15 * strand + i + 1 }),
        );
      }),
    );
    const sheet = 'SHEET    1   A 1 ASP A   1  LYS A 240  0';
    const { center, normal, thickness } = await membraneOf(sheet, pdb(atoms));
    expect(normal[1]).to.be.above(0.99);
    expect(Math.hypot(center[0], center[1] - 5, center[2])).to.be.below(2);
    expect(thickness).to.be.within(26, 33);
  });

  for (const [what, kept] of [
    ['an alpha-carbon trace', /^CA$/],
    ['a backbone', /^(N|CA|C|O|CB)$/],
  ]) {
    it(`says that ${what} has no side chains`, async () => {
      const records = PROTEASE.split('\n').filter((line) => /^ATOM/.test(line) && kept.test(line.slice(12, 16).trim()));
      expect((await rejection(membraneOf(...records))).message).to.include('lacks the atoms of its side chains');
    });
  }

  it('finds no belt on a chain of unknown residues beside a soluble protein', async () => {
    const unknown = changed(moved(helix(60), 100), { residue: 'UNK', chain: 'U' });
    const records = PROTEASE.split('\n').filter((line) => /^(HELIX|SHEET|ATOM)/.test(line));
    const header = 'HELIX    9   9 UNK U    1  UNK U   60  1';
    expect(await membraneOf(header, ...records, pdb(unknown))).to.equal(null);
  });

  it('gives null for a fibril, but not for the same oily sheet out of register', async () => {
    const HEIGHTS = Object.entries({ C: 0, CA: 1, CB: 2.5, CG: 4, CD1: 5.5, CD2: 4.5 });
    function strand(chain, layer, first) {
      const [start, end] = [first, first + 9].map((number) => `LEU ${chain}${String(number).padStart(4)}`);
      const atoms = range(10).flatMap((i) =>
        HEIGHTS.map(([name, z]) =>
          atom(name, 'LEU', [4.8 * layer, 3.3 * i, i % 2 ? z : -z], { chain, number: first + i }),
        ),
      );
      return { record: `SHEET    1   A 1 ${start}  ${end}  0`, atoms };
    }
    function sheet(shift) {
      const strands = [...'ABCDEF'].map((chain, layer) => strand(chain, layer, 1 + shift * layer));
      return membraneOf(...strands.map(({ record }) => record), pdb(strands.flatMap(({ atoms }) => atoms)));
    }
    expect(await sheet(0)).to.equal(null);
    expect(await sheet(10)).not.to.equal(null);
  });

  it('takes the planes of OPM', async () => {
    const plane = (name, z) => range(4).map((i) => hetatm(name, 'DUM', [2 * i, 0, z]));
    const dummies = changed([...plane('N', 20), ...plane('O', -10)], (_, i) => ({ number: i + 2 }));
    const membrane = await membraneOf(pdb([atom('CA', 'ALA'), ...dummies]));
    expect(membrane).to.eql({ center: [3, 0, 5], normal: [0, 0, -1], thickness: 30 });
  });

  it('takes a bilayer of lipids, but not one leaflet', async () => {
    const leaflet = (side) =>
      range(12).flatMap((i) =>
        ['P', 'C1', 'C2', 'C3'].map((name, k) =>
          hetatm(name, 'POP', [side * (19 - 5 * k), 8 * (i % 3), 8 * (i % 4)], { number: 20 + 13 * side + i }),
        ),
      );
    const { center, normal, thickness } = await membraneOf(pdb(moved([...leaflet(-1), ...leaflet(1)], 7)));
    expect([center[0], normal[0], thickness]).to.eql([7, 1, 28]);
    expect(await membraneOf(pdb(leaflet(1)))).to.equal(null);
  });

  it('rejects a selection that matches nothing', async () => {
    const error = await rejection(findMembrane(await readStructure(PROTEASE), { select: 'chain Z' }));
    expect(error.message).to.include('"chain Z" matches no atom');
  });
});
