// Runs in the browser: takes one build of the package through everything that it can do, and notes what happens.
import { EXPORTED, STOPS } from './stops.mjs';

const STEADY_EVENTS = ['load', 'error', 'warning', 'atom-hover', 'atom-click', 'selection-change'];
/** How often these fire depends on timing, so only the names in their details are noted. */
const TIMED_EVENTS = ['progress', 'camera-change', 'lod-change'];
const METHODS = ['load', 'rendered', 'rotate', 'zoom', 'zoomTo', 'resetView', 'pick', 'toBlob'];
const STRUCTURE = [
  'title',
  'atomCount',
  'residueCount',
  'bondCount',
  'modelCount',
  'chainIds',
  'assemblyIds',
  'warnings',
];

const { drive } = window;
const met = new Set();
const stops = {};
const timed = {};
let events;

const digest = async (bytes) => new Uint32Array(await crypto.subtle.digest('SHA-1', bytes)).join();
const next = (viewer, type) =>
  new Promise((resolve, reject) => {
    viewer.addEventListener(type, resolve, { once: true });
    setTimeout(() => reject(new Error(`No ${type} came after the stop "${Object.keys(stops).at(-1)}".`)), 10_000);
  });
const plain = (value) =>
  JSON.parse(
    JSON.stringify(value ?? null, (_, own) => {
      if (own instanceof Error) return [own.name, own.message, own.code];
      return own?.atomCount
        ? [STRUCTURE.map((name) => own[name]), own.atom(0), own.residue(0), [...own.select('resi 2')]]
        : own;
    }),
  );

function open(attributes, children = '') {
  document.body.innerHTML = `<protein-shader quality="full" ${attributes}>${children}</protein-shader>`;
  const viewer = document.body.firstChild;
  events = [];
  for (const type of [...STEADY_EVENTS, ...TIMED_EVENTS]) {
    viewer.addEventListener(type, ({ detail }) => {
      met.add(`@${type}`);
      if (STEADY_EVENTS.includes(type)) events.push(JSON.stringify([type, plain(detail)]));
      else timed[type] = Object.keys(detail);
    });
  }
  for (const name of METHODS) {
    const method = viewer[name].bind(viewer);
    viewer[name] = (...values) => (met.add(`${name}()`), method(...values));
  }
  return viewer;
}

async function note(name, viewer, result) {
  await viewer.rendered();
  await viewer.updateComplete;
  const canvas = viewer.shadowRoot.querySelector('canvas');
  const elements = [viewer, ...viewer.children].filter(({ localName }) => localName.includes('-'));
  for (const element of elements)
    for (const attribute of element.getAttributeNames()) met.add(`${element.localName} ${attribute}`);
  stops[name] = plain({
    result,
    picture: await digest(new TextEncoder().encode(canvas.toDataURL())),
    events: events.splice(0).sort(),
    triangles: viewer.stats.triangles,
    elements: elements.map((element) => ({
      properties: [...element.constructor.elementProperties.keys()].map((property) => element[property]),
      shadow: element.shadowRoot.innerHTML.replace(/<!--.*?-->/g, ''),
      box: element.getBoundingClientRect(),
    })),
  });
}

async function useMethods() {
  const viewer = open('');
  const bytes = await (await fetch('a.cif')).arrayBuffer();
  await note('load()', viewer, await viewer.load(new Blob([bytes]), { format: 'cif', model: 2, assembly: '1' }));
  await note('a failed load()', viewer, await viewer.load('words.txt').catch((error) => error));
  Object.assign(viewer, {
    data: await (await fetch('1hpv.pdb')).text(),
    visualStyle: 'space-filling',
    color: ({ residue }) => (residue.number % 2 ? 'red' : 'blue'),
  });
  await note('properties', viewer, Object.keys(viewer.stats));
  for (const [name, ...values] of [
    ['rotate', 30, 20, 10],
    ['zoom', 1.5],
    ['zoomTo', 'ligand'],
    ['resetView'],
    ['pick', 100, 75],
  ]) {
    await note(`${name}()`, viewer, await viewer[name](...values));
  }
}

async function useExports() {
  const viewer = open('src="1hpv.pdb" select="resi 22-28 or ligand"', EXPORTED);
  const save = async (type) => {
    const blob = await viewer.toBlob({ type, width: 120, background: type === 'image/webp' ? 'navy' : undefined });
    await note(`${type}, ${viewer.shading}`, viewer, [blob.type, blob.size, await digest(await blob.arrayBuffer())]);
  };
  for (const type of ['image/png', 'image/jpeg', 'image/webp', 'image/svg+xml', 'model/gltf-binary']) await save(type);
  for (viewer.shading of ['toon', 'ink', 'wireframe']) await save('image/svg+xml');
}

async function useControls() {
  const viewer = open(
    'src="1hpv.pdb" visual-style="space-filling" controls="rotate pan zoom pick tooltip toolbar drop"',
  );
  await viewer.rendered();
  await Promise.all([next(viewer, 'atom-hover'), drive('mouse', 'move', 100, 80)]);
  await Promise.all([next(viewer, 'atom-click'), drive('mouse', 'click', 100, 80)]);
  await note('a click', viewer);
  await Promise.all([next(viewer, 'atom-hover'), drive('mouse', 'move', 300, 300)]);
  for (const key of ['ArrowLeft', '+']) await drive('keyboard', 'press', key);
  await note('keys', viewer);
  const menu = Object.assign(viewer.shadowRoot.querySelector('select'), { value: 'tubes' });
  menu.dispatchEvent(new Event('change'));
  await note('the toolbar', viewer);
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([await (await fetch('a.sdf')).blob()], 'a.sdf'));
  viewer.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
  await next(viewer, 'load');
  await note('a dropped file', viewer);
  // Where these end depends on timing, so it is enough that each moves the camera.
  await drive('mouse', 'move', 100, 80);
  await drive('keyboard', 'down', 'Control');
  await Promise.all([next(viewer, 'camera-change'), drive('mouse', 'wheel', { deltaY: 100 })]);
  await drive('keyboard', 'up', 'Control');
  await drive('mouse', 'down');
  await Promise.all([next(viewer, 'camera-change'), drive('mouse', 'move', 130, 90, { steps: 3 })]);
  await drive('mouse', 'up');
  await drive('mouse', 'move', 300, 300);
}

async function useData() {
  const viewer = open(
    'src="a.pdb.gz" id="toured"',
    '<protein-sequence for="toured"></protein-sequence><protein-data></protein-data>',
  );
  await viewer.rendered();
  viewer.firstChild.shadowRoot.querySelector('[part~=residue]').click();
  met.add('valueAt()');
  await note('a strip and a value', viewer, viewer.lastChild.valueAt(viewer.structure.atom(0)));
}

async function useMotion() {
  const viewer = open('src="a.cif" spin play="30"');
  await next(viewer, 'camera-change');
  while (viewer.model !== 2) await new Promise(requestAnimationFrame);
  for (const name of ['spin', 'play']) met.add(`protein-shader ${name}`);
}

export async function tour(library) {
  const services = `${location.origin}/services`;
  Object.assign(library.services, {
    pdbModels: `${services}/models`,
    pdbFiles: `${services}/files`,
    alphafold: `${services}/alphafold`,
  });
  for (const [attributes, children] of STOPS)
    await note(`${attributes} ${children?.trim().slice(0, 40) ?? ''}`, open(attributes, children));
  for (const use of [useMethods, useExports, useControls, useData, useMotion]) await use();
  stops['exports and timed events'] = { exports: Object.keys(library), timed };
  return { stops, met: [...met] };
}
