import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { findDomains } from '../../src/analysis/prediction/domains.js';
import { scoreChainPairs } from '../../src/analysis/index.js';
import { atOnce } from '../../src/base/work.js';
import { readConfidence, readStructure, StructureError } from '../../src/formats/index.js';
import { jobOf } from '../../src/formats/prediction/job.js';
import { readConfidenceJson } from '../../src/formats/prediction/json.js';
import { chunksOf } from '../../src/formats/io/chunks.js';
import { changed, helix, moved } from '../fixtures/molecules.mjs';
import { blocks, dimer, ligand, matrix, npy, npyOf, ramped, sample, serverJob, zip } from '../fixtures/predictions.mjs';
import { pdb } from '../fixtures/write.mjs';

const json = JSON.stringify;
const encoded = (text) => new TextEncoder().encode(text);
const FOUR = await readStructure(pdb(helix(4)));
const DIMER = await readStructure(pdb(dimer()));
const ERRORS = ramped(4);
const rowsOf = ({ size, errorAt }) => matrix(size, errorAt);

async function expectFailure(promise, code, message) {
  const error = await promise.then(
    () => expect.fail('It did not reject.'),
    (own) => own,
  );
  expect([error.name, error.code], error.message).to.eql(['StructureError', code]);
  expect(error.message).to.match(message);
}

describe('a confidence file', () => {
  const pairs = matrix(4, (i, j) => [i, j])
    .flat()
    .reverse();
  const FILES = {
    'AlphaFold DB': json([{ predicted_aligned_error: ERRORS, max_predicted_aligned_error: 31.75 }]),
    'the first AlphaFold DB': json([
      {
        residue1: pairs.map(([i]) => i + 1),
        residue2: pairs.map(([, j]) => j + 1),
        distance: pairs.map(([i, j]) => ERRORS[i][j]),
      },
    ]),
    'ColabFold, indented': json(
      { plddt: [1, 2], note: 'a "pae": [ ] } \\', nested: { pae: [[9]] }, pae: ERRORS },
      null,
      2,
    ),
    'a program that writes exponents': json({ pae: ERRORS }).replace(/[\d.]+/g, (text) => (+text).toExponential()),
    gzipped: gzipSync(encoded(json({ pae: ERRORS }))),
    Boltz: zip({ 'pae.npy': npyOf(ERRORS) }),
    'Chai, with a leading axis': npyOf(ERRORS, { shape: [1, 4, 4] }),
    'big-endian doubles by column': npyOf(
      matrix(4, (i, j) => ERRORS[j][i]),
      { type: '>f8', isByColumn: true },
    ),
  };
  for (const [name, file] of Object.entries(FILES)) {
    it(`gives the errors by the row aligned on: ${name}`, async () => {
      expect(rowsOf(await readConfidence(file, FOUR))).to.eql(ERRORS);
    });
  }

  it('reads the same wherever its chunks end', async () => {
    const text = FILES['ColabFold, indented'].replace('{', '{"iptm": NaN, "ptm": 0.5,');
    const { matrix: own, scores } = await readConfidenceJson(chunksOf(text, 1));
    expect([[...own.values], scores]).to.eql([ERRORS.flat().map((error) => Math.round(100 * error)), { ptm: 0.5 }]);
  });

  it('takes the scores of each program from any of its files', async () => {
    const scoresOf = async (...files) => (await readConfidence([FILES.Boltz, ...files], FOUR)).scores;
    const expected = { ptm: 0.7, iptm: 0.6, ranking_score: 0.9 };
    expect(await scoresOf(json({ chain_ptm: [null], ...expected }))).to.eql(expected);
    expect(await scoresOf(json({ confidence_score: 0.9, ptm: 0.7, iptm: 0.6 }))).to.eql(expected);
    const one = (value) => npy([value], { shape: [1] });
    expect(await scoresOf(zip({ 'aggregate_score.npy': one(0.9), 'ptm.npy': one(0.7), 'iptm.npy': one(0.6) }))).to.eql(
      expected,
    );
  });

  it('has a token for each atom of a ligand, and of a modified residue unless the size says otherwise', async () => {
    const chain = changed(helix(4), ({ number }) => (number === 2 ? { residue: 'SEP', hetero: true } : {}));
    const structure = await readStructure(pdb([...chain, ...ligand()]));
    async function namesAt(size) {
      const { token } = await readConfidence(json({ pae: ramped(size) }), structure);
      return Array.from({ length: size }, (_, i) => token(i).atom?.name ?? token(i).residue.number).join(' ');
    }
    expect(await namesAt(11)).to.equal('1 N CA C O CB 3 4 C1 C2 O1');
    expect(await namesAt(7)).to.equal('1 2 3 4 C1 C2 O1');
    expect(await namesAt(4)).to.equal('1 2 3 4');
  });

  const REFUSALS = [
    ['the errors of another model', json({ pae: ramped(5) }), 'malformed', /5 tokens.* has 4/],
    ['ragged rows', '{"pae": [[1, 2], [3], [4]]}', 'malformed', /square/],
    ['a file that is cut short', json({ pae: ERRORS }).slice(0, -9), 'malformed', /cut short/],
    ['other JSON', '{"error": "not found"}', 'unknown-format', /neither/],
    ['an HTML page', '<!doctype html>', 'unknown-format', /HTML/],
    ['an array of objects', npy([], { shape: [4, 4], type: '|O' }), 'unknown-format', /plain numbers/],
    ['a pickle', Uint8Array.of(0x80, 4, 0x95, 1), 'unknown-format', /pickle/],
    ['too many tokens in an array', npy([], { shape: [10_001, 10_001] }), 'too-large', /10,000 tokens/],
    ['too many tokens in a row', `{"pae": [[${Array(10_001).fill(1)}], [`, 'too-large', /10,000 tokens/],
  ];
  for (const [name, file, code, message] of REFUSALS)
    it(`refuses ${name}`, () => expectFailure(readConfidence(file, FOUR), code, message));

  it('refuses errors of the right size whose chains are others', () => {
    const file = json({ pae: blocks(2), token_chain_ids: [...'A'.repeat(10), ...'B'.repeat(20)] });
    return expectFailure(readConfidence(file, DIMER), 'malformed', /other chains/);
  });
});

