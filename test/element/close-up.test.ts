import { expect } from '@open-wc/testing';
import { all } from '../render/helpers.js';
import { figure, labelsOf, site } from './figures.js';
import { picture, usePage } from './helpers.js';
import { parsePose } from '../../src/description/pose.js';
import { transform } from '../../src/math/matrix.js';
import { Vec3d } from '../../src/math/vec3d.js';
import { project } from '../../src/scene/camera/project.js';
import { shotOf, themeFor, viewOf } from '../../src/scene/camera/view.js';
import { pickAt } from '../../src/scene/pick.js';

const sample = async (name) => (await fetch(`/demo/public/samples/${name}`)).blob();
const pose = (model) =>
  `<protein-structure src="/demo/public/samples/1hpv-poses.sdf.gz" model="${model}"></protein-structure>`;

function viewIn({ viewer: { scene }, camera }) {
  return viewOf(scene, shotOf(scene.description, parsePose(camera), [400, 300], themeFor()), 400, 300);
}

const placeOf = (view, { x, y, z }) => project(view, transform(view.matrix, new Vec3d(x, y, z)));

/** What hides a point, if anything but the sticks that meet there does. */
function hiderOf(viewer, point) {
  const view = viewIn(viewer);
  const { x, y, z } = placeOf(view, point);
  const drawings = viewer.viewer.scene.drawings.filter(({ atoms }) => atoms);
  const hit = pickAt(drawings, view, x, y);
  return hit && hit.z > z + 0.6 ? hit.drawing.atoms.unit : undefined;
}

/** The share of the hydrogen bonds of which both ends show. */
function shareInSight(viewer) {
  const bonds = viewer.querySelector('protein-contacts').contacts;
  expect(bonds).to.have.length.above(1);
  return bonds.filter(({ from, to }) => ![from[0], to[0]].some((end) => hiderOf(viewer, end))).length / bonds.length;
}

const bondsOf = (select) => `<protein-contacts from="${select}" kinds="hydrogen-bond"></protein-contacts>`;

describe('the close-up of a site', () => {
  usePage();

  for (const [name, select, least] of [
    ['1hpv.pdb', 'ligand', 1],
    ['6wqa.pdb.gz', 'resn ZMA', 1],
    ['3mht.pdb.gz', 'resn SAH', 1],
  ]) {
    it(`shows both ends of the hydrogen bonds in ${name}, and has no label on the ligand`, async () => {
      const viewer = await figure('', site(`select="${select}"`) + bondsOf(select), await sample(name));
      expect(shareInSight(viewer)).to.be.at.least(least);
      const box = viewer.getBoundingClientRect();
      const places = viewer.atoms(select).map((atom) => placeOf(viewIn(viewer), atom));
      for (const label of labelsOf(viewer.firstChild)) {
        const { left, top, right, bottom } = label.getBoundingClientRect();
        const isCovered = ({ x, y }) =>
          box.left + x > left - 3 && box.left + x < right + 3 && box.top + y > top - 3 && box.top + y < bottom + 3;
        expect(places.filter(isCovered), label.textContent).to.eql([]);
      }
    });
  }

  it('suits the first pose of a docking, and has no ribbon across any pose from any side', async () => {
    const viewer = await figure('select="protein"', site() + bondsOf('structure2') + pose(1));
    expect(shareInSight(viewer)).to.equal(1);
    for (const model of [6, 7]) {
      viewer.lastChild.model = model;
      for (const yaw of [0, 120, 120]) {
        viewer.rotate(yaw, yaw / 3);
        await viewer.rendered();
        expect(viewer.atoms('structure2').map((atom) => hiderOf(viewer, atom))).not.to.include('segment');
      }
    }
  });

  it('draws ribbons behind the sticks, as it picks them', async () => {
    const viewer = await figure('color="lime"', site('carbon-color="magenta" labels="none"'));
    const alone = await figure('select="ligand" visual-style="sticks" radius="0.21" color="magenta"', '');
    for (const yaw of [0, 100, 100]) {
      viewer.rotate(yaw, yaw / 2);
      const [image, ligand] = [
        all(await picture(viewer)),
        all(await picture(alone, { camera: viewer.camera, fog: 0 })),
      ];
      const isRibbon = ([red, green, blue]) => green > 3 * red + 40 && green > 3 * blue + 40;
      expect(image.filter(isRibbon)).to.have.length.above(2000);
      expect(image.filter((pixel, i) => ligand[i][3] === 255 && isRibbon(pixel))).to.eql([]);
    }
  });

  it('fades residues as it turns, so that none pops', async () => {
    const viewer = await figure();
    const { drawings } = viewer.viewer.scene;
    const alphaCarbons = viewer.atoms('name CA');
    const clearness = () => {
      const { cutaway, matrix } = viewIn(viewer);
      return alphaCarbons.map(({ index, x, y, z }) =>
        cutaway.clearnessAt(drawings[0], { kind: 'mesh' }, index, transform(matrix, new Vec3d(x, y, z)), matrix),
      );
    };
    const first = clearness();
    let last = first;
    for (let degree = 0; degree < 90; degree++) {
      viewer.rotate(1, 0);
      const next = clearness();
      expect(Math.max(...next.map((share, i) => Math.abs(share - last[i])))).to.be.below(0.2);
      last = next;
    }
    expect(first.filter((share, i) => !share !== !last[i])).to.have.length.above(30);
  });
});
