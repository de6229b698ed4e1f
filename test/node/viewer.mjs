// From the text of some tags to a figure, in Node and with no DOM.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'vite';
import { benzene, helix, moved } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { counts, it } from '../package/harness.mjs';

const server = await createServer({
  logLevel: 'error',
  server: { middlewareMode: true, ws: false },
  optimizeDeps: { noDiscovery: true },
});
const source = (path) => server.ssrLoadModule(`${import.meta.dirname}/../../src/${path}.ts`);
const { inSlices } = await source('base/work');
const { overlayOf } = await source('export/overlay');
const { exportSvg } = await source('export/svg');
const { openFigure } = await source('node/open-figure');
const { viewOf } = await source('scene/camera/view');

const FILES = {
  'helix.pdb': pdb(helix()),
  'ring.pdb': pdb(moved(benzene(), 0, -8)),
  'models.pdb': lines([0, 1, 2].flatMap((i) => [`MODEL        ${i + 1}`, pdb(moved(helix(4), i)), 'ENDMDL'])),
  '1hpv.pdb': readFileSync('demo/public/samples/1hpv.pdb'),
};
const box = { width: 400, height: 300 };
const open = (html) =>
  openFigure(html, {
    box,
    sourceOf: (name) => ({ data: new File([FILES[name]], name) }),
    measureText: (text, { size }) => 0.6 * size * text.length,
  });

async function svgOf(viewer) {
  const { scene, shot, layout } = await viewer.figure();
  const view = viewOf(scene, shot, box.width, box.height);
  return (await inSlices(exportSvg(scene, view, { title: '', overlay: overlayOf(layout, view) }))).join('');
}
const textsOf = (svg) => [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);

await it('draws two structures, and names them after their files', async () => {
  const { viewer, warnings, errors } = open(`<protein-shader src="helix.pdb" color="red">
    <protein-structure src="ring.pdb" visual-style="space-filling" color="rgb(0 0 255)"></protein-structure>
    <protein-legend></protein-legend>
  </protein-shader>`);
  const svg = await svgOf(viewer);
  assert.equal(globalThis.document, undefined);
  for (const color of ['ff0000', '0000ff']) assert.match(svg, RegExp(`<path fill="#${color}" d="M[^"]{50,}"`));
  assert.deepEqual([textsOf(svg), warnings, errors], [['Structure', 'helix', 'ring'], [], []]);
});

await it('writes a site with its labels, a length, a label of HTML and a legend', async () => {
  const { viewer } = open(`<protein-shader src="1hpv.pdb">
    <protein-site></protein-site>
    <protein-distance from="chain A and resi 25 and name CG" to="chain B and resi 25 and name CG"></protein-distance>
    <protein-label select="ligand">The <b>drug</b></protein-label>
    <protein-legend></protein-legend>
  </protein-shader>`);
  const texts = textsOf(await svgOf(viewer));
  for (const text of ['Asp 25 (A)', 'Asp 25 (B)', 'The drug', 'Contacts', 'Hydrogen bond'])
    assert.ok(texts.includes(text), text);
  assert.equal(texts.filter((text) => /^\d\.\d Å$/.test(text)).length, 1);
});

await it('warns of a wrong attribute as the element does', () => {
  const { warnings } = open('<protein-shader src="helix.pdb" opacity="2"></protein-shader>');
  assert.deepEqual(
    warnings.map(({ message }) => message),
    ['opacity="2": it must be a number from 0 to 1.'],
  );
});

await it('shows at any time what spin and play have reached, whichever times came before', async () => {
  const html = '<protein-shader src="models.pdb" spin="90" play="2"></protein-shader>';
  async function stateAfter(...times) {
    const { viewer } = open(html);
    for (const time of [0, ...times]) await viewer.setTime(time);
    return [viewer.scene.files.get(1).model, ...viewer.camera.pose.rotation.map((part) => Math.abs(+part.toFixed(3)))];
  }
  const [start, later] = [await stateAfter(), await stateAfter(1000)];
  assert.deepEqual([start[0], later[0]], [1, 3]);
  assert.notDeepEqual(later.slice(1), start.slice(1));
  assert.deepEqual(await stateAfter(2500, 300, 1000), later);
  assert.deepEqual((await stateAfter(4000)).slice(1), start.slice(1));
});

await server.close();
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed ? 1 : 0;
