// A ligand's diagram, from `renderFigure` and the command: its chemistry, its geometry and its mistakes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Molecule } from 'openchemlib';
import { hetatm, helix, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { it, ROOT } from '../package/harness.mjs';
import { draw, FILES, pictureOf, SAMPLES, textsOf, viewer } from './helpers.mjs';

const SITE = '<protein-site></protein-site>';
const PROTEASE = viewer('src="1hpv.pdb"', SITE);
const SVG = { type: 'image/svg+xml', size: [800, 600], diagram: true };

async function diagramOf(html, options) {
  const { bytes, warnings } = await draw(html, { ...SVG, ...options });
  return { svg: new TextDecoder().decode(bytes), warnings: warnings.map(({ message }) => message) };
}
const ofFile = async (name, text) => (await diagramOf(viewer(`src="${name}"`), { files: { [name]: text } })).svg;

const groupOf = (svg, id) => new RegExp(`<g id="${id}">(.*?)</g>`).exec(svg)?.[1] ?? '';
const pointsIn = (data) => [...data.matchAll(/(-?[\d.]+)[ ,](-?[\d.]+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));
const linesIn = (group) => [...group.matchAll(/<path d="(.*?)"/g)].map(([, data]) => pointsIn(data));
const lengthOf = ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y);

/** Each text with a box that is a little inside its ink. */
const textsIn = (group) =>
  [...group.matchAll(/<text x="(.*?)" y="(.*?)" text-anchor="middle" font-size="(.*?)".*?>(.*?)<\/text>/g)].map(
    ([, x, y, size, text]) => {
      const half = 0.21 * size * text.length;
      return { text, x: +x, y: +y, left: x - half, right: +x + half, top: y - 0.68 * size, bottom: +y };
    },
  );
const holds = ({ left, right, top, bottom }, { x, y }) => x > left && x < right && y > top && y < bottom;
const samplesOf = (line) =>
  line.slice(1).flatMap((to, i) =>
    Array.from({ length: 101 }, (_, step) => ({
      x: line[i].x + ((to.x - line[i].x) * step) / 100,
      y: line[i].y + ((to.y - line[i].y) * step) / 100,
    })),
  );

/** A flat molecule as an SDF file, with the bond orders and charges of its SMILES. */
function sdfOf(smiles, turn = 0) {
  const molecule = Molecule.fromSmiles(smiles);
  const scale = 1.45 / molecule.getAverageBondLength(false);
  for (let atom = 0; atom < molecule.getAllAtoms(); atom++) {
    const [x, y] = [scale * molecule.getAtomX(atom), scale * molecule.getAtomY(atom)];
    molecule.setAtomX(atom, x * Math.cos(turn) - y * Math.sin(turn));
    molecule.setAtomY(atom, x * Math.sin(turn) + y * Math.cos(turn));
  }
  return `${molecule.toMolfile()}$$$$\n`;
}

await it('draws amprenavir with its atoms, three wedges and each residue once, the same every time', async () => {
  const { svg, warnings } = await diagramOf(PROTEASE);
  assert.deepEqual(warnings, []);
  const symbols = textsOf(groupOf(svg, 'atoms')).join('');
  const countOf = (pattern) => symbols.match(pattern).length;
  assert.deepEqual([/O/g, /N/g, /S/g, /H(?!₂)/g, /H₂/g].map(countOf), [6, 3, 1, 2, 1]);
  const bonds = groupOf(svg, 'bonds');
  // Of its 37 bonds, nine are double and three are wedges.
  assert.equal(bonds.match(/stroke-linecap/g).length, 37 + 9 - 3);
  const residues = textsOf(groupOf(svg, 'residues'));
  assert.equal(new Set(residues).size, residues.length);
  for (const name of ['Asp 25 (A)', 'Asp 25 (B)', 'Ile 50 (A)', 'H₂O']) assert(residues.includes(name), name);
  for (const name of ['Hydrogen bond', 'Water bridge', 'Hydrophobic', 'To backbone', 'To side chain', 'Acidic'])
    assert(textsOf(groupOf(svg, 'key')).includes(name), name);
  assert.equal((await diagramOf(PROTEASE)).svg, svg);
});

await it('lets no text touch another, a bond or a contact, wide or narrow', async () => {
  for (const [file, width] of [
    ['1hpv.pdb', 800],
    ['1hpv.pdb', '89mm'],
    ['3mht.pdb.gz', 800],
    ['6wqa.pdb.gz', '89mm'],
  ]) {
    const { svg } = await diagramOf(viewer(`src="${file}"`, '<protein-site lengths></protein-site>'), { width });
    const texts = ['atoms', 'residues', 'contacts'].flatMap((id) => textsIn(groupOf(svg, id)));
    const ink = ['bonds', 'contacts'].flatMap((id) => linesIn(groupOf(svg, id))).flatMap(samplesOf);
    assert(texts.some(({ text }) => /^\d\.\d Å$/.test(text)));
    for (const a of texts) {
      const other = texts.find(
        (b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
      );
      assert(!other, `${file}: ${a.text} touches ${other?.text}`);
      assert(!ink.some((point) => holds(a, point)), `${file}: a line crosses ${a.text}`);
    }
  }
});

await it('draws only the kinds of contact that a site names', async () => {
  const { svg } = await diagramOf(viewer('src="1hpv.pdb"', '<protein-site kinds="hydrogen-bond"></protein-site>'));
  assert.deepEqual(textsOf(groupOf(svg, 'residues')).sort(), ['Asp 25 (A)', 'Asp 25 (B)', 'Asp 30 (B)']);
});

await it('gives each group its hydrogens and its charge at neutral pH', async () => {
  const cases = {
    'NCCCC(=O)O': 'H3N+ O O−',
    'CN1CCN(C)CC1': 'HN+ N',
    'CNCC(F)(F)F': 'F F F HN',
    'c1ccccc1[N+](=O)[O-]': 'N+ O O−',
    'c1ccccc1C(=N)N': 'H2N H2N+',
    'CC(=O)NC': 'HN O',
    'COP(=O)(O)O': 'O O O− O− P',
    'c1cc[n+](C)cc1': 'N+',
  };
  const lettersOf = (text) =>
    [...text.replace(/H([23])/g, (_, count) => 'H'.repeat(count)).replaceAll(' ', '')].sort().join('');
  for (const [smiles, labels] of Object.entries(cases)) {
    const written = textsOf(groupOf(await ofFile('a.sdf', sdfOf(smiles)), 'atoms')).join('');
    assert.equal(lettersOf(written.normalize('NFKC')), lettersOf(labels), smiles);
  }
});

await it('shows the hand of a stereocentre, and the other hand for its mirror image', async () => {
  // Seen from its hydrogen's far side, F, Cl and Br run clockwise if `mirror` is 1.
  const halomethane = (mirror) =>
    pdb([
      hetatm('C', 'LIG', [0, 0, 0]),
      ...[
        ['F', 1.35],
        ['CL', 1.77],
        ['BR', 1.94],
      ].map(([name, length], i) => {
        const angle = (-mirror * 2 * Math.PI * i) / 3;
        return hetatm(
          name,
          'LIG',
          [0.943 * Math.cos(angle), 0.943 * Math.sin(angle), 0.333].map((part) => part * length),
          { element: name },
        );
      }),
    ]);
  for (const mirror of [1, -1]) {
    const html = viewer('src="a.pdb"', '<protein-site select="all"></protein-site>');
    const { svg } = await diagramOf(html, { files: { 'a.pdb': halomethane(mirror) } });
    const [a, b, c] = ['F', 'Cl', 'Br'].map((name) => textsIn(groupOf(svg, 'atoms')).find(({ text }) => text === name));
    const isClockwise = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) > 0;
    // With a solid wedge the hydrogen is behind the paper.
    assert.equal(isClockwise === groupOf(svg, 'bonds').includes('<polygon'), mirror === 1);
  }
});

await it('gives a molecule equal bonds, and a macrocycle nearly so', async () => {
  for (const [smiles, spread] of [
    ['CCCC1CCC2CCCC2C1', 1.01],
    ['C1CCCCC(C)CCCCC(CC)CCC1', 1.15],
  ]) {
    const lengths = linesIn(groupOf(await ofFile('a.sdf', sdfOf(smiles)), 'bonds')).map(lengthOf);
    assert(Math.max(...lengths) < spread * Math.min(...lengths), `${smiles}: ${lengths.map(Math.round)}`);
  }
});

await it('keeps the ligand and the residues in their places from pose to pose', async () => {
  const places = new Map();
  const contacts = new Set();
  let repeats = 0;
  for (const model of [1, 2, 6]) {
    const poses = `<protein-structure src="1hpv-poses.sdf.gz" model="${model}"></protein-structure>`;
    const { svg } = await diagramOf(viewer('src="1hpv.pdb" select="protein"', poses + SITE));
    contacts.add(groupOf(svg, 'contacts'));
    for (const { text, x, y } of textsIn(groupOf(svg, 'residues') + groupOf(svg, 'atoms')).filter(({ text }) =>
      /\d|^S$/.test(text),
    )) {
      repeats += places.has(text);
      assert.deepEqual(places.get(text) ?? [x, y], [x, y], `${text} in pose ${model}`);
      places.set(text, [x, y]);
    }
  }
  assert(repeats > 10);
  assert.equal(contacts.size, 3);
});

await it('keeps the common core of a series the same way up, with groups of their own ids', async () => {
  const files = { 'a.sdf': sdfOf('Clc1ccc2sc(CCCCCC)nc2c1'), 'b.sdf': sdfOf('Clc1c(OCCCCCC)cc2sc(C)nc2c1', 2) };
  const pair = (name) => `${viewer(`id="${name}" src="${name}.sdf" visual-style="sticks"`)}`;
  const { svg } = await diagramOf(`<protein-panels>${pair('a')}${pair('b')}</protein-panels>`, { files });
  const [first, second] = ['atoms', 'atoms-2'].map((id) => {
    const [chlorine, ...others] = ['Cl', 'S', 'N'].map((name) =>
      textsIn(groupOf(svg, id)).find(({ text }) => text === name),
    );
    return others.map(({ x, y }) => Math.atan2(y - chlorine.y, x - chlorine.x));
  });
  first.forEach((angle, i) => assert(Math.cos(angle - second[i]) > 0.999));
});

await it('says why there is no diagram, and warns of overlaps and of text that is too small', async () => {
  const zinc = pdb([...helix(), ...moved([hetatm('ZN', 'ZN', [0, 0, 0], { element: 'ZN' })], 0, -8)]);
  const heap = pdb(Array.from({ length: 12 }, (_, i) => hetatm(`C${i}`, 'LIG', [0.8 * (i % 4), 0.8 * (i >> 2), 0])));
  const files = { ...FILES, 'zinc.pdb': zinc, 'heap.pdb': heap };
  const site = (select) => `<protein-site select="${select}"></protein-site>`;
  for (const [html, cause] of [
    [viewer('src="helix.pdb"'), /no ligand/],
    [viewer('src="zinc.pdb"', site('ion')), /lone ion/],
    [viewer('src="1hpv.pdb"', site('chain A and resi 1-30')), /at most 160 atoms/],
    [viewer('src="helix.pdb"', site('resn XYZ')), /select="resn XYZ" gives no ligand/],
    [viewer('src="heap.pdb"', site('all')), /too close together/],
  ])
    await assert.rejects(diagramOf(html, { files }), cause);
  await assert.rejects(diagramOf(PROTEASE, { type: 'model/gltf-binary' }), /A diagram is a picture/);

  const crowded = {
    'a.sdf': sdfOf('OC(O)(O)C(C(O)(O)O)(C(O)(O)O)C(C(O)(O)O)(C(O)(O)O)C(O)(O)O').replaceAll('0.0000 O', '1.0000 O'),
  };
  const { svg, warnings } = await diagramOf(viewer('src="a.sdf"'), { files: crowded });
  assert.match(`${warnings}`, /overlap/);
  assert(groupOf(svg, 'bonds'));
  assert.match(`${(await diagramOf(PROTEASE, { size: [150, 100] })).warnings}`, /below 5 pt/);
});

await it('is drawn by the command alone, beside its viewer and as a sheet', () => {
  const folder = mkdtempSync(join(tmpdir(), 'diagram-'));
  const run = (...words) =>
    spawnSync(process.execPath, [join(ROOT, 'dist/node/command.js'), ...words], { cwd: SAMPLES, encoding: 'utf8' });
  function made(name, ...words) {
    const { status, stderr } = run(...words, '-o', join(folder, name));
    assert.equal(status, 0, stderr);
    return readFileSync(join(folder, name));
  }
  try {
    const { width, height } = pictureOf(made('a.png', '6wqa.pdb.gz', '--diagram'));
    assert.deepEqual([width, height], [800, 600]);
    assert.equal(`${made('a.pdf', '6wqa.pdb.gz', '--diagram').subarray(0, 4)}`, '%PDF');
    const beside = `${made('b.svg', '6wqa.pdb.gz', '--clip', '1', '--tags', '<protein-diagram lengths></protein-diagram>')}`;
    assert(textsIn(groupOf(beside, 'contacts')).every(({ x }) => x > 400) && / Å/.test(groupOf(beside, 'contacts')));
    const sheet = `${made('c.svg', '1hpv.pdb', '6wqa.pdb.gz', '--sheet', '--diagram')}`;
    assert(groupOf(sheet, 'bonds') && groupOf(sheet, 'bonds-2'));
    const failed = run('1ubi.pdb.gz', '--diagram', '-o', join(folder, 'd.png'));
    assert.equal(failed.status, 1);
    assert.match(failed.stderr, /no ligand/);
    assert.equal(run('1hpv.pdb', '--diagram', '-o', join(folder, 'e.gif')).status, 2);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

await it('writes the lengths of a site and of an interface, also without their names', async () => {
  for (const tag of ['site', 'interface']) {
    const html = viewer(
      'src="1hpv.pdb" visual-style="none"',
      `<protein-${tag} lengths labels="none"></protein-${tag}>`,
    );
    const texts = textsOf((await diagramOf(html, { diagram: false, size: [400, 300] })).svg);
    assert(texts.length > 2 && texts.every((text) => /^\d\.\d Å$/.test(text)), `${tag}: ${texts}`);
  }
});
