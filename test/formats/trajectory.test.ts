import { expect } from '@open-wc/testing';
import { readTrajectory } from '../../src/formats/index.js';
import { openTrajectory } from '../../src/formats/trajectory/stream.js';
import { dcd } from '../fixtures/binary.mjs';
import { expectSoundWhenDamaged } from './damage.js';
import { expectFailure, gzip, utf8 } from './helpers.js';

/** MDTraj wrote these three frames of `xtcCoordinate`. Their spreads, in nanometres, call for each way of packing. */
const XTC_FILES = {
  few: { atomCount: 4, spread: 2 },
  waters: { atomCount: 90, spread: 2 },
  wide: { atomCount: 12, spread: 300 },
  vast: { atomCount: 12, spread: 20000 },
};
const xtcCoordinate = (atom, axis, frame, spread) =>
  10 * (spread * Math.sin(Math.floor(atom / 3) * (1.7 + axis) + frame) + 0.06 * Math.cos(atom * (2.1 + axis)));
const xtc = async (name) => new Uint8Array(await (await fetch(`/test/fixtures/${name}.xtc`)).arrayBuffer());

const FRAMES = [0, 1, 2].map((frame) => Array.from({ length: 12 }, (_, at) => at + frame / 4));
const framesOf = (trajectory) =>
  Promise.all(Array.from({ length: trajectory.frameCount }, (_, i) => trajectory.frame(i)));
const positionsOf = async (source) => (await framesOf(await readTrajectory(source))).map((own) => [...own.positions]);
const firstFrame = async (options) => (await readTrajectory(dcd(FRAMES, options))).frame(0);
const rounded = (box) => box.map((edge) => edge.map((value) => +value.toFixed(2) + 0));

describe('XTC', () => {
  for (const [name, { atomCount, spread }] of Object.entries(XTC_FILES)) {
    it(`gives the coordinates, box and time of ${name}.xtc`, async () => {
      const trajectory = await readTrajectory(await xtc(name));
      expect(trajectory).to.deep.include({ atomCount, frameCount: 3, warnings: [] });
      (await framesOf(trajectory)).forEach(({ positions, box, time }, frame) => {
        positions.forEach((value, at) => {
          expect(value).to.be.closeTo(xtcCoordinate(Math.floor(at / 3), at % 3, frame, spread), 0.006 + 3e-6 * spread);
        });
        expect(box.flat()).to.eql([50, 0, 0, 10, 60, 0, 20, 10, 70]);
        expect(time).to.equal(2.5 * frame);
      });
    });
  }
});

describe('DCD', () => {
  const FORMS = {
    'without a cell': {},
    'with a cell': { cell: [30, 90, 40, 90, 90, 50] },
    'that is big-endian': { isLittleEndian: false, cell: [30, 0, 40, 0, 0, 50] },
    'with 64-bit marks': { mark: 'BigInt64' },
    'with big-endian 64-bit marks': { mark: 'BigInt64', isLittleEndian: false },
    'of X-PLOR': { version: 0, timeStep: 0.3 },
    'that claims no frames': { claimedFrames: 0 },
    'that claims too many frames': { claimedFrames: 2e9 },
  };
  for (const [form, options] of Object.entries(FORMS)) {
    it(`reads a file ${form}`, async () => expect(await positionsOf(dcd(FRAMES, options))).to.eql(FRAMES));
  }

  it('keeps fixed atoms where the first frame has them', async () => {
    const [, , last] = await positionsOf(dcd(FRAMES, { free: [1, 3] }));
    expect(last).to.eql([0, 1, 2, 3.5, 4.5, 5.5, 6, 7, 8, 9.5, 10.5, 11.5]);
  });

  it('takes a cell as degrees, as cosines or as CHARMM’s matrix', async () => {
    const expected = [30, 0, 0, 20, 34.64, 0, 0, 0, 50];
    expect(rounded((await firstFrame({ cell: [30, 60, 40, 90, 90, 50] })).box).flat()).to.eql(expected);
    expect(rounded((await firstFrame({ cell: [30, 0.5, 40, 0, 0, 50] })).box).flat()).to.eql(expected);
    const { box } = await firstFrame({ cell: [30, -4, 40, -5, -6, 50], version: 36 });
    expect(box.flat()).to.eql([30, -4, -5, -4, 40, -6, -5, -6, 50]);
    expect((await firstFrame({ cell: [0, 90, 0, 90, 90, 0] })).box).to.be.null;
  });

  it('gives a time only where the file has one', async () => {
    const trajectory = await readTrajectory(dcd(FRAMES, { timeStep: 0.002 / 0.04888821 }));
    expect((await trajectory.frame(2)).time).to.be.closeTo(0.4, 1e-6);
    expect((await firstFrame({})).time).to.be.null;
    expect((await firstFrame({ timeStep: 2, title: 'Written by LAMMPS' })).time).to.be.null;
  });
});

