import { expect } from '@open-wc/testing';
import { coulombPotential } from '../../src/analysis/index.js';
import { readStructure } from '../../src/formats/index.js';
import { rejection } from '../element/helpers.js';
import { atom, benzene, changed, helix, hetatm, moved, nucleicAcid } from '../fixtures/molecules.mjs';
import { lines, pdb, pqr } from '../fixtures/write.mjs';

/** Coulomb's constant in kcal·Å/(mol·e²), over 4. */
const STRENGTH = 83.016;
const FAR = 5000;
const sample = async (name) => readStructure(await (await fetch(`/demo/public/samples/${name}`)).blob());

/** The net charge, from the potential far away on both sides. */
async function netCharge(source, options?) {
  const structure = typeof source === 'string' ? await readStructure(source) : source;
  const [left, right] = await coulombPotential(structure, [-FAR, 0, 0, FAR, 0, 0], options);
  return +(((left + right) * FAR ** 2) / 2 / STRENGTH).toFixed(1) + 0;
}

/** A helix whose sixth residue has another name, and some more atoms. */
function withResidue(residue, ...extra) {
  const atoms = changed(helix(), ({ number }) => (number === 6 ? { residue } : {}));
  const end = atoms.findLastIndex(({ number }) => number === 6) + 1;
  const added = extra.map(([name, x]) => atom(name, residue, [x, 30, 0], { number: 6, bFactor: 0 }));
  return changed(atoms.toSpliced(end, 0, ...added), { bFactor: 0 });
}

