// The viewer's own logic needs no DOM. This builds scenes from descriptions in Node, and writes one as an SVG.
import assert from 'node:assert/strict';
import { createServer } from 'vite';
import { benzene, helix, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { counts, it } from '../package/harness.mjs';

const server = await createServer({
  logLevel: 'error',
  server: { middlewareMode: true, ws: false },
  optimizeDeps: { noDiscovery: true },
});
const source = (path) => server.ssrLoadModule(`${import.meta.dirname}/../../src/${path}.ts`);
const { exportSvg } = await source('export/svg');
const { viewOf } = await source('scene/camera/view');
const { DEFAULT_LOOK } = await source('scene/look');
const { inSlices } = await source('base/work');
const { Viewer } = await source('viewer/viewer');

/** A box that is on no screen. */
const page = {
  isConnected: true,
  measure: () => undefined,
  theme: () => ({ ink: 0, paper: 0xffffff }),
  parseColor: (css) => parseInt(css.slice(1), 16),
};

const bytesOf = (atoms) => new TextEncoder().encode(pdb(atoms));
const description = {
  structures: [
    { id: 1, name: 'helix', source: { data: bytesOf(helix()) }, look: { ...DEFAULT_LOOK, color: '#ff0000' } },
    {
      id: 2,
      name: 'ring',
      source: { data: bytesOf(moved(benzene(), 0, -8)) },
      look: { ...DEFAULT_LOOK, visualStyle: 'space-filling', color: '#0000ff' },
    },
  ],
  layers: [],
  marks: [],
  look: DEFAULT_LOOK,
  view: {},
};

const heard = [];
const reports = new Proxy({}, { get: (_, name) => (id) => heard.push(`${name} ${id}`) });
const viewer = new Viewer(page, reports);
viewer.describe(description);
viewer.catchUp();
const scene = await viewer.loadedScene();

await it('builds a scene with two structures and no DOM', () => {
  assert.equal(globalThis.document, undefined);
  assert.deepEqual(heard.filter((report) => /^(load|error|warning)/.test(report)).sort(), ['load 1', 'load 2']);
  assert.deepEqual([viewer.atoms('helix').length, viewer.atoms('ring').length], [60, 6]);
});

await it('writes both structures into an SVG', async () => {
  const view = viewOf(scene, viewer.shot([200, 150]), 200, 150);
  const svg = (await inSlices(exportSvg(scene, view, { title: 'Two' }))).join('');
  assert.match(svg, /^<svg .*<\/svg>$/s);
  for (const color of ['ff0000', '0000ff']) assert.match(svg, RegExp(`<path fill="#${color}" d="M[^"]{50,}"`));
});

await server.close();
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed ? 1 : 0;
