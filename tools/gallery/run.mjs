// Draws the pictures of the README and the manual into docs/images/: all of them, or those that are named.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { renderFigure } from '../../dist/node/index.js';
import { palettePng } from './palette-png.mjs';
import { screenshot } from './screenshot.mjs';

const MANUAL = ['guide', 'panels'].map((page) => readFileSync(`docs/${page}.md`, 'utf8')).join('');
const read = (name) => readFileSync(`demo/public/samples/${name}`);

/** The example that follows this picture in the manual. */
const exampleOf = (name) => /```html\n([^]*?)```/.exec(MANUAL.slice(MANUAL.indexOf(`images/${name}.png`)))[1];

const viewer = (attributes) => `<protein-shader ${attributes}></protein-shader>`;
const withCamera = (html, camera) => html.replaceAll('<protein-shader', `$& camera="${camera}"`);

/** A panel is one viewer at a place of a picture, in CSS pixels. */
const panel = (html, [left, top, width, height] = [0, 0, 680, 420]) => ({ html, left, top, width, height });
const row = (width, height, viewers) => viewers.map((html, i) => panel(html, [i * width, 0, width, height]));

/** The samples have no prediction. Without the network, name a folder that has `ID.cif` and `ID.json` in PREDICTIONS. */
function withLocalPrediction(html) {
  const folder = process.env.PREDICTIONS;
  const urlOf = (name) => `data:;base64,${readFileSync(`${folder}/${name}`, 'base64')}`;
  return folder
    ? html.replace(/alphafold-id="(\w+)"/, (_, id) => `src="${urlOf(`${id}.cif`)}" confidence="${urlOf(`${id}.json`)}"`)
    : html;
}

const FOLD = 'src="1ubi.pdb.gz" select="resi 1-72" camera="v1 29.1 28.6 15.8 0.887 0.402 0.157 0.165 29.1 28.6"';
const HELIX = 'src="1ubi.pdb.gz" select="resi 22-35" visual-style="tubes" shading="ink"';

/**
 * Each is saved with `ratio` pixels to a CSS pixel. One with a `page` has HTML controls in it, and so is a screenshot.
 * A `sheet` is a `<protein-panels>`, and is `width` pixels wide. With a `caption`, it is a viewer's contact sheet.
 */
const PICTURES = {
  hero: { sheet: exampleOf('hero'), width: 1650 },
  shadings: {
    ratio: 1.1,
    panels: row(
      360,
      280,
      ['smooth', 'toon', 'ink', 'wireframe'].map((name) => viewer(`${FOLD} shading="${name}"`)),
    ),
  },
  'soft-light': {
    ratio: 1.3,
    panels: ['standard', 'soft'].flatMap((lighting, down) =>
      [
        'visual-style="surface"',
        'visual-style="space-filling" color="chain"',
        'visual-style="surface" clip="0.45"',
      ].map((look, across) =>
        panel(viewer(`src="1tii.pdb" ${look} lighting="${lighting}"`), [300 * across, 250 * down, 300, 250]),
      ),
    ),
  },
  halftones: {
    ratio: 1.3,
    panels: row(
      300,
      190,
      ['hatch', 'crosshatch', 'stipple', 'lines'].map((name) => viewer(`${HELIX} halftone="${name}"`)),
    ),
  },
  'guide-site': { panels: [panel(exampleOf('guide-site'))] },
  'guide-diagram': { sheet: exampleOf('guide-diagram'), diagram: true, width: 816 },
  'guide-interface': { panels: [panel(exampleOf('guide-interface'))] },
  'guide-membrane': { panels: [panel(exampleOf('guide-membrane'))] },
  'guide-cut': { panels: [panel(exampleOf('guide-cut'))] },
  'guide-variants': { panels: [panel(exampleOf('guide-variants'))] },
  'guide-tour': { page: exampleOf('guide-tour').replace('<protein-shader', '$& step="2"'), width: 660, height: 460 },
  'guide-movie': {
    panels: row(
      220,
      200,
      [0, 45, 90, 135].map((yaw) => viewer(`src="1ubi.pdb.gz" outline="0.5" turn="${yaw}"`)),
    ),
  },
  'guide-batch': {
    panels: row(
      220,
      200,
      ['1ubi', '3mht', '6wqa', 'trypsin'].map((name) => exampleOf('guide-batch').replace('1hpv.pdb', `${name}.pdb.gz`)),
    ),
  },
  'guide-docking': { page: exampleOf('guide-docking') },
  'guide-prediction': { page: withLocalPrediction(exampleOf('guide-prediction')), width: 860 },
  'guide-data': { page: exampleOf('guide-data'), width: 770, turn: [0, 0, 180], zoom: 0.9 },
  'guide-simulation': { page: exampleOf('guide-simulation').replace(/\splay\s/, ' model="20" ') },
  'guide-map': {
    panels: [panel(withCamera(exampleOf('guide-map'), 'v1 27.5 32.1 8.4 0.047 0.583 -0.145 0.798 10.9 12.8'))],
  },
  'guide-epitope': { sheet: exampleOf('guide-epitope'), width: 960 },
  'guide-microscopy': { sheet: exampleOf('guide-microscopy'), width: 960 },
  'guide-fields': { sheet: exampleOf('guide-fields'), width: 960 },
  'guide-print': { sheet: exampleOf('guide-print'), width: 560 },
  'guide-rank': { sheet: exampleOf('guide-rank'), width: 900, caption: '{model}: {affinity} kcal/mol' },
  'guide-together': { sheet: exampleOf('guide-together'), width: 960 },
};

