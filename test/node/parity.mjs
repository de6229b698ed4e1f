// Holds Node's pictures to those that WebGL draws of the same tags.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { launchBrowser } from '../../tools/browser.mjs';
import { it, ROOT, serve } from '../package/harness.mjs';
import { pictureOf, pngOf, SAMPLES, viewer } from './helpers.mjs';

const STYLES =
  'cartoon cylinders ribbons tubes ribbons-and-tubes frenet-frames space-filling balls-and-sticks sticks surface'.split(
    ' ',
  );
const [WIDTH, HEIGHT] = [240, 180];
/** Pen strokes fall elsewhere in the two, so the tones of squares of this many pixels are compared. */
const BLOCK = 6;
/** The mean difference of those tones, as a share of their mean difference from the white page. */
const TOLERANCES = { smooth: 0.03, toon: 0.15, ink: 0.3, wireframe: 0.3 };

const PART = 'src="1ubi.pdb.gz" select="resi 11-34"';
const CASES = [
  ...STYLES.flatMap((style) =>
    Object.keys(TOLERANCES).map((shading) => [shading, `${PART} visual-style="${style}" shading="${shading}"`]),
  ),
  ['smooth', `${PART} visual-style="space-filling" clip="0.4" projection="orthographic"`],
  ['smooth', PART, '<protein-layer visual-style="surface" opacity="0.4"></protein-layer>'],
  [
    'smooth',
    'src="1ubi.pdb.gz" visual-style="surface"',
    '<protein-data src="1ubi-potential.dx.gz" range="-5 5"></protein-data>',
  ],
  ['smooth', 'src="1hpv.pdb"', '<protein-site surface labels="none"></protein-site>'],
  ['smooth', 'src="1hpv.pdb" visual-style="space-filling" focus-on="ligand" occlusion="2"'],
  ['smooth', 'src="3mht.pdb.gz"'],
  ['smooth', `${PART} visual-style="space-filling" cut="resi 26" cut-color="gray"`],
  ['smooth', 'src="1ubi.pdb.gz" lighting="soft" outline="0" visual-style="surface" cut="polymer"'],
  ['smooth', 'src="1hpv.pdb"', '<protein-interface labels="none"></protein-interface>'],
  ['smooth', 'src="6wqa.pdb.gz" turn="0 20"', '<protein-membrane></protein-membrane>'],
  ['smooth', 'src="1ubi.pdb.gz" assembly="cell"', '<protein-shape kind="cell" radius="1"></protein-shape>'],
  ['smooth', 'src="ubiquitin.gro.gz" trajectory="ubiquitin.xtc" model="30" fit="backbone"'],
  ['smooth', 'src="1ubi.pdb.gz" lighting="soft" outline="0"'],
  ['smooth', 'src="1ubi.pdb.gz" lighting="soft" outline="0" fog="0" visual-style="space-filling" color="white"'],
  ['smooth', 'src="1ubi.pdb.gz" lighting="soft" outline="0" visual-style="surface" color="gray" clip="0.3"'],
  ['smooth', 'src="1hpv.pdb" lighting="soft" outline="0" visual-style="surface" focus-on="ligand" occlusion="1.5"'],
  ['toon', 'src="1ubi.pdb.gz" lighting="soft" shading="toon" visual-style="space-filling" assembly="cell"'],
  ['toon', `${PART} visual-style="sticks"`, '<protein-map src="1ubi.ccp4.gz" around="resi 23"></protein-map>'],
];

/** How far each channel of each square is from white. */
function tonesOf({ pixels }) {
  const tones = new Float64Array((3 * WIDTH * HEIGHT) / BLOCK ** 2);
  pixels.forEach((pixel, i) => {
    const block = Math.floor(i / WIDTH / BLOCK) * (WIDTH / BLOCK) + Math.floor((i % WIDTH) / BLOCK);
    for (const channel of [0, 1, 2]) tones[3 * block + channel] += 255 - pixel[channel];
  });
  return tones;
}

const origin = await serve([join(ROOT, 'dist'), SAMPLES, join(ROOT, 'test/package/tour')]);
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.goto(`${origin}/index.html`);
  await page.addScriptTag({ url: '/protein-shader.iife.js' });
  for (const [shading, attributes, children] of CASES) {
    // The meshes of small spheres and cylinders lie a little inside the true shapes, which Node draws.
    const html = viewer(
      `${attributes} detail="impostor" style="width: ${WIDTH}px; height: ${HEIGHT}px; color: black"`,
      children,
    );
    await it(`draws as the browser does: ${html}`, async () => {
      const inBrowser = page.evaluate(async (html) => {
        document.body.innerHTML = html;
        const blob = await document.body.firstChild.toBlob({ background: 'white' });
        return [...new Uint8Array(await blob.arrayBuffer())];
      }, html);
      const [ours, bytes] = await Promise.all([pngOf(html, { size: [WIDTH, HEIGHT] }), inBrowser]);
      const [actual, expected] = [ours, pictureOf(Uint8Array.from(bytes))].map(tonesOf);
      const sum = (term) => expected.reduce((total, tone, i) => total + term(tone, i), 0);
      const share = sum((tone, i) => Math.abs(tone - actual[i])) / sum((tone) => tone);
      assert.ok(share < TOLERANCES[shading], `They differ by ${share}.`);
    });
  }
} finally {
  await browser.close();
}
