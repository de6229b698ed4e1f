/**
 * The one form of all that is flat in a figure: labels, legends, plots, strips, and the letters and arrows of a sheet.
 * SVG, PDF and a canvas each have one writer for it. Lengths are in pixels from the top left.
 */
import type { Color } from '../scene/colors/color.js';
import type { Box, Point } from './plane.js';
import type { Font } from './surroundings.js';

export type FlatItem = FlatBox | FlatPath | FlatImage | FlatText;

interface Grouped {
  /** In an SVG, neighbours in a list that have the same one share an element with this id. */
  group?: string;
}

interface Painted extends Grouped {
  color: Color;
  opacity?: number;
}

interface FlatBox extends Painted, Box {
  kind: 'box';
  /** The radius of the corners. */
  radius?: number;
}

export interface FlatPath extends Painted {
  kind: 'path';
  start: Point;
  /** The end of a straight line, or the two control points and the end of a cubic curve. */
  segments: Point[][];
  /** With a width the path is a line. Without one it is filled. */
  lineWidth?: number;
  isClosed?: boolean;
  /** The lengths of a dash and of a gap. */
  dashes?: number[];
  /** Whether the line and its dashes have round ends. */
  isRound?: boolean;
}

/** Opaque pixels, as red, green, blue and 255 for a canvas, and as a PNG for a file. */
export interface Bitmap {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
  png: Uint8Array<ArrayBuffer>;
}

/** Its pixels keep sharp edges when it is enlarged. */
interface FlatImage extends Grouped, Box {
  kind: 'image';
  bitmap: Bitmap;
}

/** One line of text. `y` is the middle of the line, and so is `x` unless it has an `anchor`. */
export interface FlatText extends Painted, Point {
  kind: 'text';
  text: string;
  font: Font;
  anchor?: 'start' | 'end';
  /** Whether it reads upwards. */
  isUpright?: boolean;
}

/** From the middle of a line of text down to its baseline, in shares of the font's size. */
export const BASELINE = 0.35;

/** An item's own opacity together with its colour's. */
export const opacityOf = ({ color, opacity = 1 }: Painted): number => opacity * (1 - (color >>> 24) / 255);

/** Straight lines through some points. */
export const pathThrough = (
  [start, ...others]: Point[],
  paint: Omit<FlatPath, 'kind' | 'start' | 'segments'>,
): FlatPath => ({
  kind: 'path',
  start,
  segments: others.map((point) => [point]),
  ...paint,
});

/** A line round a box. */
export function outline({ left, top, width, height }: Box, color: Color, lineWidth: number): FlatPath {
  const [right, bottom] = [left + width, top + height];
  const corners = [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  return pathThrough(corners, { color, lineWidth, isClosed: true });
}

/** A path as SVG writes it, which a canvas and a PDF read too. */
export function pathData({ start, segments, isClosed }: FlatPath): string {
  const pair = ({ x, y }: Point) => `${+x.toFixed(3)} ${+y.toFixed(3)}`;
  const steps = segments.map((points) => `${points.length > 1 ? 'C' : 'L'}${points.map(pair).join(' ')}`);
  return `M${pair(start)}${steps.join('')}${isClosed ? 'Z' : ''}`;
}

/** Enlarges an item about the origin, and then moves the origin to a point. */
export function placed(item: FlatItem, origin: Point, factor = 1): FlatItem {
  const mapped = ({ x, y }: Point) => ({ x: origin.x + factor * x, y: origin.y + factor * y });
  if (item.kind === 'text') return { ...item, ...mapped(item), font: { ...item.font, size: factor * item.font.size } };
  if (item.kind === 'path') {
    const { start, segments, lineWidth, dashes } = item;
    const lines = { start: mapped(start), segments: segments.map((points) => points.map(mapped)) };
    return {
      ...item,
      ...lines,
      lineWidth: lineWidth && factor * lineWidth,
      dashes: dashes?.map((length) => factor * length),
    };
  }
  const { x: left, y: top } = mapped({ x: item.left, y: item.top });
  const box = { left, top, width: factor * item.width, height: factor * item.height };
  return item.kind === 'box' ? { ...item, ...box, radius: item.radius && factor * item.radius } : { ...item, ...box };
}

/** A ramp of colours as flat slices. Each slice extends under the later ones, so that no seam shows. */
export function rampItems(box: Box, colorAt: (share: number) => Color, slices: number): FlatItem[] {
  return Array.from({ length: slices }, (_, slice) => {
    const before = (box.width * slice) / slices;
    return {
      ...box,
      kind: 'box',
      left: box.left + before,
      width: box.width - before,
      color: colorAt(slice / (slices - 1)),
    };
  });
}
