import type { Work } from '../base/work.js';
import { clamp } from '../math/vectors.js';
import { viewOf, type View } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import { MAX_LAYERS } from '../scene/finish.js';
import type { Scene } from '../scene/scene.js';
import { artwork, paintAs } from './artwork.js';
import { BASELINE, type OverlayItem } from './overlay.js';
import { rasterize } from './raster.js';
import { UNITS } from './trace.js';

interface SvgOptions {
  title: string;
  background?: Color;
  overlay?: OverlayItem[];
}

/** The grid on which hidden parts are found has two points a CSS pixel each way, and this many in all. */
const MIN_SAMPLES = 1_500_000;
const MAX_SAMPLES = 4_000_000;
/** The steps along the grid that the contours of a layer's light may take, before they are fitted with curves. */
const MAX_STEPS = 20_000_000;

/** XML has no way to write most control characters, or half of a surrogate pair. */
const escape = (text: string) =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function overlayElement(item: OverlayItem): string {
  const paint = `${paintAs(item.kind === 'line' ? 'stroke' : 'fill', item.color)} opacity="${item.opacity ?? 1}"`;
  if (item.kind === 'box') {
    const { left, top, width, height, radius = 0 } = item;
    return `<rect x="${left}" y="${top}" width="${width}" height="${height}" rx="${radius}" ${paint}/>`;
  }
  if (item.kind === 'line') {
    return `<path d="M${item.x1} ${item.y1}L${item.x2} ${item.y2}" stroke-width="${item.width}" ${paint}/>`;
  }
  const { size, weight, family } = item.font;
  const font = `font-size="${size}" font-weight="${weight}" font-family="${escape(family)}"`;
  return `<text x="${item.x}" y="${item.y + BASELINE * size}" text-anchor="middle" ${font} ${paint}>${escape(item.text)}</text>`;
}

/** The view as an SVG document: what shows is found on a fine grid, and its contours are fitted with curves. */
export function* exportSvg(
  scene: Scene,
  view: View,
  { title, background, overlay = [] }: SvgOptions,
  limit = MAX_STEPS,
): Work<string[]> {
  const { width, height } = view;
  const area = width * height;
  const density = Math.sqrt(clamp((4 * area) / view.weight ** 2, MIN_SAMPLES, MAX_SAMPLES) / area);
  const [columns, rows] = [width, height].map((size) => Math.ceil(size * density));
  const grid = { ...viewOf(scene, view, columns, rows), width: columns + 2, height: rows + 2 };
  const layers: string[] = [];
  let opaque: Float32Array | undefined;
  let last: Float32Array | undefined;
  for (let index = 0; index <= MAX_LAYERS; index++) {
    const layer = yield* rasterize(scene, grid, opaque, last);
    if (!layer) break;
    layers.splice(
      +!!index,
      0,
      yield* artwork(scene, index > 1 ? { ...grid, outline: 0 } : grid, layer, `layer${index}`, limit),
    );
    if (index) last = layer.depths;
    else opaque = layer.depths;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escape(title)}</title>`,
    background === undefined ? '' : `<rect width="${width}" height="${height}" ${paintAs('fill', background)}/>`,
    `<g transform="scale(${width / columns / UNITS} ${height / rows / UNITS}) translate(-${UNITS} -${UNITS})" fill="none" fill-rule="evenodd" stroke-linejoin="round">`,
    ...layers,
    '</g>',
    ...overlay.map(overlayElement),
    '</svg>',
  ];
}
