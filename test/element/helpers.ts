import { expect } from '@open-wc/testing';
import '../../src/element/index.js';
import { PREFERS_COPY } from '../../src/render/tiles.js';
import { changed, hetatm } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { useMockServices } from '../formats/mock.js';
import { resetMouse, sendKeys, sendMouse } from '../support/browser.js';

export const [WIDTH, HEIGHT] = [160, 120];

/** Looks down the z axis at the origin, at 10 pixels an ångström if the projection is orthographic. */
export const FRONT = 'v1 0 0 0 0 0 0 1 12 20';
export const FLAT = `camera="${FRONT}" projection="orthographic" fog="0" occlusion="0"`;

/** Three lone atoms on the x axis, each a residue: a blue N at -5 Å, a red O at 0 and a yellow S at 5. */
export const TRIO_ATOMS = changed(
  ['N', 'O', 'S'].map((name, i) => hetatm(name, 'LIG', [5 * i - 5, 0, 0])),
  (_, i) => ({ number: i + 1 }),
);
export const TRIO = pdb(TRIO_ATOMS);

export const models = (...frames) =>
  lines(frames.map((atoms, i) => [`MODEL     ${`${i + 1}`.padStart(4)}`, pdb(atoms), 'ENDMDL']).flat());

/** Assembly 1 of chain A: a copy at each of these heights. */
export const stacked = (...heights) =>
  lines(
    'REMARK 350 BIOMOLECULE: 1',
    'REMARK 350 APPLY THE FOLLOWING TO CHAINS: A',
    heights.flatMap((height, i) =>
      [0, 1, 2].map((axis) => {
        const row = [0, 1, 2].map((column) => (+(column === axis)).toFixed(6).padStart(10)).join('');
        return `REMARK 350   BIOMT${axis + 1}${`${i + 1}`.padStart(4)}${row}${(axis === 1 ? height : 0).toFixed(5).padStart(15)}`;
      }),
    ),
  );

export const urlOf = (text) => URL.createObjectURL(new Blob([text]));
export const frame = () => new Promise(requestAnimationFrame);
export async function frames(count = 4) {
  while (count--) await frame();
}

/** Waits for a condition, however long the machine takes. */
export async function until(condition) {
  while (!(await condition())) await frame();
}

export const next = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, ({ detail }) => resolve(detail), { once: true }));

/** The details of all such events from now on. */
export function record(target, type) {
  const details = [];
  target.addEventListener(type, ({ detail }) => details.push(detail));
  return details;
}

export const rejection = (promise) =>
  promise.then(
    () => expect.fail('It did not reject.'),
    (error) => error,
  );

/** Holds all that a test puts on the page. */
export let page;
/** The warnings on the page since the test began. */
export let warnings;

/** Gives each test an empty page, the mock services and a mouse at rest. */
export function usePage() {
  beforeEach(async () => {
    document.body.style.margin = '0';
    page = document.body.appendChild(document.createElement('div'));
    page.style.padding = '20px';
    warnings = record(page, 'warning');
    await useMockServices();
  });
  afterEach(async () => {
    page.remove();
    scrollTo(0, 0);
    await resetMouse();
  });
}

/** Adds a small viewer to the page, and waits for nothing. */
export function add(attributes = '', children = '', parent = page) {
  const style = `width: ${WIDTH}px; height: ${HEIGHT}px`;
  parent.insertAdjacentHTML('beforeend', `<protein-shader ${attributes} style="${style}">${children}</protein-shader>`);
  return parent.lastElementChild;
}

/** A viewer that shows a file's text. */
export async function show(data, attributes = '', children = '') {
  const viewer = add(attributes, children);
  viewer.data = data;
  await viewer.rendered();
  return viewer;
}

export const showTrio = (attributes = '', children = '') =>
  show(TRIO, `${attributes} ${FLAT} visual-style="space-filling"`, children);

/** Pushes what is added after it far below the viewport. */
export const addGap = () => page.insertAdjacentHTML('beforeend', '<div style="height: 3000px"></div>');

