import { expect } from '@open-wc/testing';
import { TAG_FIELDS } from '../../demo/playground/figure/fields.js';
import { helix } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { sendMouse } from '../support/browser.js';
import { enter, openHtml, settled, until } from './helpers.js';
import { differing, pictureOf, playground, samples } from './playground-helpers.js';

const svgOf = async (viewer) => (await viewer.toBlob({ type: 'image/svg+xml' })).text();

describe('the playground', () => {
  it('has a control for each attribute', async () => {
    const { find, click, viewer } = await playground();
    await click('#add [value=protein-shader]');
    const typedOrDropped = ['pdb-id', 'alphafold-id', 'trajectory', 'confidence'];
    expect(viewer.constructor.observedAttributes.filter((name) => !find(`.panel [name=${name}]`))).to.have.members(
      typedOrDropped,
    );
  });

  it('gives HTML, and an address, that show the same picture elsewhere', async () => {
    const { page, find, click, viewer, wholeMarkup } = await playground();
    await click('[value="samples/1ubi.pdb.gz"]');
    find('[name=shading][value=toon]').click();
    enter(find('#visual-style'), 'ribbons');
    enter(find('input[name=color]'), 'tomato');
    enter(find('#select'), 'b > 4 and resi 1-60');
    enter(find('#alt'), '"Ub" & <co>');
    enter(find('#fog'), 1);
    await settled(page);
    viewer.rotate(40, 25);
    viewer.zoom(1.3);
    const [picture, svg] = [await pictureOf(viewer), await svgOf(viewer)];
    expect(picture.filter((byte, i) => i % 4 === 2 && byte < 200).length).to.be.above(3000);

    const pasted = await openHtml(`<!doctype html>${await wholeMarkup()}`);
    await until(() => new URLSearchParams(page.location.hash).get('camera') === viewer.camera);
    const linked = await playground(page.location.hash);
    for (const copy of [pasted.document.querySelector('protein-shader'), linked.viewer]) {
      expect(copy.camera).to.equal(viewer.camera);
      expect(copy.alt).to.equal('"Ub" & <co>');
      expect(differing(await pictureOf(copy), picture)).to.equal(0);
      expect((await svgOf(copy)) === svg).to.be.true;
    }
    expect([...page.noise, ...pasted.noise, ...linked.page.noise]).to.eql([]);
  });

  it('counts the triangles of the present picture', async () => {
    const { type, find, viewer } = await playground();
    const before = find('#counts').textContent;
    await type('#select', 'chain A');
    expect(find('#counts').textContent)
      .to.include(`${viewer.stats.triangles.toLocaleString('en')} triangles`)
      .and.not.equal(before);
  });

  it('opens a dropped file, and then a sample again', async () => {
    const { click, viewer, markup, drop } = await playground();
    await drop({ 'mine.pdb': pdb(helix()) });
    expect(viewer.structure.residueCount).to.equal(12);
    expect(markup()).to.include('src="mine.pdb"');
    await click('[value="samples/1hpv.pdb"]');
    expect(viewer.structure.atomCount).to.equal(1631);
  });

  it('tells a PDB id from a UniProt one', async () => {
    const { page, fetchEntry } = await playground();
    for (const [id, service] of [
      ['4hhb', /rcsb.*4hhb/i],
      ['P69905', /alphafold.*P69905/],
      ['pdb_00001cbs', /rcsb.*1cbs/i],
    ]) {
      const urls = [];
      // No request leaves the page.
      page.fetch = async (url) => urls.push(`${url}`) && new page.Response('', { status: 404 });
      await fetchEntry(id);
      expect(urls[0]).to.match(service);
    }
  });

  it('takes only its own attributes and samples from a link, and shows what is wrong with a value', async () => {
    const { find, viewer } = await playground('#src=/elsewhere.pdb&onclick=alert(1)&select=resi+1-20&radius=wide');
    expect(viewer.src).to.match(/^samples\//);
    expect(viewer.hasAttribute('onclick')).to.be.false;
    expect(find('.notice').textContent).to.include('radius="wide"');
  });

  it('adds, edits, hides and removes a layer, and keeps it in the HTML and the address', async () => {
    const { page, find, viewer, markup } = await playground('#src=samples/1hpv.pdb');
    const plain = await pictureOf(viewer);
    find('[aria-label="Add layer"]').click();
    enter(find('.card [name=select]'), 'resi 25');
    enter(find('.card [name=visual-style]'), 'space-filling');
    const layered = await pictureOf(viewer);
    expect(differing(layered, plain)).to.be.above(100);
    expect(markup()).to.include('<protein-layer select="resi 25" visual-style="space-filling">');
    await until(() => page.location.hash.includes('space-filling'));
    const linked = await playground(page.location.hash);
    linked.viewer.camera = viewer.camera;
    expect(differing(await pictureOf(linked.viewer), layered)).to.equal(0);

    find('[aria-label="Show layer"]').click();
    expect(differing(await pictureOf(viewer), plain)).to.equal(0);
    find('[aria-label="Remove layer"]').click();
    expect(markup()).not.to.include('protein-layer');
    expect(page.noise).to.eql([]);
  });

  it('adds every tag without a warning, and has controls only for attributes that the tag takes', async () => {
    const { page, find } = await playground('#src=samples/1hpv.pdb');
    const buttons = [...page.document.querySelectorAll('#add button:not([value=protein-membrane])')];
    for (const button of buttons) button.click();
    await settled(page);
    expect(buttons).to.have.length(16);
    for (const { value } of buttons) expect(find(value), value).to.exist;
    for (const [name, fields] of Object.entries(TAG_FIELDS))
      expect([...page.customElements.get(name).observedAttributes, 'caption']).to.include.members(
        fields.map((field) => field.name),
      );
    expect(page.noise).to.eql([]);
  });

  it('shows the site of a ligand that is clicked, and goes back to the whole structure', async () => {
    const { page, find, viewer } = await playground('#src=samples/1hpv.pdb&select=ligand&visual-style=space-filling');
    viewer.scrollIntoView();
    const { left, top, width, height } = viewer.getBoundingClientRect();
    const frame = page.frameElement.getBoundingClientRect();
    const [x, y] = [left + width / 2, top + height / 2];
    expect((await viewer.pick(x, y))?.residue.name).to.equal('478');
    await sendMouse({ type: 'click', position: [Math.round(frame.left + x), Math.round(frame.top + y)] });
    await until(() => find('protein-site'));
    viewer.removeAttribute('select');
    await settled(page);
    expect(viewer.atoms(find('protein-site').select)).to.have.length(35);
    expect(find('protein-site').shadowRoot.textContent).to.include('Asp 25');
    find('#site').click();
    expect(viewer.children).to.have.length(0);
  });

  it('shows the site again when its ligand is clicked after its card was unticked', async () => {
    const { click, find, viewer } = await playground('#src=samples/1hpv.pdb');
    const clickLigand = () =>
      viewer.dispatchEvent(new CustomEvent('atom-click', { detail: { atom: viewer.atoms('ligand')[0] } }));
    clickLigand();
    await click('[aria-label="Show site"]');
    expect([find('protein-site').hidden, find('#site').textContent.trim()]).to.eql([true, 'Binding site →']);
    clickLigand();
    expect([...viewer.children].map(({ hidden }) => hidden)).to.eql([false]);
  });

  it('marks a wrong field and keeps its message for as long as the fault stands', async () => {
    const { click, type, drop, notice, page } = await playground('#src=samples/1hpv.pdb');
    const marked = () => [...page.document.querySelectorAll('[aria-invalid=true]')].map(({ value }) => value);
    await click('[aria-label="Add layer"]');
    await type('.card [name=select]', 'resi (');
    await type('#radius', 'wide');
    await type('#highlight', 'poses');
    await type('#fog', 1);
    expect(marked()).to.eql(['resi (', 'poses', 'wide']);
    expect(notice()).to.include('select="resi ("').and.include('radius="wide"');
    await type('.card [name=select]', 'resi 25');
    await click('#undo');
    expect(marked()).to.include('resi (');
    await click('#redo');
    await type('#radius', '');
    await drop(await samples('1hpv-poses.sdf.gz'));
    expect([marked(), notice()]).to.eql([[], '']);
  });

  it('stands a receptor in its membrane, and says so of a soluble protein until the tag goes', async () => {
    const { click, notice, viewer } = await playground('#src=samples/1ubi.pdb.gz');
    await click('[aria-label="Add membrane"]');
    await click('[name=shading][value=toon]');
    expect(notice()).to.include('membrane');
    await click('[value="samples/6wqa.pdb.gz"]');
    viewer.rotate(30, 30);
    const { camera } = viewer;
    await click('[aria-label="Add membrane"]');
    expect(notice()).to.equal('');
    expect(viewer.camera).not.to.equal(camera);
  });

  it('keeps the picture in sight at the lowest control, on a laptop and on a phone', async () => {
    const { page, find, viewer } = await playground('#src=samples/1ubi.pdb.gz');
    for (const details of page.document.querySelectorAll('details')) details.open = true;
    for (const [width, height] of [
      [1280, 800],
      [390, 844],
    ]) {
      Object.assign(page.frameElement.style, { width: `${width}px`, height: `${height}px` });
      find('.panel > details:last-of-type .field:last-of-type').scrollIntoView({ block: 'end' });
      const { top, bottom } = viewer.getBoundingClientRect();
      expect(page.scrollY).to.be.above(height);
      expect(top).to.be.at.least(0);
      expect(bottom).to.be.below(height);
    }
  });

  it('makes a tour, whose steps keep their tags, captions and views in the HTML and the address', async () => {
    const { page, click, type, viewer, wholeMarkup, markup } = await playground('#src=samples/1hpv.pdb&hide=chain+B');
    await click('[aria-label="Add step"]');
    await type('[name=caption]', 'One <b>half</b>');
    viewer.rotate(40, 0);
    const { camera } = viewer;
    await click('.card .link');
    await click('[aria-label="Add step"]');
    await click('[aria-label="Add label"]');
    await until(() => page.location.hash.includes('protein-label'));
    const pasted = (await openHtml(await wholeMarkup())).document.querySelector('protein-shader');
    for (const tour of [viewer, pasted, (await playground(page.location.hash)).viewer]) {
      const [first, second] = tour.children;
      expect([tour.step, first.textContent.trim(), first.camera]).to.eql([2, 'One <b>half</b>', camera]);
      expect([first.children.length, second.children[0].localName]).to.eql([0, 'protein-label']);
    }
    await click('[aria-label="Remove step 2"]');
    await click('[aria-label="Remove step 1"]');
    expect(markup()).not.to.match(/step|label/);
    expect(page.noise).to.eql([]);
  });
});
