import type { Size } from '../layout/plane.js';
import type { Color } from '../scene/colors/color.js';
import { BASELINE, type OverlayItem } from './overlay.js';

/** XML has no way to write most control characters, or half of a surrogate pair. */
export const escapeXml = (text: string) =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A colour as the attributes of a fill or a stroke. */
export const paintAs = (name: string, color: Color, opacity = 1 - (color >>> 24) / 255): string =>
  `${name}="#${(color & 0xffffff).toString(16).padStart(6, '0')}"${opacity < 1 ? ` ${name}-opacity="${+opacity.toFixed(3)}"` : ''}`;

/** The start tag of a picture of some pixels that shows a box. With `dpi`, it has a size on paper. */
export function svgStart({ width, height }: Size, box: Size, dpi?: number): string {
  const lengthOf = (pixels: number) => (dpi ? `${+(pixels / dpi).toFixed(4)}in` : pixels);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${lengthOf(width)}" height="${lengthOf(height)}" viewBox="0 0 ${box.width} ${box.height}">`;
}

export function overlayElement(item: OverlayItem): string {
  const opacity = (item.opacity ?? 1) * (1 - (item.color >>> 24) / 255);
  const paint = paintAs(item.kind === 'line' ? 'stroke' : 'fill', item.color, opacity);
  if (item.kind === 'box') {
    const { left, top, width, height, radius = 0 } = item;
    return `<rect x="${left}" y="${top}" width="${width}" height="${height}" rx="${radius}" ${paint}/>`;
  }
  if (item.kind === 'polygon') return `<polygon points="${item.corners.join(' ')}" ${paint}/>`;
  if (item.kind === 'line') {
    return `<path d="M${item.x1} ${item.y1}L${item.x2} ${item.y2}" stroke-width="${item.width}" ${paint}/>`;
  }
  const { size, weight, family } = item.font;
  const font = `font-size="${size}" font-weight="${weight}" font-family="${escapeXml(family)}"`;
  const turn = item.isUpright ? ` transform="rotate(-90 ${item.x} ${item.y})"` : '';
  return `<text x="${item.x}" y="${item.y + BASELINE * size}" text-anchor="middle"${turn} ${font} ${paint}>${escapeXml(item.text)}</text>`;
}
