import { expect } from '@open-wc/testing';
import { sendKeys, sendMouse, sendTouch } from '../support/browser.js';
import { add, holding, isShown, next, page, part, record, rejection, until, usePage, warnings } from './helpers.js';

const SAMPLES = '/demo/public/samples';
const SITE = '<protein-site></protein-site>';

const targetsOf = (diagram) => [...diagram.shadowRoot.querySelectorAll('[data-target]')];
const nameOf = (target) => target.textContent.split('\n')[0].trim();
const targetNamed = (diagram, name) => targetsOf(diagram).find((target) => nameOf(target) === name);
const namesWith = (diagram, state) => [...diagram.shadowRoot.querySelectorAll(`.${state}`)].map(nameOf);
const listOf = (diagram) => [...diagram.shadowRoot.querySelectorAll('li')].map(({ textContent }) => textContent);

function middleOf(element): [number, number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

function addDiagram() {
  page.insertAdjacentHTML(
    'beforeend',
    '<protein-diagram for="pocket" style="width: 400px; font-size: 9px"></protein-diagram>',
  );
  return page.lastElementChild;
}

async function showPocket(attributes = '', children = SITE) {
  const viewer = add(`id="pocket" src="${SAMPLES}/1hpv.pdb" ${attributes}`, children);
  const diagram = addDiagram();
  await viewer.rendered();
  await until(() => targetsOf(diagram).length);
  return { viewer, diagram };
}

describe('<protein-diagram>', () => {
  usePage();

  it('lists the contacts for a screen reader, and exports an SVG and a PNG', async () => {
    const { diagram } = await showPocket('', '');
    expect(listOf(diagram)).to.include('Hydrogen bond from O3 to Asp 25 (A), side chain, 2.6 Å');
    expect(
      listOf(diagram).filter((text) => /^Water bridge from Water \d+ to Ile 50 \([AB]\), backbone/.test(text)),
    ).to.have.length(2);
    diagram.lengths = true;
    const svg = new DOMParser().parseFromString(
      await (await diagram.toBlob({ type: 'image/svg+xml' })).text(),
      'image/svg+xml',
    );
    for (const id of ['bonds', 'atoms', 'contacts', 'residues'])
      expect(svg.getElementById(id).children, id).not.to.be.empty;
    expect(svg.getElementById('contacts').textContent).to.include('2.6 Å');
    expect((await createImageBitmap(await diagram.toBlob({ width: 500 }))).width).to.equal(500);
  });

  it('marks and chooses a residue in the viewer by mouse, and shows what the viewer highlights', async () => {
    const { viewer, diagram } = await showPocket();
    const changes = record(diagram, 'selection-change');
    const position = middleOf(targetNamed(diagram, 'Asp 30 (B)'));
    await sendMouse({ type: 'move', position });
    const { member, first } = viewer.viewer.pointer.hover;
    expect(member.structure.atom(first).residue).to.include({ number: 30, chainId: 'B' });
    expect(namesWith(diagram, 'marked')).to.eql(['Asp 30 (B)']);
    await sendMouse({ type: 'click', position });
    expect(viewer.highlight).to.equal('chain B and resi 30');
    await viewer.rendered();
    await sendMouse({ type: 'click', position });
    expect(changes.map(({ selection }) => selection)).to.eql(['chain B and resi 30', 'none']);
    viewer.highlight = 'resi 25';
    await until(() => namesWith(diagram, 'chosen').length === 2);
    expect(namesWith(diagram, 'chosen')).to.have.members(['Asp 25 (A)', 'Asp 25 (B)']);
  });

  it('marks the atom that is pointed at in the viewer', async () => {
    const layer = '<protein-layer select="ligand" visual-style="space-filling"></protein-layer>';
    const { viewer, diagram } = await showPocket('select="ligand" controls="pick"', layer);
    const hovered = next(viewer, 'atom-hover');
    await sendMouse({ type: 'move', position: middleOf(viewer) });
    const { atom } = await hovered;
    await until(() => namesWith(diagram, 'marked').length);
    expect(namesWith(diagram, 'marked')).to.eql([atom.name]);
  });

  it('is worked by keys, and says where they are', async () => {
    const { viewer, diagram } = await showPocket();
    part(diagram, 'diagram').focus();
    for (const press of ['ArrowRight', 'Enter', 'ArrowRight']) await sendKeys({ press });
    await holding('Shift', () => sendKeys({ press: 'Enter' }));
    const names = targetsOf(diagram).slice(0, 2).map(nameOf);
    expect(namesWith(diagram, 'chosen')).to.eql(names);
    expect(diagram.shadowRoot.querySelector('[role=status]').textContent).to.include(names[1]);
    expect(new Set(viewer.atoms(viewer.highlight).map(({ residue }) => residue.index)).size).to.equal(2);
    await sendKeys({ press: 'Escape' });
    expect(viewer.highlight).to.be.undefined;
  });

  it('chooses by a tap', async () => {
    const { viewer, diagram } = await showPocket();
    const changed = next(diagram, 'selection-change');
    await sendTouch({ type: 'start', points: [middleOf(targetNamed(diagram, 'Val 82 (B)'))] });
    await sendTouch({ type: 'end' });
    expect((await changed).selection).to.equal('chain B and resi 82');
    expect(viewer.highlight).to.equal('chain B and resi 82');
  });

  it('follows the pose on show', async () => {
    const poses = `<protein-structure src="${SAMPLES}/1hpv-poses.sdf.gz"></protein-structure>`;
    const { viewer, diagram } = await showPocket('select="protein"', poses + SITE);
    const [before, height] = [`${listOf(diagram)}`, diagram.offsetHeight];
    viewer.firstElementChild.model = 6;
    await until(() => listOf(diagram).length && `${listOf(diagram)}` !== before);
    expect(diagram.offsetHeight).to.equal(height);
  });

  it('is a panel on the page and in its export', async () => {
    page.innerHTML = `<protein-panels src="${SAMPLES}/6wqa.pdb.gz" width="600px" clip="1">
      <protein-shader></protein-shader><protein-diagram></protein-diagram></protein-panels>`;
    const sheet = page.firstElementChild;
    await sheet.rendered();
    const [outer, inner] = [sheet, sheet.lastElementChild].map((tag) => tag.getBoundingClientRect());
    expect(inner.height).to.be.above(100);
    expect(inner.bottom).to.be.at.most(outer.bottom + 1);
    expect(await (await sheet.toBlob({ type: 'image/svg+xml' })).text()).to.match(/<g id="residues">.*Asn 253/);
  });

  it('says in its box that there is no ligand, and leaves the viewer alone', async () => {
    const viewer = add(`id="pocket" src="${SAMPLES}/1ubi.pdb.gz"`);
    const diagram = addDiagram();
    const errors = record(diagram, 'error');
    await viewer.rendered();
    expect((await rejection(diagram.toBlob())).message).to.include('no ligand');
    expect(isShown(part(diagram, 'message'))).to.be.true;
    expect(errors.map(({ code }) => code)).to.eql(['not-found']);
    expect(warnings).to.be.empty;
  });
});
