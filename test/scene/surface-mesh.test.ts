import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { readStructure } from '../../src/formats/index.js';
import { Vec3d } from '../../src/math/vec3d.js';
import { distance, vectorAt } from '../../src/math/vectors.js';
import { surfaceGrid } from '../../src/scene/surface/grid.js';
import { surfaceMesh } from '../../src/scene/surface/mesh.js';
import { atOnce } from '../../src/base/work.js';
import { areaOf, expectMeshData, expectSound, range, trianglesOf, vectorsIn, volumeOf } from '../geometry/helpers.js';
import { degreesBetween, directions, flat, forAll, numbers, vectors } from '../math/helpers.js';

const PROBE = 1.4;
const { PI } = Math;

/** Spheres are given as x, y, z, radius, in lists or vectors of any nesting. */
const pack = (spheres) => new Float32Array(flat(spheres));
const surfaceOf = (...spheres) => atOnce(surfaceMesh(pack(spheres)));
const gridOf = (...spheres) => atOnce(surfaceGrid(pack(spheres)));
const block = (side, step) =>
  range(side ** 3, (i) => [...[1, side, side * side].map((stride) => step * (Math.floor(i / stride) % side)), 1.7]);

/** Each edge is walked as often in one direction as in the other. */
function expectWatertight({ indices }) {
  const [forth, back] = [new Float64Array(indices.length), new Float64Array(indices.length)];
  indices.forEach((from, i) => {
    const to = indices[i % 3 === 2 ? i - 2 : i + 1];
    [forth[i], back[i]] = [from * 2 ** 24 + to, to * 2 ** 24 + from];
  });
  back.sort();
  expect(indices.length).to.be.above(0);
  expect(forth.sort().filter((edge, i) => edge !== back[i]).length, 'open edges').to.equal(0);
}

function expectMeasures(mesh, [area, volume], share) {
  expect(areaOf(mesh) / area, 'area').to.be.closeTo(1, share);
  expect(volumeOf(mesh) / volume, 'volume').to.be.closeTo(1, share);
}

const ball = (r) => [4 * PI * r ** 2, (4 / 3) * PI * r ** 3];

/** Area and volume of two equal spheres' caps and of the saddle that the probe traces between them. */
function dumbbell(r, separation) {
  const sin = separation / 2 / (r + PROBE);
  const angle = Math.asin(sin);
  const orbit = (r + PROBE) * Math.cos(angle);
  const half = PROBE * sin;
  const saddle =
    half * (orbit ** 2 + PROBE ** 2) - half ** 3 / 3 - orbit * PROBE ** 2 * (angle + sin * Math.cos(angle));
  return [
    4 * PI * (r ** 2 * (1 + sin) + PROBE * (orbit * angle - half)),
    2 * PI * (r ** 3 * (2 / 3 + sin - sin ** 3 / 3) + saddle),
  ];
}

