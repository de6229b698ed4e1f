// Times the colourings that are computed, and the contour of a large map: `npm run bench:colors -- FILE.pdb`.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { renderFigure } from '../../dist/node/index.js';
import { writeMap, writeResolution } from './made-files.mjs';

const MAP_SIDE = 400;
const RUNS = 3;

/** Draws one figure. Each has a process of its own, so that the peak memory is that figure's. */
async function draw(html) {
  const start = performance.now();
  const { warnings } = await renderFigure(html, { size: [800, 600], read: (path) => readFileSync(path) });
  for (const { message } of warnings) console.error(message);
  console.log(JSON.stringify({ ms: performance.now() - start, MB: process.resourceUsage().maxRSS / 1000 }));
}

function medianRun(html) {
  const run = () => JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--draw', html]));
  const { ms, MB } = Array.from({ length: RUNS }, run).sort((a, b) => a.ms - b.ms)[RUNS >> 1];
  return { ms: Math.round(ms), MB: Math.round(MB) };
}

function measure(path) {
  const folder = mkdtempSync(join(tmpdir(), 'protein-shader-'));
  const map = writeMap(path, folder, { side: MAP_SIDE, isPlaced: true });
  const resolution = writeResolution(map);
  const viewer = (attributes, inside = '') => `<protein-shader src="${path}" ${attributes}>${inside}</protein-shader>`;
  const contour = (attributes, inside = '') =>
    viewer(
      'visual-style="none"',
      `<protein-map src="${map}" visual-style="surface" ${attributes}>${inside}</protein-map>`,
    );
  const figures = {
    'A surface by chain': viewer('visual-style="surface" color="chain"'),
    'by potential': viewer('visual-style="surface" color="potential"'),
    'by lipophilicity': viewer('visual-style="surface" color="lipophilicity"'),
    [`A map of ${MAP_SIDE}³ with its dust`]: contour('dust'),
    'without it': contour(''),
    'by chain': contour('color="chain"'),
    'by a second such map': contour('', `<protein-data src="${resolution}"></protein-data>`),
  };
  console.table(Object.fromEntries(Object.entries(figures).map(([name, html]) => [name, medianRun(html)])));
  rmSync(folder, { recursive: true });
}

const [file = '', html] = process.argv.slice(2);
const path = resolve(process.env.INIT_CWD ?? '', file);
if (file === '--draw') await draw(html);
else if (file && existsSync(path)) measure(path);
else {
  console.error(`${file && `There is no file ${path}.\n`}Usage: npm run bench:colors -- FILE.pdb`);
  process.exitCode = 2;
}
