// The plain pages and the framework apps, in a browser and on a server.
import assert from 'node:assert/strict';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { assertShows, HERE, INSTALLED, it, ROOT, serve, withPage } from './harness.mjs';

const SAMPLES = join(ROOT, 'demo/public/samples');
const ATOMS = 1631;

async function checkPages(browser, scratch) {
  const [pages, dist] = [join(HERE, 'pages'), join(INSTALLED, 'dist')];

  await it('shows a structure in a page opened from disk', () => {
    cpSync(join(pages, 'disk.html'), join(scratch, 'disk.html'));
    cpSync(join(dist, 'protein-shader.iife.js'), join(scratch, 'protein-shader.iife.js'));
    return withPage(browser, pathToFileURL(join(scratch, 'disk.html')).href, async (page) => {
      await assertShows(page, 3);
      assert.ok(
        await page.$eval('protein-shader', (viewer) => viewer.structure instanceof window.ProteinShader.Structure),
      );
    });
  });

  await it('shows a structure with one script from another origin', async () => {
    const other = await serve([dist]);
    const origin = await serve([pages, SAMPLES], (html) => html.replace('https://static.example.org', other));
    await withPage(browser, `${origin}/other-origin.html`, async (page) => {
      await assertShows(page, ATOMS);
      const requested = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
      assert.deepEqual(
        requested.filter((url) => !/\.ico$/.test(url)),
        [`${other}/protein-shader.js`, `${origin}/1hpv.pdb`],
      );
    });
  });

  await it('shows a structure under a strict Content-Security-Policy', async () =>
    withPage(browser, `${await serve([pages, dist, SAMPLES])}/strict.html`, (page) => assertShows(page, ATOMS)));
}

/** All but the surface, and all that need nothing but the file. */
const FIRST_STYLES =
  'symbols cartoon ribbons tubes ribbons-and-tubes frenet-frames space-filling balls-and-sticks sticks'.split(' ');
const FIRST_SCHEMES = 'element rainbow region residue hydrophobicity b-factor plddt copy molecule chain'.split(' ');

async function checkLazy(browser) {
  const [pages, lazy] = [join(HERE, 'pages'), join(INSTALLED, 'dist/lazy')];
  const scriptsOf = (page) =>
    page.evaluate(() => performance.getEntriesByType('resource').flatMap(({ name }) => /[^/]+\.js$/.exec(name) ?? []));
  const viewerWith = (page, values) =>
    page.$eval('protein-shader', (viewer, given) => Object.assign(viewer, given).rendered(), values);
  const other = await serve([lazy]);
  const origin = await serve([pages, SAMPLES], (html) => html.replace('https://static.example.org', other));

  await it('draws after one request for the lazy script, and fetches the rest from its origin on first use', () =>
    withPage(browser, `${origin}/other-origin.html`, async (page) => {
      const before = await assertShows(page, ATOMS);
      for (const visualStyle of FIRST_STYLES) await viewerWith(page, { visualStyle });
      for (const color of FIRST_SCHEMES) await viewerWith(page, { color });
      await viewerWith(page, { shading: 'toon', outline: 1 });
      await page.focus('protein-shader');
      await page.keyboard.press('+');
      await page.waitForSelector('protein-shader >>> [part=reset]');
      assert.deepEqual(await scriptsOf(page), ['protein-shader.js']);
      for (const values of [{ focusOn: 'ligand' }, { visualStyle: 'surface', focusOn: null }, { shading: 'ink' }]) {
        const fetched = (await scriptsOf(page)).length;
        await viewerWith(page, values);
        await assertShows(page, ATOMS);
        assert.ok((await scriptsOf(page)).length > fetched);
      }
      assert.ok((await assertShows(page, ATOMS)) > before);
    }));

  await it('can load any file of the lazy build before all others', async () =>
    withPage(browser, `${await serve([join(HERE, 'tour'), lazy])}/index.html`, async (page) => {
      for (const file of readdirSync(lazy).filter((name) => name.endsWith('.js'))) {
        await page.reload();
        await page.evaluate(async (url) => void (await import(url)), `./${file}`);
      }
    }));

  await it('fetches parts under a strict Content-Security-Policy', async () =>
    withPage(browser, `${await serve([pages, lazy, SAMPLES])}/strict.html`, async (page) => {
      await assertShows(page, ATOMS);
      const labels = await page.$eval('protein-shader', async (viewer) => {
        const [site] = ['site', 'legend'].map((name) => viewer.appendChild(document.createElement(`protein-${name}`)));
        await viewer.toBlob({ type: 'image/svg+xml' });
        return site.shadowRoot.textContent;
      });
      assert.match(labels, /Asp 25/);
    }));

  for (const [feature, attributes, children] of [
    ['the surface', { visualStyle: 'surface' }, ''],
    ['ink and decorations', { shading: 'ink' }, ''],
    ['membranes', { color: 'red' }, '<protein-membrane></protein-membrane>'],
    ['labels and legends', { color: 'red' }, '<protein-legend></protein-legend>'],
  ]) {
    const failToFetch = async (page) => {
      const before = await assertShows(page, ATOMS);
      await page.setOfflineMode(true);
      const change = async (viewer, attributes, innerHTML) => {
        const pictureNow = () => viewer.shadowRoot.querySelector('canvas').toDataURL();
        const [heard, last] = [[], pictureNow()];
        viewer.addEventListener('error', ({ detail }) => heard.push(detail.message));
        await Object.assign(viewer, attributes, { innerHTML }).rendered();
        const refusal = await viewer.toBlob().catch(({ code }) => code);
        return [heard, viewer.shadowRoot.querySelector('[part=error]').textContent, pictureNow() === last, refusal];
      };
      const [errors, shown, isKept, refusal] = await page.$eval('protein-shader', change, attributes, children);
      assert.deepEqual([errors, isKept, refusal], [[shown], true, 'network']);
      assert.match(shown, RegExp(`script for ${feature} could not be loaded`));
      assert.equal(await assertShows(page, ATOMS), before);
    };
    await it(`says that the script for ${feature} failed to arrive, and keeps the picture`, () =>
      withPage(browser, `${origin}/other-origin.html`, failToFetch, /^Failed to load resource/));
  }
}

