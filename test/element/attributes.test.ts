import { expect } from '@open-wc/testing';
import { ProteinShaderElement } from '../../src/element/index.js';
import { complex, helix } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import {
  add,
  coverage,
  difference,
  FRONT,
  hues,
  page,
  part,
  picture,
  pixels,
  show,
  showTrio,
  TRIO,
  until,
  urlOf,
  usePage,
  warnings,
} from './helpers.js';

/** The default; an attribute's text and the value that it gives; and text that is not allowed. */
const ATTRIBUTES = {
  src: [undefined, 'A.pdb', 'A.pdb'],
  'pdb-id': [undefined, '1tst', '1tst'],
  'alphafold-id': [undefined, 'P00001', 'P00001'],
  format: [undefined, 'CIF', 'cif', 'mmtf'],
  assembly: [undefined, '1', '1'],
  trajectory: [undefined, 'run.xtc', 'run.xtc'],
  confidence: [undefined, 'pae.json', 'pae.json'],
  fit: [undefined, 'backbone', 'backbone'],
  model: [1, '2', 2, '0', '1.5', 'first'],
  play: [0, '5', 5, '-1', 'fast'],
  'secondary-structure': ['auto', 'Computed', 'computed', 'dssp'],
  select: ['all', 'chain A', 'chain A'],
  hide: ['water', 'none', 'none'],
  label: [undefined, 'Wild type', 'Wild type'],
  step: [1, '2', 2, '0', '1.5', 'last'],
  face: [undefined, 'resi 5', 'resi 5'],
  up: [undefined, 'z', 'z'],
  turn: [undefined, '90, -10', [90, -10], 'left', '1 2 3 4'],
  cut: [undefined, 'resi 5', 'resi 5'],
  'cut-color': [undefined, 'red', 'red', 'reddish'],
  loading: ['lazy', 'EAGER', 'eager', 'now'],
  'visual-style': ['cartoon', ' Space-Filling ', 'space-filling', 'blobs', 'constructor'],
  radius: [undefined, '50 %', '50%', '0', '-1', '2px', '1e9'],
  slices: [undefined, '500', 96, 'many', '-3'],
  stacks: [undefined, '0', 1, 'NaN'],
  color: ['auto', 'B-Factor', 'b-factor', 'rainbows', '#12', 'inherit'],
  'carbon-color': [undefined, 'Chain', 'chain', 'chains'],
  opacity: [1, '.5', 0.5, '2', '0x1'],
  shading: ['smooth', 'INK', 'ink', 'flat'],
  halftone: ['hatch', 'Stipple', 'stipple', 'dots'],
  decoration: ['none', 'CHECKER', 'checker', 'chequer'],
  detail: ['auto', 'Mesh', 'mesh', 'high'],
  quality: ['auto', 'FULL', 'full', 'best'],
  lighting: ['standard', 'soft', 'soft', 'bright'],
  outline: [undefined, '2', 2, '-1', 'thick'],
  occlusion: [undefined, '0', 0, 'Infinity'],
  fog: [undefined, '0.25', 0.25, 'dense'],
  clip: [0, '0.5', 0.5, '50'],
  'focus-on': [undefined, 'ligand', 'ligand'],
  camera: ['', FRONT, FRONT, 'v2 0 0 0 0 0 0 1 12 20', 'v1 0 0 0', 'v1 0 0 0 0 0 0 0 12 20', 'v1 0 0 0 0 0 0 1 0 20'],
  projection: ['perspective', 'Orthographic', 'orthographic', 'flat'],
  spin: [0, '-30', -30, 'fast'],
  controls: ['rotate pan zoom pick tooltip', 'Toolbar, ZOOM', 'zoom toolbar', 'zoom fly', 'none zoom'],
  highlight: [undefined, 'ion', 'ion'],
  alt: [undefined, 'A Protein', 'A Protein'],
  caption: [undefined, 'A Protein', 'A Protein'],
  span: [1, '2', 2],
  'inset-of': [undefined, 'Front', 'Front'],
};

const propertyOf = (attribute) => attribute.replace(/-./g, (text) => text[1].toUpperCase());

