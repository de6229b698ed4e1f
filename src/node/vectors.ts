/**
 * Draws and measures SVG with resvg, in one font that comes with the package, so that every machine gives the same
 * pixels.
 */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { escapeXml } from '../export/svg-elements.js';
import type { Font, MeasureText } from '../layout/surroundings.js';
import type { Rectangle } from '../scene/camera/view.js';

interface VectorPainter {
  measureText: MeasureText;
  /** A part of a picture of SVG elements, as red, green, blue and opacity. The colours are multiplied by the opacity. */
  draw(elements: string, part: Rectangle): Uint8Array;
}

const FONTS = ['400Regular', '700Bold'].map((name) => `@expo-google-fonts/arimo/${name}/Arimo_${name}.ttf`);
/** Text is measured at this size, in pixels. */
const MEASURED_SIZE = 100;
/** Past this many, the cached widths become the older ones, so that those of the figure in hand are not lost. */
const MAX_WIDTHS = 5000;

const readPackaged = (path: string) => readFile(createRequire(import.meta.url).resolve(path));

/** The regular and the bold font. */
export const readFonts = (): Promise<Buffer[]> => Promise.all(FONTS.map(readPackaged));

export const isBold = ({ weight }: Font): boolean => +weight > 500;

async function createPainter(): Promise<VectorPainter> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  const [fontBuffers] = await Promise.all([
    readFonts(),
    readPackaged('@resvg/resvg-wasm/index_bg.wasm').then(initWasm),
  ]);

  /** The memory of WebAssembly has to be freed by hand. */
  function using<Resource extends { free(): void }, Result>(
    resource: Resource,
    use: (resource: Resource) => Result,
  ): Result {
    try {
      return use(resource);
    } finally {
      resource.free();
    }
  }
  function open(elements: string, { left, top, right, bottom }: Rectangle) {
    const [width, height] = [right - left, bottom - top];
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}">${elements}</svg>`;
    return new Resvg(svg, { font: { fontBuffers, defaultFontFamily: 'Arimo' } });
  }

  let widths = new Map<string, number>();
  let olderWidths = widths;
  /** resvg measures only the ink, so bars round the text make the width include its spaces and side bearings. */
  function barredWidth(text: string, isBold: boolean): number {
    const element = `<text font-size="${MEASURED_SIZE}" font-weight="${isBold ? 700 : 400}">|${escapeXml(text)}|</text>`;
    if (widths.size > MAX_WIDTHS) [olderWidths, widths] = [widths, new Map()];
    if (olderWidths.has(element)) widths.set(element, olderWidths.get(element)!);
    if (!widths.has(element)) {
      const picture = open(element, { left: 0, top: 0, right: 1, bottom: 1 });
      widths.set(
        element,
        using(picture, (svg) => using(svg.getBBox()!, ({ width }) => width)),
      );
    }
    return widths.get(element)!;
  }

  return {
    measureText(text, font) {
      return ((barredWidth(text, isBold(font)) - barredWidth('', isBold(font))) * font.size) / MEASURED_SIZE;
    },
    draw: (elements, part) => using(open(elements, part), (picture) => using(picture.render(), ({ pixels }) => pixels)),
  };
}

let painter: Promise<VectorPainter> | undefined;

/** Loaded on first use, since a picture without text or lines does not need resvg. */
export const loadVectorPainter = (): Promise<VectorPainter> => (painter ??= createPainter());
