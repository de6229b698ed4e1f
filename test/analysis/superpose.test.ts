import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { superpose } from '../../src/analysis/index.js';
import { findSuperposition } from '../../src/analysis/superposition/superposition.js';
import { bestFit } from '../../src/math/best-fit.js';
import { IDENTITY, multiply, rigidMatrix, transform } from '../../src/math/matrix.js';
import { rotationAbout } from '../../src/math/rotation.js';
import { Vec3d } from '../../src/math/vec3d.js';
import { vectorAt } from '../../src/math/vectors.js';
import { atOnce } from '../../src/base/work.js';
import { atom, benzene, changed, hetatm, moved } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { biomolecule, expectFailure, read } from '../formats/helpers.js';
import { expectNear, flat, forAll, rotations, vectors } from '../math/helpers.js';

const AMINO_ACIDS = 'ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL'.split(' ');
const MOTION = rigidMatrix(rotationAbout(new Vec3d(1, -2, 0.5)), new Vec3d(20, -7, 31));

const randomFrom = (seed) => () => (seed = (seed * 48271 + 11) % 2147483647) / 2147483647;

/** A trace that wanders at random, with a random sequence. */
function trace(length, seed, { names = AMINO_ACIDS, name = 'CA', step = 3.8, chain = 'A' } = {}) {
  const random = randomFrom(seed);
  let [at, heading] = [new Vec3d(), new Vec3d(1, 0, 0)];
  return Array.from({ length }, (_, i) => {
    const turn = heading.cross(new Vec3d(random() - 0.5, random() - 0.5, random() - 0.5)).normalize();
    heading = heading.scale(0.4).add(turn).normalize();
    at = at.add(heading.scale(step));
    return atom(name, names[Math.floor(random() * names.length)], flat(at), { number: i + 1, chain });
  });
}

const placed = (atoms, matrix = MOTION) =>
  changed(atoms, ({ position }) => ({ position: flat(transform(matrix, vectorAt(position, 0))) }));
const fit = async (mobile, target, options?) => superpose(await read(pdb(mobile)), await read(pdb(target)), options);
const expectMotion = ({ matrix }, motion = MOTION) => expectNear(matrix, motion, 0.02);
const handedness = (matrix) => vectorAt(matrix, 0).cross(vectorAt(matrix, 4)).dot(vectorAt(matrix, 8));

describe('the best fit of points', () => {
  const points = trace(8, 1).map(({ position }) => vectorAt(position, 0));

  it('recovers any rigid motion, whatever a point without weight does', () => {
    forAll([rotations, vectors, vectors], (rotation, shift, stray) => {
      const motion = rigidMatrix(rotation, shift);
      const target = [stray, ...points.slice(1).map((point) => transform(motion, point))];
      expectNear(bestFit(flat(points), flat(target), [0, 1, 2, 3, 4, 5, 6, 7]), motion);
    });
  });

  it('is a rotation for no points, for one, and for a line', () => {
    for (const line of [[], [1, 2, 3], [0, 0, 0, 1, 1, 1, 2, 2, 2]]) {
      expectNear(handedness(bestFit(line, line.toReversed())), 1);
    }
  });
});

describe('the RMSD of all pairs', () => {
  const [target, binder] = [trace(80, 2), trace(40, 5, { chain: 'B' })];
  const pointsOf = (atoms) => atoms.flatMap(({ position }) => position);
  function leastRmsd(mobile, fixed) {
    const after = placed(mobile, bestFit(pointsOf(mobile), pointsOf(fixed)));
    const squares = pointsOf(after).map((value, i) => (value - pointsOf(fixed)[i]) ** 2);
    return Math.sqrt(squares.reduce((sum, square) => sum + square) / mobile.length);
  }
  async function expectAllPaired(mobile, fixed) {
    const result = await fit(mobile, fixed);
    expect(result.paired).to.equal(mobile.length);
    expect(result.rmsdAll).to.be.closeTo(leastRmsd(mobile, fixed), 0.01);
    return result;
  }

  it('shows a moved domain that the core leaves out', async () => {
    const { rmsd, rmsdAll } = await expectAllPaired([...target.slice(0, 50), ...placed(target.slice(50))], target);
    expect(rmsd).to.be.below(0.01);
    expect(rmsdAll).to.be.above(5);
  });

  it('pairs one sequence in two folds from end to end', async () => {
    const other = trace(80, 9);
    await expectAllPaired(
      target.map((residue, i) => ({ ...residue, position: other[i].position })),
      target,
    );
  });

  it('counts a binder that lies on the other side of its target, also if that is a backbone of glycines', async () => {
    const far = placed(binder, rigidMatrix(rotationAbout(new Vec3d(0, 2, 0)), new Vec3d(150, 0, 0)));
    await expectAllPaired([...target, ...far], [...target, ...binder]);
    await expectAllPaired([...target, ...far], [...target, ...trace(40, 5, { chain: 'B', names: ['GLY'] })]);
  });
});

