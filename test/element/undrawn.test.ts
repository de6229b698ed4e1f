import { expect } from '@open-wc/testing';
import { complex } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import {
  coverage,
  difference,
  FLAT,
  hues,
  isShown,
  part,
  picture,
  pixels,
  show,
  TRIO,
  urlOf,
  usePage,
  warnings,
} from './helpers.js';

const COMPLEX = pdb(complex());
const layer = (attributes) => `<protein-layer ${attributes}></protein-layer>`;

describe('visual-style="none"', () => {
  usePage();

  it('leaves the picture to a layer, which is framed as if it were alone', async () => {
    const viewer = await show(COMPLEX, 'visual-style="none"', layer('select="chain A" visual-style="spheres"'));
    const alone = await show(COMPLEX, 'select="chain A" visual-style="spheres"');
    expect(coverage(pixels(viewer)) / coverage(pixels(alone))).to.be.closeTo(1, 0.1);
    expect(viewer.structure.select('chain B').length).to.be.above(0);
    expect(warnings).to.eql([]);
  });

  it('still has colours for a layer to inherit', async () => {
    const spheres = layer('visual-style="spheres" select="polymer and element C" carbon-color="inherit"');
    const viewer = await show(COMPLEX, 'visual-style="none"', layer('color="red"') + spheres);
    const red = await show(COMPLEX, 'visual-style="none"', spheres.replace('inherit', 'red'));
    expect(difference(pixels(viewer), pixels(red))).to.equal(0);
  });

  it('gives a structure no key', async () => {
    const other = `<protein-structure src="${urlOf(COMPLEX)}" label="Unseen" visual-style="none"></protein-structure>`;
    const viewer = await show(COMPLEX, 'label="Seen"', `${other}<protein-legend></protein-legend>`);
    const items = viewer.querySelector('protein-legend').shadowRoot.querySelectorAll('[part=item]');
    expect([...items].map(({ textContent }) => textContent.trim())).to.eql(['Seen']);
  });

  it('on a layer, takes atoms out of what comes before the layer and not of what follows', async () => {
    const spheres = (select) => layer(`select="${select}" visual-style="spheres" color="blue"`);
    const layers = spheres('resi 1') + layer('select="resi 1-2" visual-style="none"') + spheres('resi 2');
    const viewer = await show(TRIO, `${FLAT} visual-style="spheres" color="red"`, layers);
    expect(await hues(viewer)).to.eql('none b r');
  });

  it('warns of an empty picture, and comes back from one', async () => {
    const viewer = await show(COMPLEX);
    const before = pixels(viewer);
    expect(coverage(await picture(viewer, { visualStyle: 'none' }))).to.equal(0);
    expect(warnings.map(({ message }) => message)).to.eql([
      'visual-style="none": nothing else is drawn. Add a layer with a style.',
    ]);
    expect(isShown(part(viewer, 'progress'))).to.be.false;
    expect(difference(await picture(viewer, { visualStyle: 'cartoon' }), before)).to.equal(0);
  });
});
