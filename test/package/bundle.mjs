// Each script for a browser takes the same tour as the unminified entry point, and must give the same pixels and values.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { HERE, INSTALLED, it, ROOT, serve, withPage } from './harness.mjs';
import { tourFiles } from './tour/files.mjs';

const SCRIPTS = ['/protein-shader.js', '/lazy/protein-shader.js', '/protein-shader.iife.js'];

function takeTour(browser, origin, script) {
  return withPage(browser, `${origin}/index.html`, async (page) => {
    await page.addScriptTag({ url: script, type: script.endsWith('.iife.js') ? undefined : 'module' });
    return page.evaluate(async () => (await import('/tour.mjs')).tour());
  });
}

export async function checkBundle(browser, scratch) {
  const outDir = join(scratch, 'tour');
  mkdirSync(outDir);
  for (const [name, content] of Object.entries(tourFiles())) writeFileSync(join(outDir, name), content);
  const lib = { entry: join(INSTALLED, 'dist/index.js'), formats: ['es'], fileName: () => 'unminified.js' };
  await build({ root: HERE, logLevel: 'error', build: { lib, outDir, emptyOutDir: false, minify: false } });
  const origin = await serve([join(HERE, 'tour'), outDir, join(INSTALLED, 'dist'), join(ROOT, 'demo/public/samples')]);

  let expected;
  await it('draws another picture at each stop of the tour, with no warning or error', async () => {
    expected = await takeTour(browser, origin, '/unminified.js');
    assert.equal(new Set(expected.map(({ picture }) => picture)).size, expected.length);
    assert.deepEqual(
      expected.flatMap(({ complaints }) => complaints),
      [],
    );
  });
  for (const script of SCRIPTS) {
    await it(`gives the same with dist${script}`, async () =>
      assert.deepEqual(await takeTour(browser, origin, script), expected));
  }
}
