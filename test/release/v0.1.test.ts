// What release 0.1.0 (25d31e8) promised. Later releases add to it; nothing in this file may change.
import { expect } from '@open-wc/testing';
import * as elements from '../../src/element/index.js';
import * as structures from '../../src/formats/index.js';
import * as geometry from '../../src/geometry/index.js';
import { add, click, expectNear, FLAT, isShown, page, picture, show, TRIO, usePage } from '../element/helpers.js';

const words = (text) => text.trim().split(/\s+/);
const LOOK = 'visual-style radius slices stacks color opacity shading halftone decoration';

const TAGS = {
  'protein-shader': `${LOOK} src pdb-id alphafold-id format assembly model play secondary-structure select hide loading
    detail quality outline occlusion fog clip focus-on camera projection spin controls highlight alt`,
  'protein-layer': `${LOOK} select hidden`,
  'protein-label': 'select at hidden',
  'protein-shape': 'kind at to points radius slices stacks color opacity hidden',
  'protein-distance': 'from to color hidden',
};

const EVENTS = {
  progress: { detail: 'loaded total', bubbles: false },
  load: { detail: 'structure', bubbles: false },
  error: { detail: 'error message code', bubbles: false },
  warning: { detail: 'message attribute value', bubbles: true },
  'camera-change': { detail: 'camera', bubbles: true },
  'lod-change': { detail: 'triangles drawCalls gpuBytes sphereTilings cylinderSlices', bubbles: true },
  'atom-hover': { detail: 'atom', bubbles: true },
  'atom-click': { detail: 'atom', bubbles: true },
};

/** In a box of 160 × 120 with 1HPV: the pixel of each place, `null` if it is cut away, and the atom at some pixels. */
const CAMERAS = [
  {
    camera: 'v1 12.5 20.25 9 0.18257 0.36515 0.54772 0.7303 62.5 48',
    places: { '0 10 0': [77.398, 89.555], '25 30 20': [86.636, 26.376] },
    atoms: { '60 45': 724, '70 80': 620, '95 40': 920 },
  },
  {
    camera: 'v1 10 16 8.5 -0.5 0.5 0.5 0.5 14 6.5',
    places: { '8 14 6': [98.459, 83.074], '12 19 10': [55.997, 47.999], '30 16 8.5': [80, 60], '-5 16 8.5': null },
    atoms: { '80 60': 1522, '60 45': 1539 },
  },
];

describe('a page written against release 0.1.0', () => {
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

  it('has the members of the viewer, a structure, an atom and a residue', async () => {
    const viewer = await show(TRIO);
    const { structure, stats, data } = viewer;
    expect(data).to.equal(TRIO);
    for (const name of words('load rendered rotate zoom zoomTo resetView pick toBlob')) {
      expect(viewer[name], name).to.be.a('function');
    }
    expect(stats).to.include.all.keys(words(EVENTS['lod-change'].detail));
    for (const name of words('title atomCount residueCount bondCount modelCount chainIds assemblyIds warnings')) {
      expect(structure).to.have.property(name);
    }
    expect([...structure.select('elem O')]).to.eql([1]);
    expect(structure.atom(0)).to.include.all.keys(words('index name element x y z bFactor occupancy altLoc residue'));
    expect(structure.residue(0)).to.include.all.keys(words('index name number insertionCode chainId kind region'));
  });

  it('hears the events', async () => {
    const heard = {};
    for (const type in EVENTS) page.addEventListener(type, (event) => (heard[type] = event), true);
    const viewer = add(`${FLAT} visual-style="space-filling" shading="oil"`);
    await picture(viewer, { data: TRIO });
    viewer.zoom(1.1);
    await click(viewer);
    await picture(viewer, { data: 'rubbish' });
    for (const [type, { detail, bubbles }] of Object.entries(EVENTS)) {
      expect(heard[type].detail, type).to.include.all.keys(words(detail));
      expect(heard[type].bubbles, type).to.equal(bubbles);
    }
  });

  it('finds the exports', () => {
    expect(Object.keys(elements)).to.include.members(
      words(`ProteinShaderElement ProteinLayerElement ProteinLabelElement ProteinShapeElement ProteinDistanceElement
        Structure StructureError services`),
    );
    expect(Object.keys(structures)).to.include.members(words('readStructure Structure StructureError'));
    expect(Object.keys(geometry)).to.include.members(
      words(`Vec3d LocalFrame segmentFrames createSphere createCylinder createTube createRibbon tubeVertices formatMatlab
        SphereGenerator InvalidArraySizeError UnsupportedTypeError sphereTiling cylinderSlices SphereReferences
        CylinderReferences`),
    );
  });

  for (const { camera, places, atoms } of CAMERAS) {
    it(`gets the same view from the stored camera ${camera}`, async () => {
      const labels = Object.keys(places).map((at) => `<protein-label at="${at}">x</protein-label>`);
      const viewer = add(`src="/demo/public/samples/1hpv.pdb" camera="${camera}"`, labels.join(''));
      await viewer.rendered();
      const box = viewer.getBoundingClientRect();
      expect(viewer.camera).to.equal(camera);
      for (const label of viewer.children) {
        const { left, top, width, height } = label.getBoundingClientRect();
        const pixel = places[label.at];
        expect(isShown(label)).to.equal(!!pixel);
        if (pixel) expectNear([left + width / 2 - box.left, top + height / 2 - box.top], pixel, 0.1);
      }
      for (const [pixel, index] of Object.entries(atoms)) {
        const [x, y] = words(pixel).map(Number);
        expect((await viewer.pick(box.left + x, box.top + y)).index).to.equal(index);
      }
    });
  }
});
