import { expect } from '@open-wc/testing';
import { STYLES } from '../../src/scene/styles/index.js';
import { helix } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { sendKeys, sendMouse, sendTouch } from '../support/browser.js';
import {
  add,
  callsOf,
  click,
  difference,
  expectNear,
  frames,
  holding,
  isShown,
  moveTo,
  page,
  part,
  picture,
  pixels,
  pointAt,
  poseOf,
  record,
  show,
  showTrio,
  stacked,
  TRIO,
  until,
  usePage,
} from './helpers.js';

const nameAt = async (viewer, x, y) => (await viewer.pick(...pointAt(viewer, x, y)))?.name ?? null;
const names = (details) => details.map(({ atom }) => atom?.name ?? null);

describe('pick()', () => {
  usePage();

  const CASES = [
    ...Object.keys(STYLES)
      .filter((style) => style !== 'none')
      .map((style) => `visual-style="${style}"`),
    ...['space-filling', 'balls-and-sticks'].flatMap((style) =>
      ['mesh', 'impostor'].map((detail) => `visual-style="${style}" detail="${detail}" clip="0.3"`),
    ),
  ];
  for (const attributes of CASES) {
    it(`agrees with the picture for ${attributes}`, async () => {
      // Residues take turns in three colours, so a pixel tells which was drawn there.
      const viewer = await show(pdb(helix(6)), `${attributes} fog="0" occlusion="0"`);
      const { data, width, height } = await picture(viewer, {
        color: ({ residue }) => ['#f00', '#0f0', '#00f'][residue.number % 3],
      });
      const { left, top } = viewer.getBoundingClientRect();
      const isSegment = STYLES[viewer.visualStyle].unit === 'segment';
      let [solid, coloured, wrong] = [0, 0, 0];
      for (let y = 1; y < height; y += 3) {
        for (let x = 1; x < width; x += 5) {
          const [red, green, blue, alpha] = data.subarray(4 * (y * width + x));
          if (alpha % 255) continue;
          const atom = await viewer.pick(left + x + 0.5, top + y + 0.5);
          if (!atom !== !alpha) wrong++;
          if (!atom || !alpha) continue;
          solid++;
          if (isSegment) expect(atom.name).to.equal('CA');
          if ([red, green, blue].indexOf(Math.max(red, green, blue)) === atom.residue.number % 3) coloured++;
        }
      }
      expect(solid).to.be.above(15);
      // A mesh's outline lies a little inside the shape's, and chain ends and axes have colours of their own.
      expect(wrong).to.be.at.most(0.02 * solid);
      expect(coloured / solid).to.be.above(viewer.visualStyle === 'frenet-frames' ? 0.33 : 0.85);
    });
  }

  it('gives the atom of the right copy in an assembly', async () => {
    const viewer = await showTrio();
    await picture(viewer, { data: lines(stacked(-4, 0, 4), TRIO), assembly: '1' });
    const atom = await viewer.pick(...pointAt(viewer, 5, 4));
    expect(atom)
      .to.include({ index: 8, name: 'S', x: 5, y: 4 })
      .and.eql({ ...viewer.structure.atom(8), structureName: 'main' });
    expect(await viewer.pick(...pointAt(viewer, -5, -4))).to.include({ index: 0 });
  });

  it('gives null on the background, outside the box, and with nothing to show', async () => {
    const viewer = await showTrio();
    expect([await nameAt(viewer, 0, 4), await nameAt(viewer, 50, 0), await viewer.pick(NaN, 0)]).to.eql([
      null,
      null,
      null,
    ]);
    expect([await add().pick(30, 30), await document.createElement('protein-shader').pick(0, 0)]).to.eql([null, null]);
  });

  it('knows of a change at once, and of a CSS transform', async () => {
    const viewer = await showTrio();
    viewer.rotate(90, 0);
    viewer.hide = 'elem N';
    expect(await nameAt(viewer, 0, 0)).to.equal('O');
    viewer.resetView();
    viewer.style.scale = '0.5';
    expect(await nameAt(viewer, 2.5, 0)).to.equal('S');
  });

  it('reaches through a translucent shape, but not an opaque one', async () => {
    const viewer = await showTrio('', '<protein-shape radius="3" opacity="0.4"></protein-shape>');
    expect(await nameAt(viewer, 0, 0)).to.equal('O');
    viewer.firstChild.opacity = 1;
    expect(await nameAt(viewer, 0, 0)).to.equal(null);
  });
});

