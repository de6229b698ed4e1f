import { append } from '../base/lookups.js';
import { each, type Work } from '../base/work.js';
import { blend, type Color } from '../scene/colors/color.js';
import { artworkSvg, PEN, TONES, type Paths } from './artwork-svg.js';
import { Edges } from './raster/edges.js';
import type { Layers } from './raster/layers.js';
import * as pen from './raster/pen.js';
import { Shader } from './raster/shade.js';
import type { Surface } from './raster/surface.js';
import { UNITS } from './trace.js';

/** The step between widths of a pen stroke, in CSS pixels. */
const WIDTH_STEP = 0.3;
/** A texture coordinate that changes by this many times its slope has jumped to another shape, and passed no stroke. */
const MAX_STROKE_STEP = 3;
/** The most that light brightens a paint. */
const BRIGHTEST = 1.09;
/** The share of white that stands for a full highlight. */
const GLINT_WHITE = 0.34;

/** A paint in the fullest light. */
function brighten(color: Color): Color {
  const channel = (shift: number) => Math.min(((color >> shift) & 255) * BRIGHTEST, 255) << shift;
  return channel(16) | channel(8) | channel(0);
}

/**
 * Draws a layer as a printer would: a flat fill for each paint, translucent black and white for the light, a mask for
 * fog and opacity, and the pen on top. Only what shows is drawn, so the size depends on the picture and not the scene.
 * `limit` is the most steps along the grid that the contours may take.
 */
