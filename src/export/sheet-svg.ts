import type { Work } from '../base/work.js';
import { PIXELS_AN_INCH } from '../description/paper.js';
import type { Size } from '../layout/plane.js';
import { CLEAR } from '../layout/usual-styles.js';
import type { Color } from '../scene/colors/color.js';
import type { Sheet } from './sheet.js';
import { escapeXml, flatElements, paintAs, svgStart } from './svg-elements.js';
import { traceLayers } from './svg.js';

const backdrop = ({ width, height }: Size, color = CLEAR) =>
  color < CLEAR ? `<rect width="${width}" height="${height}" ${paintAs('fill', color)}/>` : '';

/** A sheet as an SVG document. */
export function* sheetSvg(sheet: Sheet, background?: Color): Work<string[]> {
  const { title, paper, dpi, pictures, items } = sheet;
  // The whole pixels of a sheet can be a little higher or lower than its paper is.
  const box = dpi ? { width: sheet.width, height: +((sheet.width * paper.height) / paper.width).toFixed(3) } : sheet;
  const parts = [
    dpi ? svgStart(paper, box, PIXELS_AN_INCH) : svgStart(sheet, box),
    `<title>${escapeXml(title)}</title>`,
    backdrop(box, background),
  ];
  for (const [index, { scene, view, left, top, background }] of pictures.entries()) {
    const { group, layers: traced } = yield* traceLayers(scene, view);
    // The ids of masks and groups have to differ from picture to picture.
    const layers = traced.map((layer) => (index ? layer.replace(/id="|url\(#/g, `$&picture${index + 1}-`) : layer));
    const picture = [backdrop(view, background), group, layers[0], ...layers.slice(1).reverse(), '</g>'];
    parts.push(...(left || top ? [`<g transform="translate(${left} ${top})">`, ...picture, '</g>'] : picture));
  }
  return [...parts, ...flatElements(items), '</svg>'];
}