describe('attributes', () => {
  usePage();

  it('are all in this test’s table', () => {
    expect(ProteinShaderElement.observedAttributes).to.have.members(Object.keys(ATTRIBUTES));
  });

  for (const [attribute, [usual, text, value, ...wrong]] of Object.entries(ATTRIBUTES)) {
    const property = propertyOf(attribute);

    it(`takes ${attribute} from markup, as text, as a typed value and before its definition`, () => {
      const viewer = add(`${attribute}="${text}"`);
      expect(viewer[property]).to.eql(value);
      viewer.removeAttribute(attribute);
      expect(viewer[property]).to.equal(usual);
      for (const given of [text, value]) {
        expect(Object.assign(viewer, { [property]: given })[property]).to.eql(value);
        expect(Object.assign(viewer, { [property]: null })[property]).to.equal(usual);
      }
      const early = document.implementation.createHTMLDocument().createElement('protein-shader');
      early[property] = text;
      expect(page.appendChild(early)[property]).to.eql(value);
      page.replaceChildren();
    });

    if (!wrong.length) continue;
    it(`falls back from a bad ${attribute}, and says what is allowed`, async () => {
      const viewer = add(`${attribute}="${wrong[0]}"`);
      expect(viewer[property]).to.equal(usual);
      for (const bad of wrong.slice(1)) {
        viewer[property] = text;
        expect(Object.assign(viewer, { [property]: bad })[property]).to.equal(usual);
      }
      await viewer.rendered();
      expect(warnings.map((warning) => [warning.attribute, warning.value])).to.have.deep.members(
        wrong.map((bad) => [attribute, bad]),
      );
      for (const { message, value } of warnings) expect(message).to.include(`${attribute}="${value}": it must be `);
    });
  }

  it('takes other viewers’ names for its styles', () => {
    const styles = ['ball-and-stick', 'Spheres', 'licorice'].map((name) => add(`visual-style="${name}"`).visualStyle);
    expect(styles).to.eql(['balls-and-sticks', 'space-filling', 'sticks']);
  });

  for (const [attribute, nearest] of Object.entries({
    'visual-style="ribbon"': 'ribbons',
    'visual-style="liquorice"': 'licorice',
    'visual-style="spacefill"': 'space-filling',
    'visual-style="ball and stick"': 'balls-and-sticks',
    'color="bfactor"': 'b-factor',
    'shading="tune"': undefined,
    'projection="ortho"': 'orthographic',
    'controls="zoom rotat"': 'rotate',
  })) {
    it(`suggests ${nearest ?? 'nothing'} for ${attribute}`, async () => {
      await add(attribute).rendered();
      expect(/Did you mean "(.*)"\?$/.exec(warnings[0].message)?.[1]).to.equal(nearest);
    });
  }

  it('lets a property from before the definition beat the attribute, and lose to a later write', async () => {
    const early = document.implementation.createHTMLDocument().createElement('protein-shader');
    early.setAttribute('color', 'blue');
    Object.assign(early, { data: TRIO, color: 'red', shading: 'ink' });
    page.appendChild(early).shading = 'toon';
    await early.rendered();
    expect([early.color, early.shading, early.structure.atomCount]).to.eql(['red', 'toon', 3]);
  });

  it('switches spin and play on by the bare attribute or true, and off by false', () => {
    const viewer = add('spin play');
    expect([viewer.spin, viewer.play]).to.eql([20, 10]);
    Object.assign(viewer, { spin: false, play: true });
    expect([viewer.spin, viewer.play]).to.eql([0, 10]);
  });

  it('changes the picture with each look and view, and changes it back', async () => {
    const viewer = await show(pdb(complex()), 'select="chain A and not ion"');
    const first = await picture(viewer);
    const changes = {
      ...{ visualStyle: 'sticks', radius: '200%', slices: 3, stacks: 1, color: 'teal', opacity: 0.5, shading: 'toon' },
      ...{ lighting: 'soft' },
      ...{ decoration: 'stripes', outline: 1, occlusion: 0, fog: 0, clip: 0.5, projection: 'orthographic' },
      ...{ highlight: 'resi 5', hide: 'ligand', secondaryStructure: 'file' },
    };
    for (const [name, value] of Object.entries(changes)) {
      expect(difference(await picture(viewer, { [name]: value }), first), name).to.be.above(10);
      expect(difference(await picture(viewer, { [name]: undefined }), first), `${name} unset`).to.equal(0);
    }
    expect(warnings).to.eql([]);
  });

  it('hides water until told otherwise', async () => {
    const viewer = await showTrio();
    expect(await hues(viewer, { data: TRIO.replace('O   LIG', 'O   HOH') })).to.equal('b none rg');
    expect(await hues(viewer, { hide: '' })).to.equal('b r rg');
    expect(await hues(viewer, { hide: 'elem N', select: 'not elem S' })).to.equal('none r none');
  });

  it('warns once of a wrong selection, with its position, and draws the rest', async () => {
    const viewer = await showTrio('select="elem N and" highlight="resn XYZ"');
    expect(await hues(viewer, { opacity: 0.9 })).to.equal('b r rg');
    expect(warnings.map(({ attribute }) => attribute)).to.have.members(['select', 'highlight']);
    expect(warnings.map(({ message }) => message).join())
      .to.match(/position \d+/)
      .and.include('matches no atom');
  });

  it('colours by a function, and survives one that throws', async () => {
    const viewer = await showTrio();
    expect(await hues(viewer, { color: ({ x }) => (x < 0 ? 'lime' : 'rgb(0 0 255)') })).to.equal('g b b');
    expect(await hues(viewer, { color: ({ x }) => (x < 0 ? 'lime' : x.no.such) })).to.equal('g rgb rgb');
    expect(warnings.map(({ attribute }) => attribute)).to.eql(['color']);
  });

  it('follows colours that depend on the page', async () => {
    page.style.cssText = 'color: red; --mine: blue';
    const viewer = await showTrio('color="currentColor"', '<protein-layer select="elem S" color="var(--mine)">');
    expect(await hues(viewer)).to.equal('r r b');
    page.style.setProperty('--mine', 'lime');
    expect(await hues(viewer)).to.equal('r r g');
    const before = await picture(viewer);
    page.style.color = 'blue';
    await until(() => difference(pixels(viewer), before));
  });

  it('waits for a pattern’s image, and warns of one that is none', async () => {
    const viewer = await showTrio('color="white"');
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="100%" height="100%" fill="lime"/></svg>';
    expect(await hues(viewer, { decoration: `data:image/svg+xml,${svg}` })).to.equal('g g g');
    expect(coverage(await picture(viewer, { decoration: urlOf('no image') }))).to.be.above(0);
    expect(warnings.map(({ attribute }) => attribute)).to.eql(['decoration']);
  });

  it('is named by alt, else by the file’s title, which stays text', async () => {
    const viewer = await show(lines('TITLE     <img src=x> A HELIX', pdb(helix())));
    expect(part(viewer, 'canvas').ariaLabel).to.equal('Molecular structure: <img src=x> A HELIX');
    expect(viewer.shadowRoot.querySelector('img')).to.equal(null);
    await picture(viewer, { alt: 'Twelve alanines' });
    expect(part(viewer, 'canvas').ariaLabel).to.equal('Twelve alanines');
  });
});
