// Coordinates and solids, as other programs take them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStructure } from '../../dist/structure.js';
import { benzene, changed, helix, hetatm, moved, prediction } from '../fixtures/molecules.mjs';
import { atomSite, cif, pdb, sdf } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { draw, FILES, SAMPLES, viewer } from './helpers.mjs';

const [MMCIF, PDB] = ['chemical/x-mmcif', 'chemical/x-pdb'];
const saved = async (html, type, files = FILES) => readStructure((await draw(html, { type, files })).bytes);
const atomsOf = (structure) => Array.from({ length: structure.atomCount }, (_, index) => structure.atom(index));
const bondsOf = (structure) =>
  Array.from({ length: structure.bondCount }, (_, index) => structure.bond(index))
    .map(({ from, to, order }) => `${Math.min(from, to)} ${Math.max(from, to)} ${order}`)
    .sort();

for (const type of [MMCIF, PDB]) {
  await it(`reads back from ${type} the same atoms, bonds, helices and title`, async () => {
    for (const name of ['3mht.pdb.gz', 'trypsin.pdb.gz', '6wqa.pdb.gz']) {
      const [given, back] = [
        await readStructure(readFileSync(join(SAMPLES, name))),
        await saved(viewer(`src="${name}" hide`), type),
      ];
      assert.deepEqual(atomsOf(back), atomsOf(given), name);
      assert.deepEqual(bondsOf(back), bondsOf(given), name);
      assert.equal(back.title, given.title);
    }
  });

  await it(`keeps in ${type} the bonds of two ligands that have one name and no atom names`, async () => {
    const ring = (orders) =>
      sdf(
        benzene(),
        orders.map((order, i) => [i + 1, ((i + 1) % 6) + 1, order]),
      );
    const files = {
      'a.sdf': ring([2, 1, 2, 1, 2, 1]),
      'b.sdf': ring([1, 2, 1, 1, 1, 1]).replace(/^( +-?[\d.]+ +-?[\d.]+) +0\.0000/gm, '$1    9.0000'),
    };
    const back = await saved(viewer('src="a.sdf"', '<protein-structure src="b.sdf"></protein-structure>'), type, files);
    assert.deepEqual(
      bondsOf(back).filter((bond) => bond.endsWith(' 2')),
      ['0 1 2', '2 3 2', '4 5 2', '7 8 2'],
    );
    assert.equal(back.bondCount, 12);
  });

  await it(`gives ${type} the atoms on show, each copy as a chain, and the models on show`, async () => {
    const chosen = await saved(viewer('src="1hpv.pdb" select="chain A and resi 1-9"'), type);
    assert.deepEqual([chosen.residueCount, chosen.chainIds], [9, ['A']]);
    const cell = await saved(viewer('src="1ubi.pdb.gz" assembly="cell"'), type);
    assert.deepEqual(cell.chainIds, type === PDB ? ['A', 'B', 'C', 'D'] : ['A', 'A-2', 'A-3', 'A-4']);
    const ensemble = readFileSync(join(SAMPLES, '1lcd.pdb.gz'));
    const [all, second] = [
      await saved(viewer('src="1lcd.pdb.gz" model="all"'), type),
      await saved(viewer('src="1lcd.pdb.gz" model="2"'), type),
    ];
    assert.deepEqual([all.modelCount, second.modelCount], [(await readStructure(ensemble)).modelCount, 1]);
    assert.equal(second.atom(0).x, (await readStructure(ensemble, { model: 2 })).atom(0).x);
    assert.ok((await saved(viewer('src="p.pdb"'), type, { 'p.pdb': pdb(prediction()) })).isPredicted);
  });
}

await it('renames the chain of a second structure, and says so', async () => {
  const files = { ...FILES, 'other.pdb': pdb(moved(helix(), 20)) };
  const { bytes, warnings } = await draw(
    viewer('src="helix.pdb"', '<protein-structure src="other.pdb"></protein-structure>'),
    { type: PDB, files },
  );
  assert.deepEqual((await readStructure(bytes)).chainIds, ['A', 'B']);
  assert.match(warnings[0].message, /A of other as B/);
});

