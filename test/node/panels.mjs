// Figures of several panels, from `renderFigure`: their layout, their colours and their mistakes.
import assert from 'node:assert/strict';
import { changed, helix, moved, peptide, ALPHA } from '../fixtures/molecules.mjs';
import { blocks, dimer } from '../fixtures/predictions.mjs';
import { pdb } from '../fixtures/write.mjs';
import { it } from '../package/harness.mjs';
import { draw, FILES, pngOf, svgOf, textsOf, viewer } from './helpers.mjs';

const LEGEND = '<protein-legend></protein-legend>';
const panels = (attributes, ...children) => `<protein-panels ${attributes}>${children.join('')}</protein-panels>`;
const ofHelix = (attributes, ...children) => panels(`src="helix.pdb" ${attributes}`, ...children);
const messagesOf = async (html, options) => (await draw(html, options)).warnings.map(({ message }) => message);
const WIDE = { size: [400, 300] };

/** A sheet has one grid of samples for each viewer, so an SVG of several is slow. This one has only its flat items. */
const flatOf = (html, options) => svgOf(html.replace('<protein-panels', '$& clip="1"'), { ...WIDE, ...options });

const placedTexts = (svg) =>
  [...svg.matchAll(/<text x="(.*?)" y="(.*?)".*? font-size="(.*?)" font-weight="(.*?)".*?>(.*?)<\/text>/g)].map(
    ([, x, y, size, weight, text]) => ({ x: +x, y: +y, size: +size, weight, text }),
  );

/** The box round the pixels that pass a test, between two columns. */
function boundsOf({ pixels, width }, test, from = 0, to = width) {
  const found = [...pixels.keys()].filter((at) => at % width >= from && at % width < to && test(pixels[at]));
  const [columns, rows] = [found.map((at) => at % width), found.map((at) => Math.floor(at / width))];
  const [left, top, right, bottom] = [Math.min, Math.max].flatMap((end) => [end(...columns), end(...rows)]);
  return { left, top, right, bottom, width: right - left, height: bottom - top };
}
const isRed = ([red, green]) => red > green + 60;
const isBlack = ([red, green, blue]) => red + green + blue < 330 && red === green;
const halvesOf = (picture, test) =>
  [0, 1].map((half) => boundsOf(picture, test, (half * picture.width) / 2, ((half + 1) * picture.width) / 2));

const residues = (names) => changed(peptide(names.map(() => ALPHA)), ({ number }) => ({ residue: names[number - 1] }));
const [FIRST, SECOND] = ['ALA GLY SER LEU VAL THR ILE GLU', 'LYS ARG PHE TYR TRP HIS ASP ASN'].map((names) =>
  residues(names.split(' ')),
);
const pair = (a, b) => pdb([...a, ...changed(moved(b, 0, 12), { chain: 'B' })]);
const files = {
  ...FILES,
  'long.pdb': pdb(helix(30)),
  'ab.pdb': pair(FIRST, SECOND),
  'ba.pdb': pair(SECOND, FIRST),
  'b.pdb': pdb(SECOND),
  'cold.pdb': pdb(changed(helix(), ({ number }) => ({ bFactor: number }))),
  'warm.pdb': pdb(changed(helix(), ({ number }) => ({ bFactor: 140 + number }))),
  'dimer.pdb': pdb(dimer()),
  'errors.json': JSON.stringify({ pae: blocks(20), ptm: 0.5 }),
};

await it('letters panels in bold on one baseline, as near to a square as goes, with captions at the font’s size', async () => {
  const html = ofHelix(
    'style="font: 7pt Arial"',
    viewer('caption="<b>{name} &amp; co"'),
    viewer(''),
    viewer('hidden'),
    viewer(''),
  );
  const [a, caption, b, c] = placedTexts(await flatOf(html));
  assert.deepEqual([a.text, b.text, c.text, caption.text], ['a', 'b', 'c', '&#60;b&#62;helix &#38; co']);
  assert.deepEqual([a.y, a.x, a.weight, caption.weight], [b.y, c.x, '700', '400']);
  assert.ok(c.y > caption.y && caption.y > a.y && b.x > 200);
  for (const { size } of [a, caption]) assert.ok(Math.abs(size - 28 / 3) < 1e-9);
  assert.deepEqual(textsOf(await flatOf(ofHelix('letters="A"', viewer('span="2"'), viewer('')))), ['A', 'B']);
});

