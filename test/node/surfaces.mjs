// Surfaces by a field, patches and their borders, the open book, and maps in several colours.
import assert from 'node:assert/strict';
import { ccp4 } from '../fixtures/binary.mjs';
import { benzene, helix, hetatm, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { draw, pictureOf, svgOf, textsOf, viewer } from './helpers.mjs';

const tag = (name, attributes = '', inside = '') => `<protein-${name} ${attributes}>${inside}</protein-${name}>`;
const LEGEND = tag('legend');
const SURFACE = 'visual-style="surface"';
const UBIQUITIN = 'src="1ubi.pdb.gz"';
/** Ten pixels to an ångström, round the origin. */
const FLAT = 'camera="v1 0 0 0 0 0 0 1 15 20" projection="orthographic" fog="0" occlusion="0"';

const isRed = ([red, green, blue]) => red > 1.5 * Math.max(green, blue) + 20;
const isGreen = ([red, green, blue]) => green > 1.5 * Math.max(red, blue) + 20;
const isBlue = ([red, green, blue]) => blue > 1.5 * Math.max(red, green) + 20;
const isGray = ([red, green, blue]) => red < 235 && Math.abs(red - green) + Math.abs(red - blue) < 12;
const isOchre = ([red, , blue]) => red > blue + 50;
const isTeal = ([red, , blue]) => blue > red + 50;
const isDrawn = (pixel) => Math.min(...pixel.slice(0, 3)) < 245;

/** A figure's warnings, and the places of the pixels that pass a test. */
async function figure(html, options) {
  const { bytes, warnings } = await draw(html, { background: 'white', ...options });
  const { pixels, width } = pictureOf(bytes);
  const where = (test) => pixels.flatMap((pixel, i) => (test(pixel) ? [[i % width, Math.floor(i / width)]] : []));
  return { pixels, where, count: (test) => where(test).length, messages: warnings.map(({ message }) => message) };
}
const meanX = (places) => places.reduce((sum, [x]) => sum + x, 0) / places.length;
const textsIn = async (html, options) => textsOf(await svgOf(html, { size: [500, 300], ...options }));

await it('colours a DNA-binding groove blue without its DNA, and the DNA red', async () => {
  const of = (select) =>
    figure(
      viewer(`src="3mht.pdb.gz" select="${select}" ${SURFACE} color="potential" face="protein within 4 of nucleic"`),
    );
  const [protein, dna] = [await of('protein'), await of('nucleic')];
  // The groove runs down the middle.
  const inGroove = (test) => protein.where(test).filter(([x]) => x > 60 && x < 110).length;
  assert.ok(inGroove(isBlue) > 10 * inGroove(isRed));
  assert.ok(dna.count(isRed) > 0.7 * dna.count(isDrawn));
});

await it('colours a receptor’s belt as lipophilic, and its soluble partner as polar', async () => {
  const of = (select) => figure(viewer(`src="6wqa.pdb.gz" select="${select}" ${SURFACE} color="lipophilicity"`));
  const [belt, partner] = [await of('resi 5-30+176-200'), await of('resi 1001-1106')];
  assert.ok(belt.count(isOchre) > 2 * belt.count(isTeal));
  assert.ok(partner.count(isTeal) > 2 * partner.count(isOchre));
});

await it('gives a field a legend with its units in any style, and keeps a ligand’s elements', async () => {
  const files = { both: pdb([...helix(), ...moved(benzene(), 0, -9)]) };
  for (const style of ['surface', 'cartoon', 'spheres']) {
    const texts = await textsIn(viewer(`src="both" visual-style="${style}" color="potential"`, LEGEND), { files });
    assert.match(texts.join(' '), /^Coulomb potential, kcal\/\(mol·e\) -10 .* 10$/);
  }
  const ligand = (color) => figure(viewer(`src="both" select="ligand" color="${color}"`), { files });
  const [asked, usual] = [await ligand('potential'), await ligand('auto')];
  assert.deepEqual(asked.pixels, usual.pixels);
  assert.match(asked.messages[0], /^color="potential": there are no charges for BNZ/);
});

const PATCH = 'resi 8+44+70';
const patch = (attributes) => tag('layer', `select="${PATCH}" ${attributes}`);

await it('shows more of a patch with face than after any turn away from it', async () => {
  const shown = async (turn) =>
    (
      await figure(viewer(`${UBIQUITIN} ${SURFACE} color="gray" face="${PATCH}" turn="${turn}"`, patch('color="red"')))
    ).count(isRed);
  const straight = await shown('0');
  for (const turn of ['50', '-50', '0 50', '0 -50']) assert.ok(straight > (await shown(turn)), turn);
});

await it('warns of a face that is buried or matches nothing, and draws the usual view', async () => {
  const usual = await figure(viewer(UBIQUITIN));
  for (const [face, cause] of [
    ['resi 26 and name CB', /it is buried/],
    ['resi 999', /matches no atom/],
  ]) {
    const { pixels, messages } = await figure(viewer(`${UBIQUITIN} face="${face}"`));
    assert.match(messages.join(), cause);
    assert.deepEqual(pixels, usual.pixels);
  }
});

await it('turns a panel with a face apart from the others, and a step’s close-up ignores it', async () => {
  const panel = (attributes) =>
    viewer(`${SURFACE} color="gray" ${attributes}`, tag('layer', 'select="resi 24+28+32" color="red"'));
  const sheet = await figure(
    `<protein-panels ${UBIQUITIN}>${panel('')}${panel('face="resi 24+28+32"')}</protein-panels>`,
    {
      size: undefined,
      width: 300,
    },
  );
  const [left, right] = [0, 1].map((half) => sheet.where(isRed).filter(([x]) => +(x > 150) === half).length);
  assert.ok(right > 1.3 * left, `${left} ${right}`);
  const tour = (face) => figure(viewer(`src="1hpv.pdb" ${face}`, tag('step', '', tag('site', 'labels="none"'))));
  assert.deepEqual((await tour('face="resi 41"')).pixels, (await tour('')).pixels);
});

await it('draws a border between a patch and the rest, and names it in the legend', async () => {
  const html = (layer, more = '') =>
    viewer(`${UBIQUITIN} ${SURFACE} color="blue" face="${PATCH}"`, patch(layer) + more);
  const size = { size: [400, 300] };
  const [bare, bordered] = [
    await figure(html('color="red"'), size),
    await figure(html('color="red" border="lime"'), size),
  ];
  const isNear = ([x, y], places) => places.some(([u, v]) => Math.hypot(x - u, y - v) < 6);
  const [line, reds, blues] = [bordered.where(isGreen), bare.where(isRed), bare.where(isBlue)];
  assert.ok(line.length > 200);
  assert.ok(line.filter((place) => isNear(place, reds) && isNear(place, blues)).length > 0.9 * line.length);
  assert.deepEqual(await textsIn(html('border="lime" label="Epitope"', LEGEND)), ['Epitope']);
  assert.match((await figure(viewer(UBIQUITIN, patch('border="lime"')))).messages[0], /^border="lime": .*surface/);
});

const BOOK = tag('interface', 'open labels="none"');
const onChain = (chain, select, color) => tag('layer', `select="chain ${chain} and (${select})" color="${color}"`);

await it('opens an interface with its sides apart, and the buried residues of both in view', async () => {
  const layers = onChain('A', 'resi 25-27', 'red') + onChain('B', 'resi 25-27', 'lime');
  const { where, messages } = await figure(viewer('src="1hpv.pdb" color="gray"', BOOK + layers));
  assert.deepEqual(messages, []);
  const [first, second] = [where(isRed), where(isGreen)];
  assert.ok(Math.min(first.length, second.length) > 60);
  assert.ok(meanX(first) < 80 && meanX(second) > 120);
  const columns = new Set(where(isDrawn).map(([x]) => x));
  assert.ok([...Array(40).keys()].some((x) => !columns.has(80 + x)));
});

await it('names an open interface’s footprints, and moves a page’s labels with their side', async () => {
  const texts = await textsIn(viewer('src="1hpv.pdb"', tag('interface', 'open') + LEGEND));
  for (const text of ['Footprint of chain A', 'Footprint of chain B', 'Phe 99']) assert.ok(texts.includes(text), text);
  const label = (chain) =>
    tag(
      'label',
      `select="chain ${chain} and resi 25" text="${chain}" style="color: ${chain === 'A' ? 'red' : 'lime'}"`,
    );
  const { where } = await figure(viewer('src="1hpv.pdb" color="gray"', BOOK + label('A') + label('B')));
  assert.ok(meanX(where(isRed)) < 90 && meanX(where(isGreen)) > 110);
});

await it('gives each side of an open interface only its own potential', async () => {
  const { where } = await figure(viewer('src="1lcd.pdb.gz" color="potential"', BOOK));
  const left = (test) => where(test).filter(([x]) => x < 60).length;
  assert.ok(left(isTeal) > 3 * left(isOchre) && meanX(where(isRed)) > 110);
});

await it('keeps an interface closed beside a tag that could not move with it, and says so', async () => {
  const distance = tag('distance', 'from="chain A and resi 25" to="chain B and resi 25"');
  const asked = await figure(viewer('src="1hpv.pdb"', BOOK + distance));
  assert.match(asked.messages[0], /stay together, since <protein-distance>/);
  assert.deepEqual(asked.pixels, (await figure(viewer('src="1hpv.pdb"', BOOK.replace('open', '') + distance))).pixels);
});

const BOX = { size: [25, 25, 25], start: [-12, -12, -12], sampling: [25, 25, 25], cell: [25, 25, 25, 90, 90, 90] };
/** At a level of 1, a rod of radius 3 along x, and a speck at y = 6. */
const ROD = ccp4((x, y, z) => (Math.hypot(x, y - 6, z) ? Math.max(4 - Math.hypot(y, z), -0.5) : 3), BOX);
const pair = (second) => pdb([hetatm('N', 'LIG', [-4.4, 0, 0]), hetatm('O', 'LIG', second, { number: 2 })]);
const files = {
  rod: ROD,
  pair: pair([5, 0, 0]),
  ion: pair([0, 6, 0]),
  away: pdb(moved(benzene(), 0, 0, -11)),
  resolution: ccp4((x, y, z) => (Math.hypot(y, z) > 3.5 ? 0 : 4 + x / 12), BOX),
  elsewhere: ccp4(() => 4, { ...BOX, origin: [90, 0, 0] }),
};
const contour = (structure, attributes, inside, after = '') =>
  viewer(
    `${structure && `src="${structure}" visual-style="none"`} ${FLAT}`,
    tag('map', `src="rod" ${SURFACE} level="1" ${attributes}`, inside) + after,
  );

await it('colours a contour as its nearest atom, with a straight border, and gray beyond within', async () => {
  const { where } = await figure(contour('pair', 'color="element" within="20"'), { files });
  const inRow = (places, row) => places.flatMap(([x, y]) => (y === row ? x : []));
  // The atoms' midpoint is at 0.3 Å, between two nodes of the finer grid.
  for (const row of [55, 65, 75, 85]) {
    assert.ok(Math.abs(Math.max(...inRow(where(isBlue), row)) - 102) <= 1);
    assert.ok(Math.abs(Math.min(...inRow(where(isRed), row)) - 103) <= 1);
  }
  const near = await figure(contour('pair', 'color="element" within="4"'), { files });
  assert.ok(inRow(near.where(isGray), 60).includes(102));
  const legend = await textsIn(contour('pair', 'color="element" within="4"', '', LEGEND), { files });
  assert.deepEqual(legend.toSorted(), ['Element', 'N', 'O', 'Other']);
});

await it('lets a contour and a mesh inherit the colours and the names of layers', async () => {
  const html = contour(
    'pair',
    'color="inherit"',
    '',
    tag('layer', 'select="elem N" color="lime" label="Left"') + LEGEND,
  );
  assert.ok((await textsIn(html, { files })).includes('Left'));
  for (const style of ['surface', 'mesh']) {
    const { where } = await figure(html.replace(LEGEND, '').replace(SURFACE, `visual-style="${style}"`), { files });
    const isGreenish = ([red, green]) => green > red + 40;
    assert.ok(where(isGreenish).length > 100 && where(isGreenish).every(([x]) => x < 105), style);
  }
});

await it('colours a contour by a local resolution, and takes no values from outside its mask', async () => {
  const html = contour('', '', tag('data', 'src="resolution" palette="blue, red"'));
  const { where, messages } = await figure(html, { files });
  assert.deepEqual(messages, []);
  assert.ok(meanX(where(isBlue)) < 60 && meanX(where(isRed)) > 140);
  const texts = await textsIn(contour('', '', tag('data', 'src="resolution"'), LEGEND), { files });
  assert.deepEqual([texts[0], +texts[1], +texts.at(-1)], ['Local resolution (Å)', 3, 5]);
});

await it('warns where a contour has nothing to take colours from, and draws it plain', async () => {
  for (const [structure, attributes, inside, cause] of [
    ['', '', tag('data', 'src="elsewhere"'), /^elsewhere: The two maps do not overlap/],
    ['', 'color="chain"', '', /the viewer has none/],
    ['away', 'color="chain"', '', /no atom is within 5 Å/],
  ]) {
    const { pixels, messages } = await figure(contour(structure, attributes, inside), { files });
    assert.match(messages.join(), cause);
    assert.deepEqual(pixels, (await figure(contour(structure, ''), { files })).pixels);
  }
});

await it('leaves out a speck of dust, unless it is asked for or holds an atom', async () => {
  const hasSpeck = async (...parts) =>
    (await figure(contour(...parts), { files })).where(isDrawn).some(([, y]) => y < 30);
  assert.deepEqual(
    [await hasSpeck('pair', ''), await hasSpeck('pair', 'dust'), await hasSpeck('ion', '')],
    [false, true, true],
  );
});

await it('writes a field, a border, an open book and a coloured map as glTF and PDF', async () => {
  for (const html of [viewer('src="1lcd.pdb.gz" color="potential"', BOOK), contour('pair', 'color="element"')]) {
    const { bytes } = await draw(html, { files, type: 'model/gltf-binary' });
    const { meshes } = JSON.parse(
      new TextDecoder().decode(bytes.subarray(20, 20 + Buffer.from(bytes).readUInt32LE(12))),
    );
    assert.ok(meshes.length && meshes.every(({ primitives }) => primitives.length));
    assert.ok(meshes.some(({ primitives }) => 'COLOR_0' in primitives[0].attributes));
    assert.deepEqual((await draw(html, { files, type: 'application/pdf' })).warnings, []);
  }
});
