import { expect } from '@open-wc/testing';
import { matchTable } from '../../src/analysis/data/match-table.js';
import { loadTable } from '../../src/formats/table/load.js';
import { atOnce } from '../../src/base/work.js';
import { changed, moved, water } from '../fixtures/molecules.mjs';
import { atomSite, cif, pdb } from '../fixtures/write.mjs';
import { expectSoundWhenDamaged } from '../formats/damage.js';
import { expectFailure, gzip, read, utf8 } from '../formats/helpers.js';
import { CHAIN, match, NAMES, NO_VALUES } from './tables.js';

const CLEAN = 'chain,resi,score\nA,11,0.5\nA,12,-1.25\nA,13,3\n';
const ROWS = [0.5, -1.25, 3].map((score, i) => ({ resi: 11 + i, score }));
const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);

describe('A table gives the same values', () => {
  const FORMS = {
    'with commas': CLEAN,
    'with tabs and CRLF': CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n'),
    'with semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'with spaces and decimal commas': CLEAN.replaceAll(',', '   ').replaceAll('.', ','),
    'with spaces after its commas': CLEAN.replaceAll(',', ', '),
    'with quoted decimal commas': 'resi, score\n11, "0,5"\n12, "-1,25"\n13, 3',
    'with a byte-order mark': `\ufeff${CLEAN}`,
    'in UTF-16': utf16(`\ufeff${CLEAN}`),
    'under a title': `Scores, by residue\nExported,2024,\n\n${CLEAN}`,
    'under a title that names a key': `Score per residue\n${CLEAN.replaceAll(',', ' ')}`,
    'under comments': `# One, two; three\n#\n${CLEAN}`,
    'under a header in a comment': '# Made by a program\n# score resi\n0.5 11\n-1.25 12\n3 13',
    'with Excel’s line for the delimiter': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
    'without a header': CLEAN.slice(17),
    'without a header or a chain': '11 0,5\n12 -1,25\n13 3',
    'without a header, with names': 'MET 11 0.5\nLYS 12 -1.25\nTHR 13 3',
    'with the index of pandas': ',resi,score\n0,11.0,0.5\n1,12.0,-1.25\n2,13.0,3\n',
    'with the index of R': '"resi" "score"\n"1" 11 0.5\n"2" 12 -1.25\n"3" 13 3\n',
    'with types in its header': 'chain[string] rindex[int] rnum[int] score[float]\nA 0 11 0.5\nA 1 12 -1.25\nA 2 13 3',
    'with names under "residue"': 'Residue,Position,score\nM,11,0.5\nK,12,-1.25\nT,13,3',
    'with names in its numbers': 'residue,score\nMet11,0.5\nK12,-1.25\nA:13,3',
    'with blank columns and rows': CLEAN.replaceAll('\n', ',,\n,,,,\n'),
    'with missing values': `${CLEAN}A,14,NA\nA,15,nan\nA,16,#N/A\nA,17,\nA,18`,
    'as JSON': JSON.stringify(ROWS, null, 2),
    'as Python’s JSON': JSON.stringify([...ROWS, { resi: 14, score: null }]).replace('null', 'NaN'),
    'as a line of JSON for each row': ROWS.map((row) => JSON.stringify(row)).join('\n'),
    'as row objects': ROWS,
    'as numbers': Float32Array.of(0.5, -1.25, 3, ...NO_VALUES),
    'as one column': `score\n0.5\n-1.25\n3${'\nNA'.repeat(5)}`,
  };
  for (const [form, source] of Object.entries(FORMS)) {
    it(form, async () => {
      expect(await match(source)).to.deep.include({
        kind: 'numbers',
        byResidue: [0.5, -1.25, 3, ...NO_VALUES],
        warning: '',
      });
    });
  }

  it('gzipped, in a Blob or at an address', async () => {
    for (const source of [await gzip(CLEAN), new Blob([CLEAN]), { url: `data:,${encodeURIComponent(CLEAN)}` }]) {
      expect((await match(source)).byResidue[1]).to.equal(-1.25);
    }
  });

  it('in Windows-1252', async () => {
    const bytes = Uint8Array.from('resi;\xc5\xe5\n11;1,500', (character) => character.charCodeAt(0));
    expect(await match(bytes))
      .to.include({ column: 'Åå' })
      .and.to.have.nested.property('byResidue[0]', 1.5);
  });
});

