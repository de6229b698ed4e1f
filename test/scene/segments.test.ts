import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { inSlices } from '../../src/base/work.js';
import { readStructure } from '../../src/formats/index.js';
import { FLAGS, NORMAL, OWNER, VERTEX_SIZE } from '../../src/geometry/mesh-builder.js';
import { distance, vectorAt } from '../../src/math/vectors.js';
import { DOCUMENTED, LETTERED } from '../../src/scene/shapes/shape.js';
import { STYLES } from '../../src/scene/styles/index.js';
import { atom, hairpin, helix, peptide } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';

const SWEPT = ['cartoon', 'cylinders', 'ribbons', 'tubes', 'ribbons-and-tubes', 'frenet-frames'];

async function meshOf(text, style, level = DOCUMENTED) {
  const structure = await readStructure(text);
  const [chunkedMesh] = await inSlices(STYLES[style].shapes({ structure, mask: structure.model.conformer, copies: 1 }));
  const { vertices, indices } = chunkedMesh.mesh(0, level);
  const points = Array.from({ length: vertices.length / VERTEX_SIZE }, (_, i) => ({
    position: vectorAt(vertices, i * VERTEX_SIZE),
    isLettered: vertices[i * VERTEX_SIZE + FLAGS] & LETTERED,
    normal: vectorAt(vertices, i * VERTEX_SIZE + NORMAL),
    residue: structure.atom(vertices[i * VERTEX_SIZE + OWNER]).residue,
  }));
  return { points, indices, bounds: chunkedMesh.bounds };
}

/** The vector areas of a closed surface add up to nothing; a crack or a missing cap leaves its own area over. */
function openArea({ points, indices }) {
  const sum = vectorAt([0, 0, 0], 0);
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points[indices[i + corner]].position);
    sum.addToMe(b.minus(a).cross(c.minus(a)));
  }
  return sum.magnitude() / 2;
}

describe('the segments of a style', () => {
  it('are closed, finite and inside their bounds, for any backbone at any level', async () => {
    const torsion = fc.oneof(
      fc.constant([-57, -47]),
      fc.constant([-139, 135]),
      fc.tuple(fc.integer({ min: -180, max: -50 }), fc.integer({ min: -180, max: 180 })),
    );
    const stretches = fc.array(fc.tuple(torsion, fc.integer({ min: 2, max: 6 })), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(
      stretches,
      fc.constantFrom(...SWEPT),
      fc.integer({ min: -1, max: 5 }),
      async (runs, style, level) => {
        const mesh = await meshOf(
          pdb(peptide(runs.flatMap(([angles, count]) => Array(count).fill(angles)))),
          style,
          level,
        );
        expect(openArea(mesh)).to.be.below(0.01);
        const reach = Math.max(...mesh.points.map(({ position }) => distance(position, vectorAt(mesh.bounds, 0))));
        expect(reach).to.be.below(mesh.bounds[3]);
        expect(Math.max(...mesh.points.map(({ normal }) => Math.abs(normal.magnitude() - 1)))).to.be.below(1e-3);
      },
    );
    await fc.assert(property, { seed: 2008, numRuns: 40 });
  });

  it('are closed where regions change, and where alpha carbons are in line', async () => {
    const line = pdb([0, 1, 2, 3].map((i) => atom('CA', 'ALA', [3.8 * i, 0, 0], { number: i + 1 })));
    for (const style of SWEPT) {
      for (const text of [pdb(hairpin()), pdb(helix()), line])
        expect(openArea(await meshOf(text, style)), style).to.be.below(0.01);
    }
  });

  it('give a strand of the cartoon a flat shaft and an arrowhead at its carboxyl end', async () => {
    const { points } = await meshOf(pdb(hairpin()), 'cartoon');
    const numbers = [
      ...new Set(
        points
          .filter(({ residue }) => residue.region === 'strand' && residue.number < 8)
          .map(({ residue }) => residue.number),
      ),
    ];
    const firstRing = (number) => points.filter(({ residue, isLettered }) => isLettered && residue.number === number);
    const breadths = numbers.map((number) => distance(firstRing(number)[0].position, firstRing(number)[1].position));
    expect(numbers.length).to.be.above(2);
    expect(breadths.at(-1)).to.be.above(1.5 * breadths[0]);
    for (const breadth of breadths.slice(0, -1)) expect(breadth).to.be.closeTo(breadths[0], 1e-3);
    for (const number of numbers.slice(1))
      expect(firstRing(number)[0].normal.dot(firstRing(number - 1)[0].normal)).to.be.above(0.85);
  });
});
