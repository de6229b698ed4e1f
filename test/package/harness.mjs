// What the checks of the package share: a count of results, commands, a server and a browser's pages.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { servicesMiddleware } from '../support/services.mjs';

export const HERE = import.meta.dirname;
export const ROOT = join(HERE, '../..');
export const INSTALLED = join(HERE, 'node_modules/protein-shader');

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css' };

export const counts = { passed: 0, failed: 0 };

export async function it(claim, check) {
  try {
    await check();
    counts.passed++;
  } catch (error) {
    counts.failed++;
    console.error(`Failed: ${claim}\n${error.stdout ?? ''}${error.message}\n`);
  }
}

export const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd })).stdout;

/** Serves each path from the first of the folders that has it, to any origin, and stands in for the databases. */
export async function serve(folders, edit = (text) => text) {
  const services = servicesMiddleware();
  const server = createServer(({ url, headers: { host } }, response) => {
    const { pathname: path } = new URL(url, 'http://localhost');
    void services({ path, protocol: 'http', host, res: response }, async () => {
      const files = await Promise.all(folders.map((folder) => readFile(join(folder, path)).catch(() => null)));
      const file = files.find(Boolean);
      if (!file) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
      response.writeHead(200, {
        'Content-Type': `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`,
        'Access-Control-Allow-Origin': '*',
      });
      response.end(path.endsWith('.html') ? edit(`${file}`) : file);
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens a page for `use`, and fails if the page throws or writes an error or a warning that is not `expected`. */
export async function withPage(browser, url, use, expected = /^$/) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (line) => /error|warn/.test(line.type()) && complaints.push(line.text()));
  try {
    await page.setViewport({ width: 320, height: 320 });
    page.setDefaultTimeout(20_000);
    await page.evaluateOnNewDocument(() => {
      window.loads = [];
      document.addEventListener(
        'load',
        ({ detail }) => detail?.structure && window.loads.push(detail.structure.atomCount),
        true,
      );
    });
    await page.goto(url);
    const result = await use(page).catch((error) => assert.fail([error.message, ...complaints].join('\n')));
    assert.deepEqual(
      complaints.filter(
        (text) => !expected.test(text) && !/GL Driver Message .*Performance|willReadFrequently/.test(text),
      ),
      [],
    );
    return result;
  } finally {
    await page.close();
  }
}

/** Checks that the page's viewer fired one `load` of that many atoms and drew them. Gives the share that is covered. */
export async function assertShows(page, atomCount) {
  await page.waitForFunction(() => window.loads.length);
  const [loads, covered] = await page.$eval('protein-shader', async (viewer) => {
    await viewer.rendered();
    const canvas = viewer.shadowRoot.querySelector('canvas');
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context.drawImage(canvas, 0, 0);
    const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
    return [window.loads, (4 * data.filter((value, i) => i % 4 === 3 && value > 127).length) / data.length];
  });
  assert.deepEqual(loads, [atomCount]);
  assert.ok(covered > 0.02 && covered < 0.8, `The picture covers ${covered} of the box.`);
  return covered;
}
