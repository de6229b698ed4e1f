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

async function checkDiagram(page, script) {
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.addScriptTag({ url: script, type: script.endsWith('.iife.js') ? undefined : 'module' });
  await page.evaluate(async () => {
    document.body.innerHTML = '<protein-shader id="a" src="/1hpv.pdb"><protein-site></protein-site></protein-shader>';
    await document.body.firstChild.rendered();
  });
  assert.doesNotMatch(`${fetched}`, /diagram|openchemlib/);
  await page.evaluate(() =>
    document.body.insertAdjacentHTML('beforeend', '<protein-diagram for="a"></protein-diagram>'),
  );
  const outcome = () =>
    page.evaluate(() =>
      document
        .querySelector('protein-diagram')
        .toBlob({ type: 'image/svg+xml' })
        .then((blob) => blob.text(), String),
    );
  if (!script.includes('lazy')) {
    assert.match(await outcome(), /second script.*protein-shader-diagram\.js/);
    await page.addScriptTag({ url: '/protein-shader-diagram.js' });
  }
  assert.match(await outcome(), /Asp 25/);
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
    await it(`draws a diagram with dist${script}, with its library only then`, () =>
      withPage(browser, `${origin}/index.html`, (page) => checkDiagram(page, script)));
  }
}
