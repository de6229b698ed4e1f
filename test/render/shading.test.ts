import { expect } from '@open-wc/testing';
import '../../src/element/index.js';
import { coverage, difference, picture, pixels, show, usePage, warnings } from '../element/helpers.js';
import { hetatm } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { all, at, atoms, flat, gaps, imageUrl, lightness, mean, patch, share, showBall, trace } from './helpers.js';

const STRIPED = imageUrl((context) => {
  for (let x = 0; x < 32; x++) {
    context.fillStyle = `hsl(0 0% ${25 * (x % 4) + 12}%)`;
    context.fillRect(x, 0, 1, 32);
  }
});
const LINE = [-3, -2, -1, 0, 1, 2, 3].map((i) => [3.8 * i, 0, 0]);
const inkOf = (pixels) => 1 - mean(pixels.map(lightness));
const runsOf = (flags) => flags.map(Number).join('').match(/1+/g) ?? [];

describe('ink', () => {
  usePage();

  for (const halftone of ['hatch', 'crosshatch', 'stipple', 'lines', STRIPED]) {
    it(`leaves highlights bare, and covers more as the light falls, with ${halftone.slice(0, 10)}`, async () => {
      const image = pixels(await showBall(`shading="ink" halftone="${halftone}"`));
      const [lit, middle, dark] = [
        inkOf(patch(image, -18, 24, 10)),
        inkOf(patch(image, 6, -8, 22)),
        inkOf(patch(image, 22, -26, 20)),
      ];
      expect(lit).to.be.below(0.01);
      expect(middle).to.be.above(lit);
      expect(dark)
        .to.be.above(middle + 0.05)
        .and.below(0.9);
    });
  }

  it('has a different pattern for each halftone', async () => {
    const viewer = await showBall('shading="ink"');
    const seen = [];
    for (const halftone of ['hatch', 'crosshatch', 'stipple', 'lines', STRIPED]) {
      const image = await picture(viewer, { halftone });
      for (const other of seen) expect(difference(image, other), halftone).to.be.above(200);
      seen.push(image);
    }
  });

  it('keeps the spacing of strokes on screen at any zoom', async () => {
    const viewer = await show(
      trace(LINE),
      `shading="ink" visual-style="tubes" secondary-structure="file" radius="6" ${flat(14)}`,
    );
    // Strokes come in octaves, so their spacing varies about twofold while the scale does sevenfold.
    for (let pixelsPerAngstrom = 120 / 14; pixelsPerAngstrom < 60; pixelsPerAngstrom *= 1.2) {
      const row = patch(await picture(viewer, { radius: 80 / pixelsPerAngstrom }), 0, -30, 120, 1).map(lightness);
      const strokes = row.filter((value, i) => value < row[i - 1] && value <= row[i + 1] && value < 0.9).length;
      expect(120 / strokes, `at ${pixelsPerAngstrom}`).to.be.within(2.6, 6.4);
      viewer.zoom(1.2);
    }
  });

  it('keeps strokes on their surface when the view moves', async () => {
    const viewer = await showBall('shading="ink" detail="impostor"');
    const before = patch(pixels(viewer), 20, -20, 20);
    const after = patch(await picture(viewer, { camera: 'v1 0.7 0 0 0 0 0 1 12 30' }), 13, -20, 20);
    expect(inkOf(before)).to.be.above(0.1);
    expect(mean(before.map((pixel, i) => Math.abs(lightness(pixel) - lightness(after[i]))))).to.be.below(0.01);
  });

  it('is currentColor on the paper, which a colour tints', async () => {
    const viewer = await showBall('shading="ink"');
    viewer.style.color = 'rgb(0 0 160)';
    viewer.style.setProperty('--protein-shader-paper', 'rgb(250 240 200)');
    const image = await picture(viewer);
    expect(at(image, -18, 24)).to.eql([250, 240, 200, 255]);
    expect(share(image, ([red, , blue, alpha]) => alpha > 200 && red < 30 && Math.abs(blue - 160) < 10)).to.be.above(
      0.005,
    );
    const [red, green] = at(await picture(viewer, { color: 'lime' }), -18, 24);
    expect(green).to.be.above(red + 100);
  });

  it('takes the default pattern, and warns, when its image fails', async () => {
    const viewer = await showBall('shading="ink"');
    const broken = 'data:image/png;base64,AAAA';
    expect(difference(pixels(viewer), await picture(viewer, { halftone: broken, decoration: `${broken}A` }))).to.equal(
      0,
    );
    expect(warnings.map(({ attribute }) => attribute)).to.have.members(['halftone', 'decoration']);
  });
});

