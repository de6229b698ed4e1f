import { expect } from '@open-wc/testing';
import { pixelsOf } from '../export/helpers.js';
import { helix } from '../fixtures/molecules.mjs';
import { blocks, dimer } from '../fixtures/predictions.mjs';
import { pdb } from '../fixtures/write.mjs';
import { all } from '../render/helpers.js';
import {
  addGap,
  callsOf,
  coverage,
  expectNear,
  isShown,
  page,
  part,
  picturesDuring,
  pixels,
  poseOf,
  record,
  rejection,
  until,
  urlOf,
  usePage,
  warnings,
} from './helpers.js';

const [SHORT, LONG, DIMER] = [helix(12), helix(30), dimer()].map((atoms) => urlOf(pdb(atoms)));
const ERRORS = urlOf(JSON.stringify({ pae: blocks(20) }));
const LEGEND = '<protein-legend></protein-legend>';
const viewer = (attributes = '', children = '') => `<protein-shader ${attributes}>${children}</protein-shader>`;

/** A sheet in a parent that is 480 pixels wide. */
function addSheet(attributes, ...children) {
  page.insertAdjacentHTML(
    'beforeend',
    `<div style="width: 480px"><protein-panels ${attributes}>${children.join('')}</protein-panels></div>`,
  );
  const sheet = page.lastElementChild.firstChild;
  return { sheet, viewers: [...sheet.querySelectorAll('protein-shader')] };
}

async function showSheet(...given) {
  const added = addSheet(...given);
  await added.sheet.rendered();
  return added;
}

const boxOf = (element) => element.getBoundingClientRect();
const textsOf = (element) => [...element.shadowRoot.querySelectorAll('text')].map(({ textContent }) => textContent);
const scaleOf = (panel) => Math.min(boxOf(panel).width, boxOf(panel).height) / poseOf(panel).span;
const redIn = (image) => all(image).filter(([red, green, , alpha]) => alpha > 200 && red > green + 60).length;
const itemsOf = (legend) =>
  [...legend.shadowRoot.querySelectorAll('[part=item]')].map(({ textContent }) => textContent.trim());

