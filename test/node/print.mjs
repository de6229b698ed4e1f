// Sizes on paper, and the files for print: PDF and TIFF. Poppler reads the PDFs, where it is installed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { decode } from 'tiff';
import { blocks, dimer } from '../fixtures/predictions.mjs';
import { pdb } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { inFolder } from './folder.mjs';
import { draw, pictureOf, pngOf, svgOf, textsOf, viewer } from './helpers.mjs';

const HAS_POPPLER = !spawnSync('pdftoppm', ['-v']).error;
const CAPTION = 'α-helix (1) \\ Å';
const SHEET = `<protein-panels src="helix.pdb" width="60mm" style="font: 7pt Arial">
  ${viewer(`caption="${CAPTION}"`, '<protein-scale></protein-scale>')}${viewer('turn="90" style="background: #fed"')}
  <protein-legend></protein-legend>
</protein-panels>`;
const LABELLED = viewer(
  'src="helix.pdb"',
  '<protein-label select="resi 5" style="font: 7pt Arial">Here</protein-label>',
);

const poppler = (program, input, ...words) => spawnSync(program, words, { input }).stdout;
const pdfOf = async (html, options) =>
  (await draw(html, { type: 'application/pdf', size: undefined, ...options })).bytes;
const pageSizeOf = (pdf) =>
  /MediaBox \[0 0 (\S+) (\S+)\]/
    .exec(Buffer.from(pdf).toString('latin1'))
    .slice(1)
    .map((points) => +((points * 25.4) / 72).toFixed(3));

await it('gives a PDF its exact size, and a viewer without one the size of its box', async () => {
  assert.deepEqual(pageSizeOf(await pdfOf(LABELLED, { width: '89mm', dpi: 50 })), [89, 66.75]);
  assert.deepEqual(pageSizeOf(await pdfOf(LABELLED, { size: [96, 48] })), [25.4, 12.7]);
  assert.deepEqual(pageSizeOf(await pdfOf(SHEET, { height: '4.5cm' })), [60, 45]);
});

await it('keeps the text of one viewer at its CSS size on paper, unless its box is given too', async () => {
  async function pointsOf(size) {
    const svg = await svgOf(LABELLED, { width: '50mm', size });
    const [, inches, pixels] = /width="([\d.]+)in".*?viewBox="0 0 (\d+)/.exec(svg);
    return +((/font-size="(.*?)"/.exec(svg)[1] * 72 * inches) / pixels).toFixed(2);
  }
  assert.deepEqual([await pointsOf(undefined), await pointsOf([378, 284])], [7, 3.5]);
});

if (HAS_POPPLER) {
  await it('writes text as text in an embedded font, and only the molecules as images', async () => {
    const pdf = await pdfOf(SHEET);
    const text = `${poppler('pdftotext', pdf, '-', '-')}`;
    for (const words of [CAPTION, '90°', 'Place in the chain']) assert.ok(text.includes(words), text);
    // pdftotext guesses at spaces, and finds none between two single letters.
    assert.match(text, /^5 ?Å$/m);
    const rowsOf = (...call) => `${poppler(...call)}`.trim().split('\n').slice(2);
    assert.deepEqual(
      rowsOf('pdffonts', pdf, '-')
        .map((row) => /\+(\S+).* yes +yes +yes/.exec(row)?.[1])
        .sort(),
      ['Arimo-Bold', 'Arimo-Regular'],
    );
    assert.deepEqual(
      rowsOf('pdfimages', pdf, '-list', '-').map((row) => row.trim().split(/ +/).slice(12, 14).join()),
      ['300,300', '300,300'],
    );
  });

  await it('draws the same figure in a PDF as in a PNG', async () => {
    const printed = pictureOf(poppler('pdftoppm', await pdfOf(SHEET), '-png', '-r', '300', '-'));
    const { pixels, width, height } = await pngOf(SHEET);
    assert.ok(printed.width === width && Math.abs(printed.height - height) <= 1);
    const differing = pixels.filter((pixel, at) =>
      pixel.some((value, channel) => Math.abs(value - printed.pixels[at][channel]) > 110),
    );
    assert.ok(differing.length < 0.01 * pixels.length, `${differing.length}`);
  });
}

