import { expect } from '@open-wc/testing';
import { parsePalette } from '../../src/marks/data/palettes.js';

/** At each quarter of the way, from matplotlib. */
const QUARTERS = {
  cividis: [0x00224e, 0x434e6c, 0x7d7c78, 0xbcae6c, 0xfee838],
  turbo: [0x30123b, 0x28bceb, 0xa4fc3c, 0xfb7e21, 0x7a0403],
};
const host = { parseColor: (css) => parseInt(css.slice(1), 16), warn() {} };

describe('A palette', () => {
  for (const [name, colors] of Object.entries(QUARTERS)) {
    it(`has matplotlib’s colours for ${name}`, () => {
      const { stops } = parsePalette(name, host);
      colors.forEach((color, quarter) => {
        const stop = stops[(quarter * (stops.length - 1)) / 4];
        for (const shift of [0, 8, 16]) expect((stop >> shift) & 255).to.be.closeTo((color >> shift) & 255, 2);
      });
    });
  }
});