describe('the solvent-excluded surface', () => {
  it('is empty for no atoms', () => {
    expect(Object.values(surfaceOf()).flatMap(({ length }) => length ?? [])).to.deep.equal([0, 0, 0, 0, 0]);
  });

  it('has the area and volume of one sphere, to within 1%', () => {
    forAll([vectors, numbers(1.1, 3)], (center, r) => expectMeasures(surfaceOf(center, r), ball(r), 0.01), 8);
  });

  it('has the area and volume of two spheres and their saddle, to within 1%', () => {
    const claim = (center, direction, r, separation) => {
      const mesh = surfaceOf(center, r, center.add(direction.scale(separation)), r);
      expectMeasures(mesh, dumbbell(r, separation), 0.01);
    };
    forAll([vectors, directions, numbers(1.5, 2), numbers(1, 4.6)], claim, 12);
  });

  it('keeps to within 3% on the grid of a small protein', () => {
    const pairs = block(5, 12.13).map(([x, y, z, r]) => [x, y, z, r, x + 2, y + 2, z + 1, r]);
    expect(gridOf(pairs).spacing).to.equal(0.5);
    const exact = dumbbell(1.7, 3).map((measure) => 125 * measure);
    expectMeasures(surfaceOf(pairs), exact, 0.03);
  });

  it('leaves two spheres apart where the probe fits between them', () => {
    const exact = ball(1.7).map((measure) => 2 * measure);
    expectMeasures(surfaceOf(0, 0, 0, 1.7, 2 * (1.7 + PROBE) + 0.05, 0, 0, 1.7), exact, 0.01);
  });

  it('has no terrace or dimple: a sphere is within 0.02 Å and 2° of true everywhere', () => {
    const center = new Vec3d(0.13, -7.4, 2.9);
    const mesh = surfaceOf(center, 1.7);
    const normals = vectorsIn(mesh.normals);
    const spokes = vectorsIn(mesh.positions).map((point) => point.minus(center));
    expect(Math.max(...spokes.map((spoke) => Math.abs(spoke.magnitude() - 1.7)))).to.be.below(0.02);
    expect(Math.max(...spokes.map((spoke, i) => degreesBetween(spoke, normals[i])))).to.be.below(2);
    expectSound(mesh);
  });

  it('is closed round any cluster, cuts into no atom, and names the nearest', () => {
    const atoms = fc.tuple(numbers(0, 7), numbers(0, 7), numbers(0, 7), numbers(1.1, 2.2));
    const claim = (spheres) => {
      const mesh = surfaceOf(spheres);
      expectMeshData(mesh);
      expectWatertight(mesh);
      let [deepest, worstChoice] = [0, 0];
      vectorsIn(mesh.positions).forEach((point, i) => {
        const gaps = spheres.map((sphere) => distance(point, vectorAt(sphere, 0)) - sphere[3]);
        deepest = Math.max(deepest, -Math.min(...gaps));
        worstChoice = Math.max(worstChoice, gaps[mesh.nearest[i]] - Math.min(...gaps));
      });
      expect(deepest).to.be.below(0.03);
      expect(worstChoice).to.be.below(0.1);
    };
    forAll([fc.array(atoms, { minLength: 1, maxLength: 10 })], claim, 10);
  });

  it('closes round a protein, facing the way of its normals except at cusps', async () => {
    const structure = await readStructure(await (await fetch('/demo/public/samples/1hpv.pdb')).blob());
    const atoms = Array.from(structure.select('protein'), (i) => structure.atom(i));
    const mesh = surfaceOf(atoms.map(({ x, y, z }) => [x, y, z, 1.7]));
    expectWatertight(mesh);
    const triangles = trianglesOf(mesh);
    const folded = triangles.filter(({ vertices, area }) => area.dot(vectorAt(mesh.normals, 3 * vertices[0])) < 0);
    expect(folded.length / triangles.length).to.be.below(0.002);
    // Proteins pack at about 17 Å³ for each heavy atom.
    expect(volumeOf(mesh) / atoms.length).to.be.within(15, 19);
  });

  it('gives far-apart atoms their full detail, each in its own place', () => {
    const centers = [new Vec3d(), new Vec3d(9000, 0, 0), new Vec3d(-5000, 7000, 9999)];
    const mesh = surfaceOf(centers.map((center) => [center, 1.7]));
    expect(areaOf(mesh) / ball(1.7)[0]).to.be.closeTo(3, 0.03);
    const errors = vectorsIn(mesh.positions).map((point, i) => distance(point, centers[mesh.nearest[i]]) - 1.7);
    expect(Math.max(...errors.map(Math.abs))).to.be.below(0.02);
  });

  it('takes atoms on one spot, and an atom of no size', () => {
    expectMeasures(surfaceOf(Array(50).fill([1, 2, 3, 1.7])), ball(1.7), 0.01);
    expectMeshData(surfaceOf(0, 0, 0, 0));
  });

  it('coarsens for many atoms, or widely scattered ones, to at most 8 million points', () => {
    for (const spheres of [block(40, 2.6), block(12, 500), range(300, (i) => [1e3 * i, 1e3 * i, 1e3 * i, 1.7])]) {
      const { size, spacing } = gridOf(spheres);
      expect(spacing).to.be.above(0.5);
      expect(size[0] * size[1] * size[2]).to.be.at.most(8e6);
    }
  });

  it('stays closed and true on a coarse grid, and pauses often', () => {
    const work = surfaceMesh(pack(block(40, 2.6)));
    let [step, pauses] = [work.next(), 0];
    for (; !step.done; pauses++) step = work.next();
    expect(pauses).to.be.above(1000);
    expectWatertight(step.value);
    expect(Math.cbrt(volumeOf(step.value))).to.be.closeTo(39 * 2.6 + 2 * 1.7, 1.5);
  });

  it('names a sphere that is not one', () => {
    for (const bad of [
      [NaN, 0, 0, 1],
      [0, 0, Infinity, 1],
      [0, 0, 0, -1],
    ]) {
      expect(() => surfaceOf(0, 0, 0, 1, bad)).to.throw(RangeError, 'Sphere 1');
    }
  });
});
