// The rasteriser behind a PNG: its bands, its threads and its shapes.
import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { changed, hetatm } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { inFolder } from './folder.mjs';
import { draw, pngOf, SAMPLES, svgOf, viewer } from './helpers.mjs';

const balls = (...places) =>
  pdb(
    changed(
      places.map((place) => hetatm('C', 'LIG', place)),
      (_, i) => ({ number: i + 1 }),
    ),
  );
const camera = (span) => `camera="v1 0 0 0 0 0 0 1 ${span} 30" fog="0" occlusion="0"`;
const CLEAR = { background: 'transparent' };

await it('covers exactly the area of a sphere, seen aslant in perspective', async () => {
  const [x, z, radius, span] = [9, 4, 6, 40];
  const html = viewer(`src="ball.pdb" visual-style="space-filling" radius="${radius}" ${camera(span)}`);
  const { pixels } = await pngOf(html, { ...CLEAR, files: { 'ball.pdb': balls([x, 0, z]) } });
  // The picture cuts the cone from the eye to the sphere in an ellipse.
  const eye = 1.4 * span + 1.3 * 30;
  const [square, ahead] = [x ** 2 + (eye - z) ** 2 - radius ** 2, (eye - z) ** 2 - radius ** 2];
  const area = (Math.PI * (radius * eye * (150 / span)) ** 2 * Math.sqrt(square)) / ahead ** 1.5;
  const covered = pixels.reduce((sum, pixel) => sum + pixel[3] / 255, 0);
  assert.ok(Math.abs(covered / area - 1) < 0.003, `${covered} is not ${area}.`);
});

await it('covers each pixel of a translucent mesh once, with no crack or overlap between triangles', async () => {
  const html = viewer(`src="ball.pdb" visual-style="surface" opacity="0.5" ${camera(2)}`);
  const { pixels } = await pngOf(html, { ...CLEAR, files: { 'ball.pdb': balls([0, 0, 0]) }, size: [150, 150] });
  assert.equal(new Set(pixels.map((pixel) => pixel[3])).size, 1);
  assert.ok(Math.abs(pixels[0][3] - 128) <= 1);
});

await it('draws a thick outline whole where it crosses from one band of rows to the next', async () => {
  const html = viewer(`src="ball.pdb" visual-style="space-filling" radius="5" outline="5" ${camera(12)}`);
  const options = { ...CLEAR, files: { 'ball.pdb': balls([0, 0, 0]) }, size: [1000, 100], width: 3000 };
  const { pixels, width, height } = await pngOf(html, options);
  const worst = pixels.reduce((most, pixel, i) => {
    const mirrored = pixels[(height - 1 - Math.floor(i / width)) * width + (i % width)];
    return Math.max(most, Math.abs(pixel[3] - mirrored[3]));
  }, 0);
  assert.ok(worst <= 2, `Its upper and lower halves differ by ${worst}.`);
});

await it('keeps an SVG in soft light about as small as in standard light', async () => {
  const html = (lighting) => viewer(`src="1ubi.pdb.gz" visual-style="surface" outline="0.5" lighting="${lighting}"`);
  const [standard, soft] = [await svgOf(html('standard')), await svgOf(html('soft'))];
  assert.ok(soft.includes('layer0-shadows') && !soft.includes('layer0-highlights'));
  assert.ok(soft.length < 1.5 * standard.length, `${soft.length} against ${standard.length}`);
});

await inFolder('gives a large picture the same bytes on any number of threads', {}, async ({ call, read, cwd }) => {
  copyFileSync(join(SAMPLES, '1ubi.pdb.gz'), join(cwd, '1ubi.pdb.gz'));
  const tags = [
    '<protein-layer select="resi 1-20" visual-style="surface" opacity="0.5"></protein-layer>',
    '<protein-layer select="resi 40-50" visual-style="space-filling"></protein-layer>',
    '<protein-layer select="resi 60-76" visual-style="sticks" shading="ink"></protein-layer>',
  ].join('');
  const { bytes } = await draw(viewer('src="1ubi.pdb.gz" lighting="soft"', tags), { size: [800, 600], width: 1700 });
  for (const jobs of ['1', '4']) {
    await call('1ubi.pdb.gz', '--lighting', 'soft', '--tags', tags, '--width', '1700', '--jobs', jobs);
    assert.ok(read('1ubi.png').equals(bytes), `With --jobs ${jobs}`);
  }
});
