import { expect, waitUntil } from '@open-wc/testing';
import { downloadStructure as download } from '../../src/formats/io/download.js';
import { expectFailure } from './helpers.js';
import { release, requests, useMockServices } from './mock.js';

const paths = async () => (await requests()).map(({ path }) => path);

describe('downloads', () => {
  beforeEach(useMockServices);

  it('ask for BinaryCIF by a short or a long PDB id', async () => {
    for (const pdbId of ['1tst', ' PDB_00001TST ', 'PDB_10000TST'])
      expect((await download({ pdbId })).atomCount).to.equal(138);
    expect(await paths()).to.eql(['models/1TST.bcif', 'models/1TST.bcif', 'models/pdb_10000tst.bcif']);
  });

  it('fall back to mmCIF when the BinaryCIF is missing or cut off', async () => {
    for (const pdbId of ['2TST', '3TST']) expect((await download({ pdbId })).title).to.equal(pdbId);
    expect(await paths()).to.eql([
      'models/2TST.bcif',
      'files/pdb_00002tst.cif',
      'models/3TST.bcif',
      'files/pdb_00003tst.cif',
    ]);
  });

  it('find the mmCIF on a mirror that has only short names', async () => {
    expect((await download({ pdbId: 'pdb_00006tst' })).title).to.equal('6TST');
    expect(await paths()).to.eql(['models/6TST.bcif', 'files/pdb_00006tst.cif', 'files/6TST.cif']);
  });

  it('do not fall back for a model that the entry lacks', async () => {
    await expectFailure(download({ pdbId: '1tst' }, { model: 2 }), 'not-found', /no model 2/);
    expect(await paths()).to.have.length(1);
  });

  it('name an entry that is not there, and a connection that was cut', async () => {
    await expectFailure(download({ pdbId: '9zzz' }), 'network', /9ZZZ.* not found \(HTTP 404\)/);
    await expectFailure(download({ pdbId: '4tst' }), 'network', /4TST.* cut short/);
    await expectFailure(download({ url: '/services/cut/1hpv.pdb' }), 'network', /1hpv.pdb was cut short/);
  });

  it('send no request for what is not an id', async () => {
    await expectFailure(download({ pdbId: '../1tst' }), 'network', /not a PDB id/);
    await expectFailure(download({ alphafoldId: 'P1?x' }), 'network', /neither a UniProt accession/);
    expect(await paths()).to.eql([]);
  });

  it('ask AlphaFold DB for the file’s name, and take the isoform or fragment that is meant', async () => {
    const structure = await download({ alphafoldId: 'p00001' });
    expect(structure.model.plddtScale).to.equal(1);
    expect(await paths()).to.eql(['alphafold/P00001', 'predictions/AF-P00001-F1-model_v6.bcif']);
    for (const alphafoldId of ['AF-P00001-F2', 'AF-P00001-F2-model_v4', 'AF-P00001-F2-v6']) {
      expect((await download({ alphafoldId })).title).to.equal('AF-P00001-F2');
    }
    expect((await download({ alphafoldId: 'P00003' })).title).to.equal('AF-P00003-F1');
  });

  it('say which isoform or fragment stands in for a canonical sequence that AlphaFold DB lacks', async () => {
    const warningOf = async (alphafoldId) => (await download({ alphafoldId })).warnings.join();
    for (const id of ['P00004', 'AF-P00004-F1']) {
      expect(await warningOf(id)).to.match(/canonical sequence of P00004.*isoform P00004-3 \(AF-P00004-3-F1\)/);
    }
    expect(await warningOf('P00005')).to.contain('a fragment of P00005 (AF-P00005-F2)');
    for (const id of ['P00001', 'AF-P00001-F2']) expect(await warningOf(id)).to.equal('');
  });

  it('say when AlphaFold DB has no prediction', async () => {
    await expectFailure(download({ alphafoldId: 'P00002' }), 'network', /no prediction for P00002/);
    await expectFailure(download({ alphafoldId: 'AF-P00001-F3' }), 'network', /no prediction for AF-P00001-F3/);
    await expectFailure(download({ alphafoldId: 'P99999' }), 'network', /P99999 was not found/);
  });

  it('report progress while the file arrives', async () => {
    const shares = [];
    const loading = download(
      { url: '/services/slow/1hpv.pdb' },
      { onProgress: (loaded, total) => shares.push(loaded / total) },
    );
    await waitUntil(() => shares.length, 'no progress', { timeout: 20_000 });
    expect(shares.at(-1)).to.be.within(0.001, 0.5);
    await release();
    expect((await loading).atomCount).to.equal(1631);
    expect(shares.at(-1)).to.equal(1);
  });

  it('close the connection when aborted, and try nothing else', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => setTimeout(() => controller.abort()) };
    expect((await download({ pdbId: '5tst' }, options).catch((error) => error)).name).to.equal('AbortError');
    await waitUntil(async () => (await requests())[0].state === 'aborted', 'still open', { timeout: 20_000 });
    expect(await paths()).to.eql(['models/5TST.bcif']);
  });

  it('go by the content of a blob: address', async () => {
    const url = URL.createObjectURL(await (await fetch('/services/files/1TST.cif')).blob());
    expect((await download({ url })).title).to.equal('1TST');
  });
});