await it('draws whole structures at one scale and level with each other, unless each is to fill its box', async () => {
  const look = 'visual-style="space-filling" color="red" projection="orthographic" letters="none"';
  const widthsOf = async (attributes) => {
    const picture = await pngOf(panels(`${look} ${attributes}`, viewer('src="long.pdb"'), viewer('src="helix.pdb"')), {
      files,
      ...WIDE,
    });
    const [long, short] = halvesOf(picture, isRed);
    assert.ok(Math.abs(long.top + long.bottom - short.top - short.bottom) <= 4);
    // The row is as high as its structures, and nothing is cut off.
    assert.ok(Math.min(long.top, short.top) > 0 && picture.height - Math.max(long.height, short.height) < 12);
    return [long.width, short.width];
  };
  const [long, short] = await widthsOf('');
  assert.ok(long > 180 && Math.abs(short / long - 0.45) < 0.06, `${[long, short]}`);
  assert.ok((await widthsOf('scale="own"'))[1] > 180);
});

await it('draws a scale bar as long as it says, in a corner that it keeps free', async () => {
  const ball = (x) => `<protein-shape at="${x} 0 0" radius="5" color="red"></protein-shape>`;
  const tags = `${ball(0)}${ball(10)}<protein-scale length="10"></protein-scale>`;
  for (const html of [
    viewer('projection="orthographic" fog="0"', tags),
    panels('letters="none"', viewer('projection="orthographic" fog="0"', tags)),
  ]) {
    const picture = await pngOf(html);
    const [balls, bar] = [isRed, isBlack].map((test) => boundsOf(picture, test));
    assert.ok(Math.abs(bar.width - balls.width / 2) <= 2 && bar.top > balls.bottom, JSON.stringify([balls, bar]));
  }
  const scaled = (attributes) => viewer('src="helix.pdb"', `<protein-scale ${attributes}></protein-scale>`);
  assert.deepEqual(textsOf(await svgOf(scaled(''))), ['5 Å']);
  assert.deepEqual(await messagesOf(scaled('length="500"')), [
    'length="500": the picture is narrower than that, so the scale bar shows 5 Å.',
  ]);
});

await it('gives the angle between neighbours that differ by a turn, and between no others', async () => {
  const anglesOf = async (attributes, ...viewers) =>
    textsOf(await flatOf(ofHelix(`letters="none" ${attributes}`, ...viewers.map((own) => viewer(own)))));
  assert.deepEqual(await anglesOf('columns="2"', 'turn="30"', 'turn="-60" select="resi 1-6"', '', ''), ['90°']);
  assert.deepEqual(await anglesOf('columns="1"', 'turn="0 120"', '', 'turn="180 20"'), ['120°', '180°', '20°']);
  assert.deepEqual(await anglesOf('', 'camera="v1 0 0 0 0.5 0.5 0.5 0.5 40 30"', 'turn="90"'), ['90°']);
  assert.deepEqual(await anglesOf('', '', 'turn="90" src="ring.pdb"'), []);
});

await it('points an arrow the way that the near side of the structure moves', async () => {
  async function headingOf(turn) {
    const svg = await flatOf(ofHelix('letters="none"', viewer(''), viewer(`turn="${turn}"`)));
    const [one, tip, other] = /<polygon points="(.*?)"/
      .exec(svg)[1]
      .split(' ')
      .map((point) => point.split(',').map(Number));
    const [x, y] = tip.map((end, axis) => end - (one[axis] + other[axis]) / 2);
    return Math.abs(x) > Math.abs(y) ? (x > 0 ? 'right' : 'left') : y > 0 ? 'down' : 'up';
  }
  assert.deepEqual([await headingOf('90'), await headingOf('-45'), await headingOf('0 90')], ['right', 'left', 'down']);
});

