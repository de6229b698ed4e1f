/** An MP4 or a WebM from the browser's own encoder. */
import { ArrayBufferTarget as Mp4Target, Muxer as Mp4Muxer } from 'mp4-muxer';
import { ArrayBufferTarget as WebmTarget, Muxer as WebmMuxer } from 'webm-muxer';
import { MOVIE_TYPES, type MovieSettings, type MovieType } from '../../export/movie/settings.js';
import { clamp } from '../../math/vectors.js';

type VideoType = Exclude<MovieType, 'image/gif'>;

interface Codec {
  /** Its name in WebCodecs. */
  codec: string;
  muxer(settings: { width: number; height: number; frameRate: number }): Mp4Muxer<Mp4Target> | WebmMuxer<WebmTarget>;
}

const inMp4 = (codec: string, name: 'avc' | 'vp9' | 'av1'): Codec => ({
  codec,
  muxer: ({ frameRate, ...size }) =>
    new Mp4Muxer({
      target: new Mp4Target(),
      // Its frame rate is the time scale of the track, and has to be a whole number.
      video: { codec: name, ...size, frameRate: Number.isInteger(frameRate) ? frameRate : undefined },
      fastStart: 'in-memory',
    }),
});

const inWebm = (codec: string, name: string): Codec => ({
  codec,
  muxer: (video) => new WebmMuxer({ target: new WebmTarget(), video: { codec: name, ...video } }),
});

/**
 * The first choice first. H.264's are its baseline and its high profile, each at the levels for 1080p and for 4K.
 * The baseline keeps frames in order, as the muxer needs: in the high profile, Firefox's encoder reorders them.
 */
const CODECS: Record<VideoType, Codec[]> = {
  'video/mp4': [
    ...['42e028', '42e034', '640028', '640034'].map((profile) => inMp4(`avc1.${profile}`, 'avc')),
    inMp4('vp09.00.51.08', 'vp9'),
    inMp4('av01.0.13M.08', 'av1'),
  ],
  'video/webm': [inWebm('vp09.00.51.08', 'V_VP9'), inWebm('vp8', 'V_VP8')],
};

/** Thin lines and text need several times what a camera's picture does. */
const BITS_PER_PIXEL = 0.3;
const [MIN_BITRATE, MAX_BITRATE] = [2e6, 40e6];
const KEY_FRAME_SECONDS = 2;
/** Frames that may wait for the encoder. */
const MAX_QUEUE = 2;

function configOf({ codec }: Codec, { width, height, fps }: MovieSettings): VideoEncoderConfig {
  return {
    codec,
    width,
    height,
    framerate: fps,
    bitrate: Math.round(clamp(BITS_PER_PIXEL * width * height * fps, MIN_BITRATE, MAX_BITRATE)),
  };
}

async function codecFor(type: VideoType, settings: MovieSettings): Promise<Codec | undefined> {
  // WebKitGTK 2.50 crashes if an encoder is a page's first use of GStreamer. This question starts GStreamer properly.
  document.createElement('video').canPlayType(type);
  for (const codec of globalThis.VideoEncoder ? CODECS[type] : []) {
    const answer = await VideoEncoder.isConfigSupported(configOf(codec, settings)).catch(() => undefined);
    if (answer?.supported) return codec;
  }
  return undefined;
}

export class VideoWriter {
  readonly #muxer: ReturnType<Codec['muxer']>;
  readonly #encoder: VideoEncoder;
  #failure?: unknown;
  #count = 0;

  /** Rejects, naming what will work, if the browser cannot write this type. */
  static async open(type: VideoType, settings: MovieSettings): Promise<VideoWriter> {
    const codec = await codecFor(type, settings);
    if (codec) return new VideoWriter(codec, settings);
    const other = type === MOVIE_TYPES.mp4 ? MOVIE_TYPES.webm : MOVIE_TYPES.mp4;
    const others = (await codecFor(other, settings)) ? `${other} or image/gif` : 'image/gif';
    const cause = isSecureContext ? `at ${settings.width} × ${settings.height} pixels` : 'on a page without https';
    throw new Error(
      `This browser has no encoder for ${type} ${cause}. Ask for ${others}, or use the protein-shader command.`,
    );
  }

  private constructor(
    codec: Codec,
    private readonly settings: MovieSettings,
  ) {
    const { width, height, fps } = settings;
    this.#muxer = codec.muxer({ width, height, frameRate: fps });
    this.#encoder = new VideoEncoder({
      output: (chunk, metadata) => {
        try {
          this.#muxer.addVideoChunk(chunk, metadata);
        } catch (error) {
          this.#failure ??= error;
        }
      },
      error: (error) => (this.#failure = error),
    });
    this.#encoder.configure(configOf(codec, settings));
  }

  async write(canvas: HTMLCanvasElement): Promise<void> {
    const { fps } = this.settings;
    while (this.#encoder.encodeQueueSize > MAX_QUEUE && !this.#failure)
      await new Promise((resolve) => setTimeout(resolve));
    if (this.#failure) throw this.#failure;
    const frame = new VideoFrame(canvas, {
      timestamp: Math.round((1e6 * this.#count) / fps),
      duration: Math.round(1e6 / fps),
    });
    this.#encoder.encode(frame, { keyFrame: this.#count++ % Math.round(KEY_FRAME_SECONDS * fps) === 0 });
    frame.close();
  }

  async finish(): Promise<ArrayBuffer> {
    await this.#encoder.flush();
    if (this.#failure) throw this.#failure;
    this.#muxer.finalize();
    return this.#muxer.target.buffer;
  }

  close(): void {
    if (this.#encoder.state !== 'closed') this.#encoder.close();
  }
}
