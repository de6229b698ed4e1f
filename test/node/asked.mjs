// What was asked for is drawn, or a warning says why not; and the legend lists what is drawn.
import assert from 'node:assert/strict';
import { benzene, changed, helix, hetatm, moved } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { draw, pngOf, svgOf, textsOf, viewer } from './helpers.mjs';

const tag = (name, attributes = '', inside = '') => `<protein-${name} ${attributes}>${inside}</protein-${name}>`;
const LEGEND = tag('legend');
const SITE = tag('site', 'labels="none" kinds="none"');
const LARGE = { size: [640, 480] };
const texts = async (attributes, children, options) =>
  textsOf(await svgOf(viewer(attributes, children), { size: [400, 300], ...options }));
const count = async (html, test, options) =>
  (await pngOf(html, options)).pixels.filter((pixel) => test(...pixel)).length;
const isMagenta = (red, green, blue) => red > 2 * green + 20 && blue > 2 * green + 20;
const messagesOf = async (html) => (await draw(html)).warnings.map(({ message }) => message);

await it('lets a layer’s sticks replace the balls that a cartoon or a surface brings along', async () => {
  const sticks = tag('layer', 'select="ligand" visual-style="sticks" carbon-color="gold"');
  const files = { both: pdb([...helix(), ...moved(benzene(), 0, -9)]) };
  for (const style of ['cartoon', 'ribbons', 'surface']) {
    const base = `src="both" color="white" visual-style="${style}" camera="v1 0 -4 0 0 0 0 1 30 30" occlusion="0" fog="0"`;
    const [replaced, alone] = await Promise.all(
      ['', 'select="polymer"'].map((select) => pngOf(viewer(`${base} ${select}`, sticks), { files })),
    );
    assert.deepEqual(replaced.pixels, alone.pixels, style);
  }
});

/** Magenta is a layer's colour in these. */
const inSpheres = (attributes, layers) =>
  viewer(`src="helix.pdb" color="white" camera="v1 0 0 0 0 0 0 1 40 40" occlusion="0" fog="0" ${attributes}`, layers);
const magenta = (attributes) => tag('layer', `color="magenta" ${attributes}`);
const SPHERES = 'visual-style="space-filling"';

await it('takes a layer’s atoms out of the spheres that would hide all of it', async () => {
  for (const style of ['visual-style="sticks"', 'visual-style="cartoon"']) {
    const layer = magenta(`select="resi 1-6" ${style}`);
    const { pixels } = await pngOf(inSpheres(`${SPHERES} select="not resi 1-6"`, layer));
    assert.ok(pixels.filter((pixel) => isMagenta(...pixel)).length > 20, style);
    assert.deepEqual((await pngOf(inSpheres(SPHERES, layer))).pixels, pixels, style);
  }
  const layers = tag('layer', `${SPHERES} color="white"`) + magenta('select="resi 1-6" visual-style="sticks"');
  assert.ok((await count(inSpheres('', layers), isMagenta)) > 20);
});

await it('keeps spheres that are small or can be seen through, or that a layer reaches beyond', async () => {
  const sticks = tag('layer', 'visual-style="sticks" color="white"');
  const spheres = (attributes) => viewer(`src="helix.pdb" ${SPHERES} ${attributes}`, sticks);
  for (const html of [
    ...['radius="30%"', 'opacity="0.6"', 'shading="wireframe"', 'select="resi 5"'].map((attribute) =>
      spheres(`color="magenta" ${attribute}`),
    ),
    spheres('color="#ff00ffc0"'),
    viewer(`src="helix.pdb" ${SPHERES}`, magenta('opacity="0.6"') + sticks),
    viewer(
      `src="helix.pdb" ${SPHERES} select="resi 5" color="magenta"`,
      tag('layer', 'visual-style="cartoon" color="white"'),
    ),
  ])
    assert.ok((await count(html, (red, green, blue) => Math.min(red, blue) > green + 30)) > 100, html);
});

await it('keeps a ligand’s balls inside a translucent layer', async () => {
  const layer = tag('layer', 'select="ligand" visual-style="space-filling" color="white" opacity="0.1"');
  assert.ok((await count(viewer('src="ring.pdb" color="magenta"', layer), isMagenta)) > 1000);
});