async function checkFramework(browser, name, server) {
  const root = join(HERE, name);
  const outDir = join(root, 'dist');
  // In development React's strict mode mounts twice, and Vue warns of mistakes.
  const buildApp = (options) =>
    build({
      root,
      logLevel: 'error',
      define: { 'process.env.NODE_ENV': '"development"' },
      build: { minify: false, ...options },
    });

  await it(`shows a structure in ${name}, hears its events and changes its layers`, async () => {
    await buildApp();
    await withPage(browser, `${await serve([outDir, SAMPLES])}/index.html`, async (page) => {
      const status = (pattern) =>
        page.waitForFunction(
          (source) => RegExp(source).test(document.querySelector('output').value),
          {},
          pattern.source,
        );
      const before = await assertShows(page, ATOMS);
      await status(/^1631 atoms$/);
      await page.click('button');
      assert.ok((await assertShows(page, ATOMS)) > before);
      const styles = await page.$$eval('protein-layer', (layers) => layers.map(({ visualStyle }) => visualStyle));
      assert.deepEqual(styles, ['space-filling', 'space-filling']);
      await page.$eval('protein-shader', (viewer) => (viewer.zoomTo('resi 25 and chain A'), viewer.rendered()));
      await page.click('protein-shader');
      await status(/^\w{3}$/);
      // Export is a part that the app's bundler has split off.
      assert.equal(await page.$eval('protein-shader', async (viewer) => (await viewer.toBlob()).type), 'image/png');
    });
  });

  await it(`adds and removes panels in ${name}`, async () =>
    withPage(browser, `${await serve([outDir, SAMPLES])}/index.html#panels`, async (page) => {
      await page.waitForSelector('protein-panels');
      const texts = () =>
        page.$eval('protein-panels', async (sheet) => {
          await sheet.rendered();
          return [...sheet.shadowRoot.querySelectorAll('text')].map(({ textContent }) => textContent).join();
        });
      assert.equal(await texts(), 'A,At 0,B,At 90,90°');
      await page.click('button');
      assert.equal(await texts(), 'A,At 90,B,At 120,C,At 180,30°,60°');
    }));

  await it(`renders on a server in ${name}`, async () => {
    await buildApp({ ssr: server, target: 'node20' });
    const { html } = await import(pathToFileURL(join(outDir, 'server.js')));
    assert.match(html, /<protein-shader src="1hpv.pdb">.*<protein-layer select="ligand" visual-style="sticks">/);
  });
}

export async function checkApps(browser, scratch) {
  await checkPages(browser, scratch);
  await checkLazy(browser);
  await checkFramework(browser, 'react', 'server.tsx');
  await checkFramework(browser, 'vue', 'server.ts');
}
