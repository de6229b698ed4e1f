import { expect } from '@open-wc/testing';
import { picture, showTrio, usePage, warnings } from './helpers.js';

describe('a scale bar', () => {
  usePage();

  it('warns once that its length does not fit, and not of one that does', async () => {
    const viewer = await showTrio('', '<protein-scale length="2"></protein-scale>');
    expect(warnings).to.eql([]);
    viewer.querySelector('protein-scale').length = 500;
    await picture(viewer);
    viewer.zoom(1.5);
    await picture(viewer);
    expect(warnings.map(({ attribute, value }) => [attribute, value])).to.eql([['length', '500']]);
  });
});