describe('coulombPotential', () => {
  it('follows Coulomb’s law with a dielectric of 4r, on a file’s own charges', async () => {
    const structure = await readStructure(pqr([atom('CA', 'ALA')]));
    const values = await coulombPotential(structure, [3, 0, 0, 0, 6, 8]);
    expect(values).to.be.instanceOf(Float32Array);
    expect(values[0]).to.be.closeTo((-0.15 * STRENGTH) / 9, 1e-3);
    expect(values[1]).to.be.closeTo((-0.15 * STRENGTH) / 100, 1e-3);
  });

  it('stays near the plain sum over thousands of charges, on a dense sheet of points', async () => {
    const protease = await sample('1hpv.pdb');
    const atoms = [...protease.select('polymer')].map((index) => protease.atom(index));
    const chargeOf = ({ element }) => ({ O: -0.55, N: 0.25, C: 0.09 })[element] ?? 0;
    const records = atoms.map(
      ({ name, residue, x, y, z }, i) =>
        `ATOM ${i + 1} ${name} ${residue.name} ${residue.chainId} ${residue.number} ${[x, y, z, chargeOf(atoms[i]), 1.5].map((value) => value.toFixed(3)).join(' ')}`,
    );
    const sheet = Array.from({ length: 3600 }, (_, i) => [(i % 60) - 18, Math.floor(i / 60) - 8, 9]);
    const squareTo = ([x, y, z], other) => (other.x - x) ** 2 + (other.y - y) ** 2 + (other.z - z) ** 2;
    const points = sheet.filter((point) => atoms.every((other) => squareTo(point, other) > 9));
    const values = await coulombPotential(await readStructure(lines(records), { format: 'pqr' }), points.flat());
    const errors = points.map((point, i) =>
      Math.abs(
        values[i] - atoms.reduce((sum, other) => sum + (STRENGTH * chargeOf(other)) / squareTo(point, other), 0),
      ),
    );
    expect(Math.max(...errors)).to.be.below(0.3);
  });

  it('gives a side chain its charge by any force field’s name, even where its atoms are missing', async () => {
    const charges = {
      ALA: 0,
      LYS: 1,
      ARG: 1,
      ASP: -1,
      GLU: -1,
      HIS: 0,
      HIP: 1,
      HSP: 1,
      HSD: 0,
      ASH: 0,
      LYN: 0,
      CYM: -1,
    };
    for (const [name, charge] of Object.entries({ ...charges, MSE: 0 }))
      expect(await netCharge(pdb(withResidue(name))), name).to.equal(charge);
  });

  it('reads a protonation state from hydrogens, unless a refinement has protonated every histidine', async () => {
    const histidine = withResidue('HIS', ['ND1', 0], ['HD1', 1], ['NE2', 5], ['HE2', 6]);
    expect(await netCharge(pdb(histidine))).to.equal(1);
    expect(await netCharge(pdb(changed(histidine, { bFactor: 20 })))).to.equal(0);
    expect(await netCharge(pdb(withResidue('ASP', ['OD2', 0], ['HD2', 1])))).to.equal(0);
  });

  it('charges the ends of a chain, but not a gap or a capped end', async () => {
    const gapped = pdb(helix().filter(({ number }) => number !== 6));
    const charges = ['resi 1', 'resi 5', 'resi 7', 'resi 12'].map((select) => netCharge(gapped, { select }));
    expect(await Promise.all(charges)).to.eql([1, 0, 0, -1]);
    const [x, y, z] = helix()[0].position;
    const cap = [hetatm('C', 'ACE', [x - 0.5, y - 1.2, z], { number: 0 })];
    expect(await netCharge(pdb([...helix(), ...cap]))).to.equal(-1);
  });

  it('gives a nucleic acid a charge for each phosphate', async () => {
    const strand = nucleicAcid(['DA', 'DC', 'DG', 'DT']).slice(1);
    expect(await netCharge(pdb(strand))).to.equal(-3);
  });

  it('gives ubiquitin one potential with its hydrogens and without', async () => {
    const text = await new Response(
      (await fetch('/demo/public/samples/ubiquitin.gro.gz')).body.pipeThrough(new DecompressionStream('gzip')),
    ).text();
    const structure = await readStructure(text);
    const points = [0, 0, 0, 60, 60, 60];
    const [all, heavy] = ['all', 'not hydrogen'].map((select) => coulombPotential(structure, points, { select }));
    expect(await all).to.eql(await heavy);
    expect([await netCharge(structure), await netCharge(await sample('1ubi.pdb.gz'))]).to.eql([0, 0]);
  });

  it('counts every copy of an assembly', async () => {
    const rows = (id, x) => [`1 ${id} 1.0 0.0 0.0 ${x}.0`, `2 ${id} 0.0 1.0 0.0 0.0`, `3 ${id} 0.0 0.0 1.0 0.0`];
    const operators = [...rows(1, 0), ...rows(2, 40)].map((row) => `REMARK 350   BIOMT${row.replaceAll(' ', '   ')}`);
    const text = lines('REMARK 350 BIOMOLECULE: 1', 'REMARK 350 APPLY THE FOLLOWING TO CHAINS: A', operators);
    expect(await netCharge(await readStructure(text + pdb(withResidue('LYS')), { assembly: '1' }))).to.equal(2);
  });

  it('leaves out all but the polymer unless asked, and tells of residues without charges', async () => {
    const zinc = hetatm('ZN', 'ZN', [0, 20, 0], { element: 'ZN', number: 90 });
    const text = pdb([...withResidue('SEP'), ...moved(benzene(), 0, -20), zinc]);
    const warnings = [];
    const onWarning = (message) => warnings.push(/for (.*?)\./.exec(message)[1]);
    expect(await netCharge(text, { onWarning })).to.equal(0);
    expect(await netCharge(text, { select: 'all', onWarning })).to.equal(2);
    expect(warnings).to.eql(['SEP', `SEP, ${benzene()[0].residue}`]);
  });

  it('names what is wrong with its arguments', async () => {
    const structure = await readStructure(pdb([...helix(), ...moved(benzene(), 0, -20)]));
    const messageOf = async (points, select?) =>
      (await rejection(coulombPotential(structure, points, { select }))).message;
    for (const points of [[1, 2], [[1, 2, 3]], [1, 2, NaN], undefined])
      expect(await messageOf(points)).to.contain('x, y and z');
    expect(await messageOf([0, 0, 0], 'water')).to.equal('"water" matches no atom.');
    expect(await messageOf([0, 0, 0], 'ligand')).to.contain('no atom that has a charge');
  });
});