describe('a job’s zip', () => {
  const errors = (i) => ({ pae: blocks(i + 2) });
  const job = (filesOf) => zip(Object.assign({ '__MACOSX/._x.cif': 'x' }, ...[0, 1, 2].map(filesOf)));
  /** In each, the models rank 1, 2, 0. */
  const rank = (i) => (i + 2) % 3;
  const JOBS = {
    ColabFold: job((i) => ({
      [`x/x_unrelaxed_rank_00${rank(i) + 1}_alphafold2_multimer_v3_model_${i + 1}_seed_000.pdb`]: sample(7),
      [`x/x_relaxed_rank_00${rank(i) + 1}_alphafold2_multimer_v3_model_${i + 1}_seed_000.pdb`]: sample(i),
      [`x/x_scores_rank_00${rank(i) + 1}_alphafold2_multimer_v3_model_${i + 1}_seed_000.json`]: {
        ...errors(i),
        ptm: 0.5,
      },
      'x/x_predicted_aligned_error_v1.json': errors(9),
      'x/x_env/templates_101/1abc.cif': sample(8),
    })),
    'AlphaFold 3': job((i) => ({
      [`x/seed-1_sample-${i}/x_seed-1_sample-${i}_model.cif`]: sample(i),
      [`x/seed-1_sample-${i}/x_seed-1_sample-${i}_confidences.json`]: errors(i),
      [`x/seed-1_sample-${i}/x_seed-1_sample-${i}_summary_confidences.json`]: { ranking_score: 1 - rank(i) },
      'x/x_model.cif': sample(1),
      'x/x_confidences.json': errors(1),
    })),
    'AlphaFold 2': job((i) => ({
      [`ranked_${rank(i)}.pdb`]: sample(i),
      [`unrelaxed_model_${i + 1}_multimer_v3_pred_0.pdb`]: sample(i),
      [`pae_model_${i + 1}_multimer_v3_pred_0.json`]: [{ predicted_aligned_error: blocks(i + 2) }],
      'ranking_debug.json': { order: [2, 3, 1].map((number) => `model_${number}_multimer_v3_pred_0`) },
    })),
    Boltz: job((i) => ({
      [`predictions/x/x_model_${i}.cif`]: sample(i),
      [`predictions/x/pae_x_model_${i}.npz`]: zip({ 'pae.npy': npyOf(blocks(i + 2)) }),
      [`predictions/x/plddt_x_model_${i}.npz`]: zip({ 'plddt.npy': npy([1], { shape: [1] }) }),
      [`predictions/x/confidence_x_model_${i}.json`]: { confidence_score: 1 - rank(i) / 10 },
    })),
    Chai: job((i) => ({ [`pred.rank_${rank(i)}.cif`]: sample(i), [`pae.rank_${rank(i)}.npy`]: npyOf(blocks(i + 2)) })),
  };
  for (const [name, bytes] of Object.entries(JOBS)) {
    it(`of ${name} has its models best first, each with its own errors`, async () => {
      for (const [place, index] of [1, 2, 0].entries()) {
        const structure = await readStructure(bytes, { model: place + 1 });
        const [error] = (await jobOf(structure).files(place + 1)).flatMap((file) => file.matrix?.values[29] ?? []);
        expect([structure.modelCount, structure.atom(0).x, error, structure.warnings]).to.eql([
          3,
          10 * index,
          100 * (index + 2),
          [],
        ]);
      }
    });
  }

  it('gives a model its scores, and takes no template for a model', async () => {
    const { modelCount, properties } = await readStructure(serverJob(), { model: 2 });
    expect([modelCount, properties]).to.eql([3, { ptm: '0.8', iptm: '0.6', ranking_score: '0.6' }]);
  });

  it('opens with one structure in it, packed or not', async () => {
    for (const level of [0, 6]) {
      const { modelCount, atomCount } = await readStructure(
        zip({ 'a/b.pdb': pdb(helix(4)), 'notes.txt': 'x' }, { level }),
      );
      expect([modelCount, atomCount]).to.eql([1, 20]);
    }
  });

  it('reads only the first of several jobs, and says so', async () => {
    const filesOf = (name) => ({
      [`${name}/fold_${name}_model_0.cif`]: sample(0),
      [`${name}/fold_${name}_full_data_0.json`]: errors(0),
    });
    const { modelCount, warnings } = await readStructure(zip({ ...filesOf('a'), ...filesOf('b') }));
    expect([modelCount, warnings]).to.eql([1, ['The zip has 2 jobs. Only that of fold_a_model_0.cif is read.']]);
  });

  it('lists what it has if that is no structure, and opens no zip inside it', async () => {
    await expectFailure(
      readStructure(zip({ '<b>.txt': '', 'a/c.a3m': '' })),
      'unknown-format',
      /It has <b>\.txt, c\.a3m\./,
    );
    await expectFailure(
      readStructure(zip({ 'a.pdb': zip({ 'b.pdb': sample(0) }) })),
      'unknown-format',
      /a\.pdb: .*unpacked first/,
    );
    await expectFailure(readStructure(serverJob(), { model: 4 }), 'not-found', /has 3/);
  });

  it('refuses an entry that says it is too large, or is larger than it says', async () => {
    for (const [size, code] of [
      [2 ** 31, 'too-large'],
      [10, 'malformed'],
    ]) {
      const bytes = zip({ 'a.pdb': sample(0) });
      const view = new DataView(bytes.buffer);
      view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
      await expectFailure(readStructure(bytes), code, /a\.pdb/);
    }
  });

  it('gives a result or a StructureError for any cut or changed byte, as a confidence file does', async () => {
    const cases = [
      [zip({ 'x_model_0.cif': pdb(helix(4)), 'confidence_x_model_0.json': { ptm: 1 } }), readStructure],
      ...[
        encoded(json({ ptm: 0.5, pae: ERRORS, token_res_ids: [1, 2, 3, 4] })),
        npyOf(ERRORS),
        zip({ 'pae.npy': npyOf(ERRORS) }),
      ].map((bytes) => [bytes, (own) => readConfidence(own, FOUR)]),
    ];
    const property = fc.asyncProperty(
      fc.constantFrom(...cases),
      fc.nat(),
      fc.option(fc.nat(255), { freq: 4 }),
      async ([bytes, read], place, byte) => {
        const at = bytes.length - 1 - (place % bytes.length);
        const outcome = await read(byte === null ? bytes.slice(0, at) : bytes.with(at, byte)).catch((error) => error);
        if (outcome instanceof Error && !(outcome instanceof StructureError)) throw outcome;
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 600 });
  });
});