describe('edge lines', () => {
  usePage();
  const isDark = (pixel) => pixel[3] > 128 && lightness(pixel) < 0.3;

  it('have an even weight all round, which follows the strength', async () => {
    const viewer = await showBall('color="white" outline="2"');
    const weights = (image) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((sector) => {
        const inSector = (_, i) =>
          Math.floor((4 * Math.atan2(Math.floor(i / 160) - 59.5, (i % 160) - 79.5)) / Math.PI + 4.5) % 8 === sector;
        const area = all(image)
          .filter(inSector)
          .reduce((sum, pixel) => sum + pixel[3] / 255, 0);
        return Math.sqrt((8 * area) / Math.PI);
      });
    const lined = weights(pixels(viewer));
    const bare = weights(await picture(viewer, { outline: 0 }));
    lined.forEach((radius, i) => expect(radius - bare[i]).to.be.closeTo(2.5, 0.35));
  });

  it('run where one part passes in front of another', async () => {
    const viewer = await show(
      atoms(['C', 0, 0, 10], ['C', 2, 0, 0]),
      `${flat()} visual-style="space-filling" radius="3" color="white" outline="2"`,
    );
    expect(patch(pixels(viewer), 31, 0, 4, 1).some(isDark)).to.be.true;
    expect(patch(await picture(viewer, { outline: 0 }), 31, 0, 4, 1).some(isDark)).to.be.false;
  });
});

describe('toon and wireframe', () => {
  usePage();

  it('paints toon in a few flat tones', async () => {
    const viewer = await showBall('color="#c86432"');
    const flatShare = (image) => {
      const counts = new Map();
      for (const [red] of patch(image, 0, 0, 68)) counts.set(red, (counts.get(red) ?? 0) + 1);
      return (
        [...counts.values()]
          .sort((a, b) => b - a)
          .slice(0, 3)
          .reduce((sum, count) => sum + count) /
        68 ** 2
      );
    };
    expect(flatShare(pixels(viewer))).to.be.below(0.3);
    expect(flatShare(await picture(viewer, { shading: 'toon' }))).to.be.above(0.85);
  });

  it('draws a wire for each stack and each slice', async () => {
    const viewer = await show(
      trace(LINE),
      `shading="wireframe" visual-style="tubes" secondary-structure="file" radius="6" slices="7" ${flat()}`,
    );
    for (const stacks of [2, 5]) {
      const image = await picture(viewer, { stacks });
      const rows = [3, 9].map((up) => runsOf(patch(image, 2, up, 76, 1).map((pixel) => pixel[3] > 60)).length);
      expect(Math.max(...rows)).to.be.closeTo(2 * stacks, 1);
    }
    expect(coverage(await picture(viewer, { slices: 20 }))).to.be.above(coverage(await picture(viewer, { slices: 4 })));
  });
});

