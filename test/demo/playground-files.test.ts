import { expect } from '@open-wc/testing';
import { dcd, netcdf, trr } from '../fixtures/binary.mjs';
import { benzene, helix, moved } from '../fixtures/molecules.mjs';
import { blocks, dimer, serverJob } from '../fixtures/predictions.mjs';
import { nearPairs, prmtop, psf } from '../fixtures/topologies.mjs';
import { pdb, xyz } from '../fixtures/write.mjs';
import { enter, openHtml, settled, until } from './helpers.js';
import { differing, pictureOf, playground } from './playground-helpers.js';

const sample = async (name) => [name, await (await fetch(`/demo/public/samples/${name}`)).blob()];
const samples = async (...names) => Object.fromEntries(await Promise.all(names.map(sample)));

/** Where each file is in the playground's HTML, such as `protein-map src`. */
function placesIn(markup) {
  const tags = [...new DOMParser().parseFromString(markup, 'text/html').body.querySelectorAll('*')];
  const placesOf = (tag) =>
    ['src', 'trajectory'].flatMap((name) =>
      tag.hasAttribute(name) ? [[tag.getAttribute(name), `${tag.localName} ${name}`]] : [],
    );
  return Object.fromEntries(tags.flatMap(placesOf));
}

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
  'two proteins': { 'trypsin.pdb.gz': 'protein-shader src', 'urokinase.pdb.gz': 'protein-structure src' },
};

/** Clicks "Save as a page". Gives the page's text, with the source in the place of the built script. */
async function savedPage({ page, find }) {
  const { fetch } = page;
  const script = `import '${location.origin}/demo/viewer.ts';`;
  page.fetch = async (url) => (url === 'protein-shader.js' ? new page.Response(script) : fetch(url));
  let link;
  page.HTMLAnchorElement.prototype.click = function () {
    link = { href: this.href };
  };
  find('[aria-label="Save as a page"]').click();
  await until(() => link || find('.notice').textContent);
  return link && (await fetch(link.href)).text();
}

describe('files in the playground', () => {
  for (const [job, places] of Object.entries(JOBS)) {
    it(`puts each file of ${job} in its tag, and writes HTML that gives the same picture`, async () => {
      const { page, viewer, drop, markup } = await playground('#src=samples/1ubi.pdb.gz');
      await drop(await samples(...Object.keys(places)));
      expect(placesIn(markup())).to.eql(places);
      const picture = await pictureOf(viewer);
      const text = markup().replace('protein-shader.js', '/demo/viewer.ts');
      const pasted = await openHtml(`<!doctype html><base href="/demo/public/samples/">${text}`);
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
    const { page, find, drop, markup, viewer } = await playground();
    await drop(await samples('1hpv.pdb', '1hpv-poses.sdf.gz'));
    expect(find('protein-site').select).to.equal('poses');
    enter(viewer.shadowRoot.querySelector('[type=range]'), 3);
    await settled(page);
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
    for (const tag of saved.document.querySelectorAll('[src]')) expect(tag.getAttribute('src')).to.match(/^data:/);
    expect(differing(await pictureOf(saved.document.querySelector('protein-shader')), picture)).to.equal(0);
    expect(saved.noise).to.eql([]);
  });

  it('puts an entry of a database into the page, or says why it could not', async () => {
    const opened = await playground();
    const { services } = await opened.page.eval("import('/demo/viewer.ts')");
    Object.assign(services, { pdbModels: '/services/models/', pdbFiles: '/services/files/' });
    async function saveEntry(id) {
      enter(opened.find('[name=entry]'), id);
      opened.find('form').requestSubmit();
      await settled(opened.page);
      return savedPage(opened);
    }
    const saved = (await openHtml(await saveEntry('1tst'))).document.querySelector('protein-shader');
    expect([saved.pdbId ?? '', saved.structure.title]).to.eql(['', '1TST']);
    expect(await saveEntry('9zzz')).to.be.undefined;
    expect(opened.find('.notice').textContent).to.include('The page was not saved');
  });
});
