/** A PNG with no GPU. The scene is rasterised here, and the text and lines over it are SVG elements, drawn by resvg. */
import type { Pixels } from '../export/raster/band-painter.js';
import { flatElement } from '../export/svg-elements.js';
import type { FlatItem } from '../layout/flat.js';
import type { View } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Scene } from '../scene/scene.js';
import { paintBands } from './bands.js';
import { PngWriter } from './png-writer.js';
import { loadVectorPainter } from './vectors.js';

interface PngOptions {
  background: Color;
  overlay: FlatItem[];
  dpi?: number;
  signal?: AbortSignal;
}

/** resvg reads the whole overlay for each part that it draws, so a part has about this many pixels. */
const OVERLAY_PIXELS = 1_000_000;

/** Lays pixels over others. Both are in the form of `Pixels`. */
export function layOver(lower: Pixels, upper: Uint8Array | Pixels): void {
  for (let at = 0; at < lower.length; at += 4) {
    if (!upper[at + 3]) continue;
    const rest = 1 - upper[at + 3] / 255;
    for (let channel = at; channel < at + 4; channel++) lower[channel] = upper[channel] + rest * lower[channel];
  }
}

/** An overlay as SVG in the one font that a picture has. */
export const overlayText = (overlay: FlatItem[]): string =>
  overlay
    .map((item) => flatElement(item.kind === 'text' ? { ...item, font: { ...item.font, family: 'Arimo' } } : item))
    .join('');

/** Gives a picture some rows at a time. */
export async function* drawBands(
  scene: Scene,
  view: View,
  overlay: FlatItem[],
  signal?: AbortSignal,
): AsyncGenerator<Pixels> {
  const { width, height } = view;
  const vectors = overlay.length ? await loadVectorPainter() : undefined;
  const text = overlayText(overlay);
  let part = { top: 0, bottom: 0, pixels: new Uint8Array() as Uint8Array };
  for await (const { top, bottom, pixels } of paintBands(scene, view, signal)) {
    if (vectors && bottom > part.bottom) {
      const end = Math.min(top + (bottom - top) * Math.ceil((4 * OVERLAY_PIXELS) / pixels.length), height);
      part = { top, bottom: end, pixels: vectors.draw(text, { left: 0, top, right: width, bottom: end }) };
    }
    if (vectors) layOver(pixels, part.pixels.subarray(4 * width * (top - part.top)));
    yield pixels;
  }
}

export async function drawPng(
  scene: Scene,
  view: View,
  { background, overlay, dpi, signal }: PngOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const writer = new PngWriter(view, background, dpi);
  try {
    for await (const band of drawBands(scene, view, overlay, signal)) await writer.write(band);
    return await writer.finish();
  } finally {
    writer.close();
  }
}