describe('A trajectory', () => {
  it('is the same from bytes, a Blob or gzip', async () => {
    const bytes = await xtc('waters');
    const expected = await positionsOf(bytes);
    for (const source of [bytes.buffer, new Blob([bytes]), await gzip(bytes), new Blob([await gzip(bytes)])]) {
      expect(await positionsOf(source)).to.eql(expected);
    }
  });

  it('is read from a Blob in slices', async () => {
    const blob = new Blob(Array(2000).fill(await xtc('waters')));
    const sizes = [];
    blob.stream = blob.arrayBuffer = () => expect.fail('The whole file was asked for.');
    blob.slice = (start, end) => (sizes.push(end - start), Blob.prototype.slice.call(blob, start, end));
    const trajectory = await readTrajectory(blob);
    expect(trajectory.frameCount).to.equal(6000);
    expect((await trajectory.frame(4000)).time).to.equal(2.5);
    expect(Math.max(...sizes)).to.be.below(blob.size / 20);
  });

  describe('that is downloaded', () => {
    const realFetch = window.fetch;
    afterEach(() => (window.fetch = realFetch));

    /** Opens a download of which three frames have come. */
    async function begin(options = {}) {
      const bytes = await xtc('waters');
      let body;
      window.fetch = async () => new Response(new ReadableStream({ start: (own) => (body = own).enqueue(bytes) }));
      return { bytes, stream: await openTrajectory({ url: 'run.xtc' }, options), body };
    }

    it('can be played before the rest has come', async () => {
      const counts = [];
      const { bytes, stream, body } = await begin({ onFrames: (count) => counts.push(count) });
      expect((await stream.frame(0)).positions).to.have.length(270);
      body.enqueue(bytes);
      body.close();
      await stream.finished;
      expect(counts).to.eql([2, 3, 4, 5, 6]);
      expect(stream.frameCount).to.equal(6);
    });

    it('keeps its frames when the connection drops', async () => {
      const { stream, body } = await begin();
      body.error(new TypeError('dropped'));
      await stream.finished;
      expect(stream.warnings.join()).to.match(/run.xtc was cut short.* 3 frames/);
    });

    it('stops with the reason of its signal', async () => {
      const stopper = new AbortController();
      const { bytes, stream, body } = await begin({ signal: stopper.signal });
      stopper.abort('enough');
      body.enqueue(bytes);
      expect(await stream.finished.catch((reason) => reason)).to.equal('enough');
    });
  });

  it('plays what a cut file has, with a warning', async () => {
    for (const bytes of [await xtc('waters'), dcd(FRAMES)]) {
      const { frameCount, warnings } = await readTrajectory(bytes.slice(0, -9));
      expect(frameCount).to.equal(2);
      expect(warnings.join()).to.match(/cut short in frame 3/);
    }
  });

  it('refuses a header that claims more than the file holds', async () => {
    await expectFailure(readTrajectory(dcd(FRAMES, { claimedAtoms: 9e6 })), 'malformed', /cut short/);
    await expectFailure(readTrajectory(dcd(FRAMES, { claimedAtoms: 2e9 })), 'too-large', /atoms in a frame/);
  });

  it('names the formats that it cannot read, and the way out', async () => {
    await expectFailure(readTrajectory(Uint8Array.of(0, 0, 7, 201, 0)), 'unknown-format', /TRR.*trjconv/);
    await expectFailure(readTrajectory(utf8('CDF\x02')), 'unknown-format', /NetCDF.*XTC/);
    await expectFailure(readTrajectory('PSF EXT\n'), 'unknown-format', /topology.*PDB or GRO/);
    await expectFailure(readTrajectory('ATOM'), 'unknown-format', /XTC and DCD/);
    await expectFailure(readTrajectory(new Blob()), 'malformed', /empty/);
  });

  it('gives finite frames or a StructureError, however it is damaged', async () => {
    const files = [await xtc('few'), await xtc('waters'), dcd(FRAMES, { cell: [30, 0, 40, 0, 0, 50], free: [1] })];
    for (const bytes of files) {
      await expectSoundWhenDamaged(bytes, async (damaged) => {
        expect((await positionsOf(damaged)).flat().every(Number.isFinite)).to.be.true;
      });
    }
  });
});
