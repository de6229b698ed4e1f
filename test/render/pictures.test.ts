import { expect } from '@open-wc/testing';
import '../../src/element/index.js';
import { tuning } from '../../src/render/frame.js';
import { difference, picturesDuring, pixels, rejection, replacing, show, usePage } from '../element/helpers.js';
import { all, at, decoded, gaps, lightness, mean, PROTEASE, showBall } from './helpers.js';

describe('a picture from toBlob', () => {
  usePage();

  it('is what the screen shows, and leaves that alone', async () => {
    const viewer = await show(PROTEASE);
    const screen = pixels(viewer);
    const { camera, stats } = viewer;
    expect(mean(gaps(screen, await decoded(await viewer.toBlob())))).to.be.below(0.5);
    expect(await picturesDuring(viewer, () => viewer.toBlob({ width: 500, height: 200 }))).to.equal(0);
    expect(difference(screen, pixels(viewer))).to.equal(0);
    expect([viewer.camera, viewer.stats]).to.eql([camera, stats]);
  });

  for (const look of [
    'shading="ink"',
    'shading="toon" visual-style="space-filling"',
    'visual-style="sticks" opacity="0.7"',
  ]) {
    it(`is the same in tiles as in one piece with ${look}`, async () => {
      const viewer = await show(PROTEASE, look);
      const draw = async () => decoded(await viewer.toBlob({ width: 301 }));
      const differences = gaps(await draw(), await replacing(tuning, 'tileSize', () => 200, draw));
      expect(mean(differences)).to.be.below(0.05);
      expect(mean(differences.map((gap) => +(gap > 70)))).to.be.below(1e-4);
    });
  }

  it('is the same after a larger one', async () => {
    const viewer = await show(PROTEASE);
    const before = await decoded(await viewer.toBlob());
    await viewer.toBlob({ width: 1000 });
    expect(difference(before, await decoded(await viewer.toBlob()))).to.equal(0);
  });

  it('scales lines and strokes, so that it looks like the screen', async () => {
    const viewer = await showBall('shading="ink"');
    const ink = (image) => mean(all(image).map((pixel) => (pixel[3] / 255) * (1 - lightness(pixel))));
    expect(ink(await decoded(await viewer.toBlob({ width: 640 }))) / ink(pixels(viewer))).to.be.closeTo(1, 0.25);
  });

  for (const [type, background, corner] of [
    ['image/png', undefined, [0, 0, 0, 0]],
    ['image/png', 'rgb(0 128 0)', [0, 128, 0, 255]],
    ['image/jpeg', undefined, [255, 255, 255, 255]],
    ['image/webp', 'black', [0, 0, 0, 255]],
  ]) {
    it(`is an ${type} on ${background ?? 'its default'} at the size asked for`, async () => {
      const viewer = await showBall();
      const blob = await viewer.toBlob({ type, height: 60, background });
      const image = await decoded(blob);
      expect([blob.type, image.width, image.height]).to.eql([type, 80, 60]);
      expect(at(image, -38, 28)).to.eql(corner);
    });
  }

  it('can be 10,000 pixels wide', async () => {
    const viewer = await showBall();
    const image = await decoded(await viewer.toBlob({ width: 10_000, height: 120 }));
    expect([image.width, at(image, 45)[3], at(image, 55)[3]]).to.eql([10_000, 255, 0]);
  });

  it('is refused with the limit, or the types', async () => {
    const viewer = await showBall();
    expect((await rejection(viewer.toBlob({ width: 20_000 }))).message).to.contain('16000');
    expect((await rejection(viewer.toBlob({ type: 'image/tiff' }))).message).to.contain('image/svg+xml');
  });
});
