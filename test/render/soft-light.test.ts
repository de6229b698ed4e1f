import { expect } from '@open-wc/testing';
import '../../src/element/index.js';
import { difference, moveTo, picture, pixels, show, usePage } from '../element/helpers.js';
import { atom } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { sendMouse } from '../support/browser.js';
import { all, at, atoms, decoded, gaps, lightness, mean, patch, share } from './helpers.js';

/** Looks down the z axis at 120 / `span` pixels an ångström. */
const from = (span) => `camera="v1 0 0 0 0 0 0 1 ${span} 40" projection="orthographic" fog="0"`;
const SOFT = 'lighting="soft" visual-style="space-filling" color="#ccc" outline="0" radius="2"';
const ring = (z) =>
  Array.from({ length: 14 }, (_, i) => ['C', 4.5 * Math.cos(0.449 * i), 4.5 * Math.sin(0.449 * i), z]);
/** A ball at the bottom of a well that opens to the viewer, and a lone one 12 Å to its right. */
const WELL = atoms(['C', 0, 0, 0], ['C', 12, 0, 6], ...[0, 2, 4, 6].flatMap(ring));
const middleOf = (image, right = 0) => mean(patch(image, right, 0, 4).map(lightness));

describe('soft light', () => {
  usePage();

  it('darkens the bottom of a well, by as much as `occlusion` says', async () => {
    const viewer = await show(WELL, `${SOFT} ${from(24)}`);
    const [deep, open] = [middleOf(pixels(viewer)), middleOf(pixels(viewer), 60)];
    expect(deep).to.be.within(0.3 * open, 0.6 * open);
    expect(middleOf(await picture(viewer, { occlusion: 0.5 }))).to.be.within(deep + 0.1, open - 0.1);
    expect(middleOf(await picture(viewer, { occlusion: 0 }))).to.be.closeTo(open, 0.02);
  });

  it('lets light into what `clip` opens, and through what is translucent', async () => {
    const viewer = await show(WELL, `${SOFT} ${from(24)}`);
    const deep = middleOf(pixels(viewer));
    expect(middleOf(await picture(viewer, { clip: 0.58 }))).to.be.above(deep + 0.2);
    viewer.innerHTML = '<protein-layer select="not resi 1" opacity="0.3"></protein-layer>';
    expect(middleOf(await picture(viewer, { clip: 0 }))).to.be.above(deep + 0.2);
  });

  for (const style of ['space-filling', 'surface']) {
    it(`casts no shadow of a lone ball on itself, and gives it no highlight, as ${style}`, async () => {
      const look = `lighting="soft" visual-style="${style}" color="#d00" outline="0"`;
      const viewer = await show(atoms(['S', 0, 0, 0]), `${look} ${from(5)}`);
      const shaded = pixels(viewer);
      expect(share(shaded, ([red]) => red > 0)).to.be.above(0.2);
      expect(share(shaded, ([, green]) => green > 0)).to.equal(0);
      expect(Math.max(...gaps(shaded, await picture(viewer, { occlusion: 0 })))).to.be.below(4);
    });
  }

  it('has a fine outline unless `outline` is set', async () => {
    const viewer = await show(atoms(['C', 0, 0, 0]), `lighting="soft" visual-style="space-filling" ${from(5)}`);
    const usual = pixels(viewer);
    expect(difference(usual, await picture(viewer, { outline: 0.5 }))).to.equal(0);
    expect(difference(usual, await picture(viewer, { outline: 0 }))).to.be.above(100);
  });

  it('is whole again once a drag rests, and in an export during one', async () => {
    const viewer = await show(WELL, `${SOFT} ${from(24)} quality="full"`);
    const exported = async () => decoded(await viewer.toBlob({ width: 160, background: 'transparent' }));
    await moveTo(viewer);
    await sendMouse({ type: 'down' });
    await moveTo(viewer, 0.6, 0.3);
    const during = await exported();
    await sendMouse({ type: 'up' });
    const after = await picture(viewer);
    await picture(viewer, { lighting: 'standard' });
    expect(difference(after, await picture(viewer, { lighting: 'soft' }))).to.equal(0);
    expect(difference(await exported(), during)).to.equal(0);
    expect(lightness(at(during))).to.be.below(0.5);
  });
});

describe('lines from afar', () => {
  usePage();

  /** A bumpy sheet of atoms, whose left and right halves are these chains, with its top half raised by `rise`. */
  const sheet = (chains, rise = 0) =>
    pdb(
      Array.from({ length: 1600 }, (_, i) => {
        const [x, y] = [2 * (i % 40) - 39, 2 * Math.floor(i / 40) - 39];
        const z = 4 * ((7 * i) % 3) + (y > 0 ? rise : 0);
        return atom('C', 'LIG', [x, y, z], { number: i + 1, chain: chains[+(x > 0)], hetero: true });
      }).sort((a, b) => a.chain.localeCompare(b.chain)),
    );
  const darkestIn = async (text, right, up) => {
    const viewer = await show(
      text,
      `shading="toon" visual-style="space-filling" color="white" occlusion="0" ${from(100)}`,
    );
    const image = pixels(viewer);
    expect(all(image).some((pixel) => pixel[3])).to.equal(true);
    return Math.min(...patch(image, right, up, 16).map(lightness));
  };

  it('leaves the atoms of one molecule without lines', async () => {
    expect(await darkestIn(sheet('AA'), 0, 0)).to.be.above(0.85);
  });

  it('goes between molecules', async () => {
    expect(await darkestIn(sheet('AB'), 0, 20)).to.be.below(0.6);
    expect(await darkestIn(sheet('AB'), 25, 20)).to.be.above(0.85);
  });

  it('goes along a large step in depth', async () => {
    expect(await darkestIn(sheet('AA', 30), 20, 0)).to.be.below(0.6);
  });
});