describe('the pointer', () => {
  usePage();

  it('names and lights the atom under it, and says when it leaves', async () => {
    const viewer = await showTrio();
    const [hovers, plain, tooltip] = [record(page, 'atom-hover'), pixels(viewer), part(viewer, 'tooltip')];
    await moveTo(viewer, 5);
    await moveTo(viewer, 5.5);
    expect([isShown(tooltip), tooltip.textContent]).to.eql([true, 'LIG 3 · A · S']);
    expect(difference(await picture(viewer), plain)).to.be.within(300, 1300);
    const [box, tip] = [viewer, tooltip].map((element) => element.getBoundingClientRect());
    expect(tip.left >= box.left && tip.right <= box.right && tip.top >= box.top).to.equal(true);
    await moveTo(viewer, 0);
    await moveTo(viewer, 20);
    expect([names(hovers), isShown(tooltip)]).to.eql([['S', 'O', null], false]);
    expect(difference(await picture(viewer), plain)).to.equal(0);
  });

  it('keeps the tooltip inside a small box', async () => {
    const viewer = await showTrio();
    for (const x of [-0.5, 0.5]) {
      await moveTo(viewer, x);
      const [box, tip] = [viewer, part(viewer, 'tooltip')].map((element) => element.getBoundingClientRect());
      expect([tip.left >= box.left, tip.right <= box.right]).to.eql([true, true]);
    }
  });

  it('follows what comes under it while it rests, and lets a listener highlight that', async () => {
    const viewer = await showTrio();
    const hovers = record(viewer, 'atom-hover');
    viewer.addEventListener(
      'atom-hover',
      ({ detail }) => (viewer.highlight = detail.atom && `name ${detail.atom.name}`),
    );
    await moveTo(viewer, 5);
    viewer.rotate(180, 0);
    await viewer.rendered();
    await picture(viewer, { hide: 'elem N' });
    expect(names(hovers)).to.eql(['S', 'N', null]);
  });

  it('never reads from the GPU', async () => {
    const viewer = await showTrio();
    expect(await callsOf(WebGL2RenderingContext.prototype, 'readPixels', () => moveTo(viewer, 5))).to.eql([]);
    expect(isShown(part(viewer, 'tooltip'))).to.equal(true);
  });

  it('clicks an atom, also with a shaky hand, but not the background or in a drag', async () => {
    const viewer = await showTrio();
    const clicks = record(page, 'atom-click');
    await click(viewer, 5);
    await click(viewer, 0, 4);
    for (const path of [
      [-4.9, -4.8, -4.7],
      [-4, -5],
    ]) {
      await moveTo(viewer, -5);
      await sendMouse({ type: 'down' });
      for (const x of path) await moveTo(viewer, x);
      await sendMouse({ type: 'up' });
    }
    await frames();
    expect(names(clicks)).to.eql(['S', 'N']);
  });

  it('names an atom that is tapped', async () => {
    const viewer = await showTrio();
    const clicks = record(viewer, 'atom-click');
    await sendTouch({ type: 'start', points: [pointAt(viewer, -5)] });
    await sendTouch({ type: 'end' });
    await until(() => clicks.length);
    await viewer.rendered();
    expect([names(clicks), part(viewer, 'tooltip').textContent]).to.eql([['N'], 'LIG 1 · A · N']);
  });

  it('centres an atom on a double-click', async () => {
    const viewer = await showTrio();
    const [clientX, clientY] = pointAt(viewer, 5);
    await click(viewer, 5);
    // The driver sends no click count, so the browser makes no double-click of two clicks.
    part(viewer, 'canvas').dispatchEvent(new MouseEvent('dblclick', { clientX, clientY }));
    await viewer.rendered();
    expectNear(poseOf(viewer).pivot, [5, 0, 0]);
  });

  it('has the tooltip and the events each by its own word in controls', async () => {
    for (const [controls, showsTooltip, events] of [
      ['tooltip', true, 0],
      ['pick', false, 2],
      ['rotate', false, 0],
    ]) {
      const viewer = await showTrio(`controls="${controls}"`);
      const heard = [record(viewer, 'atom-hover'), record(viewer, 'atom-click')];
      await click(viewer, 5);
      expect([isShown(part(viewer, 'tooltip')), heard.flat().length]).to.eql([showsTooltip, events]);
    }
  });

  it('is stood in for by Enter, which picks the middle, and Escape', async () => {
    const viewer = await showTrio();
    const clicks = record(viewer, 'atom-click');
    viewer.focus();
    await sendKeys({ press: 'Enter' });
    expect([names(clicks), part(viewer, 'tooltip').textContent]).to.eql([['O'], 'LIG 2 · A · O']);
    await sendKeys({ press: 'Escape' });
    expect(isShown(part(viewer, 'tooltip'))).to.equal(false);
    await holding('Shift', () => sendKeys({ press: 'ArrowLeft' }));
    expectNear(poseOf(viewer).pivot, [0.6, 0, 0]);
    await holding('Shift', () => sendKeys({ press: 'Enter' }));
    await viewer.rendered();
    expectNear(poseOf(viewer).pivot, [0, 0, 0]);
  });
});
