import { expect } from '@open-wc/testing';
import { serverJob } from '../fixtures/predictions.mjs';
import { sendKeys } from '../support/browser.js';
import { until } from './helpers.js';
import { playground, samples } from './playground-helpers.js';

const PROSE = {
  'README.md': '1. Run 2 jobs\n2. Keep 3 poses\n',
  README: 'Docked with Vina 1.2.5\ninto 1HPV, in 2024,\nat pH 7.\n',
  'notes.txt': 'Run 1 of 3 went well\nPose 2 touches Asp 25, as in 1HPV\nSee figure 3\nThe 2nd run failed\n',
  'steps.txt': '1. Remove the water\n2. Add hydrogens\n3. Dock all ligands\n',
};

describe('the playground in everyday trouble', () => {
  it('names the files that an address lacks, and shows the rest', async () => {
    const { page, drop, click, type } = await playground('#src=samples/1hpv.pdb');
    await drop({ ...(await samples('1hpv-poses.sdf.gz')), 'a b.csv': 'resi,score\n1,0.5\n2,1' });
    await click('[aria-label="Add label"]');
    await type('[data-tag=protein-label] [name=select]', 'resi 25');
    await type('#highlight', 'score > 0.7');
    await type('#fog', 1);
    await until(() => page.location.hash.includes('fog'));
    const linked = await playground(page.location.hash);
    expect(linked.notice()).to.equal(
      'An address cannot hold files, so this figure lacks 1hpv-poses.sdf.gz and a b.csv. Drop them here to add them.',
    );
    expect([linked.find('protein-label').select, linked.page.noise]).to.eql(['resi 25', []]);
  });

  it('says what is missing from an address that has the site of poses and no names', async () => {
    const { page, notice } = await playground('#src=samples/1hpv.pdb&tag=protein-site&select=poses');
    expect(notice()).to.include('lacks the file of its poses');
    expect(page.noise).to.eql([]);
  });

  it('takes no prose for a table, and still takes a table in a text file', async () => {
    const { drop, find, notice } = await playground('#src=samples/1ubi.pdb.gz');
    for (const [name, text] of Object.entries(PROSE)) {
      await drop({ [name]: text });
      expect([notice().split(': ')[0], find('.card')]).to.eql([name, null]);
    }
    for (const text of [
      '1 0.5\n2 1\n',
      'resi class\n1 buried\n2 exposed\n',
      'mutation\teffect\nM1A\tloss of function\n',
    ]) {
      await drop({ 'values.txt': text });
      expect(notice(), text).to.equal('');
    }
  });

  it('keeps a text box and the figure alike at Ctrl+Z', async () => {
    const { page, find, idle, viewer } = await playground('#src=samples/1ubi.pdb.gz');
    const box = find('#select');
    box.closest('details').open = true;
    box.focus();
    async function pressed(key, ...modifiers) {
      for (const down of modifiers) await sendKeys({ down });
      await sendKeys({ press: key });
      for (const up of modifiers) await sendKeys({ up });
      await idle();
      return [box.value, viewer.getAttribute('select')];
    }
    await sendKeys({ type: 'resi 1-9' });
    expect(await pressed('Enter')).to.eql(['resi 1-9', 'resi 1-9']);
    await sendKeys({ type: '9' });
    expect(await pressed('z', 'Control')).to.eql(['resi 1-9', 'resi 1-9']);
    expect(await pressed('z', 'Control')).to.eql(['', null]);
    expect(await pressed('y', 'Control')).to.eql(['resi 1-9', 'resi 1-9']);
    expect(page.noise).to.eql([]);
  });

  it('keeps the buttons under More on a low screen, also under a plot and a sequence', async () => {
    const { page, click, drop, find } = await playground('#src=samples/1ubi.pdb.gz');
    Object.assign(page.frameElement.style, { width: '1366px', height: '650px' });
    await drop({ 'job.zip': serverJob() });
    await click('[aria-label="Add sequence"]');
    await click('#measure');
    await click('[aria-controls=saving]');
    for (const top of [page.scrollY, 300]) {
      page.scrollTo(0, top);
      const { left, bottom } = find('[aria-label="Save as glTF"]').getBoundingClientRect();
      expect(bottom).to.be.within(0, 650);
      expect(page.document.elementFromPoint(left + 10, bottom - 10).textContent).to.include('glTF');
    }
  });

  it('keeps the picture on a phone’s screen when a plot comes in under it', async () => {
    const { page, drop, idle, viewer } = await playground('#src=samples/1ubi.pdb.gz');
    Object.assign(page.frameElement.style, { width: '390px', height: '664px' });
    await idle();
    page.scrollBy(0, viewer.getBoundingClientRect().top - 10);
    await idle();
    await drop({ 'job.zip': serverJob() });
    expect(viewer.getBoundingClientRect().top).to.be.closeTo(10, 2);
  });

  it('leaves no strip under the buttons on a low screen', async () => {
    const { page, click, drop, find, idle } = await playground('#src=samples/1ubi.pdb.gz');
    Object.assign(page.frameElement.style, { width: '1366px', height: '650px' });
    await drop({ 'job.zip': serverJob() });
    await click('[aria-label="Add sequence"]');
    const covered = () =>
      find('protein-sequence').getBoundingClientRect().bottom - find('.tools').getBoundingClientRect().top;
    page.scrollTo(0, 300);
    expect(covered()).to.be.below(1);
    await click('[aria-controls=saving]');
    for (const width of ['1366px', '1000px']) {
      page.frameElement.style.width = width;
      await idle();
      page.scrollTo(0, 300);
      find('.stage').scrollBy(0, 1000);
      expect(covered(), width).to.be.below(1);
    }
  });
});
