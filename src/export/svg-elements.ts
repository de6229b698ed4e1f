import { BASELINE, opacityOf, pathData, type FlatItem } from '../layout/flat.js';
import type { Size } from '../layout/plane.js';
import type { Color } from '../scene/colors/color.js';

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

const base64Of = (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export function flatElement(item: FlatItem): string {
  if (item.kind === 'image') {
    const { left, top, width, height, bitmap } = item;
    // Inkscape 1.2 shows no image that has a plain `href`.
    return `<image x="${left}" y="${top}" width="${width}" height="${height}" image-rendering="optimizeSpeed" style="image-rendering: pixelated" xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="data:image/png;base64,${base64Of(bitmap.png)}"/>`;
  }
  const fill = paintAs('fill', item.color, opacityOf(item));
  if (item.kind === 'box') {
    const { left, top, width, height, radius = 0 } = item;
    return `<rect x="${left}" y="${top}" width="${width}" height="${height}" rx="${radius}" ${fill}/>`;
  }
  if (item.kind === 'path') {
    const { start, segments, lineWidth, color, dashes, isRound } = item;
    const ends = `${dashes ? ` stroke-dasharray="${dashes.join(' ')}"` : ''}${isRound ? ' stroke-linecap="round"' : ''}`;
    if (lineWidth)
      return `<path d="${pathData(item)}" stroke-width="${lineWidth}" ${paintAs('stroke', color, opacityOf(item))} fill="none"${ends}/>`;
    if (segments.some(({ length }) => length > 1)) return `<path d="${pathData(item)}" ${fill}/>`;
    return `<polygon points="${[start, ...segments.flat()].map(({ x, y }) => [x, y]).join(' ')}" ${fill}/>`;
  }
  const { size, weight, family } = item.font;
  const font = `font-size="${size}" font-weight="${weight}" font-family="${escapeXml(family)}"`;
  const turn = item.isUpright ? ` transform="rotate(-90 ${item.x} ${item.y})"` : '';
  return `<text x="${item.x}" y="${item.y + BASELINE * size}" text-anchor="${item.anchor ?? 'middle'}"${turn} ${font} ${fill}>${escapeXml(item.text)}</text>`;
}

/** The items as elements, in their groups. A group that comes again gets a number, as in `bonds-2`. */
export function flatElements(items: FlatItem[]): string[] {
  const counts = new Map<string, number>();
  return items.map((item, index) => {
    const { group } = item;
    if (!group) return flatElement(item);
    const [opens, closes] = [-1, 1].map((step) => items[index + step]?.group !== group);
    const count = (counts.get(group) ?? 0) + +opens;
    counts.set(group, count);
    return `${opens ? `<g id="${group}${count > 1 ? `-${count}` : ''}">` : ''}${flatElement(item)}${closes ? '</g>' : ''}`;
  });
}