describe('<protein-panels>', () => {
  usePage();

  it('warns once of a second legend', async () => {
    await showSheet(`src="${SHORT}"`, viewer(), LEGEND, LEGEND);
    expect(warnings.map(({ message }) => message.split(',')[0])).to.eql(['A second <protein-legend> is not drawn']);
  });

  it('shows live viewers in a grid, with letters, captions, an arrow and one scale', async () => {
    const { sheet, viewers } = await showSheet(
      `src="${SHORT}"`,
      viewer('caption="<i>One"'),
      viewer('turn="90"'),
      viewer(`src="${LONG}"`),
    );
    const [a, b, c] = viewers.map(boxOf);
    expect([b.top, b.width, c.left]).to.eql([a.top, a.width, a.left]);
    expect(b.left > a.right && c.top > a.bottom && c.bottom <= boxOf(sheet).bottom + 0.1).to.be.true;
    expect(textsOf(sheet)).to.eql(['a', '<i>One', 'b', 'c', '90°']);
    expectNear(viewers.map(scaleOf), Array(3).fill(scaleOf(viewers[0])));
    for (const panel of viewers) expect(coverage(pixels(panel))).to.be.above(200);
    expect(warnings).to.eql([]);
  });

  it('draws each panel once', async () => {
    const { sheet, viewers } = addSheet(`src="${SHORT}"`, viewer(), viewer(`src="${SHORT}" visual-style="surface"`));
    expect(await picturesDuring(viewers[0], () => sheet.rendered())).to.equal(1);
  });

  it('fetches each file once, of any kind', async () => {
    const table = urlOf('residue,score\n1,2\n2,5');
    const data = `<protein-data src="${table}" select="chain A"></protein-data>`;
    const show = () =>
      showSheet(
        `src="${DIMER}" confidence="${ERRORS}"`,
        data,
        viewer(),
        viewer('', data),
        '<protein-pae></protein-pae>',
      );
    expect((await callsOf(window, 'fetch', show)).map(([url]) => `${url}`)).to.have.members([DIMER, ERRORS, table]);
  });

  it('takes its attributes as defaults and its tags into every viewer, as they change', async () => {
    const layer = '<protein-layer select="resi 1-4" color="red" label="Start"></protein-layer>';
    const { sheet, viewers } = await showSheet(
      `src="${SHORT}" color="blue"`,
      layer,
      viewer(),
      viewer('color="green"'),
      LEGEND,
    );
    const reds = async () => (await sheet.rendered(), viewers.map((panel) => redIn(pixels(panel)) > 100));
    expect([await reds(), viewers.map(({ color }) => color)]).to.eql([
      [true, true],
      ['blue', 'green'],
    ]);
    expect(itemsOf(sheet.lastChild)).to.eql(['Start']);
    expect(boxOf(sheet.lastChild).top).to.be.above(boxOf(viewers[0]).bottom);
    sheet.firstChild.hidden = true;
    expect([await reds(), itemsOf(sheet.lastChild)]).to.eql([[false, false], []]);
    sheet.color = 'red';
    expect(await reds()).to.eql([true, false]);
    sheet.data = pdb(helix(5));
    await viewers[1].rendered();
    expect(viewers.map(({ structure }) => structure.residueCount)).to.eql([5, 5]);
  });

  it('shows a shared label in every viewer, in the sheet’s font', async () => {
    const label = '<protein-label select="resi 5" style="color: red"><b>Here</b></protein-label>';
    const { sheet, viewers } = await showSheet(
      `src="${SHORT}" style="font: 9px serif"`,
      label,
      viewer(),
      viewer('', '<protein-scale></protein-scale>'),
    );
    const copies = () => viewers.map(({ shadowRoot }) => shadowRoot.querySelector('protein-label'));
    for (const [index, copy] of copies().entries()) {
      const { fontSize, fontFamily, color } = getComputedStyle(copy);
      expect([isShown(copy), copy.innerHTML, fontSize, fontFamily, color]).to.eql([
        true,
        '<b>Here</b>',
        '9px',
        'serif',
        'rgb(255, 0, 0)',
      ]);
      expect(boxOf(copy).left).to.be.within(boxOf(viewers[index]).left, boxOf(viewers[index]).right);
    }
    const bar = viewers[1].firstChild;
    expect(boxOf(bar.shadowRoot.querySelector('rect')).width).to.be.closeTo(
      parseFloat(textsOf(bar)[0]) * scaleOf(viewers[1]),
      0.1,
    );
    sheet.firstChild.remove();
    await sheet.rendered();
    expect(copies()).to.eql([null, null]);
  });

  it('takes panels that are added, moved, hidden and removed, and lets one leave as a plain viewer', async () => {
    const { sheet } = await showSheet(`src="${SHORT}" color="red" columns="2"`);
    const [first, second] = ['One', 'Two'].map((caption) =>
      Object.assign(document.createElement('protein-shader'), { caption }),
    );
    const after = async (change) => (change(), await sheet.rendered(), textsOf(sheet).join(' '));
    expect(await after(() => sheet.append(first, second))).to.equal('a One b Two');
    expect(await after(() => sheet.prepend(second))).to.equal('a Two b One');
    expect(boxOf(first).left).to.be.above(boxOf(second).right);
    expect(await after(() => (second.hidden = true))).to.equal('a One');
    expect(redIn(pixels(first))).to.be.above(500);
    expect(await after(() => page.append(Object.assign(first, { src: LONG })))).to.equal('');
    await first.rendered();
    expect([first.color, coverage(pixels(first)) > 500]).to.eql(['auto', true]);
  });

  it('folds to one column in a narrow parent, loads the panels below the screen, and exports all its columns', async () => {
    const { sheet, viewers } = addSheet(
      `src="${SHORT}" width="150mm" letters="none" color="red"`,
      viewer(),
      viewer('turn="90"'),
    );
    sheet.parentNode.style.width = '300px';
    await sheet.rendered();
    const [a, b] = viewers.map(boxOf);
    expect([a.width, b.left, textsOf(sheet)]).to.eql([300, a.left, ['90°']]);
    const image = await pixelsOf(await sheet.toBlob({ dpi: 50.8 }));
    expect([image.width, image.height < 150, redIn(image) > 1000]).to.eql([300, true, true]);
    sheet.parentNode.style.width = '700px';
    await until(() => boxOf(viewers[1]).top === boxOf(viewers[0]).top);
    expect(boxOf(sheet).width).to.be.closeTo((150 * 96) / 25.4, 0.1);
  });

  it('exports a sheet that has not been scrolled to', async () => {
    addGap();
    const { sheet } = addSheet(`src="${SHORT}" color="red"`, viewer(), viewer());
    expect(redIn(await pixelsOf(await sheet.toBlob()))).to.be.above(1000);
  });

  it('turns, zooms and resets all viewers with one, if it is linked', async () => {
    const { sheet, viewers } = await showSheet(`src="${SHORT}"`, viewer(), viewer());
    const first = viewers[1].camera;
    viewers[0].rotate(30);
    expect(viewers[1].camera).to.equal(first);
    viewers[0].resetView();
    sheet.linked = true;
    viewers[1].rotate(30, 20);
    viewers[0].zoom(2);
    expect(viewers[0].camera).to.equal(viewers[1].camera).and.not.equal(first);
    viewers[0].resetView();
    expect(viewers[1].camera).to.equal(first);
  });

  it('moves an inset’s frame with both cameras, and drops an arrow that no longer holds', async () => {
    const { sheet, viewers } = await showSheet(
      `src="${LONG}"`,
      viewer('id="whole"'),
      viewer('turn="0 90"'),
      viewer('inset-of="whole" focus-on="resi 3"'),
    );
    const frame = async () => (await sheet.rendered(), boxOf([...sheet.shadowRoot.querySelectorAll('path')].at(-1)));
    const [before, middle] = [await frame(), boxOf(viewers[0]).left + boxOf(viewers[0]).width / 2];
    viewers[2].zoom(2);
    const zoomed = await frame();
    expect(zoomed.width).to.be.below(0.7 * before.width);
    expect(textsOf(sheet)).to.include('90°');
    viewers[0].rotate(180);
    expect(((await frame()).left - middle) * (zoomed.left - middle)).to.be.below(0);
    expect(textsOf(sheet)).not.to.include('90°');
  });

  it('has a plot and a strip follow its first viewer, on the page and in its files', async () => {
    const flat = ['<protein-pae></protein-pae>', '<protein-sequence span="2"></protein-sequence>'];
    const { sheet } = await showSheet(`src="${DIMER}" confidence="${ERRORS}" columns="2"`, viewer(), ...flat);
    const [, plot, strip] = sheet.children;
    expect([isShown(part(plot, 'plot')), isShown(part(strip, 'residue'))]).to.eql([true, true]);
    expect(boxOf(strip).top).to.be.above(boxOf(plot).bottom);
    expect(boxOf(sheet).bottom).to.be.closeTo(boxOf(strip).bottom, 1);
    const svg = await (await sheet.toBlob({ type: 'image/svg+xml' })).text();
    expect(svg)
      .to.include('Aligned residue')
      .and.include('Chain B')
      .and.include('xlink:href="data:image/png')
      .and.include('layer0-fills');
  });

  it('names a panel that fails, shows the others, and exports nothing', async () => {
    const { sheet, viewers } = addSheet(
      `src="${SHORT}"`,
      viewer('inset-of="none"'),
      viewer(`src="${urlOf('rubbish')}"`),
    );
    const errors = record(sheet, 'error');
    await sheet.rendered();
    expect(errors.map(({ message }) => message.slice(0, 9))).to.eql(['Panel b: ']);
    expect([coverage(pixels(viewers[0])) > 500, isShown(part(viewers[1], 'error'))]).to.eql([true, true]);
    expect((await rejection(sheet.toBlob())).message).to.equal(errors[0].message);
    expect(warnings.map(({ attribute }) => attribute)).to.eql(['inset-of']);
  });

  it('says so if it has too many panels', async () => {
    const { sheet } = await showSheet('', '<protein-sequence></protein-sequence>'.repeat(101));
    expect(part(sheet, 'error').textContent).to.include('at most 100 panels');
  });
});