describe('superposing polymers', () => {
  const protein = trace(80, 2);

  it('recovers any rigid motion', async () => {
    const cases = fc.tuple(rotations, vectors, fc.integer({ min: 4, max: 90 }));
    for (const [rotation, shift, length] of fc.sample(cases, { seed: 2008, numRuns: 25 })) {
      const motion = rigidMatrix(rotation, shift);
      const result = await fit(trace(length, length), placed(trace(length, length), motion));
      expectMotion(result, motion);
      expectNear([result.rmsd, result.tmScore, result.pairs.length], [0, 1, length], 0.002);
    }
  });

  it('needs no matching numbers or chain ids, and normalises by the target', async () => {
    const part = changed([...protein.slice(10, 30), ...protein.slice(40, 60)], (_, i) => ({ number: i, chain: 'Q' }));
    const result = await fit(part, placed(protein));
    expectMotion(result);
    expect(result.pairs).to.eql(part.map((_, i) => [i, i + (i < 20 ? 10 : 20)]));
    expectNear(result.tmScore, 0.5, 0.001);
  });

  it('pairs by shape where the sequences have nothing in common', async () => {
    const result = await fit(changed(protein.slice(17), { residue: 'UNK' }), placed(protein));
    expectMotion(result);
    expect(result.pairs[0]).to.eql([0, 17]);
  });

  it('fits the larger domain, whether the other has moved far or only a little', async () => {
    for (const shift of [2, 15]) {
      const result = await fit([...protein.slice(0, 50), ...moved(protein.slice(50), shift)], placed(protein));
      expectMotion(result);
      expect(result.pairs).to.eql(protein.slice(0, 50).map((_, i) => [i, i]));
    }
  });

  it('never reflects', async () => {
    const result = await fit(
      changed(protein, ({ position: [x, y, z] }) => ({ position: [-x, y, z] })),
      protein,
    );
    expectNear(handedness(result.matrix), 1);
    expect(result.tmScore).to.be.below(0.6);
  });

  describe('of several chains', () => {
    const chains = [trace(40, 3), placed(trace(40, 3)), moved(trace(30, 4), 0, 40)];
    const complex = (order, changes = {}) =>
      order.flatMap((chain, i) => changed(chains[chain], { chain: 'ABC'[i], ...changes }));

    it('pairs them in any order, with or without sequences', async () => {
      for (const changes of [{}, { residue: 'UNK' }]) {
        const result = await fit(complex([2, 1, 0], changes), placed(complex([0, 1, 2])));
        expectMotion(result);
        expect(result.pairs).to.have.length(110);
      }
    });

    it('pairs one chain with the pieces that another file has of it', async () => {
      const result = await fit(protein, placed(changed(protein, (_, i) => ({ chain: i < 45 ? 'A' : 'B' }))));
      expect(result.pairs).to.have.length(80);
    });

    it('takes the selected ones', async () => {
      const both = complex([0, 1]);
      expectMotion(await fit(both, both, { mobileSelection: 'chain A', targetSelection: 'chain B' }));
    });

    it('takes several targets, where they are shown', async () => {
      const [mobile, first, second] = await Promise.all(
        [complex([0, 2]), chains[0], placed(chains[2])].map((atoms) => read(pdb(atoms))),
      );
      const targets = [
        { structure: first, matrix: multiply(MOTION, MOTION) },
        { structure: second, matrix: MOTION },
      ];
      const result = atOnce(findSuperposition({ structure: mobile }, targets));
      expectMotion(result, multiply(MOTION, MOTION));
      expect(result.pairs).to.have.length(70);
    });
  });

  it('fits nucleic acids, and a trace of phosphorus on phosphorus', async () => {
    const phosphorus = trace(30, 5, { names: ['A', 'C', 'G', 'U'], name: 'P', step: 6 });
    const whole = phosphorus.flatMap((phosphorusAtom) => [
      phosphorusAtom,
      ...changed(moved([phosphorusAtom], 3), { name: "C4'", element: 'C' }),
    ]);
    expectMotion(await fit(whole, placed(whole)));
    expectMotion(await fit(phosphorus, placed(whole)));
    await expectFailure(fit(whole, protein), 'not-found', /protein with protein/);
  });

  it('says why there is nothing to pair', async () => {
    await expectFailure(fit(protein, protein, { targetSelection: 'chain Z' }), 'not-found', /target selection/);
    await expectFailure(fit(protein, protein, { mobileSelection: 'resi 1-2' }), 'not-found', /three residues/);
    await expectFailure(fit(benzene(), protein), 'not-found', /neither both polymers/);
    expect(await superpose(null, null).catch((error) => error.message)).to.match(/mobile must be a Structure/);
  });

  it('gives numbers for residues that all lie on one spot', async () => {
    const pile = changed(protein.slice(0, 5), { position: [1, 1, 1] });
    const { matrix, rmsd } = await fit(pile, pile);
    expectNear([matrix, rmsd], [IDENTITY, 0]);
  });

  it('refuses too many residues', async () => {
    const shifts = Array.from({ length: 300 }, (_, i) => i);
    const crowd = await read(lines(biomolecule(1, 'A', shifts), pdb(protein)), { assembly: '1' });
    await expectFailure(superpose(crowd, crowd), 'too-large', /20,000 residues/);
  });

  it('can be aborted while it runs', async () => {
    const [mobile, target] = [await read(pdb(trace(900, 6))), await read(pdb(trace(900, 7)))];
    const controller = new AbortController();
    const { signal } = controller;
    // The work looks at the signal between its steps. This one is aborted at the tenth look.
    let looks = 0;
    signal.throwIfAborted = () => {
      if (++looks === 10) controller.abort();
      AbortSignal.prototype.throwIfAborted.call(signal);
    };
    const error = await superpose(mobile, target, { signal }).catch((error) => error);
    expect(error.name).to.equal('AbortError');
  });
});

