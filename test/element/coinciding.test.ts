import { expect } from '@open-wc/testing';
import { pixelsOf } from '../export/helpers.js';
import { changed, helix, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { share } from '../render/helpers.js';
import { FLAT, hues, pixels, show, TRIO, TRIO_ATOMS, urlOf, usePage } from './helpers.js';

const isRed = ([red, , blue, alpha]) => alpha === 255 && red > blue;
const isBlue = ([red, , blue, alpha]) => alpha === 255 && blue > red;
const second = (atoms, attributes) =>
  `<protein-structure src="${urlOf(pdb(atoms))}" name="second" color="red" ${attributes}></protein-structure>`;

describe('structures that coincide', () => {
  usePage();

  for (const projection of ['perspective', 'orthographic']) {
    it(`show only the first, on the page and in an SVG, in ${projection} projection`, async () => {
      const turned = changed(helix(), ({ position: [x, y, z] }) => ({
        position: [0.6 * x + 0.8 * y, 0.6 * y - 0.8 * x, z],
      }));
      const viewer = await show(
        pdb(helix()),
        `color="blue" fog="0" projection="${projection}"`,
        second(turned, 'align-to'),
      );
      for (const image of [pixels(viewer), await pixelsOf(await viewer.toBlob({ type: 'image/svg+xml' }))])
        expect(share(image, isRed) / share(image, isBlue)).to.be.below(0.005);
    });
  }

  it('show the second where it is really in front', async () => {
    const spheres = 'visual-style="spheres"';
    const viewer = await show(TRIO, `${FLAT} ${spheres} color="blue"`, second(moved(TRIO_ATOMS, 0, 0, 0.5), spheres));
    expect(await hues(viewer)).to.equal('r r r');
  });

  it('pick the second where it is drawn, even far from the origin', async () => {
    const far = moved(TRIO_ATOMS, 900);
    const viewer = await show(pdb([far[0], far[2]]), '', second([far[1]], ''));
    const { left, top, width, height } = viewer.getBoundingClientRect();
    expect((await viewer.pick(left + width / 2, top + height / 2)).structureName).to.equal('second');
  });
});
