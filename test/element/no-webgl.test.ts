// A page keeps a context once it has one, so this needs a page of its own.
import { expect } from '@open-wc/testing';
import { helix } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { add, callsOf, frames, isShown, part, record, rejection, TRIO, urlOf, usePage } from './helpers.js';

const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (type, options) {
  return type.startsWith('webgl') ? null : getContext.call(this, type, options);
};

describe('without WebGL 2', () => {
  usePage();

  it('says so once, keeps the poster, still reads files, and comes to rest', async () => {
    const viewer = add('spin', '<p slot="poster">A picture</p>');
    const errors = record(viewer, 'error');
    for (const text of [pdb(helix()), TRIO]) {
      await viewer.load(urlOf(text));
      await viewer.rendered();
      expect(part(viewer, 'error').textContent).to.include('WebGL 2');
    }
    expect([errors.length, isShown(viewer.firstChild), viewer.structure.atomCount]).to.eql([1, true, 3]);
    await frames();
    expect(await callsOf(HTMLCanvasElement.prototype, 'getContext', frames)).to.eql([]);
    expect((await rejection(viewer.toBlob())).message).to.include('WebGL 2');
  });
});
