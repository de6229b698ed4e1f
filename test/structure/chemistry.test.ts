import { expect } from '@open-wc/testing';
import { atOnce } from '../../src/base/work.js';
import {
  atom,
  benzene,
  changed,
  hairpin,
  helix,
  hetatm,
  moved,
  peptide,
  prediction,
  water,
} from '../fixtures/molecules.mjs';
import { atomSite, cif, lines, pdb } from '../fixtures/write.mjs';
import { bondsOf, read, regionsOf, stretchesOf } from '../formats/helpers.js';

const bondsAmong = async (...atoms) => bondsOf(await read(pdb(atoms)));

describe('bonds', () => {
  it('join a peptide, with a double bond in each carbonyl', async () => {
    expect(await bondsAmong(...helix(2))).to.have.members([
      '1-2',
      '2-3',
      '3=4',
      '2-5',
      '3-6',
      '6-7',
      '7-8',
      '8=9',
      '7-10',
    ]);
  });

  it('join the sulfurs of a disulfide, between chains too', async () => {
    const sulfur = (chain, x) => atom('SG', 'CYS', [x, 0, 0], { chain });
    expect(await bondsAmong(sulfur('A', 0), sulfur('B', 2.05), sulfur('C', 5.5))).to.eql(['1-2']);
  });

  it('coordinate a transition metal, but not a salt’s ion or a water', async () => {
    const site = (element) => [
      hetatm(element, element, [0, 0, 0], { element }),
      hetatm('N1', 'IMD', [2.1, 0, 0]),
      water([-2.1, 0, 0]),
    ];
    expect(await bondsAmong(...site('ZN'))).to.eql(['1.2']);
    expect(await bondsAmong(...site('NA'))).to.eql([]);
  });

  it('give a hydrogen one partner', async () => {
    expect(
      await bondsAmong(hetatm('O1', 'LIG'), hetatm('H1', 'LIG', [1, 0, 0]), hetatm('O2', 'LIG', [2.3, 0, 0])),
    ).to.eql(['1-2']);
  });

  it('never join two alternate locations, of which one is drawn', async () => {
    const atoms = [
      hetatm('C1', 'LIG'),
      hetatm('O1', 'LIG', [1.2, 0.7, 0], { altLoc: 'B' }),
      hetatm('O1', 'LIG', [1.2, -0.7, 0], { altLoc: 'C' }),
    ];
    const structure = await read(pdb(atoms));
    expect(bondsOf(structure)).to.eql(['1-2', '1-3']);
    expect([...structure.model.conformer]).to.eql([1, 1, 0]);
  });

  it('follow one of two residues that share a place in the chain', async () => {
    const atoms = changed(helix(3), ({ number }) => number === 2 && { altLoc: 'A' });
    atoms.splice(10, 0, ...changed(atoms.slice(5, 10), { altLoc: 'B', residue: 'SER' }));
    expect(stretchesOf(await read(pdb(atoms)))).to.eql([3]);
  });

  it('are all found in a residue of thousands of atoms', async () => {
    const rings = Array.from({ length: 1000 }, (_, i) => moved(benzene(), 6 * (i % 30), 6 * Math.floor(i / 30)));
    expect(await read(pdb(rings.flat()))).to.include({ residueCount: 1, bondCount: 6000 });
  });

  it('stay few among thousands of atoms on one spot', async () => {
    const pile = Array.from({ length: 20_000 }, (_, i) => hetatm('C', 'LIG', [(i % 100) / 99, 0, 0]));
    expect((await read(pdb(pile))).bondCount).to.be.at.most(16 * pile.length);
  });
});