await it('gives a site’s ligand the colour of a layer, with a style or without', async () => {
  for (const style of ['', 'visual-style="sticks"']) {
    const layer = tag('layer', `select="ligand" ${style} carbon-color="magenta" label="Drug"`);
    assert.ok((await count(viewer('src="1hpv.pdb"', SITE + layer), isMagenta)) > 300, style);
    assert.deepEqual(await texts('src="1hpv.pdb"', SITE + layer + LEGEND), ['Drug']);
  }
});

await it('shows every structure’s ligand in a site, from the front and from behind', async () => {
  const ring = (z) => pdb(moved(benzene(), 0, 0, z));
  const files = { main: pdb([...moved(helix(), 0, 6), ...benzene()]), front: ring(3), back: ring(-3) };
  const site = tag('site', 'select="main and ligand" labels="none"');
  const others = ['front', 'back'].map((name) =>
    tag('structure', `src="${name}" color="${name === 'front' ? 'magenta' : 'blue'}"`),
  );
  for (const rotation of ['0 0.2 0 0.98', '0 0.98 0 0.2']) {
    const html = viewer(`src="main" camera="v1 0 0 0 ${rotation} 12 12"`, site + others.join(''));
    assert.ok((await count(html, isMagenta, { files })) > 100, rotation);
  }
});

await it('lists nothing that is invisible, and each label once', async () => {
  const second = tag('structure', 'src="helix.pdb" label="Second" opacity="0"');
  const layer = tag('layer', 'select="resi 3" visual-style="sticks" label="Third"');
  assert.deepEqual(await texts('src="helix.pdb" label="First"', second + layer + LEGEND), ['First', 'Third']);
  const faded = tag('layer', 'select="chain B" opacity="0"');
  assert.deepEqual(await texts('src="1hpv.pdb"', faded + LEGEND), ['Chain', 'A']);
});

await it('lists a layer’s label in ink, beside a site, and for atoms without carbon', async () => {
  const layer = (select) => tag('layer', `select="${select}" visual-style="sticks" label="Mine"`) + LEGEND;
  assert.deepEqual(await texts('src="1hpv.pdb" shading="ink"', layer('resi 25')), ['Mine']);
  for (const select of ['resi 50', 'water'])
    assert.deepEqual(await texts('src="1hpv.pdb"', SITE + layer(select)), ['Mine']);
});

await it('draws the water that a selection asks for, by any name or by its number, and no other', async () => {
  const waters = [hetatm('O', 'WAT', [0, 8, 0], { number: 101 }), hetatm('O', 'WAT', [0, -8, 0], { number: 102 })];
  const options = { files: { wet: pdb([...helix(4), ...waters]) } };
  const shown = (select, hide = '') =>
    pngOf(viewer(`src="wet" visual-style="space-filling" select="${select}" ${hide}`), options);
  for (const [select, meant] of [
    ['protein or resn WAT', 'all'],
    ['resname ALA+WAT', 'all'],
    ['protein or solvent', 'all'],
    ['protein or resi 101', 'not resi 102'],
    ['resi 1-200', 'protein'],
    ['not resn HOH', 'protein'],
  ])
    assert.deepEqual((await shown(select)).pixels, (await shown(meant, 'hide="none"')).pixels, select);
});

await it('warns of a misspelt attribute, and of one that its tag does not take', async () => {
  const children = tag('layer', 'selct="resi 1" colour="red"') + tag('legend', 'shading="ink"');
  assert.deepEqual(await messagesOf(viewer('src="helix.pdb" visualStyle="sticks"', children)), [
    'visualstyle="sticks": <protein-shader> has no such attribute. Did you mean visual-style?',
    'selct="resi 1": <protein-layer> has no such attribute. Did you mean select?',
    'colour="red": <protein-layer> has no such attribute. Did you mean color?',
    'shading="ink": <protein-legend> has no such attribute. It belongs to <protein-shader>.',
  ]);
});

await it('leaves the attributes of HTML and of frameworks alone', async () => {
  const foreign =
    'id class title lang dir slot part role tabindex is key ref inert data-color aria-label onload :color @load v-model x-data _ngcontent-c1 ng-model hx-select';
  assert.deepEqual(
    await messagesOf(viewer(`src="helix.pdb" hidden ${foreign}`, tag('layer', foreign) + tag('shape', foreign))),
    [],
  );
});

