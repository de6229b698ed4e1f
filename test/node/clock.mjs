// The clock is not public, so this reads the source.
import assert from 'node:assert/strict';
import { createServer } from 'vite';
import { helix, moved } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { it, ROOT } from '../package/harness.mjs';

const server = await createServer({
  logLevel: 'error',
  server: { middlewareMode: true, ws: false },
  optimizeDeps: { noDiscovery: true },
});
const { figureIn } = await server.ssrLoadModule(`${ROOT}/src/node/html.ts`);
const { stageTags } = await server.ssrLoadModule(`${ROOT}/src/node/stage-tags.ts`);
const { OffscreenViewer } = await server.ssrLoadModule(`${ROOT}/src/viewer/offscreen.ts`);

await it('shows at any time what spin and play have reached, whichever times came before', async () => {
  const files = {
    models: lines([0, 1, 2].flatMap((i) => [`MODEL        ${i + 1}`, pdb(moved(helix(4), i)), 'ENDMDL'])),
  };
  const tags = figureIn('<protein-shader src="models" spin="90" play="2"></protein-shader>');
  async function stateAfter(...times) {
    const staged = await stageTags(tags, { files });
    const { viewer } = new OffscreenViewer(staged, { width: 400, height: 300 }, staged.describe());
    for (const time of [0, ...times]) await viewer.setTime(time);
    return [viewer.scene.files.get(0).model, ...viewer.camera.pose.rotation.map((part) => Math.abs(+part.toFixed(3)))];
  }
  const [start, later] = [await stateAfter(), await stateAfter(1000)];
  assert.deepEqual([start[0], later[0]], [1, 3]);
  assert.notDeepEqual(later.slice(1), start.slice(1));
  assert.deepEqual(await stateAfter(2500, 300, 1000), later);
  assert.deepEqual((await stateAfter(4000)).slice(1), start.slice(1));
});

await server.close();
