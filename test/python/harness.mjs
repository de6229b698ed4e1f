// What the tests of the Python package share: its environment, a folder to work in, servers, and looks at a viewer.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { ENVIRONMENT } from '../../tools/python/paths.mjs';
import { ROOT } from '../package/harness.mjs';
import { freePort } from '../support/free-port.mjs';

const SCRATCH = mkdtempSync(join(tmpdir(), 'protein-shader-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Where the package is installed. */
export const INSTALLED = join(SCRATCH, 'installed');
/** Has the samples, as a user's folder would. */
export const WORK = join(SCRATCH, 'work');

mkdirSync(WORK);
for (const name of ['1hpv.pdb', '1hpv-poses.sdf.gz', '1lcd.pdb.gz', '1ubi.pdb.gz', 'ubiquitin.gro.gz', 'ubiquitin.xtc'])
  copyFileSync(join(ROOT, 'demo/public/samples', name), join(WORK, name));

const env = {
  ...process.env,
  PATH: [join(ENVIRONMENT, 'bin'), process.env.PATH].join(delimiter),
  PYTHONPATH: INSTALLED,
  PYTHONNOUSERSITE: '1',
  JUPYTER_CONFIG_DIR: join(SCRATCH, 'jupyter'),
  JUPYTER_DATA_DIR: join(SCRATCH, 'jupyter'),
  IPYTHONDIR: join(SCRATCH, 'ipython'),
  XDG_CONFIG_HOME: join(SCRATCH, 'config'),
  GRADIO_ANALYTICS_ENABLED: 'False',
  MARIMO_SKIP_UPDATE_CHECK: '1',
};

/** Runs a program of the environment, and gives what it prints. */
export const runIn = async (cwd, command, ...words) =>
  (await promisify(execFile)(command, words, { cwd, env, maxBuffer: 1e8 })).stdout;

export const python = (code) => runIn(WORK, 'python', '-c', `import protein_shader as ps\n${code}`);

/** The Python examples under a heading of the manual. */
export function examplesUnder(heading) {
  const [section] = readFileSync(join(ROOT, 'docs/notebooks.md'), 'utf8').split(`## ${heading}\n`)[1].split('\n## ');
  return [...section.matchAll(/```python\n([^]*?)```/g)].map(([, code]) => code);
}

/** Waits until `check` no longer throws, and gives its result. */
export async function eventually(check) {
  const deadline = Date.now() + 90_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}

/** Runs a server while `use` does. `callFor(port)` gives its `words`, and any `variables` for it. */
export async function withServer(callFor, use) {
  const port = await freePort();
  const { words, variables } = callFor(port);
  const server = spawn(words[0], words.slice(1), { cwd: WORK, env: { ...env, ...variables } });
  const ended = once(server, 'exit');
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  const origin = `http://127.0.0.1:${port}`;
  try {
    await eventually(() => server.exitCode ?? fetch(origin, { redirect: 'manual' }));
    assert.equal(server.exitCode, null, log);
    return await use(origin);
  } finally {
    server.kill();
    await ended;
    // A process that it has left behind would keep these open, and so keep the tests from ending.
    for (const stream of server.stdio) stream.destroy();
  }
}

/** A page that reaches no other machine, and that counts its WebGL contexts in `window.contexts`. */
export async function openPage(browser, url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.setViewport({ width: 1000, height: 900 });
  await page.evaluateOnNewDocument(() => {
    window.contexts = new Set();
    for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
      const { getContext } = prototype;
      prototype.getContext = function (type, options) {
        const context = getContext.call(this, type, options);
        if (context && type.startsWith('webgl')) window.contexts.add(context);
        return context;
      };
    }
  });
  await page.goto(url);
  return page;
}

/** The browser's argument that leaves it only the servers of this machine. */
export const NO_NETWORK = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

/** The viewer at an index among those of a page or a frame, once it has a structure and has drawn it. */
export function viewerIn(frame, index = 0) {
  return eventually(async () => {
    const viewer = (await frame.$$('>>> protein-shader')).at(index);
    assert.ok(viewer, 'There is no viewer.');
    const isDrawn = await viewer.evaluate(async (own) => {
      own.scrollIntoView({ block: 'center' });
      await own.rendered();
      return !!own.structure;
    });
    assert.ok(isDrawn, 'The viewer has no structure.');
    return viewer;
  });
}

/** The shares of a viewer's box that are `covered`, and that are `red`. */
export const sharesOf = (viewer) =>
  viewer.evaluate(async (own) => {
    await own.rendered();
    const canvas = own.shadowRoot.querySelector('canvas');
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context.drawImage(canvas, 0, 0);
    const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
    const shares = { covered: 0, red: 0 };
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] < 128) continue;
      shares.covered += 4 / data.length;
      if (data[at] > 2 * Math.max(data[at + 1], data[at + 2])) shares.red += 4 / data.length;
    }
    return shares;
  });

export const assertDrawn = (viewer) =>
  eventually(async () => {
    const { covered } = await sharesOf(viewer);
    assert.ok(covered > 0.03 && covered < 0.95, `The picture covers ${covered} of the box.`);
  });

export const assertRed = (viewer) =>
  eventually(async () => {
    const { covered, red } = await sharesOf(viewer);
    assert.ok(covered > 0.03 && red > 0.7 * covered, `Of ${covered} of the box, ${red} is red.`);
  });

/** Clicks an atom near the middle of a viewer, and gives its name, its residue's number and its chain. */
export async function clickAtom(page, viewer) {
  const { x, y, atom } = await viewer.evaluate(async (own) => {
    own.scrollIntoView({ block: 'center' });
    await own.rendered();
    const { left, top, width, height } = own.getBoundingClientRect();
    for (let offset = 0; offset < width / 2; offset += 3) {
      const [x, y] = [left + width / 2 + offset, top + height / 2].map(Math.round);
      const atom = await own.pick(x, y);
      if (atom) return { x, y, atom: `${atom.name} ${atom.residue.number} ${atom.residue.chainId}` };
    }
    throw new Error('There is no atom to click.');
  });
  await page.mouse.click(x, y);
  return atom;
}

/** Turns a viewer by a drag, and gives its camera. */
export async function drag(page, viewer) {
  await viewer.evaluate((own) => own.scrollIntoView({ block: 'center' }));
  const { x, y, width, height } = await viewer.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 70, y + height / 2 + 20, { steps: 3 });
  await page.mouse.up();
  return cameraOf(viewer);
}

export const cameraOf = (viewer) => viewer.evaluate((own) => own.rendered().then(() => own.camera));
