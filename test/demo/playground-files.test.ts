import { expect } from '@open-wc/testing';
import { dcd, netcdf, trr } from '../fixtures/binary.mjs';
import { benzene, helix, moved } from '../fixtures/molecules.mjs';
import { blocks, dimer, serverJob } from '../fixtures/predictions.mjs';
import { nearPairs, prmtop, psf } from '../fixtures/topologies.mjs';
import { pdb, xyz } from '../fixtures/write.mjs';
import { enter, openHtml } from './helpers.js';
import { differing, pictureOf, placesIn, playground, samples } from './playground-helpers.js';

const JOBS = {
  'a receptor, poses and a table': {
    '1hpv-poses.sdf.gz': 'protein-structure src',
    '1hpv-residues.csv': 'protein-data src',
    '1hpv.pdb': 'protein-shader src',
  },
  'a simulation': { 'ubiquitin.xtc': 'protein-shader trajectory', 'ubiquitin.gro.gz': 'protein-shader src' },
  'a density and a potential': {
    '1ubi.ccp4.gz': 'protein-map src',
    '1ubi-potential.dx.gz': 'protein-data src',
    '1ubi.pdb.gz': 'protein-shader src',
  },
  'a map and its local resolution': {
    '1tii-resolution.mrc.gz': 'protein-data src',
    '1tii.mrc.gz': 'protein-map src',
    '1tii.pdb': 'protein-shader src',
  },
  'two proteins': { 'trypsin.pdb.gz': 'protein-shader src', 'urokinase.pdb.gz': 'protein-structure src' },
};

/** Gives the text of a saved page, with the source in the place of the built script. */
async function savedPage({ page, saved }) {
  const { fetch } = page;
  page.fetch = async (url) => (url === 'protein-shader.iife.js' ? new page.Response('') : fetch(url));
  const text = await (await saved('a page'))?.text();
  return text?.replace(/<script src="data:[^"]*">/, '<script type="module" src="/demo/viewer.ts">');
}

