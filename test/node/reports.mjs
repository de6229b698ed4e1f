// The numbers of a figure, and tables of many inputs.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse, tsvParse } from 'd3-dsv';
import { findContacts, measureInterface, scoreChainPairs, superpose } from '../../dist/analysis.js';
import { readConfidence, readStructure } from '../../dist/structure.js';
import { benzene, changed, helix, moved } from '../fixtures/molecules.mjs';
import { blocks, dimer, npyOf, sample, zip } from '../fixtures/predictions.mjs';
import { pdb, sdf } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { inFolder } from './folder.mjs';
import { draw, FILES, SAMPLES, viewer } from './helpers.mjs';

const tag = (name, attributes = '') => `<protein-${name} ${attributes}></protein-${name}>`;
const reportOf = async (html, files) =>
  JSON.parse(new TextDecoder().decode((await draw(html, { type: 'application/json', ...(files && { files }) })).bytes));
const near = (actual, expected, margin) => assert.ok(Math.abs(actual - expected) <= margin, `${actual} ≠ ${expected}`);
const protease = await readStructure(readFileSync(join(SAMPLES, '1hpv.pdb')));
const RING = [1, 2, 3, 4, 5, 6].map((from) => [from, (from % 6) + 1, 1 + (from % 2)]);
const record = (atoms, items) =>
  sdf(atoms, RING).replace(
    /M {2}END[^]*/,
    `M  END\n${Object.entries(items)
      .map(([name, value]) => `> <${name}>\n${value}\n\n`)
      .join('')}$$$$$$$$\n`,
  );

await it('reports only what applies to a plain structure', async () => {
  const { summary, structures, ...lists } = await reportOf(viewer('src="helix.pdb"'));
  assert.deepEqual(summary, { name: 'helix', model: 1, atoms: helix().length, residues: 12, chains: 1 });
  assert.deepEqual(structures[0].chains, ['A']);
  assert.deepEqual(lists, { contacts: [], interfaces: [], measurements: [] });
});

await it('reports the area and the contacts that the analysis finds', async () => {
  const sides = { from: 'polymer and chain A', to: 'polymer and chain B' };
  const { summary, contacts, interfaces } = await reportOf(viewer('src="1hpv.pdb"', tag('interface', 'id="dimer"')));
  const [measured, found] = [await measureInterface(protease, sides), await findContacts(protease, sides)];
  assert.equal(summary.buried_area, Math.round(measured.buriedArea));
  assert.deepEqual([interfaces[0].id, interfaces[0].from.length], ['dimer', measured.from.length]);
  assert.deepEqual([summary.contacts, contacts.length], [found.length, found.length]);
  assert.equal(summary.salt_bridges, found.filter(({ kind }) => kind === 'salt-bridge').length);
  assert.ok(summary.salt_bridges > 0 && summary.hydrogen_bonds > 10);
});

await it('counts no kind of contact that was not looked for, and nothing of a hidden tag', async () => {
  const { summary } = await reportOf(
    viewer('src="1hpv.pdb"', tag('interface', 'hidden') + tag('site', 'kinds="hydrogen-bond"')),
  );
  assert.deepEqual(Object.keys(summary).slice(5), ['hydrogen_bonds', 'contacts']);
});

await it('gives each distance and angle under its id, which never replaces a fixed field', async () => {
  const tags =
    tag('distance', 'id="gap" from="0 0 0" to="3 4 0"') + tag('angle', 'id="atoms" points="1 0 0, 0 0 0, 0 1 0"');
  const { summary, measurements } = await reportOf(viewer('src="helix.pdb"', tags));
  assert.deepEqual([summary.gap, summary.atoms, summary.atoms_2], [5, helix().length, 90]);
  assert.deepEqual(measurements[1], { tag: 'protein-angle', id: 'atoms', kind: 'angle', value: 90 });
});

