import { expect } from '@open-wc/testing';
import '../../src/element/index.js';
import { STYLES } from '../../src/scene/styles/index.js';
import { callsOf, coverage, difference, picture, pixels, show, stacked, usePage } from '../element/helpers.js';
import { atom, benzene, changed, complex, helix, hetatm, moved, prediction, sugar } from '../fixtures/molecules.mjs';
import { pdb, sdf } from '../fixtures/write.mjs';
import { all, at, atoms, flat, gaps, mean, patch, PROTEASE, share, trace } from './helpers.js';

const isRed = ([red, green, blue, alpha]) => alpha > 200 && red > 2 * green && red > 2 * blue;
const isBlue = ([red, , blue, alpha]) => alpha > 200 && blue > 1.5 * red;
const DRAWN_STYLES = Object.keys(STYLES).filter((style) => style !== 'none');
const LINE = [-2, -1, 0, 1, 2].map((i) => [3.8 * i, 0, 0]);
const bonded = (order) => sdf([hetatm('N', 'LIG', [-0.7, 0, 0]), hetatm('O', 'LIG', [0.7, 0, 0])], [[1, 2, order]]);

describe('styles', () => {
  usePage();

  it('draws a different picture in each style, inside the box and filling it', async () => {
    // Only a free sugar tells `symbols` from a cartoon.
    const sugars = [0, 8, 16, 24].flatMap((x, i) => sugar('GLC', [x, 10, 24], { number: 900 + i }));
    const viewer = await show(PROTEASE.replace(/^HETATM/m, `${pdb(sugars)}$&`));
    const seen = [];
    for (const visualStyle of DRAWN_STYLES) {
      const image = await picture(viewer, { visualStyle });
      const places = all(image).flatMap(([, , , alpha], i) => (alpha ? [i] : []));
      const reach = [
        places.map((i) => (i % image.width) / image.width),
        places.map((i) => i / image.width / image.height),
      ].map((shares) => Math.max(...shares.map((part) => Math.abs(2 * part - 1))));
      expect(Math.max(...reach), visualStyle).to.be.within(0.8, 0.995);
      for (const other of seen) expect(difference(image, other), visualStyle).to.be.above(100);
      seen.push(image);
    }
  });

  it('draws what is no polymer in every style, and a lone residue too', async () => {
    for (const data of [pdb(benzene()), pdb(helix(1))]) {
      const viewer = await show(data);
      for (const visualStyle of DRAWN_STYLES)
        expect(coverage(await picture(viewer, { visualStyle })), visualStyle).to.be.above(200);
    }
  });

  for (const [style, color, isMarked] of [
    ['ribbons', 'auto', true],
    ['tubes', 'auto', true],
    ['cartoon', 'auto', false],
    ['ribbons', 'green', false],
    ['tubes', 'chain', false],
  ]) {
    it(`caps ${style} in ${color} ${isMarked ? 'with' : 'without'} a blue start and a red end`, async () => {
      // The second chain is orange.
      const chain = (id, y) => LINE.map(([x], i) => atom('CA', 'ALA', [x, y, 0], { number: i + 1, chain: id }));
      const data = pdb([...chain('A', 30), ...chain('B', 0)]);
      const viewer = await show(data, `visual-style="${style}" color="${color}" radius="300%" ${flat()}`);
      viewer.rotate(90, 0);
      const start = at(await picture(viewer));
      viewer.rotate(180, 0);
      const end = at(await picture(viewer));
      expect([start[3], end[3]]).to.eql([255, 255]);
      expect([isBlue(start), isRed(end)]).to.eql([isMarked, isMarked]);
    });
  }

  it('dashes a metal’s bond in the metal’s colour', async () => {
    const data = pdb([hetatm('FE', 'HEM', [-1, 0, 0], { element: 'FE' }), hetatm('N', 'HEM', [1, 0, 0])]);
    const image = pixels(await show(data, `visual-style="sticks" ${flat(3)}`));
    const dashes = patch(image, 10, 0, 14, 2).filter(([, , , alpha]) => alpha > 200);
    expect(dashes).to.not.be.empty;
    expect(dashes.filter(isBlue)).to.eql([]);
  });

  it('leaves a gap in a chain empty', async () => {
    const image = pixels(
      await show(trace([-11, -7.2, -3.4, 3.4, 7.2, 11].map((x) => [x, 0, 0])), `visual-style="tubes" ${flat()}`),
    );
    expect([-50, 0, 50].map((x) => at(image, x)[3])).to.eql([255, 0, 255]);
  });

  it('gives a tube the documented radius, or the one asked for', async () => {
    const viewer = await show(trace(LINE), `visual-style="tubes" secondary-structure="file" ${flat()}`);
    const breadth = async (radius) =>
      100 * mean(patch(await picture(viewer, { radius }), 0, 0, 2, 100).map((pixel) => pixel[3] / 255));
    expect(await breadth(null)).to.be.closeTo(15, 1);
    expect(await breadth('200%')).to.be.closeTo(30, 1);
    // The radius is that of a strand, which is twice a loop's.
    expect(await breadth(4)).to.be.closeTo(40, 1);
  });

  it('gives atoms their van der Waals radius, or the one asked for', async () => {
    const viewer = await show(atoms(['C', 0, 0, 0]), `visual-style="space-filling" ${flat()}`);
    const radiusOf = async (radius) =>
      Math.sqrt(all(await picture(viewer, { radius })).reduce((sum, pixel) => sum + pixel[3] / 255, 0) / Math.PI) / 10;
    expect(await radiusOf(null)).to.be.closeTo(1.7, 0.03);
    expect(await radiusOf('50%')).to.be.closeTo(0.85, 0.03);
    expect(await radiusOf(3)).to.be.closeTo(3, 0.03);
  });

  for (const detail of ['mesh', 'impostor']) {
    it(`gives a bond's ${detail} the colours of its two atoms`, async () => {
      const image = pixels(await show(bonded(1), `visual-style="sticks" detail="${detail}" ${flat(3)}`));
      expect(at(image, -4)).to.satisfy(isBlue);
      expect(at(image, 4)).to.satisfy(isRed);
    });
  }

  it('keeps a bond whose atoms a layer gives different looks', async () => {
    for (const style of ['sticks', 'cartoon']) {
      const layer = '<protein-layer select="elem O" shading="toon"></protein-layer>';
      const image = pixels(await show(bonded(1), `visual-style="${style}" outline="0" ${flat(3)}`, layer));
      expect(at(image, -4), style).to.satisfy(isBlue);
      expect(at(image, 4), style).to.satisfy(isRed);
    }
  });

  it('draws as many lines as the order of a bond', async () => {
    for (const order of [1, 2, 3]) {
      const viewer = await show(bonded(order), `visual-style="balls-and-sticks" ${flat(1.5)}`);
      const lines = async () =>
        patch(await picture(viewer), 0, 0, 1, 100)
          .map((pixel) => +(pixel[3] > 128))
          .join('')
          .match(/1+/g).length;
      const front = await lines();
      viewer.rotate(0, 90);
      expect(Math.max(front, await lines())).to.equal(order);
    }
  });

  it('draws the ring of a base beside its backbone', async () => {
    const ring = (x) =>
      ['N1', 'C2', 'N3', 'C4', 'C5', 'C6'].map((name, i) => [
        name,
        x + 1.4 * Math.sin((i * Math.PI) / 3),
        2 - 1.4 * Math.cos((i * Math.PI) / 3),
      ]);
    const strand = [-6, 0, 6].flatMap((x, i) =>
      [['P', x - 2, -4], ["C4'", x, -3], ["O3'", x + 2.5, -4], ...ring(x)].map(([name, u, v]) =>
        atom(name, 'DC', [u, v, 0], { number: i + 1 }),
      ),
    );
    const image = pixels(await show(pdb(strand), flat()));
    expect([at(image, 0, 20), at(image, 0, -10), at(image, 30, -30), at(image, 30, 0)].map((pixel) => pixel[3])).to.eql(
      [255, 255, 255, 0],
    );
  });

  it('draws an assembly as it draws the same atoms spelled out', async () => {
    const unit = moved(helix(), -3, -6);
    const view = `color="rainbow" ${flat(40)}`;
    const spelled = await show(pdb([...unit, ...changed(moved(unit, 0, 14), { chain: 'B' })]), view);
    const assembled = await show(stacked(0, 14) + pdb(unit), `${view} assembly="1"`);
    for (const visualStyle of ['cartoon', 'space-filling']) {
      const [one, other] = [await picture(spelled, { visualStyle }), await picture(assembled, { visualStyle })];
      expect(coverage(one)).to.be.above(300);
      expect(mean(gaps(one, other))).to.be.below(0.1);
    }
  });
});

