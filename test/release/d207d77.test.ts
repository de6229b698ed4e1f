// What release d207d77 added to the promises of 0.1.0. Later releases add to it; nothing in this file may change.
import { expect } from '@open-wc/testing';
import * as analysis from '../../src/analysis/index.js';
import * as elements from '../../src/element/index.js';
import * as structures from '../../src/formats/index.js';
import { playground } from '../demo/playground-helpers.js';
import { add, click, FLAT, models, page, picture, record, show, TRIO_ATOMS, usePage } from '../element/helpers.js';

const words = (text) => text.trim().split(/\s+/);
const SAMPLES = '/demo/public/samples';
const LOOK = 'visual-style radius slices stacks color carbon-color opacity shading halftone decoration';

const TAGS = {
  'protein-shader': 'trajectory fit carbon-color',
  'protein-structure': `${LOOK} src pdb-id alphafold-id format assembly trajectory fit model play secondary-structure
    select hide loading name align-to align-on hidden`,
  'protein-layer': 'carbon-color',
  'protein-label': 'each text',
  'protein-angle': 'points color hidden',
  'protein-site': 'select within carbon-color labels kinds surface hidden',
  'protein-contacts': 'from to kinds lengths color hidden',
  'protein-data': `src column chain-column residue-column numbering palette range missing size select label name hidden`,
  'protein-map': 'src level around within visual-style color negative-color opacity shading hidden',
  'protein-legend': 'position hidden',
  'protein-sequence': 'for chain structure',
};

const KEYWORDS = [
  ['protein-shader', 'controls', 'player drop measure'],
  ['protein-shader', 'color', 'copy'],
  ['protein-shader', 'model', 'all'],
  ['protein-shader', 'format', 'xyz'],
  ['protein-label', 'each', 'residue atom chain'],
  ['protein-site', 'labels', 'contacts all none'],
  ['protein-site', 'kinds', 'hydrogen-bond salt-bridge stacking cation-pi halogen-bond metal water-bridge hydrophobic'],
  ['protein-data', 'numbering', 'author label sequence'],
  ['protein-map', 'visualStyle', 'mesh surface'],
  ['protein-legend', 'position', 'top-left top-right bottom-left bottom-right'],
];

const partsIn = ({ shadowRoot }) => [...shadowRoot.querySelectorAll('[part]')].flatMap(({ part }) => [...part]);

describe('a page written against release d207d77', () => {
  usePage();

  for (const [tag, attributes] of Object.entries(TAGS)) {
    it(`has <${tag}> with its attributes and their properties`, () => {
      expect(customElements.get(tag).observedAttributes).to.include.members(words(attributes));
      const element = document.createElement(tag);
      for (const name of words(attributes)) {
        expect(name.replace(/-./g, (text) => text[1].toUpperCase()) in element, name).to.equal(true);
      }
    });
  }

  it('has the keywords', () => {
    for (const [tag, property, keywords] of KEYWORDS) {
      for (const keyword of words(keywords)) {
        expect(Object.assign(document.createElement(tag), { [property]: keyword })[property]).to.equal(keyword);
      }
    }
  });

  it('reads results from the child tags, and selects by the names of structures and of data', async () => {
    const viewer = add(
      `src="${SAMPLES}/1hpv.pdb"`,
      `<protein-structure src="${SAMPLES}/1hpv.pdb" select="chain B" align-on="chain B" align-to="chain A"></protein-structure>
      <protein-distance from="0 0 0" to="3 4 0"></protein-distance>
      <protein-angle points="1 0 0, 0 0 0, 0 1 0"></protein-angle>
      <protein-contacts from="main and ligand" to="main and polymer"></protein-contacts>
      <protein-data column="b-factor" name="heat"></protein-data>`,
    );
    await viewer.rendered();
    const [structure, distance, angle, contacts, data] = viewer.children;
    expect(structure.alignment).to.include.all.keys(words('matrix rmsd tmScore pairs'));
    expect([structure.structure.atomCount, distance.value, angle.value]).to.eql([1631, 5, 90]);
    expect(contacts.contacts[0]).to.include.all.keys(words('kind from to distance'));
    const [own, other] = viewer.atoms('index 1');
    expect([own.structureName, other.structureName]).to.eql(['main', 'structure2']);
    expect(data.valueAt(own)).to.equal(own.bFactor);
    expect(viewer.atoms('structure2 and heat > 60')).to.eql(viewer.atoms('structure structure2 and b > 60'));
    expect((await structure.load(`${SAMPLES}/1ubi.pdb.gz`)).properties).to.eql({});
  });

  it('hears the events', async () => {
    const strip = page.appendChild(Object.assign(document.createElement('protein-sequence'), { for: 'listed' }));
    const viewer = await show(
      models(TRIO_ATOMS, TRIO_ATOMS),
      `${FLAT} visual-style="space-filling" controls="measure"`,
    );
    const [steps, measures, choices] = [
      record(viewer, 'model-change'),
      record(page, 'measure'),
      record(page, 'selection-change'),
    ];
    await picture(viewer, { model: 2 });
    await click(viewer);
    await click(viewer, 5.5);
    await add(`id="listed" src="${SAMPLES}/1ubi.pdb.gz"`).rendered();
    strip.shadowRoot.querySelector('[part~=residue]').click();
    expect([steps, measures.map(({ atoms, value }) => [atoms.length, value])]).to.eql([[{ model: 2 }], [[2, 5]]]);
    expect(choices).to.eql([{ selection: 'chain A and resi 1' }]);
  });

  it('finds the parts to style', async () => {
    const viewer = add(
      `src="${SAMPLES}/1hpv.pdb" color="b-factor"`,
      '<protein-site labels="all"></protein-site><protein-legend></protein-legend>',
    );
    viewer.style.cssText = 'width: 600px';
    await viewer.rendered();
    expect(partsIn(viewer.firstChild)).to.include.members(words('label leader'));
    expect(partsIn(viewer.lastChild)).to.include.members(words('key title scale ramp tick item swatch'));
    expect(partsIn(await show(models(TRIO_ATOMS, TRIO_ATOMS), 'controls="player"'))).to.include('player');
  });

  it('finds the exports', () => {
    const tags = words('Structure Angle Site Contacts Data Map Legend Sequence');
    expect(Object.keys(elements)).to.include.members(tags.map((name) => `Protein${name}Element`));
    expect(Object.keys(structures)).to.include.members(words('readMap readTrajectory'));
    expect(Object.keys(analysis)).to.include.members(words('superpose findContacts'));
  });

  it('opens a stored address of the playground, with its tags', async () => {
    const camera = 'v1 10 16 9 0 0 0 1 25 15';
    const { viewer } = await playground(
      `#src=samples/1hpv.pdb&shading=toon&camera=${camera.replaceAll(' ', '+')}&tag=protein-site&labels=all` +
        '&tag=protein-layer&select=resi+25&color=%23ff0000&hidden=&tag=protein-legend&position=bottom-right',
    );
    const [site, layer, legend] = viewer.children;
    expect([viewer.shading, viewer.camera, site.labels]).to.eql(['toon', camera, 'all']);
    expect([layer.select, layer.color, layer.hidden, legend.position]).to.eql([
      'resi 25',
      '#ff0000',
      true,
      'bottom-right',
    ]);
  });
});
