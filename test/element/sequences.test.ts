import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { dcd } from '../fixtures/binary.mjs';
import { changed, helix, hetatm, moved } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { screenshot } from '../support/browser.js';
import { add, difference, frames, isShown, models, page, part, show, stacked, urlOf, usePage } from './helpers.js';

const withIon = (length) => [...helix(length), hetatm('ZN', 'ZN', [0, -4.2, 1], { number: 50, element: 'ZN' })];
const ATOMS = withIon(4);
const FILES = [ATOMS, changed(ATOMS, ({ position: [x, y, z] }) => ({ position: [y, z, x] }))].map((atoms) =>
  lines(stacked(0, 8), models(atoms, moved(atoms, 1))),
);
const URLS = FILES.map((text, i) => `${urlOf(text)}#file${i}.pdb`);
const TRAJECTORY = urlOf(dcd([0, 1, 2].map((step) => moved(ATOMS, 0, step).flatMap(({ position }) => position))));
const OTHER = `${urlOf(pdb(moved(helix(3), 0, 7)))}#other.pdb`;

const set = (name, ...values) =>
  values.map((value) => [`${name} = ${`${value}`.slice(0, 9)}`, (viewer) => void (viewer[name] = value)]);
const append = (tag, attributes = '') => [
  tag,
  (viewer) => viewer.insertAdjacentHTML('beforeend', `<protein-${tag} ${attributes}></protein-${tag}>`),
];

/** What a page might do. Only those that give a promise are waited for. */
const STEPS = Object.fromEntries([
  ...URLS.map((url, i) => [`src ${i}`, (viewer) => void (viewer.src = url)]),
  ...FILES.map((text, i) => [`data ${i}`, (viewer) => void (viewer.data = new File([text], `file${i}.pdb`))]),
  ...URLS.map((url, i) => [`load ${i}`, (viewer) => void viewer.load(url)]),
  ...set('model', 1, 2),
  ...set('assembly', '1', null),
  ...set('trajectory', TRAJECTORY, null),
  ...set('play', 60),
  ...set('visualStyle', 'sticks', 'cartoon'),
  ...set('color', 'red', null),
  ...set('controls', 'player', null),
  ...set('hidden', true, false),
  append('layer', 'select="resi 2" color="blue"'),
  append('shape', 'at="resi 1"'),
  append('structure', `src="${OTHER}" color="teal"`),
  append('site', 'select="resn ZN" within="6" labels="all"'),
  append('label', 'select="resi 1-3" each="residue"'),
  append('distance', 'from="resi 1" to="resi 3"'),
  append('legend'),
  ['drop a child', (viewer) => viewer.firstChild?.remove()],
  ['hide a child', (viewer) => void viewer.lastChild?.toggleAttribute('hidden')],
  ['resize', (viewer) => void (viewer.style.width = viewer.style.width === '110px' ? '200px' : '110px')],
  ['rotate', (viewer) => viewer.rotate(25, 10)],
  ['remove', (viewer) => viewer.remove()],
  ['append', (viewer) => page.append(viewer)],
  ['microtask', async () => {}],
  ['task', () => new Promise((resolve) => setTimeout(resolve))],
  ['frame', () => frames(1)],
  ['rendered', (viewer) => viewer.rendered()],
]);
const WAITS = ['microtask', 'task', 'frame', 'rendered'];

/** The tags as a page would write them. */
const markupOf = (viewer) => viewer.innerHTML.replace(/ (style|role|aria-label)="[^"]*"/g, '');

describe('any sequence of changes', () => {
  usePage();

  it('ends, after a reset, in the whole picture that a new viewer with the same tags gives', async function () {
    this.timeout(300_000);
    // While one viewer stays, the page keeps its compiled programs.
    const resident = await show(FILES[0]);
    const step = fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom(...Object.keys(STEPS)) },
      { weight: 1, arbitrary: fc.constantFrom(...WAITS) },
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 36, size: 'max' }), async (steps) => {
      const viewer = add('quality="full"');
      steps = ['src 0', ...steps, 'hidden = false'];
      for (const name of steps) {
        const wait = STEPS[name](viewer);
        if (wait) await wait;
      }
      if (!viewer.isConnected) page.append(viewer);
      viewer.play = 0;
      viewer.resetView();
      await viewer.rendered();
      const [image, { camera }, atom] = [await screenshot(viewer), viewer, viewer.structure.atom(0)];
      expect(isShown(part(viewer, 'error'))).to.be.false;

      const { model, assembly, trajectory, visualStyle, color, controls, style } = viewer;
      const src = URLS[steps.findLast((name) => /^(src|data|load) /.test(name)).at(-1)];
      viewer.remove();
      const fresh = add('', markupOf(viewer));
      await Object.assign(fresh, {
        src,
        trajectory,
        model,
        assembly,
        visualStyle,
        color,
        controls,
        style: style.cssText,
      }).rendered();
      expect([fresh.camera, fresh.structure.atom(0)]).to.eql([camera, atom]);
      expect(difference(image, await screenshot(fresh))).to.equal(0);
      page.replaceChildren(resident);
    });
    await fc.assert(property, { seed: 5, numRuns: 40, endOnFailure: true });
  });
});
