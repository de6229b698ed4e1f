import { expect } from '@open-wc/testing';
import { until } from './helpers.js';
import { playground } from './playground-helpers.js';

const TOUR = '#src=samples/1hpv.pdb&controls=rotate+steps&tag=protein-step&caption=One&tag=protein-step&caption=Two';

describe('views in the playground', () => {
  it('keeps the present view for the step on show, whichever card is open', async () => {
    const { page, viewer } = await playground(TOUR);
    viewer.rotate(40, 0);
    const { camera } = viewer;
    [...page.document.querySelectorAll('.card .link')].at(-1).click();
    await until(() => [...viewer.children].some((step) => step.camera));
    expect([viewer.step, ...[...viewer.children].map((step) => step.camera || null)]).to.eql([1, camera, null]);
  });

  it('cuts facing the view that was turned, and keeps no later turn, which would move the cut', async () => {
    const { idle, viewer, markup, page } = await playground('#src=samples/1hpv.pdb');
    viewer.rotate(40, 20);
    await idle();
    const { camera } = viewer;
    const field = page.document.querySelector('[name=cut]');
    field.value = 'ligand';
    for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
    await until(() => viewer.cut);
    viewer.rotate(30, 0);
    await idle();
    expect(viewer.getAttribute('camera')).to.equal(camera);
    expect(markup()).to.include(`camera="${camera}"`).and.include('cut="ligand"');
  });

  it('comes back from a site to the view that was turned, kept or focused', async () => {
    for (const hash of ['#src=samples/1hpv.pdb&focus-on=chain+A', TOUR]) {
      const { click, idle, viewer, markup, find } = await playground(hash);
      viewer.rotate(40, 20);
      await idle();
      if (hash === TOUR) await click('.card .link').then(() => until(() => find('protein-step').camera));
      const before = [viewer.camera, markup().match(/(camera|focus-on)="[^"]*"/g)];
      await click('#site');
      expect(viewer.camera).not.to.equal(before[0]);
      viewer.rotate(10, 0);
      await idle();
      viewer.dispatchEvent(new CustomEvent('atom-click', { detail: { atom: viewer.atoms('ligand')[0] } }));
      await idle();
      await click('#site');
      expect([viewer.camera, markup().match(/(camera|focus-on)="[^"]*"/g)]).to.eql(before);
    }
  });

  it('comes back from a site to a turn that a step has not kept, and still does not keep it', async () => {
    const { click, idle, viewer, markup, find } = await playground(TOUR);
    for (const isKeptFirst of [false, true]) {
      if (isKeptFirst) await click('.card .link').then(() => until(() => find('protein-step').camera));
      const first = viewer.camera;
      viewer.rotate(40, 20);
      await idle();
      const before = [viewer.camera, markup()];
      await click('#site');
      expect(viewer.camera).not.to.equal(before[0]);
      await click('#site');
      expect([viewer.camera, markup()]).to.eql(before);
      viewer.resetView();
      await idle();
      expect(viewer.camera).to.equal(first);
    }
  });

  it('gives the size that a tour’s movie has', async () => {
    const { click, find, saved, type } = await playground(
      '#src=samples/1hpv.pdb&select=ligand&controls=steps&tag=protein-step&caption=One&duration=0.1',
    );
    await click('[aria-controls=saving]');
    expect(find('#saving').textContent).to.match(/MP4 1280 × \d+, GIF 640 × \d+/);
    await type('#saved-width', 121);
    const header = new DataView(await (await saved('a movie, GIF')).arrayBuffer());
    expect(find('#saving').textContent).to.include(`GIF ${header.getUint16(6, true)} × ${header.getUint16(8, true)}`);
  });
});
