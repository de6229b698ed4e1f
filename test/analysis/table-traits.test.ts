import { expect } from '@open-wc/testing';
import { matchTable } from '../../src/analysis/data/match-table.js';
import { atOnce } from '../../src/base/work.js';
import { loadTable } from '../../src/formats/table/load.js';
import { changed, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { expectSoundWhenDamaged } from '../formats/damage.js';
import { expectFailure, read, utf8 } from '../formats/helpers.js';
import { CHAIN, match, NAMES, NO_VALUES } from './tables.js';

const SCORES = [0.5, -1.25, 3];
const FIRST_THREE = [...SCORES, ...NO_VALUES];
const DIMER = pdb([...CHAIN, ...changed(moved(CHAIN, 20), { chain: 'B' })]);
const NUMBERS = [11, 12, 13, 14, 15, 16, 17, 18];

/** A line for each of the first three residues. */
const three = (write) =>
  SCORES.map((score, i) => write({ score, i, resi: 11 + i, name: NAMES[i], letter: 'MKT'[i] })).join('\n');
const plot = (across, rows, more = '') =>
  `# gmx\n@    title "RMS fluctuation"\n@    xaxis  label "${across}"\n@    yaxis  label "(nm)"\n@TYPE xy\n${more}${rows}\n`;
const PLOT = plot('Residue', `${three(({ resi, score }) => `  ${resi}   ${score}`)}\n  14  -nan\n&`);
const ATTRIBUTES = `# Saved\nattribute: score\nmatch mode: 1-to-1\nrecipient: residues\n`;
const PROSE = `\t Conservation\n\t======\n${'- SCORE: A note on one of the columns, in prose.\n'.repeat(12)}\n`;
const GRADES =
  `${PROSE} POS\t SEQ\t 3LATOM\tSCORE\t\tCOLOR\tINTERVAL\tFUNCTION\tMSA DATA\n  \t  \t  \t(normalized)\t  \n` +
  three(
    ({ i, letter, name, resi, score }) =>
      ` ${i + 1}\t ${letter}\t ${name}${resi}:A\t${score}\t\t ${7 + i}${i ? '*' : ''}\t-0.3, 0.4\t\t\t ${i ? 'f' : ' '}\t\t ${i}/50`,
  ) +
  '\n\n*Below the confidence cut-off - for fewer than 6 sequences,\nor for an interval of 4 grades or more.\n';
const BY_COLUMNS = JSON.stringify({
  id: 'x',
  residueNumber: [11, 12, 13],
  score: SCORES,
  pae: [[1], [2], [3]],
  tags: ['a'],
});
const RANGES = 'chain,start,end,domain\nA,9,12,Head\nA,15,17,site';

const byNumber = (names, values) => Object.fromEntries(names.map((name, i) => [name, values[i]]));

describe('A program’s table gives its values', () => {
  const FORMS = {
    'as a plot': PLOT,
    'as a plot of a mean and its deviation': plot(
      'Residue',
      three(({ resi, score }) => `${resi}.000\t${score}\t9`),
    ),
    'as an attribute': ATTRIBUTES + three(({ resi, score }) => `\t:${resi}\t${score}`),
    'as an attribute of a numbered model': ATTRIBUTES + three(({ resi, score }) => `\t#1/A:${resi}\t${score}`),
    'as an attribute with spaces': ATTRIBUTES + three(({ resi, score }) => `  :${resi}.A ${score}`),
    'with ragged tabs, prose and footnotes': GRADES,
    'with runs of tabs in its rows alone': `resi\tscore\n${three(({ resi, score }) => `${resi}\t\t${score}`)}`,
    'with an index and blank cells between tabs': `resi\tnote\tscore\n${three(({ i, resi, score }) => `${i + 1}\t${resi}\t\t${score}`)}`,
    'as JSON columns beside other keys': BY_COLUMNS,
    'as JSON columns in an answer': `{"status": "ok", "result": ${BY_COLUMNS}}`,
    'under a comment that names variants': `#change\tv\n${three(({ letter, resi, score }) => `${letter}${resi}W\t${score}`)}`,
    'as JSON columns in an array': `[${BY_COLUMNS}]`,
    'as JSON columns without residues': JSON.stringify({ plddt: FIRST_THREE, ptm: 0.8, pae: [[1]], chains: ['A'] }),
    'as the columns of pandas': JSON.stringify({ resi: { 0: 11, 4: 12, 5: 13 }, score: { 5: 3, 0: 0.5, 4: -1.25 } }),
    'as the columns of pandas, indexed by residue': JSON.stringify({ score: byNumber([11, 12, 13], SCORES) }),
    'as the index of pandas': JSON.stringify({ ...SCORES.map((score, i) => ({ resi: 11 + i, score })) }),
    'as the split of pandas': JSON.stringify({
      columns: ['resi', 'v'],
      index: [0, 1, 2],
      data: SCORES.map((v, i) => [11 + i, v]),
    }),
    'as JSON rows beside other keys': JSON.stringify({
      chains: ['A'],
      rows: SCORES.map((v, i) => ({ resi: 11 + i, v })),
    }),
    'as a JSON value for each residue': JSON.stringify(byNumber(['A:11', 'A:12', 'A:13'], SCORES)),
    'with a remark in one row': SCORES.map((score, i) => ({ resi: 11 + i, score, ...(i === 1 && { note: 'buried' }) })),
    'with a second number in most rows': SCORES.map((score, i) => ({ resi: 11 + i, score, ...(i && { sd: 1 }) })),
    'with a row that lacks its number': [...SCORES, undefined].map((score, i) => ({
      resi: 11 + i,
      kind: 'x',
      ...(score && { score }),
    })),
    'beside a place in the genome': `CHROM,POS,change,v\n${three(({ i, letter, resi, score }) => `1,${12 + i},${letter}${resi}W,${score}`)}`,
    'beside a range in the genome': `Start,End,aa_change,v\n${three(({ letter, resi, score }) => `7675088,7675088,p.${letter}${resi}W,${score}`)}`,
    'beside a place in the gene': `pos,hgvs,v\n${three(({ name, resi, score }) => `${3 * resi},p.${name}${resi}Ala,${score}`)}`,
    'under a VCF’s header': `##fileformat\n#CHROM\tPOS\tHGVSp\tv\n${three(({ name, resi, score }) => `1\t900100\tp.${name}${resi}Ala\t${score}`)}`,
  };
  const KEYS =
    'K12A p.Lys12Ala p.(Lys12Ala) NP_1.3:p.Lys12= p.Lys12ValfsTer5 p.K12del P04637/K12A KA12G LYS12:A LYS:12:A LYS12.A LYS_12 LYS-12 A:LYS:12 A:12:_:LYS /A:12 #1/A:12 12:A A:12 K12';
  for (const key of [...KEYS.split(' '), 'LYS A 12', 'LYS   12', 'R:A:LYS:12', 'NM_1.6(TP53):c.35A>G (p.Lys12Arg)']) {
    const keyOf = ({ name, letter, resi }) =>
      key
        .replace(/lys/i, name)
        .replace(/(?<![a-z])K/i, letter)
        .replace('12', resi);
    FORMS[`under an unknown name, as ${key}`] = `what,v\n${three((row) => `${keyOf(row)},${row.score}`)}`;
  }
  for (const [form, source] of Object.entries(FORMS)) {
    it(form, async () => expect(await match(source)).to.deep.include({ byResidue: FIRST_THREE, warning: '' }));
  }

  it('as a grade with a star, for the chain that it names', async () => {
    const { byResidue } = await match(GRADES, { column: 'color' }, DIMER);
    expect([...byResidue.slice(0, 3), byResidue[8]]).to.eql([7, 8, 9, NaN]);
  });

  it('as categories of variants', async () => {
    const { byResidue, labels } = await match('protein_variant,class\nM11A,Benign\nK12A,Pathogenic');
    expect(byResidue.slice(0, 2).map((place) => labels[place])).to.eql(['Benign', 'Pathogenic']);
  });

  it('for no residue of a double mutant', async () => {
    const { byResidue, warning } = await match('mutant,v\nK12A,1\nM11A:K12A,9');
    expect([byResidue[0], byResidue[1]]).to.eql([NaN, 1]);
    expect(warning).to.contain('1 of 2 rows ("M11A:K12A")');
  });

  it('for the chains in a column of another name', async () => {
    const { byResidue } = await match('resi,segid,v\n11,A,1\n11,B,2', {}, DIMER);
    expect([byResidue[0], byResidue[8]]).to.eql([1, 2]);
  });

  it('for several attributes, and for atoms', async () => {
    const text = `${ATTRIBUTES}\t/A:11@CA\t1\n\t/A:12\t2\nattribute: other\n\t/A:11@CA\t5\n`;
    const { values, byResidue } = await match(text, { column: 'score' });
    expect([values[0], values[1], byResidue[1], (await match(text)).values[1]]).to.eql([NaN, 1, 2, 5]);
  });

  it('for atoms by their serial numbers', async () => {
    const { values } = await match('attribute: v\n\t@@serial_number=2\t7\n');
    expect([...values.slice(0, 3)]).to.eql([NaN, 7, NaN]);
  });

  it('for no guess at JSON arrays whose residues may be under another name', async () => {
    await expectFailure(match(JSON.stringify({ n: NUMBERS.toReversed(), v: NUMBERS })), 'malformed', /residue-column/);
  });

  it('or a StructureError, however it is damaged', async () => {
    const structure = await read(DIMER);
    const nested = FORMS['as the columns of pandas'];
    const variants = FORMS['beside a place in the gene'];
    for (const text of [PLOT, FORMS['as an attribute'], GRADES, BY_COLUMNS, nested, RANGES, variants]) {
      await expectSoundWhenDamaged(utf8(text), async (damaged) => {
        expect(atOnce(matchTable(await loadTable(damaged), structure)).values).to.have.length(2 * CHAIN.length);
      });
    }
  });
});

describe('A range', () => {
  const cells = (first, second) => `where,domain\n${first},Head\n${second},site`;
  for (const source of [
    RANGES,
    'name\tali_from\tali_to\nHead\t9\t12\nsite\t15\t17',
    cells('9-12', '15-17').replace('where', 'resi'),
    cells('A:9..12', 'Ile15–Arg17'),
    cells('-5-12', '15-16_17-17'),
  ]) {
    it(`covers its residues in ${JSON.stringify(source)}`, async () => {
      const byResidue = [0, 0, NaN, NaN, 1, 1, 1, NaN];
      expect(await match(source)).to.deep.include({ byResidue, labels: ['Head', 'site'], warning: '' });
    });
  }

  it('is averaged with those that it overlaps', async () => {
    const { byResidue } = await match('Start,End,Sequence,Uptake\n11,13,MKT,1\n13,14,TY,4');
    expect(byResidue.slice(0, 5)).to.eql([1, 1, 2.5, 4, NaN]);
  });

  it('is checked by the first letter of its peptide', async () => {
    expect((await match('Start,End,Sequence,Uptake\n12,14,MKT,1')).warning).to.contain('M at 12-14 for LYS');
  });

  it('is counted if it runs backwards or lies outside, and may be of any length', async () => {
    const { byResidue, warning } = await match('start,end,v\n14,12,9\n30,40,9\n1,2000000000,1');
    expect(byResidue).to.eql(Array(8).fill(1));
    expect(warning).to.contain('2 of 3 rows ("14", 30-40)');
  });
});

describe('A plot', () => {
  it('is labelled by its title and unit, or by its legends', async () => {
    expect((await match(PLOT)).column).to.equal('RMS fluctuation (nm)');
    const text = plot('Residue', '11 1 2', '@ s0 legend "Average (nm\\S2\\N)"\n@ s1 legend "Deviation"\n');
    expect((await match(text)).column).to.equal('Average (nm²)');
    for (const column of ['deviation', '3']) expect((await match(text, { column })).byResidue[0]).to.equal(2);
  });

  it('can be of atoms, unless it has more than the structure', async () => {
    const { values, isPerAtom } = await match(plot('Atom', '2 0.5\n12 0.7'));
    expect([values[0], values[1], values[11], isPerAtom]).to.eql([NaN, 0.5, 0.7, true]);
    await expectFailure(match(plot('Atom', '2 0.5\n900 0.7')), 'malformed', /rows are atoms, numbered up to 900/);
  });

  it('of times is refused', async () => {
    const rows = NUMBERS.map((time) => `${time} 1`).join('\n');
    await expectFailure(match(plot('Time (ps)', rows)), 'malformed', /residue numbers.*Time \(ps\)/);
  });

  it('of several sets gives the first, and says so', async () => {
    const { byResidue, warning } = await match(plot('Residue', '11 1\n&\n11 5'));
    expect([byResidue[0], warning]).to.eql([1, 'The plot has several sets of data, and only the first is read.']);
  });
});

describe('Numbers that start again', () => {
  const runs = (values, write = (resi, value) => `${resi} ${value}`) =>
    values.flatMap((value) => NUMBERS.map((resi) => write(resi, value))).join('\n');

  it('are for the chains in order, even where those have no ids', async () => {
    for (const file of [DIMER, pdb(changed([...CHAIN, ...moved(CHAIN, 20)], { chain: ' ' }))]) {
      const { byResidue, warning } = await match(plot('Residue', runs([1, 3])), {}, file);
      expect([byResidue[7], byResidue[8], warning]).to.eql([1, 3, '']);
    }
    const { byResidue, warning } = await match(`resi v\n${runs([1, 3])}`, {}, DIMER);
    expect([byResidue[7], byResidue[8]]).to.eql([1, 3]);
    expect(warning).to.contain('chains in order');
  });

  it('are averaged with a warning if they do not fit the chains, or another column tells them apart', async () => {
    const replicates = `resi run v\n${runs([1, 3], (resi, value) => `${resi} r${value} ${value}`)}`;
    for (const text of [`resi v\n${runs([1, 2, 3])}`, replicates]) {
      const { byResidue, warning } = await match(text, {}, DIMER);
      expect([byResidue[0], byResidue[8]]).to.eql([2, 2]);
      expect(warning).to.contain('several chains');
    }
  });

  it('are averaged in silence on one chain', async () => {
    expect(await match(`resi v\n${runs([1, 3])}`)).to.deep.include({ byResidue: Array(8).fill(2), warning: '' });
  });
});

describe('Rows that disagree on a category', () => {
  it('are named in a warning', async () => {
    const { warning } = await match('mutation,class\nK12A,Pathogenic\nK12R,Benign\nT13A,Benign\nT13S,Benign');
    expect(warning).to.contain('1 residue disagree (A 12: Pathogenic or Benign)');
  });
});

describe('A long table', () => {
  it('keeps each cell in its row, past a stray quotation mark and a cell of several lines', async () => {
    const rows = Array.from({ length: 40_000 }, (_, i) => `${i},${i === 5 ? 'H2"' : i === 9 ? '"a\nb"' : ''},${-i}`);
    const table = await loadTable(`resi,note,v\n${rows.join('\n')}`);
    const [numbers, values] = [0, 2].map((column) => atOnce(table.cellsOf(column)));
    expect(numbers.filter((cell, i) => +cell === i && +values[i] === -i)).to.have.length(rows.length);
    expect(table.sample.every(([cell], i) => +cell === i * table.sampleStep)).to.be.true;
  });
});