describe('decoration', () => {
  usePage();
  /** Three glycines and so on, whose ribbon faces the viewer: the bend is in z, so the breadth is along y. */
  const ribbon = (attributes) =>
    show(
      trace(
        [-2, -1, 0, 1, 2].map((i) => [3.78 * i, 0, -0.2 * i * i]),
        'LEU',
      ),
      `visual-style="ribbons" secondary-structure="file" color="white" ${attributes} ${flat(3.2)}`,
    );
  const letters = (image) => patch(image, 0, 0, 124, 26).map((pixel) => +(lightness(pixel) < 0.35));

  it('writes a label that reads the same from both sides and upside down', async () => {
    const viewer = await ribbon('decoration="labels"');
    const front = letters(pixels(viewer));
    const mismatch = (other) => mean(front.map((value, i) => +(value !== other[i])));
    expect(mean(front)).to.be.above(0.08);
    const mirrored = front.map((_, i) => front[i - (i % 124) + 123 - (i % 124)]);
    expect(mismatch(mirrored)).to.be.above(0.15);
    for (const turn of [
      [180, 0, 0],
      [0, 0, 180],
      [180, 0, 0],
    ]) {
      viewer.rotate(...turn);
      expect(mismatch(letters(await picture(viewer))), `${turn}`).to.be.below(0.04);
    }
  });

  it('starts a label with the name, which is upright', async () => {
    const image = pixels(await ribbon('decoration="labels"'));
    const rows = Array.from({ length: 26 }, (_, row) => letters(image).slice(124 * row, 124 * row + 124));
    const left = Math.min(...rows.map((row) => row.indexOf(1)).filter((column) => column >= 0));
    const widths = rows.map((row) => row.slice(left, left + 14).filter(Boolean).length).filter(Boolean);
    // The L of LEU has its bar at the bottom.
    expect(widths.at(-2)).to.be.above(2 * widths[1]);
  });

  it('writes another label on each residue', async () => {
    const viewer = await show(
      trace(Array.from({ length: 9 }, (_, i) => [3.8 * (i - 3), 0, 0.3 * (i % 2)])),
      `visual-style="ribbons" secondary-structure="file" color="white" decoration="labels" ${flat(3.2)}`,
    );
    const before = pixels(viewer);
    const after = await picture(viewer, { camera: 'v1 7.6 0 0 0 0 0 1 3.2 30' });
    const mismatch = (right) =>
      mean(
        patch(before, right, 0, 40, 26).map((pixel, i) =>
          Math.abs(lightness(pixel) - lightness(patch(after, right, 0, 40, 26)[i])),
        ),
      );
    expect(mismatch(-35)).to.be.below(mismatch(45) / 3);
  });

  it('maps an image once on each segment', async () => {
    const halves = imageUrl((context) => ((context.fillStyle = '#f00'), context.fillRect(0, 0, 32, 16)));
    const image = pixels(await ribbon(`decoration="${halves}"`));
    // The image's top is at t = 1, towards the carboxyl end.
    expect([-76, -35, 35, 76].map((right) => at(image, right)[1] < 60)).to.eql([true, false, true, false]);
  });

  it('has stripes along t, and a checker along s as well', async () => {
    const viewer = await showBall('color="white"');
    viewer.rotate(0, 90);
    const plain = await picture(viewer);
    const bands = async (decoration, ...size) => {
      const marked = patch(await picture(viewer, { decoration }), 5, 8, ...size);
      return (
        runsOf(patch(plain, 5, 8, ...size).map((pixel, i) => lightness(marked[i]) < 0.8 * lightness(pixel))).join('')
          .length / marked.length
      );
    };
    expect(await bands('stripes', 80, 1)).to.be.oneOf([0, 1]);
    expect(await bands('stripes', 1, 80)).to.be.within(0.3, 0.7);
    expect(await bands('checker', 80, 1)).to.be.within(0.3, 0.7);
  });
});