export function* artwork(layers: Layers, surface: Surface, layer: number, limit: number): Work<string> {
  const { width, size } = layers;
  const { view, lineColor } = surface.setup;
  const { weight, ink } = view;
  const [depths, ids] = [layers.depths, layers.ids].map((values) => values.subarray(layer * size, (layer + 1) * size));
  const shader = new Shader(surface);
  const edges = new Edges(layers, surface);
  /** For each sample: one more than its fill, then its tones of shadow, highlight and fog. */
  const fills = new Int32Array(size);
  const tones = new Int32Array(size);
  /** For each sample of this row and the one above: the values whose contours are the two families of strokes. */
  const strokeValues = new Float64Array(4 * width);
  const strokeAt = (i: number, family: number) => 2 * (i % (2 * width)) + family;
  const strokeRates = new Float64Array(2);
  const [outer, seams, areas, strokes, lines, ...toneLayers] = Array.from({ length: 8 }, (): Paths => new Map());

  const isToneUsed = new Uint8Array(3 * 256);
  let [dots, count] = ['', 0];

  /** `size` is in samples. */
  const penOf = (color: Color, size: number, opacity = 1) =>
    (color & 0xffffff) + PEN * (16 * Math.round(UNITS * size) + Math.round(8 * opacity));
  const read = (i: number) => surface.read(ids[i], (i % width) + 0.5, ((i / width) | 0) + 0.5, depths[i]);

  /** A sample gets the dot of a stipple's square if the dot's middle lies in it. */
  function addDot(column: number, row: number): void {
    const side = pen.DOT_SPACING * weight;
    const [u, v] = [Math.floor((column + 0.5) / side), Math.floor((row + 0.5) / side)];
    const [x, y] = [side * pen.dotPlace(u, v, 0), side * pen.dotPlace(u, v, 1)];
    if (Math.floor(x) === column && Math.floor(y) === row && pen.dotExcess(u, v, shader.darkness) > 0)
      dots += `M${Math.round(UNITS * x)} ${Math.round(UNITS * y)}h1`;
  }

  /** Gives a sample its fill, its tones and the values of its strokes. */
  function shade(i: number): void {
    read(i);
    shader.shade();
    const { shading, halftone, isUnlit } = surface.material;
    tones[i] = Math.round(TONES * (1 - shader.opacity)) << 16;
    if (shading === 'ink' || shading === 'wireframe') {
      for (let family = 0; family < 2; family++) {
        surface.readStroke(family);
        strokeValues[strokeAt(i, family)] = surface.stroke;
        strokeRates[family] = surface.strokeRate;
      }
      if (shader.darkness && halftone === 'stipple') addDot(i % width, (i / width) | 0);
    }
    if (shading === 'wireframe') return;
    if (shading === 'ink' || isUnlit) return void (fills[i] = 1 + shader.color);
    fills[i] = 1 + brighten(shader.color);
    tones[i] |= Math.round(TONES * Math.max(1 - shader.light / BRIGHTEST, 0));
    tones[i] |= Math.round(TONES * GLINT_WHITE * shader.glint) << 8;
  }

  /** Adds a crack to the contours of the fills and tones that pass through it. */
  function addContours(i: number, other: number, crack: number): void {
    if (!ids[i] !== !ids[other]) append(outer, 0, crack);
    if (fills[i] !== fills[other]) {
      for (const fill of [fills[i], fills[other]]) if (fill) append(areas, fill - 1, crack);
      // Two fills that meet would each let some of the page through, so there is a line under them.
      if (fills[i] && fills[other]) append(seams, penOf(Math.min(fills[i], fills[other]) - 1, 1.5 * weight), crack);
    }
    for (let layer = 0; layer < 3 && tones[i] !== tones[other]; layer++) {
      const current = (tones[i] >> (8 * layer)) & 255;
      const next = (tones[other] >> (8 * layer)) & 255;
      isToneUsed[256 * layer + current] = 1;
      for (let tone = Math.min(current, next); tone < Math.max(current, next); count++)
        append(toneLayers[layer], ++tone, crack);
    }
    if (count > limit) throw new RangeError(`An SVG has at most ${limit} steps of contour. Show less, or save a PNG.`);
  }

  /** Wires are where the slice or the stack passes a whole number, and along the shape's edge. */
  function addWire(i: number, other: number, front: number, crack: number): void {
    const cell = (k: number, family: number) => Math.floor(strokeValues[strokeAt(k, family)]);
    const family = ids[i] && ids[other] ? [0, 1].findIndex((family) => cell(i, family) !== cell(other, family)) : 0;
    if (family < 0) return;
    read(front);
    shader.shade();
    append(strokes, penOf(blend(0, shader.color, shader.light), weight) + family / 2, crack);
  }

  function addHatching(i: number, other: number, crack: number, pattern: string, darkness: number): void {
    for (let family = 0; family < pen.familiesOf(pattern); family++) {
      const rate = strokeRates[family];
      const value = strokeValues[strokeAt(i, family)];
      // A texture coordinate jumps by a whole number at a seam.
      const change = value - strokeValues[strokeAt(other, family)];
      const turn = change - Math.round(change);
      const octave = pen.octaveOf(rate, weight);
      const period = pen.periodOf(octave);
      const [from, to] = [Math.floor(value / period), Math.floor((value - turn) / period)];
      if (!rate || from === to || Math.abs(turn) > MAX_STROKE_STEP * rate) continue;
      const full = (pen.shareOf(pattern, family, darkness, octave, Math.max(from, to)) * period) / rate / weight;
      // A stroke of varying width is drawn as several of fixed widths, one over another.
      for (let size = WIDTH_STEP; size < full; size += WIDTH_STEP)
        append(strokes, penOf(ink, size * weight) + family / 2, crack);
    }
  }

  yield* each(size, (i) => {
    if (!(ids[i] || ids[i - 1] || ids[i - width])) return;
    if (ids[i]) shade(i);
    const darkness = ids[i] && shader.darkness;
    for (let side = 0; side < 2; side++) {
      const step = side ? 1 : width;
      const [other, crack] = [i - step, 2 * i + side];
      addContours(i, other, crack);
      const front = depths[other] > depths[i] ? other : i;
      if (!ids[front]) continue;
      surface.choose(ids[front]);
      const { shading, halftone } = surface.material;
      if (shading === 'wireframe') addWire(i, other, front, crack);
      else if (layer < 2 && edges.find(layer * size + i, step) && edges.strength >= 0.5)
        append(lines, penOf(lineColor, edges.width, edges.opacity), crack);
      else if (darkness && ids[other]) addHatching(i, other, crack, halftone, darkness);
    }
  });

  const dotPen = penOf(ink, pen.DOT_WIDTH * weight);
  const contours = { outer, seams, areas, strokes, lines, toneLayers, isToneUsed, dots, dotPen };
  return yield* artworkSvg(contours, view, `layer${layer}`);
}
