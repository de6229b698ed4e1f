import { expect } from '@open-wc/testing';
import { capSweep } from '../../src/geometry/caps.js';
import { createRibbon, LocalFrame } from '../../src/geometry/index.js';
import { MeshBuilder, meshData } from '../../src/geometry/mesh-builder.js';
import { sweep } from '../../src/geometry/sweep.js';
import { bandWaist, prismWaist, roundWaist } from '../../src/geometry/waist.js';
import { expectNear, forAll, numbers, rotations, vectors } from '../math/helpers.js';
import {
  expectClosed,
  expectMeshData,
  expectRefused,
  expectSound,
  NOT_FINITE,
  range,
  sOf,
  straightFrames,
  tOf,
  vectorsIn,
  volumeOf,
} from './helpers.js';

const frames = straightFrames(10);
const firstS = (mesh) => sOf(mesh).slice(0, 4);

describe('createRibbon', () => {
  for (const [region, width, height, sStart, sEnd] of [
    [undefined, 0.25, 1, 0.25, 0.75],
    ['loop', 0.25, 1, 0.25, 0.75],
    ['helix', 0.2, 3, 0, 1],
    ['strand', 0.2, 4, 0, 1],
  ]) {
    it(`is ${width} by ${height}, with s from ${sStart} to ${sEnd}, for ${region ?? 'no region'}`, () => {
      const { broad, thinSides } = createRibbon(frames, { region });
      const [x, y] = [width / 2, height / 2];
      const waists = range(11, (z) => [x, -y, z, x, y, z, -x, y, z, -x, -y, z]);
      expectNear(broad.positions, waists);
      expectNear([firstS(broad), firstS(thinSides)], [sStart, sEnd, sStart, sEnd, 0, 0.125, 0, 0.125]);
    });
  }

  it('faces its broad sides along ±x and its thin sides, a part of their own, along ±y', () => {
    const { broad, thinSides } = createRibbon(frames);
    expectNear(broad.normals, Array(11).fill([1, 0, 0, 1, 0, 0, -1, 0, 0, -1, 0, 0]));
    expectNear(thinSides.normals, Array(11).fill([0, 1, 0, 0, 1, 0, 0, -1, 0, 0, -1, 0]));
  });

  it('gives sStart to vertices 0 and 2, or to 1 and 3 when clockwise', () => {
    const options = { sStart: -1, sEnd: 2, thinSMin: 3, thinSMax: 4 };
    const sValues = ({ broad, thinSides }) => [firstS(broad), firstS(thinSides)];
    expectNear(sValues(createRibbon(frames, options)), [-1, 2, -1, 2, 3, 4, 3, 4]);
    const clockwise = createRibbon(frames, { ...options, counterclockwise: false });
    expectNear(sValues(clockwise), [2, -1, 2, -1, 4, 3, 4, 3]);
    Object.values(clockwise).forEach(expectSound);
  });

  it('runs t from 0 to 1 along the segment', () => {
    const { broad, thinSides } = createRibbon(frames);
    const along = range(44, (i) => Math.floor(i / 4) / 10);
    expectNear([tOf(broad), tOf(thinSides)], [along, along]);
  });

  it('is a closed box, wound outwards, whose caps face away from each other', () => {
    forAll([rotations, vectors, numbers(0.1, 2), numbers(0.1, 5)], (rotation, start, width, height) => {
      const frames = straightFrames(3, rotation, start);
      const ribbon = createRibbon(frames, { width, height });
      const parts = Object.values(ribbon);
      parts.forEach(expectSound);
      expectClosed(...parts);
      expectNear(volumeOf(...parts), 3 * width * height, 1e-3);
      for (const normal of vectorsIn(ribbon.startCap.normals)) expectNear(normal, frames[0].tangent.negate());
      for (const normal of vectorsIn(ribbon.endCap.normals)) expectNear(normal, frames[3].tangent);
    });
  });

  it('gives empty meshes for fewer than two frames', () => {
    for (const few of [[], [new LocalFrame()]]) {
      const arrays = Object.values(createRibbon(few)).flatMap(Object.values);
      expect(arrays.map(({ length }) => length)).to.deep.equal(Array(16).fill(0));
    }
  });

  it('keeps unit normals when a size is 0', () => {
    for (const height of [0, 1]) Object.values(createRibbon(frames, { width: 0, height })).forEach(expectMeshData);
  });

  it('names the option that it refuses', () => {
    const create = (options) => createRibbon(frames, options);
    expectRefused(create, ['width', 'height']);
    expectRefused(create, ['sStart', 'sEnd', 'thinSMin', 'thinSMax'], NOT_FINITE);
    expectRefused(create, ['region'], ['sheet']);
  });
});

describe('the sweep', () => {
  const triangle = [0, 2, 4].map((angle) => ({ x: Math.cos(angle), y: Math.sin(angle) }));
  const waists = { band: bandWaist(0.2, 1.5, 3), 'round band': bandWaist(0.3, 0.3, 2), prism: prismWaist(triangle) };
  for (const [name, waist] of Object.entries(waists)) {
    it(`makes a closed solid of a ${name}`, () => {
      const mesh = meshData((builder) => {
        sweep(builder, frames, waist);
        for (const facing of [-1, 1]) capSweep(builder, frames, waist, facing);
      });
      expectMeshData(mesh);
      // Rounding error in a sine leaves the two ends of a seam 1e-17 apart.
      expectClosed({ ...mesh, positions: mesh.positions.map((value) => Math.round(value * 1e5)) });
      expect(volumeOf(mesh)).to.be.above(0);
    });
  }

  it('leans the normals of a tapering shape', () => {
    const cone = range(11, (i) => roundWaist(11 - i, 8));
    const mesh = meshData((builder) => sweep(builder, frames, cone));
    expectSound(mesh);
    for (const { z } of vectorsIn(mesh.normals)) expectNear(z, Math.SQRT1_2);
  });

  it('keeps an earlier mesh when its builder is used again', () => {
    const builder = new MeshBuilder();
    const [first, , again] = [1, 2, 1].map((radius) => (sweep(builder, frames, roundWaist(radius, 8)), builder.pack()));
    expect(again).to.deep.equal(first);
    expect(first.vertices[0]).to.equal(1);
  });
});
