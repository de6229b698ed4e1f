// The playground, as `npm start` serves it and as `npm run build:demo` builds it, saves a page that works offline.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer } from 'vite';
import { it, ROOT, serve, withPage } from './harness.mjs';

const FILES = ['1hpv.pdb', '1hpv-poses.sdf.gz', '1hpv-residues.csv'];
const CONFIG = { configFile: join(ROOT, 'vite.config.ts'), logLevel: 'error' };

/** Runs in the page. */
async function figureOf(viewer) {
  viewer.style.cssText = 'width: 480px; height: 360px; max-height: none; flex: none';
  viewer.style.cssText += 'color: black; --protein-shader-paper: white';
  // A label keeps the place that it had in a box of another size, so the labels start afresh.
  const site = viewer.querySelector('protein-site');
  const { labels } = site;
  site.labels = 'none';
  await viewer.rendered();
  site.labels = labels;
  await viewer.rendered();
  return (await viewer.toBlob({ type: 'image/svg+xml' })).text();
}

/** Runs in the page. Gives the text of the file that the button downloads. */
function download(button) {
  return new Promise((resolve) => {
    window.HTMLAnchorElement.prototype.click = function () {
      resolve(fetch(this.href).then((response) => response.text()));
    };
    button.click();
  });
}

async function checkSavedPage(browser, url, file) {
  const figure = await withPage(browser, url, async (page) => {
    const input = await page.waitForSelector('input[type=file]');
    await input.uploadFile(...FILES.map((name) => join(ROOT, 'demo/public/samples', name)));
    await page.waitForSelector('protein-data');
    const shown = await page.$eval('protein-shader', figureOf);
    writeFileSync(file, await page.$eval('[aria-label="Save as a page"]', download));
    return shown;
  });
  assert.match(figure, /Asp 25/);
  await withPage(browser, 'about:blank', async (page) => {
    await page.setOfflineMode(true);
    await page.goto(pathToFileURL(file).href);
    assert.ok((await page.$eval('protein-shader', figureOf)) === figure, 'The saved page shows another figure.');
  });
}

export async function checkDemo(browser, scratch) {
  await it('saves a page from the built demo', async () => {
    const outDir = join(scratch, 'site');
    await build({ ...CONFIG, build: { outDir } });
    await checkSavedPage(browser, `${await serve([outDir])}/index.html`, join(scratch, 'built.html'));
  });

  await it('saves a page from the development server', async () => {
    const server = await createServer({ ...CONFIG, server: { open: false } });
    try {
      await server.listen();
      await checkSavedPage(browser, server.resolvedUrls.local[0], join(scratch, 'served.html'));
    } finally {
      await server.close();
    }
  });
}
