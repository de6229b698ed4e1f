import { expect } from '@open-wc/testing';
import { sendMouse } from '../support/browser.js';
import { expectNear, frames, moveTo, page, part, picturesDuring, poseOf, showTrio, until, usePage } from './helpers.js';

const TAG =
  '<protein-shader>Fallback words, which are a great deal wider than the natural width of the box.</protein-shader>';
const FITTING = {
  'an item of a flex row': `<div style="display: flex"><div>${TAG}</div></div>`,
  'an item of a flex column': `<div style="display: flex; flex-flow: column; align-items: center"><div>${TAG}</div></div>`,
  'an item of a grid': `<div style="display: grid; justify-content: start"><div>${TAG}</div></div>`,
  'a table cell': `<table style="border-spacing: 0"><td style="padding: 0">${TAG}</table>`,
  'a float': `<div style="float: right">${TAG}</div>`,
  'an inline block': `<div style="display: inline-block">${TAG}</div>`,
  'an absolutely positioned box': `<div style="position: absolute">${TAG}</div>`,
  'a dialog': `<dialog open style="padding: 0; border: 0">${TAG}</dialog>`,
};

/** The size of the viewer in some markup, in a parent of this width. */
function sizeIn(markup, width, style = '') {
  page.innerHTML = `<div style="position: relative; width: ${width}px">${markup}</div>`;
  const viewer = page.querySelector('protein-shader');
  viewer.style.cssText = style;
  return [viewer.offsetWidth, viewer.offsetHeight];
}

describe('the natural size', () => {
  usePage();

  for (const [parent, markup] of Object.entries(FITTING)) {
    it(`is 400 × 300 in ${parent}, unless there is less room or CSS gives another`, () => {
      expect(sizeIn(markup, 600)).to.eql([400, 300]);
      expect(sizeIn(markup, 120)).to.eql([120, 90]);
      expect(sizeIn(markup, 600, 'width: 500px')).to.eql([500, 375]);
      expect(sizeIn(markup, 600, 'width: 80px; height: 20px')).to.eql([80, 20]);
      expect(sizeIn(markup, 600, 'height: 60px')).to.eql([80, 60]);
    });
  }

  it('leaves a block to fill its parent, and viewers to share a narrow row', () => {
    expect(sizeIn(TAG, 600)).to.eql([600, 450]);
    for (const display of ['flex', 'grid; grid-template-columns: 1fr 1fr']) {
      expect(sizeIn(`<div style="display: ${display}">${TAG}${TAG}</div>`, 240)).to.eql([120, 90]);
      const tall = TAG.replace('>', ' style="height: 300px">');
      expect(sizeIn(`<div style="display: ${display}">${tall}${tall}</div>`, 240, 'height: 300px')).to.eql([120, 300]);
    }
  });
});

describe('a scaled box', () => {
  usePage();

  const widthOf = (viewer) => part(viewer, 'canvas').width;
  const SCALES = {
    transform: (factor) => `transform-origin: 0 0; transform: scale(${factor})`,
    scale: (factor) => `transform-origin: 0 0; scale: ${factor}`,
    zoom: (factor) => `zoom: ${factor}`,
  };
  for (const [property, css] of Object.entries(SCALES)) {
    it(`has the screen's pixels under an ancestor's ${property}, whenever that changes`, async () => {
      const viewer = await showTrio();
      const sheet = page.appendChild(document.createElement('style'));
      page.id = 'slide';
      for (const factor of [2, 2.05, 0.5, property === 'zoom' ? 0.01 : 0, 1.5, 1]) {
        sheet.textContent = `#slide { ${css(factor)} }`;
        await until(() => widthOf(viewer) === Math.max(Math.round(160 * factor), 1));
        await frames();
      }
      expect(await picturesDuring(viewer, frames)).to.equal(0);
    });

    it(`picks, labels, pans and saves as ever under ${property}`, async () => {
      page.style.cssText += css(2);
      const viewer = await showTrio('', '<protein-label select="elem S">S</protein-label>');
      const { left, top } = viewer.getBoundingClientRect();
      const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
      expect((await viewer.pick(left + 260, top + 120)).name).to.equal('S');
      expectNear(middleOf(viewer.firstChild.getBoundingClientRect()), [left + 260, top + 120], 1);
      expect((await createImageBitmap(await viewer.toBlob())).width).to.equal(160);

      await moveTo(viewer, -10);
      await until(() => part(viewer, 'tooltip').textContent.endsWith('N'));
      const tooltip = part(viewer, 'tooltip').getBoundingClientRect();
      expectNear([tooltip.left, tooltip.bottom], [left + 60, top + 120 - 36], 1);

      await sendMouse({ type: 'down', button: 'right' });
      await moveTo(viewer, -4);
      await sendMouse({ type: 'up', button: 'right' });
      expectNear(poseOf(viewer).pivot, [-3, 0, 0]);
    });
  }
});
