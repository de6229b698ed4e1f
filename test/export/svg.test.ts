import { expect } from '@open-wc/testing';
import { traceLayers } from '../../src/export/svg.js';
import { viewOf } from '../../src/scene/camera/view.js';
import { pixelsOf, PROTEASE, TRIMER, viewer } from './helpers.js';

const type = 'image/svg+xml';
/** Pictures are compared in squares of this many pixels a side, so that antialiasing and single strokes do not count. */
const BLOCK = 8;

const documentOf = async (element, options = {}) =>
  new DOMParser().parseFromString(await (await element.toBlob({ type, ...options })).text(), type);

function blocksOf({ data, width, height }) {
  const blocks = new Float32Array((3 * width * height) / BLOCK ** 2);
  for (let i = 0; i < width * height; i++) {
    const block = Math.floor(i / width / BLOCK) * (width / BLOCK) + Math.floor((i % width) / BLOCK);
    for (let channel = 0; channel < 3; channel++) blocks[3 * block + channel] += data[4 * i + channel] / BLOCK ** 2;
  }
  return blocks;
}

/** How far the SVG is from the canvas, as a share of how far the canvas is from the bare page. */
async function mismatch(element, page = 255) {
  const color = `rgb(${page} ${page} ${page})`;
  const canvas = blocksOf(await pixelsOf(await element.toBlob({ width: 320 }), color));
  const svg = blocksOf(await pixelsOf(await element.toBlob({ type }), color));
  const sum = (term) => canvas.reduce((total, value, i) => total + Math.abs(term(value, i)), 0);
  return sum((value, i) => value - svg[i]) / sum((value) => value - page);
}

describe('an SVG, rasterised, matches the canvas', () => {
  const SHAPES = `
    <protein-shape kind="cone" at="0 0 0" to="6 2 0" radius="2" color="teal"></protein-shape>
    <protein-shape at="4 1 0" radius="2" color="crimson" opacity="0.5"></protein-shape>
    <protein-distance from="0 4 0" to="8 4 0"></protein-distance>`;
  for (const [name, limit, attributes, children, data] of [
    ['a cartoon with a ligand', 0.1, PROTEASE],
    ['atoms cut open', 0.1, `${PROTEASE} visual-style="space-filling" clip="0.5"`],
    ['atoms with few facets', 0.1, `${PROTEASE} select="ligand" visual-style="balls-and-sticks" slices="4" stacks="3"`],
    [
      'a translucent surface',
      0.1,
      `${PROTEASE} select="resi 40-60"`,
      '<protein-layer select="resi 40-60" visual-style="surface" opacity="0.4"></protein-layer>',
    ],
    ['thick fog, orthographic', 0.1, `${PROTEASE} visual-style="tubes" fog="1.5" projection="orthographic"`],
    ['an assembly', 0.1, 'assembly="1"', '', TRIMER],
    ['shapes that cross', 0.1, '', SHAPES],
    ['toon', 0.1, `${PROTEASE} shading="toon" visual-style="space-filling"`],
    ['ink', 0.3, `${PROTEASE} shading="ink" select="ligand" visual-style="space-filling"`],
    ['wireframe', 0.3, 'shading="wireframe"', '<protein-shape slices="10" stacks="8"></protein-shape>'],
  ]) {
    it(`for ${name}`, async () => expect(await mismatch(await viewer(attributes, children, data))).to.be.below(limit));
  }

  it('on a black page too', async () => expect(await mismatch(await viewer(PROTEASE), 0)).to.be.below(0.1));
});