describe('the scores of a pair of chains', () => {
  const scoresOf = async (rows, structure = DIMER) =>
    (await scoreChainPairs(structure, await readConfidence(json({ pae: rows }), structure)))[0];

  it('have the ipSAE of the better direction, over the errors below 10 Å', async () => {
    // Fifteen residues have the least d0, which is 1 Å.
    const { chains, ipsae } = await scoresOf(matrix(30, (i, j) => (i < 15 ? 3 : j < 5 ? 10 : 2)));
    expect([chains, ipsae.toFixed(6)]).to.eql([['A', 'B'], '0.200000']);
    expect((await scoresOf(blocks(10))).ipsae).to.equal(0);
  });

  it('have the pDockQ of the residues that touch, and 0 without any', async () => {
    const betas = [...DIMER.select('name CB')].map((index) => DIMER.atom(index));
    const contacts = betas
      .slice(0, 15)
      .flatMap((a) =>
        betas.slice(15).flatMap((b) => (Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) <= 8 ? [[a, b]] : [])),
      );
    const touching = [...new Set(contacts.flat())];
    const x = (touching.reduce((sum, { bFactor }) => sum + bFactor, 0) / touching.length) * Math.log10(contacts.length);
    expect((await scoresOf(blocks(2))).pdockq).to.be.closeTo(
      0.724 / (1 + Math.exp(-0.052 * (x - 152.611))) + 0.018,
      1e-6,
    );
    const apart = await readStructure(pdb([...helix(15), ...changed(moved(helix(15), 90), { chain: 'B' })]));
    expect((await scoresOf(blocks(2), apart)).pdockq).to.equal(0);
  });
});

describe('domains', () => {
  /** `parts` are lengths, each with its domain's letter or `-` for a loose stretch. */
  function domainsOf(...parts) {
    const letters = parts.flatMap(([length, letter]) => Array(length).fill(letter));
    const errorAt = (i, j) =>
      Math.min(letters[i] === letters[j] && letters[i] !== '-' ? 2 + ((i * j) % 3) / 2 : 25, 0.5 + Math.abs(i - j));
    const values = Uint16Array.from(matrix(letters.length, errorAt).flat(), (error) => 100 * error);
    const domains = atOnce(findDomains({ size: letters.length, values }));
    let start = 0;
    return parts.map(([length]) => [...new Set(domains.slice(start, (start += length)))].join());
  }

  it('part what is placed apart, join what is not, and leave out loose stretches', () => {
    expect(domainsOf([20, '-'], [60, 'a'], [15, '-'], [90, 'b'], [40, 'a'])).to.eql(['-1', '0', '-1', '1', '0']);
  });

  it('keep a small one beside a large one, to the residue', () => {
    expect(domainsOf([901, 'a'], [31, 'b'], [50, '-'])).to.eql(['0', '1', '-1']);
  });
});