await it('warns of a tag that means nothing where it is', async () => {
  const inside =
    tag('layer', '', tag('data', 'column="b-factor"') + tag('shape')) + tag('step', '', tag('layer')) + tag('pae');
  assert.deepEqual(await messagesOf(viewer('src="helix.pdb"', inside) + tag('site')), [
    '<protein-shape> is inside <protein-layer>, which has no effect on it. In HTML, each tag needs an end tag.',
    '<protein-pae> is not drawn here. It goes outside the viewer, on a page or among panels.',
    '<protein-site> is not drawn, since it is not inside a <protein-shader>.',
  ]);
});

await it('mutes the chains beside an interface in ink, also with color="auto"', async () => {
  const html = viewer(
    'src="1lcd.pdb.gz" shading="ink" color="auto"',
    tag('interface', 'from="chain A" to="chain B" labels="none" kinds="none"') + LEGEND,
  );
  assert.equal(textsOf(await svgOf(html, LARGE)).length, 2);
});

await it('labels the residue that a site is round', async () => {
  assert.ok((await texts('src="1ubi.pdb.gz"', tag('site', 'select="resi 27"'))).includes('Lys 27'));
});

await it('puts the label of a hidden residue outside the molecule, on a leader', async () => {
  const wall = [-4, -2, 0, 2, 4].flatMap((x) => [-4, -2, 0, 2, 4].map((y) => hetatm('C', 'LIG', [x, y, 6])));
  const files = { walled: pdb([...changed(wall, { number: 1 }), hetatm('N', 'END', [0, 0, -6], { number: 2 })]) };
  const placeFrom = async (rotation) => {
    const view = `camera="v1 0 0 0 ${rotation} 30 20" projection="orthographic"`;
    const html = viewer(`src="walled" visual-style="space-filling" ${view}`, tag('label', 'select="resi 2" text="N"'));
    const svg = await svgOf(html, { files, size: [300, 300] });
    const [x, y] = /<text x="(.*?)" y="(.*?)"/.exec(svg).slice(1);
    return [Math.max(Math.abs(x - 150), Math.abs(y - 150)) > 57, /<path d="M[^"]*L[^"]*" stroke-width/.test(svg)];
  };
  assert.deepEqual(
    [await placeFrom('0 0 0 1'), await placeFrom('0 1 0 0')],
    [
      [true, true],
      [false, false],
    ],
  );
});

await it('writes molecules’ names whole where there is room, and not in capitals', async () => {
  const legendOf = async (name, size) => {
    const header = ['MOL_ID: 1;', `MOLECULE: ${name};`, 'CHAIN: A;'].map(
      (text, i) => `COMPND  ${i ? ` ${i + 1} ` : '  '}${text}`,
    );
    return (
      await texts('src="named" color="chain"', LEGEND, { files: { named: lines(header, pdb(helix())) }, size })
    )[0];
  };
  const long = 'GUANINE NUCLEOTIDE-BINDING PROTEIN G(I)/G(T) SUBUNIT BETA';
  assert.equal(await legendOf(long, [640, 480]), 'Guanine nucleotide-binding protein G(I)/G(T) subunit beta (A)');
  assert.match(await legendOf(long, [300, 300]), /^Guanine ….*subunit beta \(A\)$/);
  for (const name of ['HIV-1 protease', 'GTPase KRAS', 'DNA polymerase III', 'NADPH oxidase', 'Cytochrome P450 3A4'])
    assert.equal(await legendOf(name.toUpperCase(), [640, 480]), `${name} (A)`);
});

await it('gives an SVG’s mask a region, without which CairoSVG draws nothing', async () => {
  const [mask] = /<mask [^>]*>/.exec(await svgOf(viewer('src="helix.pdb"')));
  assert.match(mask, /maskUnits="userSpaceOnUse" x="0" y="0" width="[1-9]\d*" height="[1-9]\d*"/);
});

await it('inks a stick with strokes along it, and none across', async () => {
  const stick = tag('structure', 'src="bond" visual-style="sticks" radius="0.3"');
  const files = { bond: pdb([hetatm('C1', 'LIG', [-0.75, 0, 0]), hetatm('C2', 'LIG', [0.75, 0, 0])]) };
  const html = viewer('shading="ink" projection="orthographic" camera="v1 0 0 0 0 0 0 1 2.2 5"', stick);
  const { pixels } = await pngOf(html, { files });
  const rows = Array.from({ length: 30 }, (_, row) =>
    pixels.slice(200 * (60 + row) + 75, 200 * (60 + row) + 125).map(([red]) => red),
  );
  assert.ok(rows.some((row) => Math.max(...row) < 128));
  assert.ok(rows.every((row) => Math.max(...row) - Math.min(...row) < 64));
});
