/** The frames of a movie, with no GPU. */
import { movieSettings, onPaper, type MovieOptions, type MovieSettings } from '../../export/movie/settings.js';
import type { Pixels } from '../../export/raster/band-painter.js';
import type { Warning } from '../../description/values.js';
import { inPixels } from '../../export/paper-size.js';
import { viewOf } from '../../scene/camera/view.js';
import type { Color } from '../../scene/colors/color.js';
import type { Picture } from '../../scene/painter.js';
import { Film, type FilmFrame } from '../../viewer/film/film.js';
import { putOnBackground } from '../background.js';
import { checkOptions, type FigureOptions } from '../draw-figure.js';
import { drawBands, layOver, overlayText } from '../draw-png.js';
import type { HtmlTag } from '../html.js';
import { colorsOf, FAMILY } from '../inline-style.js';
import { PngWriter } from '../png-writer.js';
import { lookWarnings, textWarnings } from '../warnings.js';
import { stageTags } from '../stage-tags.js';
import { loadVectorPainter } from '../vectors.js';

/** The type is that of a movie, or `image/png` for numbered pictures. */
interface FramesOptions extends Omit<FigureOptions, 'type'>, MovieOptions {
  type: string;
}

export interface OpenMovie {
  settings: MovieSettings;
  count: number;
  /** Opaque, unless the frames are PNGs. */
  background: Color;
  /** Each is a PNG, or else red, green, blue and 255 for each pixel. */
  frames(isWanted: (index: number) => boolean): AsyncGenerator<Uint8Array<ArrayBuffer>>;
  warnings(): Warning[];
}

/** It throws if an option is wrong. */
export function checkFramesOptions(options: FramesOptions) {
  const { box, background } = checkOptions({ ...options, type: undefined });
  return { box, background, settings: movieSettings(options.type, box, { ...options, ...inPixels(options) }) };
}

/** Adds a scene's pixels, weighted by `share`, to the first rows of a frame. */
async function addScene(pixels: Pixels, { scene, shot, width, height }: Picture, share: number): Promise<void> {
  let start = 0;
  for await (const band of drawBands(scene, viewOf(scene, shot, width, height), [])) {
    if (share === 1) pixels.set(band, start);
    else for (let at = 0; at < band.length; at++) pixels[start + at] += share * band[at];
    start += band.length;
  }
}

async function drawFrame({ picture, overlay }: FilmFrame, { width, height }: MovieSettings): Promise<Pixels> {
  const pixels = new Uint8ClampedArray(4 * width * height);
  const { fading } = picture;
  await addScene(pixels, picture, 1 - (fading?.share ?? 0));
  if (fading?.share) await addScene(pixels, { ...picture, ...fading }, fading.share);
  const whole = { left: 0, top: 0, right: width, bottom: height };
  if (overlay.length) layOver(pixels, (await loadVectorPainter()).draw(overlayText(overlay), whole));
  return pixels;
}

function asOpaque(pixels: Pixels, background: Color): Uint8Array<ArrayBuffer> {
  putOnBackground(pixels, background);
  return new Uint8Array(pixels.buffer);
}

export async function openMovie(root: HtmlTag, options: FramesOptions): Promise<OpenMovie> {
  const { box, settings, background: given } = checkFramesOptions(options);
  const colors = colorsOf(root, given);
  const staged = await stageTags(root, options, colors.theme);
  const isPng = options.type === 'image/png';
  const background = isPng ? colors.background : onPaper(colors.background, colors.theme.paper);
  const { measureText } = await loadVectorPainter();
  const film = new Film({ ...staged, box, measureText, fontFamily: FAMILY }, settings);

  async function asPng(pixels: Pixels): Promise<Uint8Array<ArrayBuffer>> {
    const writer = new PngWriter(settings, background, options.dpi);
    await writer.write(pixels);
    return writer.finish().finally(() => writer.close());
  }

  async function* frames(isWanted: (index: number) => boolean) {
    for await (const frame of film.frames(isWanted)) {
      [...lookWarnings(frame.picture.scene), ...textWarnings(frame.overlay)].forEach(staged.warn);
      const pixels = await drawFrame(frame, settings);
      yield isPng ? await asPng(pixels) : asOpaque(pixels, background);
    }
  }

  return { settings, background, count: await film.count(), frames, warnings: staged.warnings };
}
