import { expect } from '@open-wc/testing';
import { hetatm, water } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { FLAT, hueAt, pixels, show, usePage } from './helpers.js';

/** One atom at the origin, copied to each of these x. */
function row(...places) {
  const operators = places.flatMap((x, i) =>
    [`1.0 0.0 0.0 ${x}.0`, '0.0 1.0 0.0 0.0', '0.0 0.0 1.0 0.0'].map(
      (numbers, line) => `REMARK 350   BIOMT${line + 1}   ${i + 1}  ${numbers}`,
    ),
  );
  const heading = ['REMARK 350 BIOMOLECULE: 1', 'REMARK 350 APPLY THE FOLLOWING TO CHAINS: A'];
  return [...heading, ...operators, pdb([hetatm('C', 'LIG', [0, 0, 0])])].join('\n');
}

describe('color="radial"', () => {
  usePage();

  for (const look of [
    'visual-style="spheres" color',
    'visual-style="surface" color',
    'visual-style="spheres" carbon-color',
  ]) {
    it(`colours each copy by its distance from the middle of all, with ${look}`, async () => {
      const viewer = await show(row(-5, -1, 3, 7), `${FLAT} assembly="1" ${look}="radial"`);
      expect([-5, -1, 3, 7].map((x) => hueAt(pixels(viewer), x))).to.eql(['r', 'b', 'b', 'r']);
      viewer.innerHTML = '<protein-legend></protein-legend>';
      await viewer.rendered();
      const scales = viewer.querySelector('protein-legend').shadowRoot.querySelectorAll('[part=scale]');
      expect([...scales].map(({ ariaLabel }) => ariaLabel)).to.eql(['Radial distance (Å): a colour scale from 2 to 6']);
    });
  }

  it('leaves water out of the scale, unless there is nothing else', async () => {
    const waters = [-8, 0, 8].map((x, i) => water([x, 0, 0], { number: i + 5 }));
    const ligand = [-3, 0, 3].map((y, i) => hetatm('C', 'LIG', [0, y, 9], { number: i + 1 }));
    for (const [atoms, range] of [
      [waters, '0 to 8'],
      [[...ligand, ...waters], '0 to 3'],
    ]) {
      const viewer = await show(pdb(atoms), 'color="radial"', '<protein-legend></protein-legend>');
      expect(viewer.querySelector('protein-legend').shadowRoot.querySelector('[part=scale]').ariaLabel).to.contain(
        range,
      );
    }
  });
});