await it('gives a file’s properties as numbers where they are, and keeps a code as text', async () => {
  const items = { score: '-7.123456', kd: '1.23456e-9', code: '007', rmsd: '2', note: 'fine' };
  const { summary } = await reportOf(viewer('src="a.sdf"'), { 'a.sdf': record(benzene(), items) });
  assert.deepEqual(
    Object.entries(summary).slice(5),
    Object.entries({ score: -7.1235, kd: 1.235e-9, code: '007', rmsd_2: 2, note: 'fine' }),
  );
});

await it('reports both RMSDs of a superposition', async () => {
  const bent = pdb(
    changed(helix(30), ({ number, position }) => ({
      position: number > 22 ? [position[0] + 9, ...position.slice(1)] : position,
    })),
  );
  const files = { 'a.pdb': pdb(helix(30)), 'b.pdb': bent };
  const { summary } = await reportOf(viewer('src="a.pdb"', tag('structure', 'src="b.pdb" align-to')), files);
  const fit = await superpose(await readStructure(bent), await readStructure(files['a.pdb']));
  assert.deepEqual([summary.core, summary.paired], [22, 30]);
  near(summary.rmsd, 0, 0.01);
  near(summary.rmsd_all, fit.rmsdAll, 0.005);
  assert.ok(summary.rmsd_all > 1);
});

await it('scores the interface’s two chains, or else the best pair', async () => {
  const trimer = pdb([...dimer(), ...changed(moved(dimer().slice(0, dimer().length / 2), 0, -7, 0), { chain: 'C' })]);
  const errorOf = (i, j) =>
    ({ AB: 2, AC: 8 })[
      [i, j]
        .map((token) => 'ABC'[Math.floor(token / 15)])
        .sort()
        .join('')
    ] ?? 20;
  const errors = JSON.stringify({
    pae: Array.from({ length: 45 }, (_, i) => Array.from({ length: 45 }, (_, j) => errorOf(i, j))),
  });
  const structure = await readStructure(trimer);
  const [ab, ac] = await scoreChainPairs(structure, await readConfidence(errors, structure));
  const summaryWith = async (tags, confidence = 'confidence="e.json"') =>
    (await reportOf(viewer(`src="t.pdb" ${confidence}`, tags), { 't.pdb': trimer, 'e.json': errors })).summary;
  const [best, chosen, unsure] = [
    await summaryWith(''),
    await summaryWith(tag('interface', 'from="chain C" to="chain A"')),
    await summaryWith('', ''),
  ];
  near(best.ipsae, ab.ipsae, 1e-4);
  near(chosen.ipsae, ac.ipsae, 1e-4);
  near(chosen.pdockq, ac.pdockq, 1e-4);
  assert.ok(ab.ipsae > ac.ipsae && ac.ipsae > 0);
  assert.deepEqual([best.plddt, unsure.ipsae, unsure.pdockq > 0], [87, undefined, true]);
});

await it('refuses a report whose file has failed, and one of panels', async () => {
  await assert.rejects(reportOf(viewer('src="helix.pdb" confidence="ring.pdb"')), /ring\.pdb/);
  await assert.rejects(
    reportOf(`<protein-panels>${viewer('src="helix.pdb"')}</protein-panels>`),
    /Panels cannot be a report/,
  );
});

const ODD = {
  '=1+1.pdb': FILES['helix.pdb'],
  'bad.pdb': 'nothing',
  'Å, "x".sdf': record(benzene(), { '@note': '-x', score: '-7.5' }),
};

