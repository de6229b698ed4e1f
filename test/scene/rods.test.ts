import { expect } from '@open-wc/testing';
import { readStructure } from '../../src/formats/index.js';
import { degreesBetween, distance } from '../../src/math/vectors.js';
import { tracePoint } from '../../src/scene/shapes/trace.js';
import { helicesOf } from '../../src/scene/styles/cylinders/rods.js';
import { HELIX } from '../../src/structure/model.js';
import { ALPHA, BETA, changed, helix, peptide } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';

/** The rods of a chain that is said to be one helix, each with the distances of its alpha carbons from its axis. */
async function rodsOf(atoms) {
  const { model } = await readStructure(pdb(atoms));
  const [{ rods }] = helicesOf({ ...model, regions: model.regions.map(() => HELIX) });
  return rods.map((rod) => ({
    ...rod,
    radii: rod.residues.map((residue, i) => distance(tracePoint(model, residue), rod.axis[i])),
    bend: degreesBetween(rod.axis[1].minus(rod.axis[0]), rod.axis.at(-1).minus(rod.axis.at(-2))),
  }));
}

const alpha = (length) => Array(length).fill(ALPHA);

describe('the rods of cylinders', () => {
  it('are straight and central in a straight helix of any length, with alpha carbons alone too', async () => {
    for (const atoms of [helix(5), helix(30), helix(30).filter(({ name }) => name === 'CA')]) {
      const [rod, other] = await rodsOf(atoms);
      expect(other).to.be.undefined;
      expect(rod.residues).to.have.length(atoms.at(-1).number);
      expect(rod.bend).to.be.below(1);
      for (const radius of rod.radii) expect(radius).to.be.closeTo(2.3, 0.1);
    }
  });

  it('follow a long helix round its bend, in one piece', async () => {
    const bent = changed(helix(60), ({ position: [x, y, z] }) => ({ position: [x + 0.004 * (y * y + z * z), y, z] }));
    const [rod, other] = await rodsOf(bent);
    expect(other).to.be.undefined;
    expect(rod.bend).to.be.above(10);
    for (const radius of rod.radii) expect(radius).to.be.closeTo(2.3, 0.7);
  });

  it('come apart at a corner, with a loop between them', async () => {
    const [first, second, third] = await rodsOf(peptide([...alpha(10), BETA, ...alpha(10)]));
    expect(third).to.be.undefined;
    expect(second.residues[0] - first.residues.at(-1)).to.be.within(2, 3);
    for (const radius of [...first.radii, ...second.radii]) expect(radius).to.be.closeTo(2.3, 0.4);
  });

  it('are not made for a helix that is not coiled, such as polyproline', async () => {
    expect(await rodsOf(peptide(Array(9).fill([-75, 145])))).to.eql([]);
  });
});
