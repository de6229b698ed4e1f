import { expect } from '@open-wc/testing';
import { atOnce, inSlices } from '../../src/base/work.js';
import { readStructure } from '../../src/formats/index.js';
import { OWNER, VERTEX_SIZE } from '../../src/geometry/mesh-builder.js';
import { vectorAt } from '../../src/math/vectors.js';
import { STYLES } from '../../src/scene/styles/index.js';
import { show, stacked, usePage } from '../element/helpers.js';
import { PROTEASE } from '../render/helpers.js';

/** Each triangle's three vertices, as offsets. */
function* trianglesOf({ indices }) {
  for (let at = 0; at < indices.length; at += 3) yield [0, 1, 2].map((corner) => indices[at + corner] * VERTEX_SIZE);
}

function volumeOf(mesh) {
  let volume = 0;
  for (const corners of trianglesOf(mesh)) {
    const [a, b, c] = corners.map((at) => vectorAt(mesh.vertices, at));
    volume += a.dot(b.cross(c)) / 6;
  }
  return volume;
}

describe('a surface from afar', () => {
  usePage();

  it('has ever fewer triangles, about the same volume, and no triangle that joins two chains', async () => {
    const structure = await readStructure(PROTEASE);
    const mask = atOnce(structure.mask('polymer'));
    const levels = await inSlices(STYLES.surface.shapes({ structure, mask, copies: 200 }));
    while (levels.at(-1).coarser.below) levels.push(atOnce(levels.at(-1).coarser.make()));
    const meshes = levels.map((level) => level.mesh(0, 0));
    expect(meshes.length).to.be.above(4);
    const { atomResidues, residueChains } = structure.model;
    const volume = volumeOf(meshes[0]);
    meshes.slice(1).forEach((mesh, i) => {
      expect(mesh.indices.length).to.be.below(0.7 * meshes[i].indices.length);
      expect(volumeOf(mesh) / volume).to.be.within(0.9, 1.5);
      const chainAt = (at) => residueChains[atomResidues[mesh.vertices[at + OWNER]]];
      expect([...trianglesOf(mesh)].filter((corners) => new Set(corners.map(chainAt)).size > 1)).to.eql([]);
    });
  });

  it('keeps its one level in a small assembly', async () => {
    const viewer = await show(
      stacked(0, 40, 80, 120) + PROTEASE.replace(/^REMARK 350.*\n/gm, ''),
      'assembly="1" visual-style="surface"',
    );
    expect(viewer.stats.triangles).to.be.at.least(
      (4 * viewer.viewer.scene.drawings[0].shapes[0].mesh(0, 0).indices.length) / 3,
    );
  });

  it('is drawn as such a mesh, and not as beads, and can be picked', async () => {
    const heights = Array.from({ length: 81 }, (_, i) => 12 * i - 480);
    const data = stacked(...heights) + PROTEASE.replace(/^REMARK 350.*\n/gm, '');
    const viewer = await show(data, 'assembly="1" visual-style="surface"');
    const [finest] = viewer.viewer.scene.drawings[0].shapes;
    let coarsest = finest;
    while (coarsest.standIn) coarsest = coarsest.standIn;
    expect(coarsest.mesh(0, 0).indices.length).to.be.below(finest.mesh(0, 0).indices.length / 8);
    expect(viewer.stats.triangles).to.equal((heights.length * coarsest.mesh(0, 0).indices.length) / 3);
    const { left, top, width, height } = viewer.getBoundingClientRect();
    expect((await viewer.pick(left + width / 2, top + height / 2)).residue.chainId).to.equal('A');
  });
});
