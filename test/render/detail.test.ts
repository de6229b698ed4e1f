import { expect } from '@open-wc/testing';
import '../../src/element/index.js';
import { sphereTiling } from '../../src/geometry/index.js';
import { tuning } from '../../src/render/frame.js';
import { parsePose } from '../../src/description/pose.js';
import { cameraDistance } from '../../src/scene/camera/pose.js';
import {
  callsOf,
  coverage,
  difference,
  picture,
  pixels,
  record,
  replacing,
  show,
  stacked,
  usePage,
} from '../element/helpers.js';
import { benzene, helix, hetatm } from '../fixtures/molecules.mjs';
import { pdb, sdf } from '../fixtures/write.mjs';
import { all, atoms, decoded, flat, gaps, lightness, mean, patch, PROTEASE } from './helpers.js';

const levels = (table) => Object.keys(table).map(Number);

function expectAlike(one, other, message) {
  const differences = gaps(one, other);
  expect(coverage(one), message).to.be.above(500);
  expect(mean(differences), message).to.be.below(2);
  expect(mean(differences.map((gap) => +(gap > 100))), message).to.be.below(0.003);
}

describe('level of detail', () => {
  usePage();

  it('tiles each atom by the law for its own distance, and anew when the camera moves', async () => {
    const depths = [15, 0, -60];
    const camera = 'v1 0 0 0 0 0 0 1 12 20';
    const viewer = await show(
      atoms(...depths.map((z) => ['C', 0, 0, z])),
      `visual-style="space-filling" detail="mesh" camera="${camera}"`,
    );
    const expected = () =>
      Object.fromEntries(depths.map((z) => [sphereTiling(cameraDistance(parsePose(viewer.camera)) - z), 1]));
    const before = viewer.stats.sphereTilings;
    expect(before).to.eql(expected());
    expect(levels(before)).to.have.length(3);
    const changes = record(viewer, 'lod-change');
    viewer.zoom(3);
    await viewer.rendered();
    expect(viewer.stats.sphereTilings).to.eql(expected()).and.not.to.eql(before);
    expect(changes.map(({ sphereTilings }) => sphereTilings)).to.eql([expected()]);
    await picture(viewer, { color: 'red' });
    expect(changes).to.have.length(1);
  });

  it('uses meshes for a ligand and impostors for a protein', async () => {
    const ligand = (await show(pdb(benzene()), 'visual-style="balls-and-sticks"')).stats;
    expect(Object.values(ligand.sphereTilings).reduce((sum, count) => sum + count)).to.equal(6);
    expect(levels(ligand.cylinderSlices)).not.to.be.empty;
    const protein = (await show(PROTEASE, 'visual-style="space-filling"')).stats;
    expect(protein.sphereTilings).to.eql({});
    expect(protein.triangles).to.be.within(200, 2 * 1631);
  });

  it('gives segments their documented tiling as meshes, and the one asked for', async () => {
    const viewer = await show(pdb(helix()), 'visual-style="tubes" detail="mesh" secondary-structure="file"');
    const caps = 2;
    expect(viewer.stats.triangles).to.equal(8 * (12 * 10 * 2 + caps));
    await picture(viewer, { slices: 5, stacks: 3, detail: 'auto' });
    expect(viewer.stats.triangles).to.equal(5 * (12 * 3 * 2 + caps));
  });

  it('coarsens segments with their size on screen', async () => {
    const viewer = await show(pdb(helix()));
    const near = viewer.stats.triangles;
    viewer.zoom(0.25);
    await viewer.rendered();
    expect(viewer.stats.triangles).to.be.below(near / 1.5);
  });

  it('frees the buffers of a fixed mesh that is replaced', async () => {
    const viewer = await show(pdb(benzene()), 'visual-style="space-filling" slices="60" stacks="60"');
    const large = viewer.stats.gpuBytes;
    const freed = await callsOf(WebGL2RenderingContext.prototype, 'deleteBuffer', () =>
      picture(viewer, { slices: 4, stacks: 4 }),
    );
    expect(viewer.stats.sphereTilings).to.eql({ 4: 6 });
    expect(freed).not.to.be.empty;
    expect(viewer.stats.gpuBytes).to.be.below(large - 100_000);
  });

  for (const style of ['space-filling', 'balls-and-sticks', 'sticks', 'cartoon', 'tubes']) {
    it(`draws ${style} automatically, and as impostors, like the finest mesh`, async () => {
      const viewer = await show(pdb(helix(7)), `visual-style="${style}"`);
      viewer.zoom(1.5);
      const [automatic, cast] = [await picture(viewer), await picture(viewer, { detail: 'impostor' })];
      const finest = await picture(viewer, { slices: 64, stacks: 48 });
      expectAlike(automatic, finest, 'auto');
      expectAlike(cast, finest, 'impostor');
    });
  }

  for (const look of [
    'shading="toon"',
    'shading="ink"',
    'decoration="checker"',
    'opacity="0.5"',
    'clip="0.3"',
    'outline',
  ]) {
    it(`shows ${look} alike on meshes and impostors`, async () => {
      const viewer = await show(
        pdb(benzene()),
        `visual-style="balls-and-sticks" radius="0.5" detail="impostor" ${look}`,
      );
      viewer.rotate(25, 30);
      expectAlike(await picture(viewer), await picture(viewer, { slices: 64, stacks: 48 }));
    });
  }

  it('draws bonds that are thinner than a pixel unbroken, in the colours of their atoms', async () => {
    const ends = [hetatm('N', 'LIG', [-20, 0, 0]), hetatm('O', 'LIG', [20, 0, 0])];
    const image = pixels(await show(sdf(ends, [[1, 2, 1]]), `visual-style="sticks" detail="impostor" ${flat(120)}`));
    const columns = Array.from({ length: 36 }, (_, i) => patch(image, i - 18, 0, 1, 6).sort((a, b) => b[3] - a[3])[0]);
    expect(Math.min(...columns.map((pixel) => pixel[3]))).to.be.above(60);
    expect([columns[0], columns.at(-1)].map(([red, , blue]) => red > blue)).to.eql([false, true]);
  });

  /** Over squares of four pixels, how far one picture's light is from another's, as a share of all of that. */
  function mismatch(image, truth) {
    const sums = [image, truth].map(({ data, width }) => {
      const blocks = new Float32Array(data.length / 16);
      data.forEach((value, i) => {
        const [x, y] = [(i >> 2) % width, Math.floor(i / 4 / width)];
        blocks[(y >> 2) * width + 4 * (x >> 2) + (i % 4)] += i % 4 < 3 ? (value * data[i | 3]) / 255 : value;
      });
      return blocks;
    });
    return mean(sums[0].map((sum, i) => Math.abs(sum - sums[1][i]))) / mean(sums[1]);
  }

  const light = (image) => mean(all(image).map((pixel) => lightness(pixel) * pixel[3]));

  /** Copies of the protease in a row, of which the box shows a few at a pixel an ångström. */
  const showRow = (count, attributes) =>
    show(
      stacked(...Array.from({ length: count }, (_, i) => 45 * i - 90)) + PROTEASE.replace(/^REMARK 350.*\n/gm, ''),
      `assembly="1" ${flat(120).replace('120 30', '120 60')} ${attributes}`,
    );

  it('draws a distant cartoon with a fraction of the triangles, and like the finest mesh', async () => {
    const viewer = await showRow(40, 'select="protein" color="rainbow"');
    const mismatches = { sketch: 0, solid: 0 };
    // What remains is mostly that any line of one pixel falls on other pixels once it has moved by half of one. How much
    // depends on where it lies within its pixel, so this sums over several places.
    for (const target of ['0 0', '0.33 0', '0.67 0', '0 0.5', '0.33 0.5', '0.67 0.5']) {
      const automatic = { camera: `v1 ${target} 0 0 0 0 1 120 60`, radius: '100%', slices: null, stacks: null };
      const [sketch, triangles] = [await picture(viewer, automatic), viewer.stats.triangles];
      const [solid, solidTriangles] = [await picture(viewer, { radius: '100.1%' }), viewer.stats.triangles];
      const finest = await picture(viewer, { slices: 16, stacks: 12 });
      expect(coverage(finest)).to.be.above(1000);
      expect(triangles).to.be.below(solidTriangles / 3);
      expect(light(sketch) / light(finest)).to.be.closeTo(1, 0.08);
      mismatches.sketch += mismatch(sketch, finest);
      mismatches.solid += mismatch(solid, finest);
    }
    expect(mismatches.sketch).to.be.below(1.25 * mismatches.solid);
  });

  it('lets the atoms of a distant crowd stand for their bonds, which is nearer to the truth', async () => {
    const look = 'select="protein" visual-style="balls-and-sticks"';
    const [crowd, few] = [await showRow(40, look), await showRow(6, look)];
    const opacity = (image) => mean(all(image).map((pixel) => pixel[3]));
    // So large a picture has every atom and bond at its true width.
    const truth = opacity(await decoded(await few.toBlob({ width: 1280 })));
    expect(opacity(pixels(crowd))).to.be.within(truth, opacity(pixels(few)));
    expect(crowd.stats.triangles).to.be.below(few.stats.triangles / 2);
  });

  it('leaves out no atom of a shape that is sent to the GPU in several parts', async () => {
    const sheet = Array.from({ length: 160 * 120 }, (_, i) => ['C', (i % 160) - 79.5, Math.floor(i / 160) - 59.5, 0]);
    const data = pdb(sheet.map(([name, ...position]) => hetatm(name, 'LIG', position)));
    for (const radius of [0.4, 0.7]) {
      const image = pixels(await show(data, `visual-style="space-filling" radius="${radius}" ${flat(120)}`));
      expect(Math.min(...patch(image, 0, 0, 156, 116).map((pixel) => pixel[3])), `radius ${radius}`).to.equal(255);
    }
  });

  it('puts the tiles of a large box together without a seam', async () => {
    const viewer = await show(PROTEASE, 'visual-style="space-filling" quality="full"');
    viewer.style.cssText = 'width: 161px; height: 119px';
    for (const shading of ['smooth', 'toon']) {
      const whole = await picture(viewer, { shading, quality: 'auto' });
      const tiled = await replacing(
        tuning,
        'tileSize',
        () => 96,
        () => picture(viewer, { quality: 'full' }),
      );
      expect(mean(gaps(whole, tiled)), shading).to.be.below(0.05);
    }
  });

  it('draws an impostor that is larger than the box', async () => {
    const viewer = await show(
      atoms(['C', 9, 0, 0]),
      'visual-style="space-filling" radius="9" detail="impostor" camera="v1 0 0 0 0 0 0 1 2 30"',
    );
    expectAlike(pixels(viewer), await picture(viewer, { slices: 96, stacks: 96 }));
  });

  it('draws beads at their own size, though their atoms would be mere points', async () => {
    // Translucent, so that they do not pass through the sieve, as on a fast GPU.
    const opacities = [];
    for (const radius of ['0.3', '0.9']) {
      const viewer = await showRow(80, `visual-style="space-filling" opacity="0.99" radius="${radius}"`);
      const image = await picture(viewer, { camera: 'v1 0 0 0 0 0 0 1 160 60' });
      const cast = await picture(viewer, { decoration: 'stripes' });
      opacities.push(mean(all(image).map((pixel) => pixel[3])) / mean(all(cast).map((pixel) => pixel[3])));
    }
    // A decorated sphere is always ray-cast.
    for (const share of opacities) expect(share).to.be.closeTo(1, 0.05);
  });

  it('merges atoms into beads where a pixel could not show them', async () => {
    const heights = Array.from({ length: 80 }, (_, i) => 12 * i - 480);
    const data = stacked(...heights) + PROTEASE.replace(/^REMARK 350.*\n/gm, '');
    const viewer = await show(data, 'assembly="1" visual-style="space-filling" opacity="0.99"');
    const covered = coverage(pixels(viewer));
    const atomsPerBead = viewer.structure.atomCount / (viewer.stats.triangles / 2);
    expect(atomsPerBead).to.be.closeTo(4, 0.5);
    expect(covered / coverage(await picture(viewer, { visualStyle: 'surface' }))).to.be.closeTo(1, 0.25);
  });
});

describe('culling', () => {
  usePage();

  for (const attributes of [
    '',
    'clip="0.4"',
    'opacity="0.6"',
    'hide="chain A"',
    'projection="orthographic"',
    'shading="toon"',
    'radius="250%"',
    'visual-style="cartoon" focus-on="chain A and resi 17"',
  ]) {
    it(`changes no pixel with ${attributes || 'the defaults'}`, async () => {
      const viewer = await show(PROTEASE, `${attributes} visual-style="space-filling" detail="impostor"`);
      let saved = 0;
      for (const zoom of [1, 3, 4]) {
        viewer.rotate(47, 31, 13);
        viewer.zoom(zoom);
        const culled = await picture(viewer);
        saved -= viewer.stats.triangles;
        const whole = await replacing(
          tuning,
          'culling',
          () => false,
          async () => {
            await picture(viewer, { quality: viewer.quality === 'full' ? 'auto' : 'full' });
            return pixels(viewer);
          },
        );
        saved += viewer.stats.triangles;
        expect(difference(culled, whole), `zoom ${zoom}`).to.equal(0);
      }
      expect(saved).to.be.above(0);
    });
  }
});