describe('superposing small molecules', () => {
  /** 4-(Trifluoromethyl)phenol: its ring can flip, and its fluorines turn. */
  const molecule = [
    ...benzene(),
    hetatm('O', 'BNZ', [-2.75, 0, 0]),
    hetatm('C7', 'BNZ', [2.89, 0, 0]),
    ...[0.3, 2.3, 4.5].map((turn, i) => hetatm(`F${i}`, 'BNZ', [3.36, 1.25 * Math.cos(turn), 1.25 * Math.sin(turn)])),
  ];
  const unnamed = (atoms) => changed(atoms, ({ element }, i) => ({ name: element + i, residue: 'UNL' }));

  it('finds the right one of the symmetric pairings, in any order of atoms', async () => {
    const orders = fc.shuffledSubarray(molecule, { minLength: molecule.length });
    for (const shuffled of fc.sample(orders, { seed: 2008, numRuns: 10 })) {
      const result = await fit(unnamed(shuffled), placed(molecule));
      expectMotion(result);
      expect(result.rmsd).to.be.below(0.002);
      expect(result.pairs).to.eql([[0, 0]]);
    }
  });

  it('finds the molecule beside a protein, though it lacks an atom there', async () => {
    const crystal = [...moved(trace(20, 8), 90), ...changed(placed(molecule.slice(0, -1)), { number: 100 })];
    const result = await fit(molecule, crystal);
    expectMotion(result);
    expect(result.pairs).to.eql([[0, 20]]);
  });

  it('refuses a different molecule', async () => {
    const other = changed(molecule, ({ element }) => (element === 'O' ? { element: 'N' } : {}));
    await expectFailure(fit(molecule, other), 'not-found', /copies of one molecule/);
  });
});
