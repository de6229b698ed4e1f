import { expect } from '@open-wc/testing';
import { atOnce } from '../../src/base/work.js';
import { exportGlb } from '../../src/export/glb.js';
import { IDENTITY } from '../../src/math/matrix.js';
import { atom, helix, hetatm } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { all } from '../render/helpers.js';
import { difference, FLAT, hueAt, picture, pixels, pointAt, show, stacked, usePage, warnings } from './helpers.js';

/** A pipe of residues along y, with a bore of this radius. It leans towards the viewer by `lean` for each unit of y. */
const pipe = (radius = 4.6, lean = 0, heights = [-4, -2, 0, 2, 4]) =>
  heights.flatMap((y, ring) =>
    Array.from({ length: 14 }, (_, i) => {
      const angle = (2 * Math.PI * i) / 14;
      const at = [radius * Math.cos(angle), y, radius * Math.sin(angle) + lean * y];
      return atom('CA', 'GLY', at, { number: 1 + 14 * ring + i });
    }),
  );
const PIPE = pdb(pipe());
const BLUE = `${FLAT} color="blue" cut-color="red"`;
const SURFACE = `${BLUE} visual-style="surface"`;
const across = (image) => [-4.6, 0, 4.6].map((x) => hueAt(image, x, 0));

describe('cut', () => {
  usePage();

  for (const style of ['surface', 'space-filling']) {
    it(`opens a pipe in ${style}, with faces of one colour`, async () => {
      const viewer = await show(PIPE, `${BLUE} visual-style="${style}" lighting="soft" occlusion="1" outline="0"`);
      expect(across(pixels(viewer))).to.eql(['b', 'b', 'b']);
      const image = await picture(viewer, { cut: '0 0 0', occlusion: 1 });
      expect(across(image)).to.eql(['r', 'b', 'r']);
      const reds = all(image).filter(([red, , blue, alpha]) => red > 0 && !blue && alpha === 255);
      expect(reds).to.have.length.above(3000);
      expect(new Set(reds.map(String)).size).to.equal(1);
      expect(difference(await picture(viewer, { cut: null }), image)).to.be.above(3000);
      expect(warnings).to.eql([]);
    });
  }

  it('gives a translucent surface a translucent face', async () => {
    const image = pixels(await show(PIPE, `${SURFACE} opacity="0.4" cut="0 0 0"`));
    expect(all(image).filter(([red, , blue, alpha]) => red > 2 * blue + 100 && alpha === 102)).to.have.length.above(
      2000,
    );
  });

  it('turns with the scene, but faces a new camera attribute', async () => {
    const viewer = await show(PIPE, `${SURFACE} cut="0 0 0"`);
    viewer.rotate(180, 0);
    expect(across(await picture(viewer))).to.eql(['b', 'b', 'b']);
    viewer.camera = 'v1 0 0 0 0 0.7071 0 0.7071 12 20';
    const fromSide = await picture(viewer, { color: 'lime' });
    expect([-4, 4].map((x) => hueAt(fromSide, x, 0))).to.eql(['g', 'none']);
    viewer.setAttribute('camera', 'v1 0 0 0 0 1 0 0 12 20');
    expect(across(await picture(viewer))).to.eql(['r', 'g', 'r']);
  });

  it('faces an automatic view that is turned, in a wide box and in a tall one', async () => {
    for (const size of ['width: 160px; height: 120px', 'width: 120px; height: 160px']) {
      const viewer = await show(PIPE, 'visual-style="surface" color="blue" cut-color="red" cut="0 0 0" turn="70 40"');
      viewer.style.cssText = size;
      const reds = (image) => all(image).filter(([red, , blue]) => red > 2 * blue + 20).length;
      expect(reds(await picture(viewer))).to.be.above(1000);
      viewer.rotate(90, 0);
      expect(reds(await picture(viewer, { projection: 'orthographic' }))).to.be.below(10);
    }
  });

  it('follows a pore that leans away from upright, from end to end', async () => {
    const heights = Array.from({ length: 21 }, (_, i) => 2 * i - 20);
    const wide = 'camera="v1 0 0 0 0 0 0 1 50 40" projection="orthographic" fog="0" occlusion="0"';
    const viewer = await show(
      pdb(pipe(4.6, 0.2, heights)),
      `${wide} up="y" visual-style="surface" color="blue" cut-color="red" cut="all"`,
    );
    // `hueAt` takes whole pixels, ten to its unit.
    const at = (length) => Math.round((120 * length) / 50) / 10;
    const hues = [-18, 0, 18].map((y) => [0, 4.6].map((x) => hueAt(pixels(viewer), at(x), at(y))));
    expect(hues).to.eql(Array(3).fill(['b', 'r']));
  });

  it('keeps a ligand in the plane whole, and removes one in front with its label', async () => {
    const ligand = (z, y, number) =>
      [0, 1, 2].map((i) => hetatm(`C${i}`, 'LIG', [i - 1, y, z + 1.1 * i], { number, element: 'C' }));
    const tags = `<protein-layer select="ligand" color="lime"></protein-layer>
      <protein-label select="ligand" each="residue" style="visibility: hidden"></protein-label>`;
    const data = pdb([...pipe(), ...ligand(0, -2, 101), ...ligand(8, 2, 102)]);
    const viewer = await show(data, `${SURFACE} cut="0 0 0"`, tags);
    expect([-2, 2].map((y) => hueAt(pixels(viewer), 1, y))).to.eql(['g', 'b']);
    expect(viewer.lastChild.shadowRoot.textContent).to.include('101').and.not.include('102');
    expect(await viewer.pick(...pointAt(viewer, 1, -2))).to.include({ name: 'C2' });
  });

  it('picks what it lays open, and nothing through a surface’s face', async () => {
    const viewer = await show(PIPE, `${SURFACE} cut="0 0 0"`);
    expect((await viewer.pick(...pointAt(viewer))).z).to.be.below(-4);
    expect(await viewer.pick(...pointAt(viewer, 4.6, 0))).to.equal(null);
    await picture(viewer, { visualStyle: 'space-filling' });
    expect(await viewer.pick(...pointAt(viewer, 4.6, 0))).to.include({ x: 4.6, y: 0 });
  });

  it('cuts each copy of an assembly where it is', async () => {
    const data = lines(stacked(-3, 3), pdb(pipe(4.6, 0, [0])));
    const viewer = await show(data, `${SURFACE} assembly="1" cut="0 0 0"`);
    expect([-3, 3].map((y) => [0, 4.6].map((x) => hueAt(pixels(viewer), x, y)))).to.eql(Array(2).fill(['b', 'r']));
    const copies = await Promise.all([-3, 3].map((y) => viewer.pick(...pointAt(viewer, 0, y))));
    expect(copies.map(({ y }) => y)).to.eql([-3, 3]);
  });

  for (const style of ['surface', 'space-filling', 'sticks', 'cartoon']) {
    it(`leaves nothing of ${style} in front of the plane in a glTF model`, async () => {
      const viewer = await show(pdb(helix()), `${BLUE} visual-style="${style}" cut="0 0 0"`);
      const json = atOnce(exportGlb(viewer.viewer.scene, { matrix: IDENTITY }, '')).find((part) => part[0] === 123);
      const { accessors } = JSON.parse(new TextDecoder().decode(json));
      const front = Math.max(...accessors.flatMap(({ max }) => max?.[2] ?? []));
      // A stick ends in a ball.
      expect(front).to.be.within(-0.01, style === 'surface' || style === 'space-filling' ? 0.05 : 0.6);
    });
  }

  for (const [cut, cause] of [
    ['resn XYZ', 'matches no atom'],
    ['1 2', 'x y z'],
    ['0 0 50', 'misses everything'],
    ['0 0 -50', 'misses everything'],
  ]) {
    it(`warns and gives the ordinary picture for "${cut}"`, async () => {
      const [viewer, plain] = [await show(PIPE, `${SURFACE} cut="${cut}"`), await show(PIPE, SURFACE)];
      expect(warnings.map(({ attribute, message }) => [attribute, message.includes(cause)])).to.eql([['cut', true]]);
      expect(difference(pixels(viewer), pixels(plain))).to.equal(0);
    });
  }
});