export const part = (viewer, name) => viewer.shadowRoot.querySelector(`[part~="${name}"]`);
export const isShown = (element) => !!element?.offsetWidth && getComputedStyle(element).visibility === 'visible';

/** What the canvas holds just now. */
export function pixels(viewer) {
  const canvas = part(viewer, 'canvas');
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
  context.drawImage(canvas, 0, 0);
  return context.getImageData(0, 0, canvas.width, canvas.height);
}

/** Sets properties, and gives the picture that shows them. */
export async function picture(viewer, properties = {}) {
  await Object.assign(viewer, properties).rendered();
  return pixels(viewer);
}

export const coverage = ({ data }) => data.filter((value, i) => i % 4 === 3 && value > 0).length;

/** How many pixels differ. */
export function difference(a, b) {
  expect([a.width, a.height]).to.eql([b.width, b.height]);
  const [first, second] = [a, b].map(({ data }) => new Uint32Array(data.buffer));
  return first.filter((value, i) => value !== second[i]).length;
}

/** The hue at a point of the scene in a `FLAT` view: `none`, or the channels that stand out, such as `r` or `rg`. */
export function hueAt({ data, width }, x, y = 0) {
  const [r, g, b, alpha] = data.subarray(4 * Math.round((HEIGHT / 2 - 10 * y) * width + WIDTH / 2 + 10 * x));
  return alpha ? [...'rgb'].filter((_, i) => [r, g, b][i] > 0.7 * Math.max(r, g, b)).join('') : 'none';
}

/** The hues at the atoms of the trio. */
export const hues = async (viewer, properties) => {
  const image = await picture(viewer, properties);
  return [-5, 0, 5].map((x) => hueAt(image, x)).join(' ');
};

/** The client coordinates of a point of the scene in a `FLAT` view. */
export function pointAt(viewer, x = 0, y = 0) {
  const { left, top, width, height } = viewer.getBoundingClientRect();
  return [Math.round(left + width / 2 + 10 * x), Math.round(top + height / 2 - 10 * y)];
}

export async function moveTo(viewer, x = 0, y = 0) {
  await sendMouse({ type: 'move', position: pointAt(viewer, x, y) });
  await frames(2);
}

export async function click(viewer, x = 0, y = 0) {
  await sendMouse({ type: 'click', position: pointAt(viewer, x, y) });
  await frames(2);
}

export async function holding(key, run) {
  await sendKeys({ down: key });
  await run();
  await sendKeys({ up: key });
}

/** The numbers of the `camera` string. */
export function poseOf({ camera }) {
  const numbers = camera.split(' ').slice(1).map(Number);
  return { pivot: numbers.slice(0, 3), rotation: numbers.slice(3, 7), span: numbers[7] };
}

export const expectNear = (actual, expected, margin = 0.01) =>
  expected.forEach((value, i) => expect(actual[i], `[${actual}]`).to.be.closeTo(value, margin));

/** Replaces a member for the time of a test. */
export async function replacing(object, name, replace, run) {
  const original = object[name];
  object[name] = replace(original);
  try {
    return await run();
  } finally {
    object[name] = original;
  }
}

/** The arguments of each call of a method while `run` runs. */
export async function callsOf(object, name, run) {
  const calls = [];
  const spy = (original) =>
    function (...given) {
      calls.push(given);
      return original.apply(this, given);
    };
  await replacing(object, name, spy, run);
  return calls;
}

/** How many pictures reach a viewer's canvas while `run` runs. */
export async function picturesDuring(viewer, run) {
  const canvas = part(viewer, 'canvas');
  const context = canvas.getContext(PREFERS_COPY ? '2d' : 'bitmaprenderer');
  return (await callsOf(context, PREFERS_COPY ? 'drawImage' : 'transferFromImageBitmap', run)).length;
}

/** Puts a clock in place that gains this many milliseconds at each reading, whatever the machine's speed. */
export function withClock(step, run) {
  let time = performance.now();
  return replacing(performance, 'now', () => () => (time += step), run);
}