describe('files in the playground', () => {
  for (const [job, places] of Object.entries(JOBS)) {
    it(`puts each file of ${job} in its tag, and writes HTML that gives the same picture`, async () => {
      const { page, viewer, drop, markup, linkedMarkup } = await playground('#src=samples/1ubi.pdb.gz');
      await drop(await samples(...Object.keys(places)));
      expect(placesIn(markup())).to.eql(places);
      const picture = await pictureOf(viewer);
      const pasted = await openHtml(`<!doctype html><base href="/demo/public/samples/">${linkedMarkup()}`);
      expect(differing(await pictureOf(pasted.document.querySelector('protein-shader')), picture)).to.equal(0);
      expect([...page.noise, ...pasted.noise]).to.eql([]);
    });
  }

  it('joins files that are dropped one by one, with their structure first or last', async () => {
    const places = JOBS['a receptor, poses and a table'];
    for (const names of [Object.keys(places), Object.keys(places).reverse()]) {
      const { drop, markup } = await playground('#src=samples/1ubi.pdb.gz');
      for (const name of names) await drop(await samples(name));
      expect(placesIn(markup())).to.eql(places);
    }
  });

  it('shows the site of the poses, and writes the pose that the player has chosen', async () => {
    const { idle, find, drop, markup, viewer } = await playground();
    await drop(await samples('1hpv.pdb', '1hpv-poses.sdf.gz'));
    expect(find('protein-site').select).to.equal('poses');
    enter(viewer.shadowRoot.querySelector('[type=range]'), 3);
    await idle();
    expect(markup()).to.include('model="3"');
    expect(find('.card dl').textContent).to.include('-9.373');
  });

  it('superposes a second protein, and cuts the map of a crystal to the structure', async () => {
    const { find, drop } = await playground();
    await drop(await samples('trypsin.pdb.gz', 'urokinase.pdb.gz'));
    expect(find('protein-structure').alignment.tmScore).to.be.above(0.85);
    await drop(await samples('1ubi.pdb.gz', '1ubi.ccp4.gz'));
    expect(find('protein-map').around).to.equal('not water');
  });

  it('shows a job’s zip with its player and its plot, and joins errors to their model', async () => {
    const { find, drop, markup, viewer } = await playground();
    const scores = () => find('protein-pae').shadowRoot.querySelector('[part=scores]').textContent;
    await drop({ 'job.zip': serverJob() });
    expect(viewer.shadowRoot.querySelector('[part=player]').textContent).to.include('1 / 3');
    expect(scores()).to.include('ipTM 0.90');
    await drop({ 'model.pdb': pdb(dimer()), 'errors.json': JSON.stringify({ pae: blocks(1), ptm: 0.4 }) });
    expect(scores()).to.include('pTM 0.40').and.include('ipSAE A–B 0.50');
    expect(markup()).to.include('confidence="errors.json"').and.include('<protein-pae');
  });

  it('starts anew with a molecule that does not lie at the structure', async () => {
    const { drop, markup } = await playground();
    await drop({ 'helix.pdb': pdb(helix()) });
    await drop({ 'far.xyz': xyz(moved(benzene(), 80)) });
    expect(placesIn(markup())).to.eql({ 'far.xyz': 'protein-shader src' });
  });

  it('names a file that it cannot use, and keeps the figure', async () => {
    const { find, drop, markup } = await playground();
    await drop({ 'helix.pdb': pdb(helix()) });
    await drop({ '<b>notes.txt': 'Dear all,\nsee the attached.\n', 'scores.csv': 'resi,score\n1,0.5\n2,1' });
    expect(find('.notice').textContent).to.match(/^<b>notes\.txt: /);
    expect(placesIn(markup())).to.eql({ 'helix.pdb': 'protein-shader src', 'scores.csv': 'protein-data src' });
  });

  it('joins a topology and its trajectory, together or in either order', async () => {
    const [atoms, bonds, frames] = [helix(), nearPairs(helix()), [helix().flatMap(({ position }) => position)]];
    const { drop, markup, viewer } = await playground();
    for (const drops of [
      [{ 'a.nc': netcdf(frames) }, { 'a.prmtop': prmtop(atoms, bonds) }],
      [{ 'b.psf': psf(atoms, bonds) }, { 'b.trr': trr(frames) }],
      [{ 'c.pdb': pdb(atoms), 'c.psf': psf(atoms, bonds), 'c.dcd': dcd(frames) }],
    ]) {
      for (const files of drops) await drop(files);
      const names = drops.flatMap(Object.keys).filter((name) => name !== 'c.pdb');
      expect(placesIn(markup())).to.have.keys(names);
      expect(viewer.atoms()[1].x).to.be.closeTo(atoms[1].position[0], 0.001);
    }
  });

  it('shows the molecule of a cube with its orbital', async () => {
    const { drop, find } = await playground();
    const header = 'Orbital\n\n1 0 0 0\n2 1.0 0 0\n2 0 1.0 0\n2 0 0 1.0\n8 8.0 0.5 0.5 0.5\n';
    await drop({ 'homo.cube': `${header}1 1 1 1 -1 -1 -1 -1\n` });
    expect([find('protein-structure').structure.atom(0).element, !!find('protein-map')]).to.eql(['O', true]);
  });

  it('says that a trajectory needs its structure', async () => {
    const { find, drop } = await playground();
    await drop(await samples('ubiquitin.xtc'));
    expect(find('.notice').textContent).to.include('ubiquitin.xtc needs its structure');
  });

  it('saves a page with its files inside, whose text stays text', async () => {
    const opened = await playground();
    await opened.drop({
      '<b>.pdb': `TITLE     </script><b>\n${pdb(helix())}`,
      'a.csv': 'resi,"</script><b>"\n1,2\n5,3',
    });
    enter(opened.find('#alt'), '"><b>');
    const picture = await pictureOf(opened.viewer);
    const saved = await openHtml(await savedPage(opened));
    expect(saved.document.querySelector('b')).to.be.null;
    for (const tag of saved.document.querySelectorAll('[src]:not(script)'))
      expect(tag.getAttribute('src')).to.match(/^data:/);
    expect(differing(await pictureOf(saved.document.querySelector('protein-shader')), picture)).to.equal(0);
    expect(saved.noise).to.eql([]);
  });

  it('puts an entry of a database into the page, or says why it could not', async () => {
    const opened = await playground();
    await opened.mockServices();
    await opened.fetchEntry('1tst');
    const saved = (await openHtml(await savedPage(opened))).document.querySelector('protein-shader');
    expect([saved.pdbId ?? '', saved.structure.title]).to.eql(['', '1TST']);
    opened.page.fetch = () => Promise.reject(new TypeError('Offline'));
    expect(await savedPage(opened)).to.be.undefined;
    expect(opened.notice()).to.match(/^1tst\.html was not saved\. .* could not be fetched/);
  });

  it('keeps the colours when a README or a table of another protein is opened', async () => {
    const { drop, find, notice, viewer } = await playground();
    await drop({ 'helix.pdb': pdb(helix()), 'scores.csv': 'resi,score\n1,0.5\n2,1' });
    const picture = await pictureOf(viewer);
    await drop({ 'README.md': '# Scores\n\nFrom run 2 of 3, at pH 7.4.\n' });
    expect(notice()).to.equal('README.md: This is no structure, table, trajectory or map.');
    await drop({ 'other.csv': 'resi,score\n301,0.5\n302,1' });
    expect(notice()).to.include('other.csv needs its structure');
    expect(differing(await pictureOf(viewer), picture)).to.equal(0);
    find('.waiting .link').click();
    expect([viewer.querySelectorAll('protein-data').length, find('.waiting')]).to.eql([2, null]);
  });

  it('keeps a trajectory when another one is opened, which waits for its own structure', async () => {
    const { drop, find, markup, notice } = await playground();
    await drop(await samples('ubiquitin.gro.gz', 'ubiquitin.xtc'));
    await drop({ 'helix.dcd': dcd([helix().flatMap(({ position }) => position)]) });
    expect(placesIn(markup())).to.eql(JOBS['a simulation']);
    expect(notice()).to.match(/^helix\.dcd needs its structure\..* 1231/);
    await drop({ 'helix.pdb': pdb(helix()) });
    expect(placesIn(markup())).to.have.keys('helix.pdb', 'helix.dcd');
    expect(find('.waiting')).to.be.null;
  });

  it('keeps the figure while a topology has no trajectory', async () => {
    const { drop, markup, notice } = await playground();
    await drop({ 'a.psf': psf(helix(), nearPairs(helix())) });
    expect(placesIn(markup())).to.have.keys('1hpv');
    expect(notice()).to.include('a.psf needs its trajectory');
  });

  it('joins poses and a map to the sample that they are about', async () => {
    const { click, drop, markup } = await playground();
    await drop(await samples('1hpv-poses.sdf.gz'));
    expect(placesIn(markup())).to.eql({
      '1hpv': 'protein-shader pdb-id',
      '1hpv-poses.sdf.gz': 'protein-structure src',
    });
    await click('[value="samples/1ubi.pdb.gz"]');
    await drop(await samples('1ubi.ccp4.gz'));
    expect(placesIn(markup())).to.eql({ '1ubi': 'protein-shader pdb-id', '1ubi.ccp4.gz': 'protein-map src' });
  });

  it('takes poses along to their receptor, whether or not they touched the protein before it', async () => {
    const { '1hpv.pdb': receptor, ...poses } = await samples('1hpv.pdb', '1hpv-poses.sdf.gz');
    for (const before of [receptor, pdb(moved(helix(), 80))]) {
      const { drop, markup } = await playground();
      for (const files of [{ 'before.pdb': before }, poses, { 'receptor.pdb': receptor }]) await drop(files);
      expect(placesIn(markup())).to.have.keys('receptor.pdb', '1hpv-poses.sdf.gz');
    }
  });

  it('leaves a table and errors behind with the structure that they came with', async () => {
    const { drop, markup } = await playground();
    const errors = JSON.stringify({ pae: blocks(1) });
    await drop({ 'first.pdb': pdb(dimer()), 'errors.json': errors, 'scores.csv': 'resi,score\n1,0.5\n2,1' });
    await drop({ 'second.pdb': pdb(dimer()) });
    expect(markup()).not.to.match(/errors|scores|first/);
  });
});