describe('colours', () => {
  usePage();

  it('paints a different picture with each scheme', async () => {
    const viewer = await show(PROTEASE);
    const seen = [];
    for (const color of [
      'element',
      'chain',
      'rainbow',
      'region',
      'residue',
      'hydrophobicity',
      'b-factor',
      'plddt',
      'teal',
    ]) {
      const image = await picture(viewer, { color });
      for (const other of seen) expect(difference(image, other), color).to.be.above(500);
      seen.push(image);
    }
  });

  it('takes chains, a rainbow, pLDDT or elements by default, as the structure and the style suggest', async () => {
    const predicted = `TITLE     ALPHAFOLD MONOMER V2.0 PREDICTION\n${pdb(prediction())}`;
    for (const [data, color, style] of [
      [pdb(complex()), 'chain', 'cartoon'],
      [pdb(helix()), 'rainbow', 'cartoon'],
      [predicted, 'plddt', 'cartoon'],
      [pdb(helix()), 'element', 'sticks'],
    ]) {
      const viewer = await show(data, `select="polymer" visual-style="${style}"`);
      expect(difference(pixels(viewer), await picture(viewer, { color })), color).to.equal(0);
    }
  });

  it('colours a lone residue by element', async () => {
    const image = pixels(await show(pdb(helix(1))));
    expect([share(image, isRed), share(image, isBlue)]).to.satisfy((shares) => shares.every((part) => part > 0.005));
  });

  it('runs a rainbow from blue at the amino end to red', async () => {
    const image = pixels(await show(trace(LINE), `visual-style="tubes" color="rainbow" ${flat()}`));
    expect(at(image, -72)).to.satisfy(isBlue);
    expect(at(image, 72)).to.satisfy(isRed);
  });

  it('changes a colour, an opacity or a highlight without filling a buffer', async () => {
    const viewer = await show(PROTEASE, 'select="polymer"');
    const filled = await callsOf(WebGL2RenderingContext.prototype, 'bufferData', async () => {
      expect(share(await picture(viewer, { color: 'red' }), isRed)).to.be.above(0.05);
      await picture(viewer, { highlight: 'chain A' });
      await picture(viewer, { opacity: 0.5 });
      viewer.rotate(40, 10);
      await viewer.rendered();
    });
    expect(filled).to.have.length(0);
  });
});
