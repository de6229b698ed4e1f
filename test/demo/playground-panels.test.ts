import { expect } from '@open-wc/testing';
import { until } from './helpers.js';
import { playground } from './playground-helpers.js';

const ADD_PANEL = '#add [value=protein-shader]';
const textsOf = (sheet) => [...sheet.shadowRoot.querySelectorAll('text')].map(({ textContent }) => textContent);
const outlineOf = (markup) => markup.replace(/^.*\n+/, '').replace(/\s+/g, ' ');

describe('panels in the playground', () => {
  it('adds a turned panel and an inset, keeps them in its address, and saves the figure at its width', async () => {
    const { page, click, find, type, markup, saved, notice } = await playground('#src=samples/1hpv.pdb&color=chain');
    await click(ADD_PANEL);
    await click('#add [value=protein-site]');
    await type('#width', '120mm');
    await type('#font', '7pt Arial');
    expect(textsOf(find('protein-panels'))).to.eql(['a', 'b', 'c', '90°']);
    expect(outlineOf(markup())).to.equal(
      '<protein-panels pdb-id="1hpv" color="chain" width="120mm" style="font: 7pt Arial" > <protein-shader id="a"></protein-shader> ' +
        '<protein-shader turn="90"></protein-shader> <protein-shader inset-of="a"> <protein-site></protein-site> </protein-shader> </protein-panels>',
    );
    await click('[aria-controls=saving]');
    await type('#saved-dpi', '50.8');
    expect([(await createImageBitmap(await saved('PNG'))).width, notice()]).to.eql([240, '']);
    await until(() => page.location.hash.includes('font'));
    expect((await playground(page.location.hash)).markup()).to.equal(markup());
  });

  it('is one viewer again once its panel is removed', async () => {
    const { click, find, markup, viewer, type } = await playground('#src=samples/1hpv.pdb&select=ligand');
    const before = [markup(), viewer.camera, viewer.structure];
    await click(ADD_PANEL);
    await type('#columns', '1');
    await click('[aria-label="Remove panel b"]');
    expect([find('protein-panels'), viewer.isConnected]).to.eql([null, true]);
    expect([markup(), viewer.camera, viewer.structure]).to.eql(before);
  });
});