describe('secondary structure', () => {
  const regions = async (atoms) => regionsOf(await read(pdb(atoms)));

  it('is computed from hydrogen bonds where the file has none', async () => {
    expect(await regions(helix())).to.equal('-HHHHHHHHHH-');
    expect(await regions(peptide(Array(8).fill([-49, -26])))).to.equal('-HHHHHH-');
    expect(await regions(hairpin())).to.match(/^-+(E{2,5})--\1-+$/);
  });

  it('has no strand without a partner', async () => {
    const strand = hairpin().slice(0, 30);
    expect(await regions(strand)).to.equal('------');
    expect(await regions(strand.filter(({ name }) => name === 'CA'))).to.equal('------');
  });

  it('comes from alpha carbons where they are all there is', async () => {
    expect(await regions(hairpin().filter(({ name }) => name === 'CA'))).to.match(/^-*E{3,}-+E{3,}-*$/);
  });

  it('comes from the file or the coordinates, as asked', async () => {
    const text = lines('SHEET    1   A 2 ALA A   2  ALA A   4  0', pdb(helix(8)));
    const structure = await read(text);
    expect(regionsOf(structure)).to.equal('-EEE----');
    expect(regionsOf(atOnce(structure.variant({ secondaryStructure: 'computed' })))).to.equal('-HHHHHH-');
    expect(regionsOf(structure)).to.equal('-EEE----');
    expect(regionsOf(await read(pdb(helix(8)), { secondaryStructure: 'file' }))).to.equal('--------');
  });

  it('keeps a range whose first residue is missing', async () => {
    const text = lines('HELIX    1   1 ALA A    1  ALA A    5  1', pdb(helix(8).slice(10)));
    expect(regionsOf(await read(text))).to.equal('HHH---');
  });
});

describe('pLDDT', () => {
  const scaleOf = async (...parts) => (await read(lines(...parts))).model.plddtScale;
  const perAtom = changed(prediction(), ({ bFactor }, i) => ({ bFactor: bFactor + (i % 3) }));

  /** Values that change by `step` from each alpha carbon to its side chain. */
  const withSideChains = (step, share = 1) =>
    changed(prediction(), ({ name, bFactor }) => ({
      name: name.replace('CB', 'CG'),
      bFactor: share * bFactor + (name === 'CB' ? step : 0),
    }));

  it('is found where it varies by atom, if it is high or falls along the side chains', async () => {
    for (const atoms of [perAtom, withSideChains(-4, 0.6)]) expect((await read(pdb(atoms))).isPredicted).to.be.true;
  });

  it('is not assumed for a structure that was only solved with a prediction', async () => {
    const named = 'REMARK 999 STARTING MODEL: ALPHAFOLD';
    const refined = pdb(changed(perAtom, ({ bFactor }) => ({ bFactor: bFactor / 3 })));
    for (const text of [
      lines(named, 'REMARK   3 REFINEMENT.', pdb(prediction())),
      lines(named, 'CRYST1   50.000   60.000   70.000  90.00  90.00  90.00 P 21 21 21', pdb(prediction())),
      lines(named, refined, pdb([water([0, 30, 0])])),
      lines(named, pdb(withSideChains(4))),
      cif({ software: [{ name: 'AlphaFold' }], refine: [{ ls_d_res_high: 2 }], atom_site: atomSite(prediction()) }),
    ]) {
      expect((await read(text)).isPredicted).to.be.false;
    }
  });

  it('is found by what the file says of itself', async () => {
    expect(await scaleOf('TITLE     ALPHAFOLD MONOMER V2.0 PREDICTION', pdb(perAtom))).to.equal(1);
    expect(await scaleOf(cif({ ma_qa_metric: [{ type: 'pLDDT' }], atom_site: atomSite(perAtom) }))).to.equal(1);
  });

  it('is found without a header, on either scale, and beside a ligand', async () => {
    const ligand = changed(moved(benzene(), 40), (_, i) => ({ bFactor: 60 + i }));
    expect(await scaleOf(pdb([...prediction(), ...ligand]))).to.equal(1);
    expect(await scaleOf(pdb(changed(perAtom, ({ bFactor }) => ({ bFactor: bFactor / 100 }))))).to.equal(100);
  });

  it('is not mistaken for the B-factors of an experiment', async () => {
    expect(await scaleOf(pdb(withSideChains(4)))).to.equal(0);
    expect(await scaleOf(pdb(changed(perAtom, ({ bFactor }) => ({ bFactor: bFactor / 2 }))))).to.equal(0);
    expect(await scaleOf('CRYST1   50.000   60.000   70.000  90.00  90.00  90.00 P 1', pdb(prediction()))).to.equal(0);
    expect(await scaleOf('TITLE     SOLVED WITH ALPHAFOLD', 'EXPDTA    X-RAY DIFFRACTION', pdb(prediction()))).to.equal(
      0,
    );
  });
});