describe('A table’s rows', () => {
  const DIMER = pdb([...CHAIN, ...changed(moved(CHAIN, 20), { chain: 'B' }), water([50, 0, 0], { number: 11 })]);

  it('apply to every chain without one, but to no water', async () => {
    const { byResidue } = await match('resi,v\n11,2', {}, DIMER);
    expect([byResidue[0], byResidue[8], byResidue[16]]).to.eql([2, 2, NaN]);
  });

  it('take the columns that are named', async () => {
    const options = { column: 'V', chainColumn: 'unit', residueColumn: 'n' };
    const { byResidue, column } = await match('unit,n,v,w\nB,11,2,3', options, DIMER);
    expect([byResidue[0], byResidue[8], column]).to.eql([NaN, 2, 'v']);
  });

  it('tell insertion codes apart', async () => {
    const file = pdb(changed(CHAIN, ({ number }) => (number === 12 ? { number: 11, code: 'A' } : {})));
    for (const table of ['resi,v\n11,1\n11A,2', 'resi,icode,v\n11,,1\n11,A,2']) {
      expect((await match(table, {}, file)).byResidue.slice(0, 2)).to.eql([1, 2]);
    }
  });

  it('are averaged where they repeat', async () => {
    const { byResidue, warning } = await match('mutation,effect\nK12A,1\nK12D,NA\nK12*,4');
    expect([byResidue[1], warning]).to.eql([2.5, '']);
  });

  it('of a mutation scan may name the substitute and not the residue', async () => {
    const { byResidue, warning } = await match('pos,aa,effect\n12,A,1\n12,D,2\n12,G,6');
    expect([byResidue[1], warning]).to.eql([3, '']);
  });

  it('can be for atoms', async () => {
    const { values, isPerAtom, warning } = await match('resi,atom,v\n11,CA,1\n11,o,2\n11,ZZ,3');
    expect([...values.slice(0, 5), isPerAtom]).to.eql([NaN, 1, NaN, 2, NaN, true]);
    expect(warning).to.match(/No atom .* 1 of 3 rows \(11 ZZ\)/);
  });

  it('can have categories or colours', async () => {
    const options = { isColor: (text) => CSS.supports('color', text) };
    const categories = await match('resi,site\n11,red\n12,loop\n13,red', options);
    expect(categories).to.deep.include({
      kind: 'categories',
      labels: ['red', 'loop'],
      byResidue: [0, 1, 0, ...NO_VALUES],
    });
    const colors = await match('color,resi\n#ff0000,11\n"rgb(0, 0, 9)",12', options);
    expect(colors).to.deep.include({ kind: 'colors', labels: ['#ff0000', 'rgb(0, 0, 9)'] });
  });

  it('warn of text among numbers', async () => {
    expect((await match(`${CLEAN}A,14,about 2`)).warning).to.match(/1 row, such as "about 2"/);
  });
});

describe('Numbering', () => {
  const named = (first) => `pos,aa,v\n${NAMES.map((name, i) => `${first + i},${name},${i}`).join('\n')}`;
  const ALL = [0, 1, 2, 3, 4, 5, 6, 7];

  it('can be by place in the sequence, or by mmCIF’s labels', async () => {
    expect(await match(named(1), { numbering: 'sequence' })).to.deep.include({ byResidue: ALL, warning: '' });
    const file = cif({ atom_site: atomSite(CHAIN).map((row) => ({ ...row, label_seq_id: row.auth_seq_id - 7 })) });
    expect(await match(named(4), { numbering: 'label' }, file)).to.deep.include({ byResidue: ALL, warning: '' });
    expect((await match(named(4), {}, file)).warning).to.contain('numbering="label"');
  });

  it('by sequence counts the listed residues that have no coordinates', async () => {
    const file = `SEQRES   1 A   10  GLY GLY ${NAMES.join(' ')}\n${pdb(CHAIN)}END\n`;
    expect(await match(named(3), { numbering: 'sequence' }, file)).to.deep.include({ byResidue: ALL, warning: '' });
  });

  it('that is wrong is counted, with what would fit', async () => {
    expect((await match(named(1))).warning).to.match(/8 of 8 rows.*numbering="sequence"/);
    expect((await match(named(13))).warning).to.match(/2 of 8 rows.*name differs.* 6 of 8 rows.*shifted by -2\./);
    expect((await match(named(10).replace('aa', 'note'))).warning).to.match(/1 of 8 rows \(10\).*shifted by \+1\./);
  });

  it('is not doubted for rows that only go beyond the structure', async () => {
    expect((await match(`${named(11)}\n19,GLY,8`)).warning).to.equal(
      'No residue of the structure matches 1 of 9 rows (19).',
    );
  });

  it('lists the chains when a row has another', async () => {
    expect((await match(CLEAN.replaceAll('A', 'C'))).warning).to.match(/3 of 3 rows.*chains are: A\./);
  });
});

describe('A bad table', () => {
  it('is refused with the cause and the way out', async () => {
    await expectFailure(match(CLEAN, { column: 'rate' }), 'not-found', /"rate".*chain, resi, score/);
    await expectFailure(match('PK\x03\x04'), 'unknown-format', /xlsx.*CSV/);
    await expectFailure(match('<!DOCTYPE html>'), 'unknown-format', /HTML/);
    await expectFailure(match('n,v\n11,1\n12,2'), 'malformed', /residue-column.*n, v/);
    await expectFailure(match('0,11,0.5\n1,12,0.7'), 'malformed', /no header.*residue-column/);
    await expectFailure(match('resi,v\n11,0,5\n12,1,5'), 'malformed', /"11,0,5" has 3 cells/);
    await expectFailure(match('resi a b\n11 1 2\n12 3\n13 4 5'), 'malformed', /"12 3".*NA/);
    await expectFailure(match('resi\tv\n11\t1,234'), 'malformed', /decimals or thousands/);
    await expectFailure(match([1, 2]), 'malformed', /2 values.* 8 polymer residues/);
    await expectFailure(match('1,2\n'.repeat(600e3)), 'too-large', /500,000 rows/);
  });

  it('gives a value for each atom or a StructureError, however it is damaged', async () => {
    const structure = await read(pdb(CHAIN));
    for (const text of [`# A note\n${CLEAN}`, 'MET 11 "0,5"\nLYS 12 -1,25\n', JSON.stringify(ROWS)]) {
      await expectSoundWhenDamaged(utf8(text), async (damaged) => {
        expect(atOnce(matchTable(await loadTable(damaged), structure)).values).to.have.length(CHAIN.length);
      });
    }
  });
});