async function drawPanel({ html, ...place }, ratio) {
  const size = [place.width, place.height];
  const { bytes, warnings } = await renderFigure(html, { size, width: ratio * place.width, read });
  for (const { message } of warnings) console.warn(message);
  return { ...place, png: bytes };
}

/** Only the command draws these. It prints its own warnings. */
function contactSheet(html, { width, caption }) {
  const output = join(mkdtempSync(join(tmpdir(), 'gallery-')), 'sheet.png');
  const words = ['-', '--each-model', '--sheet', '--caption', caption, '--width', `${width}`, '-o', output];
  execFileSync(process.execPath, [resolve('dist/node/command.js'), ...words], {
    input: html,
    cwd: 'demo/public/samples',
  });
  const bytes = readFileSync(output);
  rmSync(join(output, '..'), { recursive: true });
  return { bytes, warnings: [] };
}

async function drawSheet(html, options) {
  const { bytes, warnings } = options.caption
    ? contactSheet(html, options)
    : await renderFigure(html, { ...options, read });
  for (const { message } of warnings) console.warn(message);
  // A PNG's header has its height at byte 20.
  return { left: 0, top: 0, width: options.width, height: Buffer.from(bytes).readUInt32BE(20), png: bytes };
}

async function draw(name) {
  if (!(name in PICTURES)) throw new Error(`There is no picture "${name}". Try ${Object.keys(PICTURES).join(', ')}.`);
  const { page, panels, sheet, ratio = sheet ? 1 : 1.2, ...options } = PICTURES[name];
  const parts = sheet
    ? [await drawSheet(sheet, options)]
    : page
      ? [{ left: 0, top: 0, ...(await screenshot(page, { width: 680, height: 420, ratio: 2 * ratio, ...options })) }]
      : await Promise.all(panels.map((part) => drawPanel(part, ratio)));
  const images = parts.map(({ png, ...place }) => {
    const [x, y, width, height] = [place.left, place.top, place.width, place.height].map((length) =>
      Math.round(ratio * length),
    );
    const href = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
    return {
      right: x + width,
      bottom: y + height,
      tag: `<image x="${x}" y="${y}" width="${width}" height="${height}" href="${href}"/>`,
    };
  });
  const [width, height] = ['right', 'bottom'].map((edge) => Math.max(...images.map((image) => image[edge])));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${images.map(({ tag }) => tag).join('')}</svg>`;
  // Where a picture is not enlarged, the nearest pixel is the exact one.
  return palettePng(
    width,
    Buffer.from(new Resvg(svg, { background: 'white', imageRendering: +!page }).render().pixels),
  );
}

await initWasm(readFileSync('node_modules/@resvg/resvg-wasm/index_bg.wasm'));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)) {
  const png = await draw(name);
  writeFileSync(`docs/images/${name}.png`, png);
  console.log(`docs/images/${name}.png: ${Math.round(png.length / 1000)} KB`);
}