await it('refuses what a PDB file cannot hold, and keeps it in mmCIF', async () => {
  for (const [change, what] of [
    [{ chain: 'AB' }, 'chain id AB'],
    [{ residue: 'A1AAA' }, 'residue name A1AAA'],
    [{ number: 10000 }, 'residue number 10000'],
    [{ bFactor: 1000 }, 'B-factor 1000.00'],
    [{ position: [-1000, 0, 0] }, 'coordinate -1000.000'],
  ]) {
    const files = { 'a.cif': cif({ atom_site: atomSite(changed([hetatm('C1', 'LIG', [0, 0, 0])], change)) }) };
    await assert.rejects(saved(viewer('src="a.cif"'), PDB, files), {
      message: `A PDB file cannot hold the ${what}. Save it as mmCIF.`,
    });
    assert.deepEqual(
      atomsOf(await saved(viewer('src="a.cif"'), MMCIF, files)),
      atomsOf(await readStructure(files['a.cif'])),
    );
  }
});

await it('keeps any title in mmCIF', async () => {
  for (const title of ['it\'s "so" \' odd', '_tag', 'data_x', '; Å #']) {
    const files = { 'a.pdb': `TITLE     ${title}\n${FILES['helix.pdb']}` };
    assert.equal((await saved(viewer('src="a.pdb"'), MMCIF, files)).title, title);
  }
});

await it('leaves out of the coordinates the residues that a cut removes', async () => {
  const [whole, cut] = [
    await saved(viewer('src="1hpv.pdb"'), PDB),
    await saved(viewer('src="1hpv.pdb" cut="ligand"'), PDB),
  ];
  assert.ok(cut.residueCount > 0.3 * whole.residueCount && cut.residueCount < 0.8 * whole.residueCount);
});

/** The volume of an STL model, and its points. It fails unless each edge is run along once in each direction. */
async function solidOf(html) {
  const { bytes, warnings } = await draw(html, { type: 'model/stl' });
  const data = new DataView(bytes.buffer);
  assert.equal(bytes.length, 84 + 50 * data.getUint32(80, true));
  const [edges, points] = [new Set(), []];
  let volume = 0;
  for (let at = 84; at < bytes.length; at += 50) {
    const [a, b, c] = [1, 2, 3].map((corner) =>
      [0, 1, 2].map((axis) => data.getFloat32(at + 12 * corner + 4 * axis, true)),
    );
    for (const edge of [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]) assert.ok(!edges.has(edge) && edges.add(edge));
    volume +=
      [0, 1, 2].reduce(
        (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ) / 6;
    points.push(a);
  }
  for (const edge of edges) assert.ok(edges.has(edge.split(' ').reverse().join(' ')));
  return { volume, points, messages: warnings.map(({ message }) => message) };
}

await it('writes a surface as a closed solid, a millimetre to the ångström', async () => {
  const ball = await solidOf(viewer('src="helix.pdb" select="resi 1 and name CA" visual-style="surface" radius="5"'));
  assert.ok(Math.abs(ball.volume / ((4 / 3) * Math.PI * 125) - 1) < 0.03, `${ball.volume}`);
  const whole = await solidOf(viewer('src="1hpv.pdb" visual-style="surface" select="polymer"'));
  assert.deepEqual(whole.messages, []);

  const cut = await solidOf(viewer('src="1hpv.pdb" visual-style="surface" cut="ligand"'));
  const front = cut.points.reduce((most, [, , z]) => Math.max(most, z), -Infinity);
  assert.ok(cut.volume < 0.7 * whole.volume && cut.points.filter(([, , z]) => z > front - 0.3).length > 2000);
  assert.match(cut.messages[0], /only the surface/);
});

await it('joins surfaces that meet, counts pieces that do not, and takes no other style', async () => {
  const layers = (...selections) =>
    selections.map((select) => `<protein-layer select="${select}" visual-style="surface"></protein-layer>`).join('');
  assert.deepEqual(
    (await solidOf(viewer('src="helix.pdb" visual-style="none"', layers('resi 1-6', 'resi 6-12')))).messages,
    [],
  );
  assert.match(
    (await solidOf(viewer('src="helix.pdb" visual-style="none"', layers('resi 1', 'resi 12')))).messages[0],
    /2 separate pieces/,
  );
  await assert.rejects(solidOf(viewer('src="helix.pdb"')), /Set visual-style="surface"/);
});