await it('writes a compressed RGB TIFF with the pixels of the PNG, and its resolution', async () => {
  for (const [html, options] of [
    [SHEET, {}],
    [LABELLED, { width: '30mm', dpi: 600, background: '#123' }],
  ]) {
    const { bytes, warnings } = await draw(html, { type: 'image/tiff', ...options });
    const [{ data, width, type, samplesPerPixel, xResolution, yResolution, resolutionUnit }] = decode(bytes);
    const { dpi = 300 } = options;
    assert.deepEqual(
      [width, type, samplesPerPixel, xResolution, yResolution, resolutionUnit, warnings],
      [709, 2, 3, dpi, dpi, 2, []],
    );
    assert.ok(bytes.length < data.length / 2);
    assert.ok(Buffer.from(data).equals(Buffer.from((await pngOf(html, options)).pixels.flat())));
  }
});

await it('says what a file for print lacks, and when a width may be meant in millimetres', async () => {
  const messagesOf = async (html, options) => (await draw(html, options)).warnings.map(({ message }) => message).join();
  assert.match(
    await messagesOf(LABELLED, { type: 'image/tiff', background: 'transparent' }),
    /^A TIFF has no transparency/,
  );
  assert.match(
    await messagesOf(SHEET.replace('Arial', 'Times'), { type: 'application/pdf', dpi: 50 }),
    /^A PDF has only the font Arimo, not Times/,
  );
  assert.match(
    await messagesOf(LABELLED, { type: 'application/pdf', width: 89 }),
    /^The width 89 is in pixels\. Write 89mm/,
  );
  assert.match(await messagesOf(LABELLED, { width: 89, dpi: 300, size: undefined }), /^The width 89 is in pixels/);
  assert.match(await messagesOf(SHEET, { width: 183 }), /^The width 183 is in pixels/);
  assert.equal((await messagesOf(SHEET, { width: '183px' })) + (await messagesOf(LABELLED, { width: 89 })), '');
  await assert.rejects(draw(LABELLED, { width: '89 miles' }), /must be a number of pixels, or a length in mm/);
  await assert.rejects(draw(LABELLED, { width: '89mm', height: 500 }), /both in pixels, or both on paper/);
});

const PREDICTION = { 'dimer.pdb': pdb(dimer()), 'errors.json': JSON.stringify({ pae: blocks(20) }) };

await inFolder('makes a plot and a strip in --tags panels beside the viewer', PREDICTION, async ({ call, read }) => {
  const tags = '<protein-sequence></protein-sequence><protein-pae></protein-pae>';
  const { code, stderr } = await call(
    'dimer.pdb',
    '--confidence',
    'errors.json',
    '--tags',
    tags,
    '--width',
    '120mm',
    '-o',
    'a.svg',
  );
  assert.deepEqual([code, stderr], [0, '']);
  const texts = textsOf(`${read('a.svg')}`);
  assert.ok(texts.includes('Aligned residue') && texts.includes('Chain B') && !texts.includes('a'));
});

await inFolder(
  'gives each input to a template of panels, and makes no movie of one',
  { 'sheet.html': SHEET },
  async ({ call, made }) => {
    assert.equal(
      (await call('helix.pdb', 'ring.pdb', '--template', 'sheet.html', '--dpi', '50', '-o', '{name}.pdf')).code,
      0,
    );
    assert.match((await call('sheet.html', '-o', 'a.gif')).stderr, /Panels cannot be a movie/);
    assert.match((await call('helix.pdb', '--width', '89mm', '-o', 'a.gif')).stderr, /of a movie are in pixels/);
    assert.match((await call('helix.pdb', '--width', '89m')).stderr, /--width takes a number of pixels, or a length/);
    assert.deepEqual(made(), ['helix.pdf', 'ring.pdf']);
  },
);
