// The playground, as `npm start` serves it and as `npm run build:demo` builds it, gives code and pages that work.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer } from 'vite';
import { it, ROOT, serve, withPage } from './harness.mjs';

const SAMPLES = join(ROOT, 'demo/public/samples');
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

/** Opens the files in the playground. Gives its picture, its saved page, and its code in each language. */
function outputsOf(browser, url) {
  return withPage(browser, url, async (page) => {
    const input = await page.waitForSelector('input[type=file]');
    await input.uploadFile(...FILES.map((name) => join(SAMPLES, name)));
    await page.waitForSelector('protein-data');
    const figure = await page.$eval('protein-shader', figureOf);
    const savedPage = await page.$eval('[aria-label="Save as a page"]', download);
    await page.waitForSelector('#markup .shortened');
    const html = await page.$eval('#markup pre', (listing) => listing.textContent);
    await page.$eval('[value=Command]', (button) => button.click());
    return { figure, savedPage, html, command: await page.$eval('#markup pre', (listing) => listing.textContent) };
  });
}

async function checkFromDisk(browser, file, text, figure) {
  assert.match(figure, /Asp 25/);
  writeFileSync(file, text);
  await withPage(browser, 'about:blank', async (page) => {
    await page.setOfflineMode(true);
    await page.goto(pathToFileURL(file).href);
    assert.ok((await page.$eval('protein-shader', figureOf)) === figure, 'The page shows another figure.');
  });
}

export async function checkDemo(browser, scratch) {
  const outDir = join(scratch, 'site');
  let built;

  await it('saves a page from the built demo', async () => {
    await build({ ...CONFIG, build: { outDir } });
    built = await outputsOf(browser, `${await serve([outDir])}/index.html`);
    await checkFromDisk(browser, join(scratch, 'built.html'), built.savedPage, built.figure);
  });

  await it('gives HTML that works from disk, with only the script beside it', async () => {
    const start = '<!doctype html><meta charset="utf-8"><body style="font: 15px system-ui, sans-serif">';
    await checkFromDisk(browser, join(outDir, 'pasted.html'), start + built.html, built.figure);
  });

  await it('gives a command that draws the figure', async () => {
    const cwd = join(outDir, 'samples');
    const options = `${built.command.replace('npx protein-shader', '')} --strict -o figure.svg`;
    execSync(`node ${JSON.stringify(join(ROOT, 'dist/node/command.js'))} ${options}`, { cwd });
    assert.match(readFileSync(join(cwd, 'figure.svg'), 'utf8'), /Asp 25/);
  });

  await it('saves a page from the development server', async () => {
    const server = await createServer({ ...CONFIG, server: { open: false } });
    try {
      await server.listen();
      const { savedPage, figure } = await outputsOf(browser, server.resolvedUrls.local[0]);
      await checkFromDisk(browser, join(scratch, 'served.html'), savedPage, figure);
    } finally {
      await server.close();
    }
  });
}