await it('frames what an inset shows, in the panel that it names', async () => {
  const layer = '<protein-layer select="resi 3" visual-style="space-filling" color="red"></protein-layer>';
  const html = panels(
    'src="long.pdb" color="white" letters="none"',
    layer,
    viewer('id="whole"'),
    viewer('inset-of="whole" focus-on="resi 3"'),
  );
  const picture = await pngOf(html, { files, width: 800, ...WIDE });
  const [[subject], [frame]] = [isRed, (pixel) => pixel.every((channel) => channel < 70)].map((test) =>
    halvesOf(picture, test),
  );
  assert.ok(
    frame.left < subject.left &&
      frame.right > subject.right &&
      frame.top < subject.top &&
      frame.bottom > subject.bottom,
  );
  assert.ok(frame.width < 4 * subject.width, JSON.stringify([frame, subject]));
});

await it('gives a molecule one colour in every file, and in the sides of an interface', async () => {
  const swatchesOf = async (...viewers) => {
    const svg = await flatOf(panels('letters="none"', ...viewers, LEGEND), { files });
    return [...svg.matchAll(/rx="[1-9].*? fill="(#\w+)"\/><text.*?>(\w+)</g)]
      .map(([, color, label]) => `${label} ${color}`)
      .sort();
  };
  const [blue, orange] = ['#4f97d7', '#f2a541'];
  const only = (name, chain) => viewer(`src="${name}.pdb" select="chain ${chain}"`);
  assert.deepEqual(await swatchesOf(only('ab', 'A'), only('ba', 'B')), [`A ${blue}`, `B ${blue}`]);
  assert.deepEqual(await swatchesOf(only('ab', 'B'), only('b', 'A')), [`A ${orange}`, `B ${orange}`]);
  const sides = viewer('src="dimer.pdb"', '<protein-interface labels="none" kinds="none"></protein-interface>');
  assert.deepEqual(await swatchesOf(viewer('src="dimer.pdb" color="chain"'), sides), [`A ${blue}`, `B ${orange}`]);
});

await it('gives one kind of data one range, and so one scale in the legend', async () => {
  for (const [attributes, child] of [
    ['color="b-factor"', ''],
    ['', '<protein-data></protein-data>'],
  ]) {
    const html = panels(
      `letters="none" ${attributes}`,
      child,
      viewer('src="cold.pdb"'),
      viewer('src="warm.pdb"'),
      LEGEND,
    );
    const [title, ...ticks] = textsOf(await flatOf(html, { files }));
    assert.match(title, /b-factor/i);
    assert.deepEqual(ticks, ['50', '100', '150']);
  }
});

await it('reads each file once for all panels', async () => {
  const asked = [];
  const read = (name) => (asked.push(name), files[name]);
  await draw(panels('src="dimer.pdb" confidence="errors.json"', viewer(''), viewer('src="dimer.pdb"'), viewer('')), {
    files: {},
    read,
  });
  assert.deepEqual(asked, ['dimer.pdb', 'errors.json']);
});

await it('draws the plot of errors and the sequence as panels', async () => {
  const html = panels(
    'src="dimer.pdb" confidence="errors.json" columns="2"',
    viewer(''),
    '<protein-pae></protein-pae>',
    '<protein-sequence span="2" chain="B"></protein-sequence>',
  );
  const texts = textsOf(await flatOf(html, { files }));
  for (const text of ['Scored residue', 'Expected position error (Å)', 'Chain B', 'c'])
    assert.ok(texts.includes(text), text);
  assert.match(texts.join(), /pTM 0\.50/);
  assert.equal(texts.slice(texts.indexOf('Chain B') + 1).join(''), `${'A'.repeat(15)}110`);
  const { pixels } = await pngOf(html, { files, ...WIDE });
  assert.ok(pixels.filter(([red, green, blue]) => red < 20 && green > 60 && green < 100 && blue < 50).length > 3000);
});

await it('has the width on paper, with 300 dpi unless told otherwise, and any height that it is given', async () => {
  const sizeOf = async (attributes, options) => {
    const { width, height, resolution } = await pngOf(
      ofHelix(`clip="1" ${attributes}`, viewer(''), viewer('')),
      options,
    );
    return [width, height, resolution && Math.round(0.0254 * resolution.x)];
  };
  assert.deepEqual(await sizeOf('width="2in"', { height: '1in' }), [600, 300, 300]);
  assert.deepEqual(await sizeOf('width="2in"', { width: '5.08cm', height: '36pt', dpi: 100 }), [200, 50, 100]);
  assert.deepEqual(await sizeOf('width="2in"', { width: 400, height: 320 }), [400, 320, undefined]);
  assert.equal((await sizeOf('width="330px"'))[0], 330);
});

await it('names the panel that fails or that a warning is about', async () => {
  await assert.rejects(draw(ofHelix('', viewer(''), viewer('src="none.pdb"')), { read: undefined }), {
    code: 'network',
    message: /^Panel b: none\.pdb is not among/,
  });
  await assert.rejects(
    draw(ofHelix('letters="A"', viewer(''), '<protein-pae></protein-pae>')),
    /Panel B: There are no predicted aligned errors/,
  );
  await assert.rejects(
    draw(ofHelix('', viewer(''), '<protein-sequence for="x"></protein-sequence>')),
    /Panel b: .* no viewer with the id "x"/,
  );
  const html = ofHelix(
    'width="183" columns="2" colour="red"',
    '<protein-layer select="resi 99" color="red"></protein-layer>',
    viewer('id="front" caption="{nmae}" span="3"'),
    viewer('inset-of="frnt"'),
    `<div>${viewer('')}</div>`,
    LEGEND + LEGEND,
  );
  assert.deepEqual(
    (await messagesOf(html)).map((message) => message.split(/(?<=\.) (?=In HTML)/)[0]),
    [
      '<protein-shader> is not drawn, since a panel goes directly inside <protein-panels>.',
      'width="183": it must be a length in mm, cm, in, pt or px, such as 183mm.',
      'colour="red": <protein-panels> has no such attribute. Did you mean color?',
      'select="resi 99": the selection matches no atom.',
      'Panel a: caption="{nmae}": there is no field {nmae}. Did you mean "name"?',
      'Panel b: inset-of="frnt": no other viewer among the panels has this id. Did you mean "front"?',
      'A second <protein-legend> is not drawn, since panels share one. To give a viewer its own, put it inside that.',
      'Panel a: span="3": the figure has columns="2".',
    ],
  );
  assert.deepEqual(await messagesOf(viewer('src="helix.pdb" caption="Alone"')), [
    'caption="Alone": it is for a panel of <protein-panels>.',
  ]);
});

await it('refuses a sheet that is empty, too full, too small or too large', async () => {
  await assert.rejects(draw(ofHelix('')), /has no panel/);
  await assert.rejects(draw(ofHelix('', viewer('').repeat(101))), { code: 'too-large', message: /at most 100 panels/ });
  await assert.rejects(draw(ofHelix('width="10mm"', viewer('').repeat(2))), /too narrow for 2 columns/);
  await assert.rejects(draw(ofHelix('', viewer('')), { width: '5cm', height: '2mm' }), /too low/);
  await assert.rejects(draw(ofHelix('width="200cm"', viewer(''))), /from 1 to 16000 pixels/);
  await assert.rejects(draw(ofHelix('', viewer('')), { type: 'model/gltf-binary' }), /cannot be a glTF model/);
});

await it("leaves room for a map's contour round the atoms", async () => {
  const map = '<protein-map src="1ubi.ccp4.gz" level="1.5σ" around="resi 2-5" within="1.6" color="red"></protein-map>';
  const sticks = viewer('src="1ubi.pdb.gz" select="resi 2-5" visual-style="sticks" color="blue"', map);
  const picture = await pngOf(panels('letters="none"', sticks));
  const { left, top, right, bottom } = boundsOf(picture, isRed);
  assert.ok(Math.min(left, top, picture.width - 1 - right, picture.height - 1 - bottom) > 0);
});
