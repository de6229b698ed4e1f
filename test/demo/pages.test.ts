import { expect } from '@open-wc/testing';
import { enter, openDemo, settled, until } from './helpers.js';

for (const name of ['index', 'gallery', 'lesson', 'shapes']) {
  it(`${name}.html draws every viewer, fits a phone, and leaves the console silent`, async () => {
    const page = await openDemo(name);
    const { documentElement, head } = page.document;
    const viewers = [...page.document.querySelectorAll('protein-shader')];
    expect(viewers).not.to.be.empty;
    for (const viewer of viewers) {
      viewer.scrollIntoView();
      await until(() => viewer.stats.triangles || page.noise.length);
    }
    expect(documentElement.scrollWidth).to.be.at.most(page.innerWidth);
    expect((await fetch(head.querySelector('[rel=icon]').href)).ok).to.be.true;
    expect(page.noise).to.eql([]);
  });
}

it('the lesson changes attributes only, glides between its steps, and measures hydrogen bonds', async () => {
  const page = await openDemo('lesson');
  const viewer = page.document.querySelector('protein-shader');
  const { structure } = viewer;
  const [changes, lengths] = [new Set(), []];
  new MutationObserver((records) => records.forEach(({ type }) => changes.add(type))).observe(viewer, {
    attributes: true,
    childList: true,
    subtree: true,
  });
  viewer.scrollIntoView();
  for (let step = 2; step <= 6; step++) {
    const cameras = new Set();
    viewer.addEventListener('camera-change', ({ detail }) => cameras.add(detail.camera));
    page.document.getElementById('next').click();
    await settled(page);
    await until(() => !viewer.viewer.camera.isGliding);
    expect(cameras.size).to.be.above(1);
    for (const { shadowRoot } of viewer.querySelectorAll('protein-distance:not([hidden])'))
      lengths.push(parseFloat(shadowRoot.textContent));
  }
  expect(lengths).to.eql([2.6, 2.8, 2.7, 2.9, 3, 2.8]);
  expect([...changes]).to.eql(['attributes']);
  expect(viewer.structure).to.equal(structure);
  expect(page.noise).to.eql([]);
});

it('the shapes page retiles a shape from its sliders, and shows finer spheres from closer', async () => {
  const page = await openDemo('shapes');
  const find = (selector) => page.document.querySelector(selector);
  enter(find('#sphere [name=slices]'), 5);
  enter(find('#sphere [name=stacks]'), 4);
  await settled(page);
  expect(find('#sphere small').textContent).to.equal('30 triangles');
  const level = () => parseInt(find('#detail th').textContent);
  find('#detail').scrollIntoView();
  await until(() => find('#detail th'));
  const far = level();
  enter(find('#detail [name=zoom]'), 3);
  await settled(page);
  expect(level()).to.be.above(far);
});
