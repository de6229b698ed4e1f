import { expect } from '@open-wc/testing';
import { ccp4 } from '../fixtures/binary.mjs';
import { atom, changed, hetatm } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { at, PROTEASE } from '../render/helpers.js';
import { click, FLAT, hueAt, hues, next, picture, pixels, poseOf, show, until, usePage, warnings } from './helpers.js';

describe('surfaces and maps that one word describes', () => {
  usePage();

  it('shades the potential smoothly across one atom, and follows the model on show', async () => {
    const model = (charge) => [
      'MODEL',
      `ATOM 1 C LIG A 1 0.0 0.0 0.0 ${charge} 2.0`,
      `ATOM 2 C LIG A 1 5.0 0.0 0.0 ${-charge} 2.0`,
      'ENDMDL',
    ];
    const viewer = await show(
      lines(model(1.5), model(-1.5)),
      `${FLAT} format="pqr" visual-style="surface" color="potential"`,
    );
    function rednessAt(x) {
      const [red, , blue] = at(pixels(viewer), 10 * x);
      return red / blue;
    }
    expect([0, 5].map((x) => hueAt(pixels(viewer), x))).to.eql(['b', 'r']);
    expect(rednessAt(1)).to.be.above(rednessAt(-1) + 0.02);
    const image = await picture(viewer, { model: 2 });
    expect([0, 5].map((x) => hueAt(image, x))).to.eql(['r', 'b']);
  });

  it('picks the atom under a surface that a field colours', async () => {
    const residues = ['LEU', 'ASP'].map((name, i) =>
      atom(i ? 'OD1' : 'CD1', name, [10 * i - 5, 0, 0], { number: i + 1 }),
    );
    const traces = changed(residues, ({ position: [x] }) => ({ name: 'CA', element: 'C', position: [x, 0, -4] }));
    const text = pdb([traces[0], residues[0], traces[1], residues[1]]);
    const viewer = await show(text, `${FLAT} visual-style="surface" color="lipophilicity"`);
    const picked = next(viewer, 'atom-click');
    await click(viewer, 5);
    expect((await picked).atom.name).to.equal('OD1');
  });

  it('turns to a new face, and to an interface that opens', async () => {
    const viewer = await show(PROTEASE, 'visual-style="sticks"', '<protein-interface></protein-interface>');
    const tag = viewer.firstElementChild;
    for (const change of [() => (tag.open = true), () => (tag.remove(), (viewer.face = 'chain A and resi 41'))]) {
      const before = poseOf(viewer).rotation;
      change();
      await until(() => Math.abs(poseOf(viewer).rotation.reduce((sum, part, i) => sum + part * before[i], 0)) < 0.97);
      await viewer.rendered();
    }
    expect(warnings).to.eql([]);
  });

  it('recolours a contour as its atoms change, and as a second map comes and goes', async () => {
    const box = { size: [21, 21, 21], start: [-10, -10, -10], sampling: [21, 21, 21], cell: [21, 21, 21, 90, 90, 90] };
    const rod = ccp4((x, y, z) => 3 - Math.hypot(y, z), box);
    const atoms = pdb([hetatm('N', 'LIG', [-5, 0, 0]), hetatm('O', 'LIG', [5, 0, 0], { number: 2 })]);
    const map = '<protein-map visual-style="surface" level="1" color="inherit" within="3"></protein-map>';
    const viewer = await show(atoms, `${FLAT} visual-style="sticks"`, map);
    viewer.firstElementChild.data = rod;
    expect(await hues(viewer)).to.equal('b rgb r');
    expect(await hues(viewer, { color: 'lime' })).to.equal('g rgb g');
    viewer.firstElementChild.innerHTML =
      '<protein-data palette="red, blue" range="-1 1" missing="black"></protein-data>';
    viewer.querySelector('protein-data').data = ccp4((x) => x, box);
    expect(await hues(viewer)).to.equal('r rb b');
    viewer.querySelector('protein-data').remove();
    expect(await hues(viewer)).to.equal('g rgb g');
    expect(warnings).to.eql([]);
  });
});