describe('depth', () => {
  usePage();
  const PAIR = atoms(['C', -3, 0, 12], ['C', 3, 0, -12]);
  const balls = (data, attributes) => show(data, `${attributes} visual-style="space-filling" ${flat()}`);

  it('fades what is far into the page', async () => {
    const image = pixels(await balls(PAIR, 'fog="0.8"'));
    expect(at(image, -30)[3]).to.be.above(250);
    expect(at(image, 30)[3]).to.be.within(50, 130);
  });

  it('draws what is near larger in perspective only', async () => {
    const viewer = await balls(PAIR, '');
    const ratio = (image) =>
      mean(patch(image, -40, 0, 80).map((pixel) => pixel[3])) / mean(patch(image, 40, 0, 80).map((pixel) => pixel[3]));
    expect(ratio(pixels(viewer))).to.be.closeTo(1, 0.02);
    expect(ratio(await picture(viewer, { projection: 'perspective' }))).to.be.above(1.8);
  });

  it('darkens the floor of a pit, and nothing round the structure', async () => {
    const block = [];
    for (let i = 0; i < 9 * 9 * 6; i++) {
      const [x, y, z] = [(i % 9) - 4, (Math.floor(i / 9) % 9) - 4, -Math.floor(i / 81)];
      if (Math.max(Math.abs(x), Math.abs(y)) > 1 || z < -4) block.push(hetatm('C', 'LIG', [2.5 * x, 2.5 * y, 2.5 * z]));
    }
    const viewer = await show(pdb(block), `visual-style="space-filling" ${flat(30)}`);
    const [plain, shaded] = [pixels(viewer), await picture(viewer, { occlusion: 1 })];
    const kept = (right) =>
      mean(patch(shaded, right, 0, 10).map(lightness)) / mean(patch(plain, right, 0, 10).map(lightness));
    expect(kept(0)).to.be.below(0.7);
    expect(kept(35)).to.be.above(0.85);
    expect(Math.max(...patch(shaded, 65, 0, 24, 100).map((pixel) => pixel[3]))).to.equal(0);
  });

  for (const look of ['detail="mesh"', 'detail="impostor"', 'visual-style="surface"']) {
    it(`cuts an atom to a flat, solid face with ${look}`, async () => {
      const viewer = await showBall(`clip="0.5" ${look}`);
      const face = patch(pixels(viewer), 0, 0, 60);
      expect(new Set(face.map(String))).to.have.length(1);
      expect(face[0][3]).to.equal(255);
      expect(coverage(await picture(viewer, { clip: 1 }))).to.equal(0);
    });
  }

  it('blends what is translucent in the order of depth, from either side', async () => {
    const viewer = await balls(atoms(['O', 0, 0, 4], ['N', 0, 0, -4]), 'opacity="0.6"');
    const front = at(pixels(viewer));
    viewer.rotate(180, 0);
    const back = at(await picture(viewer));
    expect(front[0]).to.be.above(front[2] + 20);
    expect(back[2]).to.be.above(back[0] + 20);
    for (const pixel of [front, back]) expect(pixel[3]).to.be.closeTo(255 * (1 - 0.4 ** 2), 2);
  });

  it('shows what is opaque through what is not, in one drawing', async () => {
    const viewer = await show(
      atoms(['O', 0, 0, 4], ['N', 0, 0, -4]),
      `visual-style="space-filling" ${flat()}`,
      '<protein-layer select="elem O" opacity="0.2"></protein-layer>',
    );
    const [red, , blue, alpha] = at(pixels(viewer));
    expect(alpha).to.equal(255);
    expect(blue).to.be.above(red + 40);
  });

  it('antialiases edges in the colour of their shape, so that no page shows a fringe', async () => {
    // So many atoms are smoothed by the screen pass, and one alone is supersampled.
    const crowd = Array.from({ length: 3100 }, (_, i) => ['C', 50 + 4 * (i % 50), 4 * Math.floor(i / 50), 0]);
    for (const others of [[], crowd]) {
      const image = pixels(
        await balls(atoms(['C', 0, 0, 0], ...others), 'radius="5" color="#00ff00" shading="smooth" detail="impostor"'),
      );
      const rim = all(image).filter(([, , , alpha]) => alpha > 40 && alpha < 215);
      expect(rim.length).to.be.above(150);
      const errors = all(image).map(([, , , alpha], i) => {
        const inside = 50.5 - Math.hypot((i % 160) - 79.5, Math.floor(i / 160) - 59.5);
        return (alpha / 255 - Math.min(Math.max(inside, 0), 1)) ** 2;
      });
      // Against the circle's true coverage. Without antialiasing it is 24.
      expect(errors.length * mean(errors)).to.be.below(others.length ? 12 : 4);
      for (const [red, green] of rim) expect([red < 12, green > 60]).to.eql([true, true]);
    }
  });

  it('draws the same picture twice', async () => {
    const [one, other] = [
      await showBall('shading="ink" halftone="stipple"'),
      await showBall('shading="ink" halftone="stipple"'),
    ];
    expect(Math.max(...gaps(pixels(one), pixels(other)))).to.equal(0);
  });
});
