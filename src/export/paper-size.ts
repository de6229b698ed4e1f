/** From the sizes that an export is asked for, in pixels or on paper, to its box, its pixels and its paper. */
import { LENGTH_RULE, PIXELS_AN_INCH, pixelsIn, type Length } from '../description/paper.js';
import type { Warning } from '../description/values.js';
import type { Size } from '../layout/plane.js';
import { pictureSize } from './picture-size.js';

/** How large an exported figure is. */
export interface PaperOptions {
  /** A number of pixels, or a length on paper such as `89mm`, at which text keeps its CSS size. */
  width?: number | Length;
  height?: number | Length;
  /** Pixels to the inch, by default 300 for a size on paper. Beside a number of pixels it is only written into the file. */
  dpi?: number;
}

export interface FileSize extends Size {
  /** In CSS pixels. */
  paper: Size;
  /** The resolution to write into the file. */
  dpi?: number;
}

/** The size at which a sheet is laid out, in CSS pixels, and what decides its pixels. */
export interface SheetFormat {
  width: number;
  height?: number;
  pixels: Partial<Size>;
  dpi?: number;
}

const PRINT_DPI = 300;
/** Up to this, a number could be the width or the height of a page in millimetres. */
const MAX_PAGE_MM = 300;

const hasSide = ({ width, height }: Partial<Size>) => (width ?? height) !== undefined;

/** A side in the picture's pixels, or else on paper in CSS pixels. */
function sideOf(name: string, given?: number | string): { pixels?: number; paper?: number } {
  if (typeof given !== 'string' || /^[\d.]+$/.test(given)) return { pixels: given === undefined ? undefined : +given };
  const length = pixelsIn(given);
  if (!length) throw new RangeError(`The ${name} must be a number of pixels, or ${LENGTH_RULE}, not "${given}".`);
  return /px\s*$/i.test(given) ? { pixels: length } : { paper: length };
}

function sidesOf(options: PaperOptions): { pixels: Partial<Size>; paper: Partial<Size> } {
  const [width, height] = [sideOf('width', options.width), sideOf('height', options.height)];
  if ((width.pixels && height.paper) || (width.paper && height.pixels))
    throw new RangeError('Give the width and the height both in pixels, or both on paper.');
  return {
    pixels: { width: width.pixels, height: height.pixels },
    paper: { width: width.paper, height: height.paper },
  };
}

/** The sides in pixels, for a movie, which has no paper. */
export function inPixels(options: PaperOptions): Record<keyof Size, number | undefined> {
  const { pixels, paper } = sidesOf(options);
  if (hasSide(paper)) throw new RangeError('The width and the height of a movie are in pixels.');
  return { width: pixels.width, height: pixels.height };
}

/** Without `pixels`, a box is drawn at its size on paper. */
export function fileSize(box: Size, pixels: Partial<Size>, dpi?: number): FileSize {
  const size = pictureSize(box, { ...pixels, dpi }, (box.width * (dpi ?? PIXELS_AN_INCH)) / PIXELS_AN_INCH);
  const factor = dpi ? PIXELS_AN_INCH / dpi : Math.max(box.width / size.width, box.height / size.height);
  return { ...size, dpi, paper: hasSide(pixels) ? { width: factor * size.width, height: factor * size.height } : box };
}

/**
 * The size of one viewer's file, and the viewer's box. That is its size on paper, unless it is `given`. `isPage` is for
 * a type that has a size on paper even if none is asked for.
 */
export function viewerSize(options: PaperOptions, usual: Size, given?: Size, isPage = false): FileSize & { box: Size } {
  const { pixels, paper } = sidesOf(options);
  const box = given ?? usual;
  const aspect = box.width / box.height;
  const width = paper.width ?? (paper.height && paper.height * aspect);
  if (width) {
    const page = { width, height: paper.height ?? width / aspect };
    const size = fileSize(page, {}, options.dpi ?? PRINT_DPI);
    // The box has the shape of the whole pixels, so that text is enlarged by exactly as much as the paper is.
    return { ...size, box: given ?? { width, height: (width * size.height) / size.width } };
  }
  if (hasSide(pixels)) return { ...fileSize(box, pixels, options.dpi), box };
  return { ...(isPage ? fileSize(box, {}, options.dpi ?? PRINT_DPI) : fileSize(box, box, options.dpi)), box };
}

/** `attribute` is the sheet's `width`, and `usualWidth` is taken without one. */
export function sheetFormat(
  options: PaperOptions,
  attribute: string | undefined,
  usualWidth: number,
  isPage = false,
): SheetFormat {
  const { pixels, paper } = sidesOf(options);
  const width = paper.width ?? pixelsIn(attribute ?? '') ?? usualWidth;
  const isOnPaper = hasSide(paper) || !!sideOf('width', attribute).paper;
  const height = pixels.width && pixels.height ? (width * pixels.height) / pixels.width : paper.height;
  const format = {
    width,
    height,
    pixels,
    dpi: options.dpi ?? ((isOnPaper || isPage) && !hasSide(pixels) ? PRINT_DPI : undefined),
  };
  // A width that is too large is refused before any work is done.
  if (!hasSide(pixels)) sheetPixels({ width, height: height ?? 1 }, format);
  return format;
}

export const sheetPixels = ({ width, height }: Size, { pixels, dpi }: SheetFormat): FileSize =>
  fileSize({ width, height }, pixels, dpi);

/** For a figure that is meant for print: about a side that has no unit, and is small enough to be in millimetres. */
export function unitWarnings(options: PaperOptions): Warning[] {
  return (['width', 'height'] as const).flatMap((name) => {
    const side = Number(options[name]);
    const other = Number(options[name === 'width' ? 'height' : 'width']);
    if (!(side <= MAX_PAGE_MM) || other > MAX_PAGE_MM) return [];
    return { message: `The ${name} ${side} is in pixels. Write ${side}mm for millimetres, or ${side}px to keep it.` };
  });
}
