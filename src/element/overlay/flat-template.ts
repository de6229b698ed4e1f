import { html, nothing, svg } from 'lit';
import { BASELINE, pathData, type FlatItem } from '../../layout/flat.js';
import type { Size } from '../../layout/plane.js';

function itemTemplate(item: FlatItem): unknown {
  if (item.kind === 'image') return nothing;
  if (item.kind === 'box')
    return svg`<rect x=${item.left} y=${item.top} width=${item.width} height=${item.height} rx=${item.radius ?? 0} />`;
  if (item.kind === 'path') {
    const { lineWidth } = item;
    return lineWidth
      ? svg`<path d=${pathData(item)} fill="none" stroke="currentColor" stroke-width=${lineWidth} />`
      : svg`<path d=${pathData(item)} />`;
  }
  const { text, x, y, font, anchor = 'middle' } = item;
  return svg`<text x=${x} y=${y + BASELINE * font.size} text-anchor=${anchor} font-weight=${font.weight}>${text}</text>`;
}

/** Lines and text over a box of a page. They take their colour and their font from there, and so follow its CSS at once. */
export const flatTemplate = (items: FlatItem[], { width, height }: Size): unknown =>
  html`<svg viewBox="0 0 ${width} ${height}" fill="currentColor" direction="ltr">${items.map(itemTemplate)}</svg>`;
