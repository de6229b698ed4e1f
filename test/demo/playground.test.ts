import { expect } from '@open-wc/testing';
import { TAG_FIELDS } from '../../demo/playground/fields.js';
import { helix } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { sendMouse } from '../support/browser.js';
import { enter, openHtml, settled, until } from './helpers.js';
import { differing, pictureOf, playground } from './playground-helpers.js';

const svgOf = async (viewer) => (await viewer.toBlob({ type: 'image/svg+xml' })).text();

describe('the playground', () => {
  it('has a control for each attribute', async () => {
    const { find, viewer } = await playground();
    const typedOrDropped = ['pdb-id', 'alphafold-id', 'trajectory', 'confidence'];
    expect(viewer.constructor.observedAttributes.filter((name) => !find(`.panel [name=${name}]`))).to.have.members(
      typedOrDropped,
    );
  });

  it('gives HTML, and an address, that show the same picture elsewhere', async () => {
    const { page, find, viewer, markup } = await playground();
    find('[value="samples/1ubi.pdb.gz"]').click();
    await settled(page);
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

    const pasted = await openHtml(`<!doctype html>${markup().replace('protein-shader.js', '/demo/viewer.ts')}`);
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
    const { page, find, viewer } = await playground();
    const before = find('#counts').textContent;
    enter(find('#select'), 'chain A');
    await settled(page);
    expect(find('#counts').textContent)
      .to.include(`${viewer.stats.triangles.toLocaleString('en')} triangles`)
      .and.not.equal(before);
  });

  it('opens a dropped file, and then a sample again', async () => {
    const { page, find, viewer, markup, drop } = await playground();
    await drop({ 'mine.pdb': pdb(helix()) });
    expect(viewer.structure.residueCount).to.equal(12);
    expect(markup()).to.include('src="mine.pdb"');
    find('[value="samples/1hpv.pdb"]').click();
    await settled(page);
    expect(viewer.structure.atomCount).to.equal(1631);
  });

  it('tells a PDB id from a UniProt one', async () => {
    const { page, find, markup } = await playground();
    // No request leaves the page.
    page.fetch = () => new Promise(() => {});
    for (const [id, attribute] of [
      ['4hhb', 'pdb-id'],
      ['P69905', 'alphafold-id'],
      ['pdb_00001cbs', 'pdb-id'],
    ]) {
      enter(find('[name=entry]'), id);
      find('form').requestSubmit();
      expect(markup().match(/(pdb|alphafold)-id="\w+"|samples/g)).to.eql([`${attribute}="${id}"`]);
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
    const buttons = [...page.document.querySelectorAll('#add button')];
    for (const button of buttons) button.click();
    await settled(page);
    expect(buttons).to.have.length(11);
    for (const { value } of buttons) expect(find(value), value).to.exist;
    for (const [name, fields] of Object.entries(TAG_FIELDS))
      expect(page.customElements.get(name).observedAttributes).to.include.members(fields.map((field) => field.name));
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

  it('saves PNG, SVG and glTF', async () => {
    const { page, find } = await playground('#src=samples/1hpv.pdb&select=ligand');
    const links = [];
    page.HTMLAnchorElement.prototype.click = function () {
      links.push(this);
    };
    for (const [index, label] of ['PNG', 'SVG', 'glTF'].entries()) {
      find(`[aria-label="Save as ${label}"]`).click();
      await until(() => links[index] || find('.notice').textContent);
    }
    const files = await Promise.all(
      links.map(async ({ download, href }) => [download, (await (await fetch(href)).blob()).type]),
    );
    expect(files).to.eql([
      ['1hpv.png', 'image/png'],
      ['1hpv.svg', 'image/svg+xml'],
      ['1hpv.glb', 'model/gltf-binary'],
    ]);
  });
});