await inFolder(
  'writes a row for each input in order, with text as text and a cause for a failure',
  ODD,
  async ({ call, read }) => {
    const { code, stderr } = await call(...Object.keys(ODD), '-o', 'out/t.csv');
    assert.equal(code, 1);
    assert.match(stderr, /Wrote 2 of 3 rows\. 1 failed: bad\.pdb/);
    assert.deepEqual([...read('out/t.csv').subarray(0, 3)], [0xef, 0xbb, 0xbf]);
    const rows = csvParse(read('out/t.csv').toString().slice(1));
    assert.deepEqual(rows.columns, ['name', 'model', 'atoms', 'residues', 'chains', "'@note", 'score', 'error']);
    assert.deepEqual(
      rows.map(({ name }) => name),
      ["'=1+1", 'bad', 'Å, "x"'],
    );
    assert.deepEqual([rows[0].score, rows[2].score, rows[2]["'@note"], rows[2].error], ['', '-7.5', "'-x", '']);
    assert.match(rows[1].error, /format/);

    assert.deepEqual(csvParse((await call(...Object.keys(ODD), '-o', '-')).stdout), rows);
    await call(...Object.keys(ODD), '-o', 't.tsv', '--jobs', '1');
    assert.deepEqual(tsvParse(read('t.tsv').toString().slice(1)), rows);
    await call(...Object.keys(ODD), '-o', 't.json');
    const reports = JSON.parse(read('t.json'));
    assert.deepEqual(
      [reports[0].summary.name, reports[1].summary.error, reports[2].summary.score],
      ['=1+1', rows[1].error, -7.5],
    );
  },
);

await inFolder('warns of a distance that has no column, which --strict makes a failed row', {}, async ({ call }) => {
  const words = ['helix.pdb', '--tags', tag('distance', 'from="0 0 0" to="1 0 0"'), '-o', '-'];
  assert.match((await call(...words)).stderr, /has no id/);
  assert.match(csvParse((await call(...words, '--strict')).stdout)[0].error, /has no id/);
});

const json = JSON.stringify;
const RUNS = {
  // AlphaFold 3, whose second sample is the best
  ...Object.fromEntries(
    [0.4, 0.9, 0.6].flatMap((score, i) => [
      [`runs/af3/seed-1_sample-${i}/model.pdb`, sample(i)],
      [`runs/af3/seed-1_sample-${i}/confidences.json`, json({ pae: blocks(10 - 9 * score) })],
      [`runs/af3/seed-1_sample-${i}/summary_confidences.json`, json({ iptm: score, ranking_score: score })],
    ]),
  ),
  'runs/boltz.v2/predictions/x/x_model_0.pdb': sample(0),
  'runs/boltz.v2/predictions/x/pae_x_model_0.npz': zip({ 'pae.npy': npyOf(blocks(3)) }),
  'runs/boltz.v2/predictions/x/confidence_x_model_0.json': json({ iptm: 0.7, confidence_score: 0.75 }),
  // ColabFold, with two jobs in one folder
  ...Object.fromEntries(
    Object.entries({ p: 0.3, q: 0.8 }).flatMap(([name, iptm]) => [
      [`colab/${name}_unrelaxed_rank_001_model_1_seed_000.pdb`, sample(0)],
      [`colab/${name}_scores_rank_001_model_1_seed_000.json`, json({ pae: blocks(9 - 9 * iptm), iptm })],
    ]),
  ),
  'colab/q_relaxed_rank_001_model_1_seed_000.pdb': sample(0),
};
const rowsOf = async (calling) => csvParse((await calling).stdout);
const columnOf = (rows, name) => rows.map((row) => row[name]);

await inFolder(
  'reads a folder as it does the zip of that folder',
  {
    ...RUNS,
    'af3.zip': zip(
      Object.fromEntries(
        Object.entries(RUNS).flatMap(([name, content]) =>
          name.startsWith('runs/af3/') ? [[name.slice(9), content]] : [],
        ),
      ),
    ),
  },
  async ({ call }) => {
    const rows = await rowsOf(call('runs/*/', '-o', '-'));
    assert.deepEqual(
      rows.map(({ name, file, iptm }) => [name, file, iptm]),
      [
        ['af3', 'seed-1_sample-1/model.pdb', '0.9'],
        ['boltz.v2', '', '0.7'],
      ],
    );
    assert.ok(rows.every(({ ipsae }) => ipsae > 0));
    const each = await rowsOf(call('runs/af3', '--each-model', '-o', '-'));
    assert.deepEqual(
      each.map(({ model, iptm }) => [model, iptm]),
      [
        ['1', '0.9'],
        ['2', '0.6'],
        ['3', '0.4'],
      ],
    );
    assert.ok(each[0].ipsae > each[1].ipsae && each[1].ipsae > each[2].ipsae);
    assert.deepEqual(await rowsOf(call('af3.zip', '--each-model', '-o', '-')), each);
  },
);

