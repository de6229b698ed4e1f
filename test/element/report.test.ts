import { expect } from '@open-wc/testing';
import { readStructure } from '../../src/formats/index.js';
import { helix, moved } from '../fixtures/molecules.mjs';
import { blocks, dimer } from '../fixtures/predictions.mjs';
import { pdb } from '../fixtures/write.mjs';
import { add, difference, expectNear, page, picture, rejection, show, urlOf, usePage, warnings } from './helpers.js';

const [DIMER, ERRORS] = [urlOf(pdb(dimer())), urlOf(JSON.stringify({ pae: blocks(2), iptm: 0.81234567 }))];

describe('a viewer’s report', () => {
  usePage();

  it('waits for the files, and has the numbers of the picture', async () => {
    const viewer = add(
      `src="${DIMER}#pair.pdb" confidence="${ERRORS}"`,
      '<protein-interface></protein-interface><protein-distance id="gap" from="A/1/CA" to="B/1/CA"></protein-distance>',
    );
    const report = await viewer.report();
    const buried = Math.round(viewer.querySelector('protein-interface').result.buriedArea);
    expect(report.summary).to.include({
      name: 'pair',
      chains: 2,
      plddt: 87,
      iptm: 0.8123,
      buried_area: buried,
      gap: 7,
    });
    expect(report.summary.ipsae).to.be.within(0.1, 0.9);
    expect(JSON.parse(await (await viewer.toBlob({ type: 'application/json' })).text())).to.eql(report);

    viewer.querySelector('protein-interface').remove();
    viewer.querySelector('protein-distance').id = 'other';
    expect((await viewer.report()).summary)
      .to.include({ other: 7 })
      .and.not.have.any.keys('gap', 'buried_area');
  });

  it('rejects if there is no structure, or if any file has failed', async () => {
    expect((await rejection(add().report())).message).to.match(/nothing to export/);
    const viewer = add(`src="${DIMER}"`, `<protein-structure src="${urlOf('no structure')}"></protein-structure>`);
    expect((await rejection(viewer.report())).message).to.match(/format/);
  });

  it('fills in the captions of panels, and follows a change', async () => {
    page.innerHTML = `<protein-panels src="${DIMER}" confidence="${ERRORS}" style="width: 400px">
      <protein-shader caption="ipTM {iptm}, {gap} Å"><protein-distance id="gap" from="0 0 0" to="3 4 0"></protein-distance></protein-shader>
    </protein-panels>`;
    const panels = page.querySelector('protein-panels');
    await panels.rendered();
    expect(panels.shadowRoot.textContent).to.include('ipTM 0.81, 5 Å');
    panels.querySelector('protein-distance').to = '0 0 2';
    expect(await (await panels.toBlob({ type: 'image/svg+xml' })).text()).to.include('ipTM 0.81, 2 Å');
    expect(warnings).to.eql([]);
  });

  it('saves a superposed structure where it is shown', async () => {
    const viewer = await show(
      pdb(helix()),
      'visual-style="none"',
      `<protein-structure src="${urlOf(pdb(moved(helix(), 30)))}" align-to></protein-structure>`,
    );
    const saved = await readStructure(await viewer.toBlob({ type: 'chemical/x-mmcif' }));
    expect(saved.atomCount).to.equal(helix().length);
    expectNear([saved.atom(0).x, saved.atom(0).y, saved.atom(0).z], helix()[0].position);
  });
});

describe('what comes from PyMOL', () => {
  usePage();

  it('takes a pasted get_view, and reads as a stored view', async () => {
    const pasted = `### cut below here and paste into script ###
      set_view (\\
         0.000000000,    1.000000000,    0.000000000,\\
        -1.000000000,    0.000000000,    0.000000000,\\
         0.000000000,    0.000000000,    1.000000000,\\
         4.000000000,    0.000000000, -100.000000000,\\
         1.000000000,    2.000000000,    3.000000000,\\
        80.000000000,  120.000000000,  -20.000000000 )
      ### cut above here and paste into script ###`;
    const viewer = await show(pdb(helix()), `camera="${pasted}"`);
    const [version, ...numbers] = viewer.camera.split(' ');
    const span = 200 * Math.tan(Math.PI / 18);
    expect(version).to.equal('v1');
    // The model's x points up and its y to the left, and its origin lies 4 Å right of the middle.
    expectNear(numbers.map(Number), [1, 6, 3, 0, 0, Math.SQRT1_2, Math.SQRT1_2, span, 20 - 0.15 * span]);

    viewer.camera = pasted.replace('-1.000000000', '-3.000000000');
    await viewer.rendered();
    expect(warnings.map(({ message }) => message).join()).to.include('get_view');
  });

  it('knows the colours that CSS lacks, and leaves CSS its own', async () => {
    const viewer = await show(pdb(helix()), 'visual-style="space-filling"');
    for (const [name, css] of Object.entries({
      marine: '#0080ff',
      gray90: '#e8e8e8',
      TV_red: '#ff3333',
      green: '#008000',
    })) {
      expect(difference(await picture(viewer, { color: name }), await picture(viewer, { color: css })), name).to.equal(
        0,
      );
    }
    expect(warnings).to.eql([]);
  });

  it('takes such words in a table for categories', async () => {
    const table = urlOf('resi,habitat\n1,marine\n2,forest\n');
    const viewer = await show(
      pdb(helix()),
      '',
      `<protein-data src="${table}"></protein-data><protein-legend></protein-legend>`,
    );
    expect(viewer.querySelector('protein-legend').shadowRoot.textContent).to.include('marine');
  });
});