describe('an SVG', () => {
  it('has paths and no picture, and keeps a cartoon of 300 residues under a megabyte', async () => {
    const element = await viewer('src="/demo/public/samples/1tii.pdb" select="chain A+C+D" color="rainbow"');
    element.style.cssText = 'width: 800px; height: 600px';
    const blob = await element.toBlob({ type });
    expect(element.structure.select('chain A+C+D and name CA').length).to.be.above(300);
    expect(blob.size).to.be.below(1e6);
    expect(await blob.text())
      .to.include('<path')
      .and.not.match(/<image|NaN|Infinity/);
  });

  it('lets nothing through where two colours meet', async () => {
    const element = await viewer(`${PROTEASE} visual-style="space-filling" fog="0"`);
    const { data, width } = await pixelsOf(await element.toBlob({ type }));
    const opacities = [];
    for (let y = 90; y < 150; y++) for (let x = 110; x < 210; x++) opacities.push(data[4 * (y * width + x) + 3]);
    const canvas = await pixelsOf(await element.toBlob({ width }));
    const isSolid = (i) =>
      [-2, 0, 2].every((dy) =>
        [-2, 0, 2].every(
          (dx) => canvas.data[4 * ((90 + dy + Math.floor(i / 100)) * width + 110 + dx + (i % 100)) + 3] === 255,
        ),
      );
    const inside = opacities.filter((_, i) => isSolid(i));
    expect(inside.length).to.be.above(4000);
    expect(Math.min(...inside)).to.be.above(240);
  });

  it('leaves out what is hidden', async () => {
    const shapes =
      '<protein-shape radius="3" color="#00f"></protein-shape><protein-shape color="#f00"></protein-shape>';
    const svg = await documentOf(await viewer('shading="toon"', shapes));
    expect([...svg.querySelectorAll('#layer0-fills path')].map((path) => path.getAttribute('fill'))).to.eql([
      '#0000ff',
    ]);
    expect(svg.querySelector('#layer0-lines path[stroke]')).to.exist;
  });

  it('draws ink with strokes in the colour of the text', async () => {
    const svg = await documentOf(await viewer('shading="ink"', '<protein-shape></protein-shape>'));
    const strokes = [...svg.querySelectorAll('#layer0-strokes path')];
    expect(new Set(strokes.map((path) => path.getAttribute('stroke')))).to.eql(new Set(['#000000']));
    expect(new Set(strokes.map((path) => path.getAttribute('stroke-width'))).size).to.be.above(2);
  });

  it('keeps a title and a label as text, whatever is in them', async () => {
    const element = await viewer('', '<protein-shape></protein-shape><protein-label at="0 0 1"></protein-label>');
    element.alt = '</title><script>a & "b"\u0001\ud800';
    element.lastChild.textContent = 'Kd < 1 nM & \u0008<b>';
    const svg = await documentOf(element);
    expect(svg.querySelector('parsererror, script, b')).to.be.null;
    expect(svg.querySelector('title').textContent).to.equal('</title><script>a & "b"  ');
    expect(svg.querySelector('text').textContent).to.equal('Kd < 1 nM &  <b>');
  });

  it('has the size and the background that are asked for', async () => {
    const element = await viewer('', '<protein-shape></protein-shape>');
    const { width, height, data } = await pixelsOf(
      await element.toBlob({ type, width: 90, height: 200, background: 'teal' }),
    );
    expect([width, height, ...data.slice(0, 4)]).to.eql([90, 200, 0, 128, 128, 255]);
  });

  it('carries a resolution, as a PNG and a JPEG do', async () => {
    const element = await viewer('', '<protein-shape></protein-shape>');
    const options = { width: 150, height: 75, dpi: 300 };
    const { documentElement } = await documentOf(element, options);
    expect(['width', 'height'].map((name) => documentElement.getAttribute(name))).to.eql(['0.5in', '0.25in']);
    const marks = { 'image/png': 'pHYs\0\0.#\0\0.#\x01', 'image/jpeg': 'JFIF\0\x01\x01\x01\x01,\x01,' };
    for (const [type, mark] of Object.entries(marks)) {
      const blob = await element.toBlob({ type, ...options });
      expect(await blob.slice(0, 60).text()).to.include(mark);
      expect((await createImageBitmap(blob)).width).to.equal(150);
    }
  });

  it('pauses as it works, and refuses a picture past its limit', async () => {
    const { scene, shot } = await (await viewer(PROTEASE)).viewer.figure();
    const view = viewOf(scene, shot, 320, 240);
    let pauses = 0;
    const run = () => {
      for (const work = traceLayers(scene, view, 50_000); !work.next().done;) pauses++;
    };
    expect(run).to.throw(RangeError, /at most 50000 steps/);
    expect(pauses).to.be.above(100);
  });
});