await inFolder(
  'finds a model’s errors and scores beside it, and tells models of one name apart',
  RUNS,
  async ({ call, made }) => {
    const rows = await rowsOf(call('runs/af3/*/model.pdb', 'colab/*.pdb', '-o', '-'));
    assert.deepEqual(
      columnOf(rows, 'name').slice(0, 3),
      [0, 1, 2].map((i) => `seed-1_sample-${i}/model`),
    );
    assert.deepEqual(columnOf(rows, 'iptm'), ['0.4', '0.9', '0.6', '0.3', '0.8', '0.8']);
    assert.ok(rows.every(({ ipsae }) => ipsae > 0));
    await call('runs/af3/*/model.pdb', '--size', '40x30', '-o', 'a/{name}.png');
    await call('runs/af3/*/model.pdb', '--size', '40x30', '-o', 'b/{folder}/{name}.png');
    assert.deepEqual(
      made().filter((name) => name.endsWith('.png')),
      [
        ...[0, 1, 2].map((i) => `a/seed-1_sample-${i}_model.png`),
        ...[0, 1, 2].map((i) => `b/seed-1_sample-${i}/model.png`),
      ],
    );
  },
);

const LIKE_AN_ID = { '7xyz/a_model_0.pdb': sample(0), '7xyz/a_summary_confidences_0.json': json({ iptm: 0.5 }) };

await inFolder('takes a prediction’s folder before the entry of that id', LIKE_AN_ID, async ({ call }) => {
  assert.deepEqual(columnOf(await rowsOf(call('7xyz', '-o', '-')), 'iptm'), ['0.5']);
});

await inFolder('says what is wrong with a folder', { ...RUNS, 'notes/a.txt': 'x' }, async ({ call, cwd }) => {
  mkdirSync(join(cwd, 'empty'));
  const { stdout, stderr } = await call('colab', 'notes', 'empty', '-o', '-');
  assert.match(stderr, /colab: warning: The folder has 2 jobs\..*give their models’ files/);
  assert.deepEqual(columnOf(csvParse(stdout), 'error'), [
    '',
    'The folder has no structure file. It has a.txt.',
    'The folder has no structure file. It has no files at all.',
  ]);
});

const POSES = { 'poses.sdf': [-7, -6].map((score, i) => record(moved(benzene(), 0, -8 - i), { score })).join('') };

await inFolder('steps through the poses of a docking beside its receptor', POSES, async ({ call, made }) => {
  const words = ['helix.pdb', '--tags', tag('structure', 'src="poses.sdf"'), '--each-model'];
  assert.deepEqual(
    (await rowsOf(call(...words, '-o', '-'))).map(({ model, score }) => [model, score]),
    [
      ['1', '-7'],
      ['2', '-6'],
    ],
  );
  await call(...words, '--size', '40x30');
  await call(...words, '--size', '40x30', '-o', 'pose{model}.png');
  assert.deepEqual(made(), ['helix_1.png', 'helix_2.png', 'pose1.png', 'pose2.png']);
});

await inFolder('refuses options that do not go together, and writes nothing', {}, async ({ call, made }) => {
  for (const [words, message] of [
    [['--columns', '2'], /--columns is for --sheet/],
    [['--sheet', '-o', 'a.csv'], /sheet is a picture, and cannot be a report/],
    [['--sheet', '-o', 'a.gif'], /cannot be a movie/],
    [['-o', '{name}.csv'], /one file for all inputs/],
    [['--each-model', '--model', '2'], /either --model or --each-model/],
    [['--align-to', 'missing.pdb', '-o', 'a.csv'], /--align-to: missing\.pdb could not be read/],
    [['-o', '{name}.pdb'], /is an input/],
  ]) {
    const { code, stderr } = await call('helix.pdb', 'ring.pdb', ...words);
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
  assert.deepEqual(made(), []);
});
