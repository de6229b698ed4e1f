// Draws the pictures of the README and the manual into docs/images/: all of them, or those that are named.
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'vite';
import { launchBrowser } from './browser.mjs';
import { palettePng } from './palette-png.mjs';

const GUIDE = readFileSync('docs/guide.md', 'utf8');

/** The example that follows this picture in the guide. */
const exampleOf = (name) => /```html\n([^]*?)```/.exec(GUIDE.slice(GUIDE.indexOf(`images/${name}.png`)))[1];

const viewer = (attributes) => `<protein-shader ${attributes}></protein-shader>`;
const row = (viewers) => `<div style="display: flex">${viewers.join('')}</div>`;

const HERO = `<div style="display: grid; grid-template-columns: 440px 330px 330px">
  <protein-shader src="1hpv.pdb" outline="0.5" camera="v1 10.3 16.4 10 -0.504 -0.06 0.853 -0.123 20 8" style="grid-row: span 2; height: 500px">
    <protein-site kinds="hydrogen-bond water-bridge"></protein-site>
  </protein-shader>
  <protein-shader src="1hpv.pdb" camera="v1 12.3 21.4 8.9 -0.466 0.126 0.846 -0.229 50 47" shading="ink">
    <protein-layer select="ligand" visual-style="space-filling" shading="toon" color="#f0705a"></protein-layer>
  </protein-shader>
  <protein-shader src="trypsin.pdb.gz" outline="0.4">
    <protein-structure src="urokinase.pdb.gz" align-to></protein-structure>
  </protein-shader>
  <protein-shader src="1ubi.pdb.gz" select="resi 2-5" visual-style="sticks" carbon-color="gold" camera="v1 27.5 32.1 8.4 0.047 0.583 -0.145 0.798 12.6 13">
    <protein-map src="1ubi.ccp4.gz" level="1.5σ" around="resi 2-5" within="1.6"></protein-map>
  </protein-shader>
  <protein-shader src="1ubi.pdb.gz" visual-style="surface" outline="0.4" camera="v1 32.6 29.7 17.8 0.322 0.429 -0.125 0.835 44 46">
    <protein-data src="1ubi-potential.dx.gz" range="-5 5" label="Potential (kT/e)"></protein-data>
    <protein-legend position="bottom-right"></protein-legend>
  </protein-shader>
</div>`;
const HELIX = 'src="1ubi.pdb.gz" select="resi 22-35" visual-style="tubes" shading="ink"';

/**
 * A picture is `width` CSS pixels wide, and is saved with `ratio` pixels to each. `height` is that of its viewers, which are
 * moved by `turn` and `zoom` as a reader would move them. Without `markup`, it is the guide's example.
 */
const PICTURES = {
  hero: { width: 1100, height: 250, ratio: 1.5, markup: HERO },
  shadings: {
    width: 1440,
    height: 280,
    ratio: 1.1,
    turn: [0, 110, 0],
    markup: row(
      ['smooth', 'toon', 'ink', 'wireframe'].map((shading) =>
        viewer(`src="1ubi.pdb.gz" select="resi 1-72" shading="${shading}"`),
      ),
    ),
  },
  halftones: {
    width: 1200,
    height: 190,
    ratio: 1.3,
    markup: row(['hatch', 'crosshatch', 'stipple', 'lines'].map((name) => viewer(`${HELIX} halftone="${name}"`))),
  },
  'guide-site': {},
  'guide-docking': { zoom: 1.2 },
  'guide-prediction': {
    // The samples have no prediction, and the pictures are drawn without the network. The guide's caption says so.
    markup: exampleOf('guide-prediction').replace(/alphafold-id="\w+"/, 'src="urokinase.pdb.gz" color="#2f6fde"'),
  },
  'guide-data': { width: 770, turn: [0, 0, 180] },
  'guide-simulation': { markup: exampleOf('guide-simulation').replace(/\splay\s/, ' model="20" ') },
  'guide-map': { zoom: 0.9 },
  'guide-print': { turn: [0, 0, 180] },
  'guide-together': { width: 800, height: 340, zoom: 0.9 },
};

/** The pictures have their own paper, so that they read on a light page and a dark one. */
const pageOf = (markup, height) => `<!doctype html>
  <meta charset="utf-8" />
  <base href="/samples/" />
  <style>
    body { margin: 0; background: #fff; color: #1d1c1a; font: 15px Helvetica, Arial, sans-serif }
    protein-shader { min-width: 0; height: ${height}px }
    protein-site, protein-legend, protein-sequence { font-family: inherit }
    protein-sequence { padding: 0 12px 12px }
    a { display: none }
  </style>
  <script type="module" src="/viewer.ts"></script>
  ${markup}`;

/** Runs in the page. Gives the page's height. */
async function settle(turn, zoom) {
  const viewers = [...document.querySelectorAll('protein-shader')];
  const rendered = () => Promise.all(viewers.map((each) => each.rendered()));
  await rendered();
  for (const each of viewers) {
    if (turn) each.rotate(...turn);
    if (zoom) each.zoom(zoom);
  }
  await rendered();
  return document.body.offsetHeight;
}

/** Runs in the page. Gives the pixels of a PNG at half its size; both are in base 64. */
async function halve(png) {
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
  const [width, height] = [image.width >> 1, image.height >> 1];
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0, 2 * width, 2 * height, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  return { width, pixels: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')) };
}

let servedPage;
const picturePage = {
  name: 'picture-page',
  configureServer({ middlewares }) {
    middlewares.use('/picture', (_, response) => response.setHeader('content-type', 'text/html').end(servedPage));
  },
};
const server = await createServer({
  logLevel: 'warn',
  plugins: [picturePage],
  server: { open: false, watch: { ignored: '**' } },
});
await server.listen();
const browser = await launchBrowser();

async function draw(name) {
  if (!(name in PICTURES)) throw new Error(`There is no picture "${name}". Try ${Object.keys(PICTURES).join(', ')}.`);
  const { markup = exampleOf(name), width = 680, height = 420, ratio = 1.2, turn, zoom } = PICTURES[name];
  servedPage = pageOf(markup, height);
  const page = await browser.newPage();
  await page.setViewport({ width, height: 3 * height, deviceScaleFactor: 2 * ratio });
  await page.goto(`${server.resolvedUrls.local[0]}picture`);
  const clip = { x: 0, y: 0, width, height: await page.evaluate(settle, turn, zoom) };
  const shot = await page.screenshot({ clip, captureBeyondViewport: false, encoding: 'base64' });
  const image = await page.evaluate(halve, shot);
  await page.close();
  return palettePng(image.width, Buffer.from(image.pixels, 'base64'));
}

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)) {
    const png = await draw(name);
    writeFileSync(`docs/images/${name}.png`, png);
    console.log(`docs/images/${name}.png: ${Math.round(png.length / 1000)} KB`);
  }
} finally {
  await browser.close();
  await server.close();
}
