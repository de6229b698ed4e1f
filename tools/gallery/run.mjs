// Draws the pictures of the README and the manual into docs/images/: all of them, or those that are named.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { readFileSync, writeFileSync } from 'node:fs';
import { renderFigure } from '../../dist/node/index.js';
import { palettePng } from './palette-png.mjs';
import { screenshot } from './screenshot.mjs';

const GUIDE = readFileSync('docs/guide.md', 'utf8');
const read = (name) => readFileSync(`demo/public/samples/${name}`);

/** The example that follows this picture in the guide. */
const exampleOf = (name) => /```html\n([^]*?)```/.exec(GUIDE.slice(GUIDE.indexOf(`images/${name}.png`)))[1];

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

const HERO = [
  panel(
    `<protein-shader src="1hpv.pdb" outline="0.5" camera="v1 10.3 16.4 10 -0.504 -0.06 0.853 -0.123 20 8">
    <protein-site kinds="hydrogen-bond water-bridge"></protein-site>
  </protein-shader>`,
    [0, 0, 440, 500],
  ),
  panel(
    `<protein-shader src="1hpv.pdb" camera="v1 12.3 21.4 8.9 -0.466 0.126 0.846 -0.229 50 47" shading="ink">
    <protein-layer select="ligand" visual-style="space-filling" shading="toon" color="#f0705a"></protein-layer>
  </protein-shader>`,
    [440, 0, 330, 250],
  ),
  panel(
    `<protein-shader src="trypsin.pdb.gz" outline="0.4">
    <protein-structure src="urokinase.pdb.gz" align-to></protein-structure>
  </protein-shader>`,
    [770, 0, 330, 250],
  ),
  panel(
    `<protein-shader src="1ubi.pdb.gz" select="resi 2-5" visual-style="sticks" carbon-color="gold" camera="v1 27.5 32.1 8.4 0.047 0.583 -0.145 0.798 12.6 13">
    <protein-map src="1ubi.ccp4.gz" level="1.5σ" around="resi 2-5" within="1.6"></protein-map>
  </protein-shader>`,
    [440, 250, 330, 250],
  ),
  panel(
    `<protein-shader src="1ubi.pdb.gz" visual-style="surface" outline="0.4">
    <protein-data src="1ubi-potential.dx.gz" range="-5 5" label="Potential (kT/e)"></protein-data>
    <protein-legend position="bottom-right"></protein-legend>
  </protein-shader>`,
    [770, 250, 330, 250],
  ),
];
const FOLD = 'src="1ubi.pdb.gz" select="resi 1-72" camera="v1 29.1 28.6 15.8 0.887 0.402 0.157 0.165 29.1 28.6"';
const HELIX = 'src="1ubi.pdb.gz" select="resi 22-35" visual-style="tubes" shading="ink"';
const PAIR = withCamera(exampleOf('guide-together'), 'v1 32.7 31.8 19.1 0.322 0.429 -0.125 0.835 44.5 46');

/** Each is saved with `ratio` pixels to a CSS pixel. One with a `page` has HTML controls in it, and so is a screenshot. */
const PICTURES = {
  hero: { ratio: 1.5, panels: HERO },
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
  'guide-interface': { panels: [panel(exampleOf('guide-interface'))] },
  'guide-membrane': { panels: [panel(exampleOf('guide-membrane'))] },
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
  'guide-print': {
    panels: [panel(withCamera(exampleOf('guide-print'), 'v1 12.3 21.4 8.9 -0.466 0.126 0.846 -0.229 41 46.6'))],
  },
  'guide-together': { panels: row(400, 340, PAIR.match(/<protein-shader[^]*?<\/protein-shader>/g)) },
};

async function drawPanel({ html, ...place }, ratio) {
  const size = [place.width, place.height];
  const { bytes, warnings } = await renderFigure(html, { size, width: ratio * place.width, read });
  for (const { message } of warnings) console.warn(message);
  return { ...place, png: bytes };
}

async function draw(name) {
  if (!(name in PICTURES)) throw new Error(`There is no picture "${name}". Try ${Object.keys(PICTURES).join(', ')}.`);
  const { page, panels, ratio = 1.2, ...options } = PICTURES[name];
  const parts = page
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
