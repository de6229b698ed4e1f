import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { ALL_FORMATS, BlobSource, EncodedPacketSink, Input } from 'mediabunny';
import { h264Encoding } from '../../src/element/movie/h264.js';
import {
  difference,
  FLAT,
  hueAt,
  models,
  next,
  picturesDuring,
  pixels,
  record,
  rejection,
  replacing,
  show,
  showTrio,
  TRIO,
  TRIO_ATOMS,
  usePage,
} from '../element/helpers.js';
import { atom, moved } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { all } from '../render/helpers.js';

const GIF = { type: 'image/gif' };

async function framesOf(gif) {
  const frames = await executeServerCommand('decode-gif', [...new Uint8Array(await gif.arrayBuffer())]);
  return frames.map(({ pixels, width, seconds }) =>
    Object.assign(new ImageData(Uint8ClampedArray.from(pixels), width), { seconds }),
  );
}

const trackOf = (video) => new Input({ source: new BlobSource(video), formats: ALL_FORMATS }).getPrimaryVideoTrack();

const huesOf = (frame) => [-5, 0, 5].map((x) => hueAt(frame, x)).join(' ');

describe('a movie', () => {
  usePage();

  it('keeps a cut where it is, when it starts from another side', async () => {
    const data = pdb(TRIO_ATOMS.map(({ position }, i) => atom('CA', 'GLY', position, { number: i + 1 })));
    const viewer = await show(data, `${FLAT} visual-style="space-filling" color="red" cut="0 0 0" cut-color="blue"`);
    const firstHues = async () => huesOf((await framesOf(await viewer.toBlob({ ...GIF, fps: 1, duration: 1 })))[0]);
    expect(await firstHues()).to.equal('b b b');
    viewer.rotate(180, 0);
    expect(await firstHues()).to.equal('r r r');
  });

  it('is one whole turn from the present view, and leaves the screen alone', async () => {
    const viewer = await showTrio();
    const [before, progress] = [pixels(viewer), []];
    let frames;
    const drawn = await picturesDuring(viewer, async () => {
      frames = await framesOf(
        await viewer.toBlob({
          ...GIF,
          fps: 4,
          duration: 1,
          onProgress: (...counts) => progress.push(counts.join('/')),
        }),
      );
    });
    expect(frames.map(huesOf)).to.eql(['b r rg', 'rgb b rgb', 'rg r b', 'rgb rg rgb']);
    expect(frames.map(({ seconds }) => seconds)).to.eql([0.25, 0.25, 0.25, 0.25]);
    expect(progress).to.eql(['1/4', '2/4', '3/4', '4/4']);
    expect([drawn, difference(before, pixels(viewer))]).to.eql([0, 0]);
  });

  it('plays each model once where play is set, and keeps what stands still free of shimmer', async () => {
    const data = models(...[-3, 0, 3].map((y) => [TRIO_ATOMS[0], ...moved([TRIO_ATOMS[1]], 0, y)]));
    const viewer = await show(data, `${FLAT} visual-style="space-filling" play="0.01"`);
    const frames = await framesOf(await viewer.toBlob({ ...GIF, fps: 6, duration: 1 }));
    expect(frames.map((frame) => [-3, 0, 3].findIndex((y) => hueAt(frame, 0, y) === 'r'))).to.eql([0, 0, 1, 1, 2, 2]);
    const stillPart = (frame) => `${all(frame).filter((_, i) => i % frame.width < 55)}`;
    expect(new Set(frames.map(stillPart)).size).to.equal(1);
  });

  it('gives each step its seconds, and writes its caption below the picture', async () => {
    const steps =
      '<protein-step color="red" duration="1">Red</protein-step><protein-step color="blue" duration="2"></protein-step>';
    const viewer = await show(TRIO, `${FLAT} visual-style="space-filling" step="2"`, steps);
    const frames = await framesOf(await viewer.toBlob({ ...GIF, fps: 2 }));
    // The glide takes half of the second step, which is two frames.
    expect(frames.map((frame) => hueAt(frame, 0, 1.5))).to.eql(['r', 'r', 'rb', 'b', 'b', 'b']);
    const hasText = (frame) =>
      all(frame)
        .slice(-25 * frame.width)
        .some(([red]) => red < 128);
    expect(frames.map(hasText)).to.eql([true, true, false, false, false, false]);
    expect(viewer.step).to.equal(2);
  });

  for (const type of ['video/mp4', 'video/webm']) {
    it(`is a ${type} with even sides that the browser plays`, async () => {
      const blob = await (await showTrio()).toBlob({ type, width: 161, height: 121, fps: 10, duration: 1 });
      const video = Object.assign(document.createElement('video'), { src: URL.createObjectURL(blob) });
      await next(video, 'loadeddata');
      expect([blob.type, video.videoWidth, video.videoHeight]).to.eql([type, 162, 122]);
      expect(video.duration).to.be.within(0.9, 1);
    });
  }

  // Mediabunny remembers what can be encoded, so each test that replaces the encoder has a width that no other has.
  it('names what will work in a browser without an encoder', async () => {
    const viewer = await showTrio();
    const error = await replacing(
      window,
      'VideoEncoder',
      () => undefined,
      () => rejection(viewer.toBlob({ type: 'video/mp4', width: 170 })),
    );
    expect(error.message).to.match(/no encoder for video\/mp4.*Ask for image\/gif/);
  });

  const withEncoderRefusing = (refuses, run) =>
    replacing(
      VideoEncoder,
      'isConfigSupported',
      (original) => async (config) => (refuses(config) ? { supported: false } : original.call(VideoEncoder, config)),
      run,
    );

  it('warns that an MP4 is VP9 if the browser lacks H.264', async () => {
    const viewer = await showTrio();
    const heard = record(viewer, 'warning');
    const movie = await withEncoderRefusing(
      ({ codec }) => codec.startsWith('avc1'),
      () => viewer.toBlob({ type: 'video/mp4', width: 172, height: 120, fps: 2, duration: 1 }),
    );
    expect(await (await trackOf(movie)).getCodec()).to.equal('vp9');
    expect(heard.map(({ message }) => message).join()).to.match(/cannot write H\.264 at 172 × 120.*video is VP9/);
  });

  it('suggests a smaller video if the encoders refuse only this one', async () => {
    const viewer = await showTrio();
    const error = await withEncoderRefusing(
      ({ framerate }) => framerate > 30,
      () => rejection(viewer.toBlob({ type: 'video/mp4', width: 174, height: 120, fps: 60 })),
    );
    expect(error.message).to.equal(
      'This browser has no encoder for video/mp4 at 174 × 120 pixels and 60 fps. ' +
        'Ask for a smaller size or fps, or for image/gif, or use the protein-shader command.',
    );
  });

  it('is H.264 in an MP4 and VP9 in a WebM', async () => {
    const viewer = await showTrio();
    const codecIn = async (type) => (await trackOf(await viewer.toBlob({ type, fps: 2, duration: 1 }))).getCodec();
    expect([await codecIn('video/mp4'), await codecIn('video/webm')]).to.eql(['avc', 'vp9']);
  });

  it('has the lowest level of H.264 that fits its size, its frame rate and its bit rate', () => {
    for (const [width, height, fps, bitrate, level] of [
      [320, 240, 30, 2e6, 40],
      [1920, 1080, 30, 20e6, 40],
      [1920, 1080, 30, 21e6, 41],
      [1280, 720, 120, 34e6, 42],
      [1920, 1080, 60, 38e6, 42],
      [2560, 1440, 30, 34e6, 50],
      [1920, 1080, 120, 40e6, 51],
      [3840, 2160, 30, 40e6, 51],
      [3840, 2160, 60, 40e6, 52],
      [4096, 4096, 1, 6e6, 60],
      [4096, 4096, 120, 40e6, 61],
    ])
      expect(h264Encoding({ width, height, fps }, bitrate).fullCodecString).to.equal(`avc1.42e0${level.toString(16)}`);
  });

  for (const [fps, level] of [
    [60, 42],
    [120, 51],
  ]) {
    it(`is marked with level ${level / 10} of H.264 for 1080p at ${fps} fps`, async () => {
      const options = { type: 'video/mp4', width: 1920, height: 1080, fps, duration: 1 / fps };
      const track = await trackOf(await (await showTrio()).toBlob(options));
      expect(parseInt((await track.getCodecParameterString()).slice(-2), 16)).to.equal(level);
    });
  }

  it('keeps every frame at its time if the encoder gives them out of order', async () => {
    const viewer = await showTrio();
    const options = { type: 'video/mp4', fps: 3, duration: 1 };
    // In Firefox, the first use also encodes trial frames, which must not be swapped.
    await viewer.toBlob(options);
    const swapping = (Original) =>
      class extends Original {
        constructor({ output, error }) {
          const chunks = [];
          super({ output: (...chunk) => chunks.push(chunk), error });
          this.flush = async () => {
            await super.flush();
            for (const index of [0, 2, 1]) output(...chunks[index]);
          };
        }
      };
    const movie = await replacing(window, 'VideoEncoder', swapping, () => viewer.toBlob(options));
    const frames = [];
    for await (const { timestamp } of new EncodedPacketSink(await trackOf(movie)).packets())
      frames.push(Math.round(3 * timestamp));
    expect(frames).to.eql([0, 2, 1]);
  });

  it('stops at its signal, and closes its encoder', async () => {
    const viewer = await showTrio();
    const controller = new AbortController();
    const [encoders, progress] = [[], []];
    const watched = (Original) =>
      class extends Original {
        constructor(options) {
          super(options);
          encoders.push(this);
        }
      };
    const onProgress = (done) => progress.push(done) === 2 && controller.abort('enough');
    const reason = await replacing(window, 'VideoEncoder', watched, () =>
      rejection(viewer.toBlob({ type: 'video/webm', signal: controller.signal, onProgress })),
    );
    // In Firefox, Mediabunny first tries the codec with a second encoder.
    expect([reason, progress, [...new Set(encoders.map(({ state }) => state))]]).to.eql(['enough', [1, 2], ['closed']]);
  });

  for (const [options, limit] of [
    [{ fps: 60 }, 'from 1 to 50'],
    [{ duration: 1000 }, 'at most 18000 frames'],
    [{ duration: -1 }, 'above 0'],
    [{ width: 5000 }, 'at most 4096 pixels'],
  ]) {
    it(`states its limit: ${limit}`, async () => {
      const error = await rejection((await showTrio()).toBlob({ ...GIF, ...options }));
      expect(error).to.be.instanceOf(RangeError);
      expect(error.message).to.include(limit);
    });
  }
});
