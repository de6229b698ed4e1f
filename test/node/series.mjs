// Inputs that are laid on one target, and drawn as one sheet.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStructure } from '../../dist/structure.js';
import { changed, helix, hetatm, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { inFolder, SMALL } from './folder.mjs';
import { pictureOf, SAMPLES, textsOf } from './helpers.mjs';

const PROTEASE = readFileSync(join(SAMPLES, '1hpv.pdb'), 'utf8');
/** Turns a file by 120° about the diagonal, and so changes no digit. */
const turned = (text) => text.replace(/^((?:ATOM {2}|HETATM).{24})(.{8})(.{8})(.{8})/gm, '$1$3$4$2');
const isInk = (pixel) => pixel.slice(0, 3).some((value) => value < 240);

function differingShare(a, b) {
  const [first, second] = [a, b].map((bytes) => pictureOf(bytes).pixels);
  return (
    first.filter((pixel, i) => pixel.some((value, k) => Math.abs(value - second[i][k]) > 40)).length /
    first.filter(isInk).length
  );
}

/** Of what is drawn between two shares of a picture's width. */
function boundsIn(bytes, [from, to] = [0, 1]) {
  const { pixels, width, height } = pictureOf(bytes);
  const places = pixels.flatMap((pixel, i) =>
    isInk(pixel) && i % width >= from * width && i % width < to * width
      ? [[(i % width) - from * width, Math.floor(i / width)]]
      : [],
  );
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  return {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
    width,
    height,
  };
}

const COPIES = { 'a.pdb': PROTEASE, 'b.pdb': turned(PROTEASE) };

await inFolder('gives each input the target’s own picture, whole or close up', COPIES, async ({ call, read }) => {
  for (const tags of ['', '<protein-site carbon-color="gold"></protein-site>']) {
    await call('a.pdb', ...SMALL, '--tags', tags, '-o', 'own.png');
    assert.deepEqual(await call('b.pdb', '--align-to', 'a.pdb', ...SMALL, '--tags', tags), {
      code: 0,
      stdout: '',
      stderr: '',
    });
    assert.ok(differingShare(read('own.png'), read('b.png')) < 0.05, tags);
  }
});

await inFolder('saves an input where it lies on the target, without the target', COPIES, async ({ call, read }) => {
  await call('b.pdb', '--align-to', 'a.pdb', '--hide', 'none', '-o', 'fitted.cif');
  const [target, fitted] = [await readStructure(PROTEASE), await readStructure(read('fitted.cif'))];
  assert.equal(fitted.atomCount, target.atomCount);
  for (const index of [0, 700, 1500])
    for (const axis of 'xyz') assert.ok(Math.abs(fitted.atom(index)[axis] - target.atom(index)[axis]) < 0.002);
});

const bound = (length) =>
  pdb([...helix(20), ...changed(moved(helix(length), 0, 12, 0), { chain: 'B', residue: 'GLY' })]);
const DESIGNS = { 'target.pdb': pdb(helix(20)), 'short.pdb': bound(8), 'long.pdb': turned(bound(40)) };

await inFolder(
  'widens the shared view for an input that is larger than the target',
  DESIGNS,
  async ({ call, read }) => {
    await call('short.pdb', 'long.pdb', '--align-to', 'target.pdb', ...SMALL, '--color', 'blue');
    const { left, right, top, bottom, width, height } = boundsIn(read('long.png'));
    assert.ok(left > 0 && top > 0 && right < width - 1 && bottom < height - 1);
    await call(
      'short.pdb',
      'long.pdb',
      '--align-to',
      'target.pdb',
      ...SMALL,
      '--color',
      'blue',
      '--tags',
      '<protein-layer select="chain B" opacity="0"></protein-layer>',
    );
    assert.ok(differingShare(read('short.png'), read('long.png')) < 0.2);
  },
);

await inFolder('warns if the target has nothing for a close-up', COPIES, async ({ call }) => {
  const { stderr } = await call(
    'a.pdb',
    '--align-to',
    'helix.pdb',
    ...SMALL,
    '--tags',
    '<protein-site></protein-site>',
  );
  assert.match(stderr, /helix\.pdb: warning: It lacks the subject of the close-up/);
});

await inFolder('shows what the panels of a sheet share at one place and one scale', DESIGNS, async ({ call, read }) => {
  const hidden = '<protein-layer select="chain B" opacity="0"></protein-layer><protein-legend hidden></protein-legend>';
  await call(
    'short.pdb',
    'long.pdb',
    '--align-to',
    'target.pdb',
    '--sheet',
    '--caption=',
    '--tags',
    hidden,
    '-o',
    's.png',
  );
  const [first, second] = [
    [0, 0.5],
    [0.5, 1],
  ].map((shares) => boundsIn(read('s.png'), shares));
  // Half a gutter lies between the second half's start and its panel.
  for (const [edge, shift] of Object.entries({ left: 6, right: 6, top: 0, bottom: 0 }))
    assert.ok(Math.abs(second[edge] - shift - first[edge]) <= 2, edge);
});

await inFolder(
  'captions a sheet by its reports, with one legend and a panel for a failure',
  { ...DESIGNS, '<b>.pdb': 'x' },
  async ({ call, read }) => {
    const { code, stderr } = await call(
      'short.pdb',
      '<b>.pdb',
      'long.pdb',
      '--align-to',
      'target.pdb',
      '--sheet',
      '--caption',
      '{name}: {rmsd_all} Å, {paired}, {iptm}',
      '-o',
      's.svg',
    );
    const texts = textsOf(read('s.svg').toString());
    assert.equal(code, 1);
    assert.match(stderr, /short\.pdb: warning: .*no value for \{iptm\}/);
    assert.deepEqual(
      texts.filter((text) => text.includes('Å')),
      ['short: 0.00 Å, 20, –', 'long: 0.00 Å, 20, –'],
    );
    assert.ok(
      texts.some((text) => text.startsWith('&lt;b&gt;: ') || text.startsWith('&#60;b&#62;: ')),
      `${texts}`,
    );
    assert.equal(texts.filter((text) => text === 'Chain').length, 1, `${texts}`);
  },
);

const named = (name, atoms) =>
  `COMPND    MOL_ID: 1;\nCOMPND   2 MOLECULE: ${name};\nCOMPND   3 CHAIN: A;\n${pdb(atoms)}`;
const NAMED = { 'a.pdb': named('Kinase', helix()), 'b.pdb': named('Lipase', changed(helix(), { residue: 'GLY' })) };

await inFolder('names each molecule of a mixed sheet in its legend', NAMED, async ({ call, read }) => {
  await call('a.pdb', 'b.pdb', '--sheet', '--color', 'chain', '-o', 's.svg');
  assert.match(textsOf(read('s.svg').toString()).join(), /Kinase.*Lipase/);
});

await inFolder('takes more pages in a PDF, all of one width', {}, async ({ call, read }) => {
  await call(
    ...Array(12).fill('helix.pdb'),
    '--sheet',
    '--columns',
    '2',
    '--width',
    '60mm',
    '--height',
    '50mm',
    '--dpi',
    '72',
  );
  const pages = [
    ...read('sheet.pdf')
      .toString('latin1')
      .matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g),
  ].map((box) => box.slice(1).map((side) => (25.4 * side) / 72));
  assert.ok(pages.length > 1 && pages.length <= 6, `${pages}`);
  assert.ok(
    pages.every(([width, height]) => Math.abs(width - 60) < 0.1 && height < 50.1),
    `${pages}`,
  );
});

const withLigand = (end) =>
  pdb([
    ...helix(),
    ...['C1', 'C2', 'C3', 'C4', 'C5', 'C6', end].map((name, i) =>
      hetatm(name, 'LIG', [1.3 * i, -5 + 0.7 * (i % 2), 0], { number: 50 }),
    ),
  ]);

await inFolder(
  'gives the ligands of a series one colour, with a sulfur or without',
  { 'o.pdb': withLigand('O1'), 's.pdb': withLigand('S1') },
  async ({ call, read }) => {
    await call(
      'o.pdb',
      's.pdb',
      '--align-to',
      'o.pdb',
      ...SMALL,
      '--tags',
      '<protein-site labels="none"></protein-site>',
    );
    for (const name of ['o.png', 's.png'])
      assert.ok(
        pictureOf(read(name)).pixels.filter(([red, green, blue]) => green > red + 60 && green > blue).length > 100,
        name,
      );
  },
);
