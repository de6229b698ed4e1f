import { expect } from '@open-wc/testing';
import { add, next, page, usePage } from '../element/helpers.js';
import { requests } from '../formats/mock.js';
import { fetchText } from './markdown.js';

const [link] = /<link rel="preload".*/.exec(await fetchText('/docs/page.md'));

describe('the preload of docs/page.md', () => {
  usePage();

  it('downloads the file that a viewer then uses, with no second request', async () => {
    const url = '/services/whole/1hpv.pdb';
    page.insertAdjacentHTML('beforeend', link.replace('1hpv.pdb', url));
    await next(page.lastElementChild, 'load');
    const viewer = add(`src="${url}" loading="eager"`);
    await viewer.rendered();
    expect(viewer.structure.atomCount).to.equal(1631);
    expect(await requests()).to.have.length(1);
  });
});
