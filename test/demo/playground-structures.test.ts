import { expect } from '@open-wc/testing';
import { benzene, helix, moved } from '../fixtures/molecules.mjs';
import { pdb, xyz } from '../fixtures/write.mjs';
import { enter, until } from './helpers.js';
import { placesIn, playground, samples } from './playground-helpers.js';

const SMALL = '#src=samples/1ubi.pdb.gz';

async function docked() {
  const opened = await playground(SMALL);
  const files = await samples('1hpv.pdb', '1hpv-poses.sdf.gz');
  await opened.drop(files);
  return { ...opened, poses: files['1hpv-poses.sdf.gz'] };
}

describe('several structures in the playground', () => {
  it('leaves poses behind if they run through the next protein, or only brush it', async () => {
    const { drop, markup } = await playground(SMALL);
    const atoms = helix(20);
    const [x, y, z] = atoms[50].position;
    const ringAt = (shift) => moved(benzene(), x + shift, y, z);
    const gapsOf = (ring) =>
      ring.map(({ position }) =>
        Math.min(...atoms.map((atom) => Math.hypot(...atom.position.map((value, i) => value - position[i])))),
      );
    const shifts = Array.from({ length: 200 }, (_, i) => 20 - i / 10);
    const brushing = shifts.find((shift) => Math.min(...gapsOf(ringAt(shift))) < 4.9);
    const bound = shifts.find((shift) => Math.min(...gapsOf(ringAt(shift))) < 3);
    await drop({ 'first.pdb': pdb(atoms), 'poses.xyz': [0, 1].map(() => xyz(ringAt(bound)).trimEnd()).join('\n') });
    expect(placesIn(markup())).to.have.keys('first.pdb', 'poses.xyz');
    for (const shift of [0, brushing]) {
      await drop({ 'next.pdb': pdb(moved(atoms, bound - shift)) });
      expect(placesIn(markup()), `${shift}`).to.have.keys('next.pdb');
      await drop({ 'first.pdb': pdb(atoms), 'poses.xyz': [0, 1].map(() => xyz(ringAt(bound)).trimEnd()).join('\n') });
    }
  });

  it('has the player and the site follow the same file of poses', async () => {
    const { page, drop, idle, find, viewer, poses } = await docked();
    async function expectFollowed(name, model) {
      enter(viewer.shadowRoot.querySelector('[type=range]'), model);
      await idle();
      expect([find('protein-site').select, find(`protein-structure[name=${name}]`).model]).to.eql([name, model]);
    }
    await drop({ 'again.sdf.gz': poses });
    await expectFollowed('poses2', 3);
    page.document.querySelector('[aria-label="Show structure"]').click();
    await idle();
    await expectFollowed('poses', 4);
    await drop({
      'reference.xyz': xyz(
        viewer.atoms('main and ligand').map(({ element, x, y, z }) => ({ element, position: [x, y, z] })),
      ),
    });
    await expectFollowed('poses', 5);
    expect(page.noise).to.eql([]);
  });

  it('keeps the site and other selections with a structure that is renamed', async () => {
    const { page, click, type, find, viewer } = await docked();
    await click('[aria-label="Add layer"]');
    await type('[data-tag=protein-layer] [name=select]', 'chain A within 4 of (poses)');
    const counts = () => ['site', 'layer'].map((name) => viewer.atoms(find(`protein-${name}`).select).length);
    const before = counts();
    for (const name of ['A', 'my drug', '', 'drug']) {
      await type('[data-tag=protein-structure] [name=name]', name);
      expect(counts(), name).to.eql(before);
    }
    expect(find('protein-layer').select).to.equal('chain A within 4 of (drug)');
    await click('[aria-label="Remove structure"]');
    expect(find('protein-site')).to.be.null;
    expect(page.noise.filter((text) => !text.includes('"drug"') && !text.includes('(drug)'))).to.eql([]);
  });

  it('shows a structure’s shading as unset while it follows the viewer’s', async () => {
    const { click, find, type } = await docked();
    await click('button[name=shading][value=ink]');
    const menu = '[data-tag=protein-structure] select[name=shading]';
    expect(find(menu).value).to.equal('');
    await type(menu, 'smooth');
    expect(find('protein-structure').getAttribute('shading')).to.equal('smooth');
  });

  it('names a second protein after its file, and shows how well it fits', async () => {
    const { page, drop, find } = await playground(SMALL);
    const files = await samples('trypsin.pdb.gz', 'urokinase.pdb.gz');
    await drop(files);
    const { name, alignment } = find('protein-structure');
    expect(name).to.equal('urokinase');
    expect(find('[data-tag=protein-structure]').textContent).to.include(
      `RMSD ${alignment.rmsd.toFixed(2)} Å over ${alignment.pairs.length} core residues, ${alignment.rmsdAll.toFixed(2)} Å over ${alignment.paired} in all`,
    );
    await until(() => find('#numbers [title=rmsd_all] + dd')?.textContent === `${+alignment.rmsdAll.toFixed(2)}`);
    await drop(['a.pdb', 'main.pdb', 'protein.pdb', 'my model (1).pdb'].map((file) => [file, pdb(helix())]));
    const names = [...page.document.querySelectorAll('protein-structure')].map((tag) => tag.name);
    expect([names, page.noise]).to.eql([['main2', 'protein2', 'my_model_1'], []]);
  });
});
