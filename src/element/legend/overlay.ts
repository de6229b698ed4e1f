/** A legend in an exported picture, as the page has laid it out and styled it. */
import type { OverlayItem } from '../../export/overlay.js';
import type { View } from '../../scene/camera/view.js';
import { parseColor } from '../css-color.js';
import type { Ramp } from './template.js';

const RAMP_SLICES = 96;
const CLEAR = 0xff000000;

/** The lines of a text node, as the page has wrapped it. */
function linesOf(node: Text): { text: string; rect: DOMRect }[] {
  const lines: Range[] = [];
  for (const { 0: character, index } of node.data.matchAll(/\S/gu)) {
    const range = new Range();
    range.setStart(node, index);
    range.setEnd(node, index + character.length);
    const { top, height } = range.getBoundingClientRect();
    const line = lines.at(-1);
    if (line && top < line.getBoundingClientRect().top + height / 2) line.setEnd(node, range.endOffset);
    else lines.push(range);
  }
  return lines.map((line) => ({ text: `${line}`, rect: line.getBoundingClientRect() }));
}

/** `legend` is laid out in `box`. In a picture of other proportions, it keeps to the corner that `position` names. */
export function overlayOf(legend: HTMLElement, box: Element, position: string, view: View): OverlayItem[] {
  const outer = box.getBoundingClientRect();
  // The rectangles include any CSS transform.
  const scale = (view.weight * view.box[0]) / outer.width;
  const shiftX = position.endsWith('right') ? view.width - scale * outer.width : 0;
  const shiftY = position.startsWith('bottom') ? view.height - scale * outer.height : 0;
  const placed = ({ left, top, width, height }: DOMRect) => ({
    left: shiftX + scale * (left - outer.left),
    top: shiftY + scale * (top - outer.top),
    width: scale * width,
    height: scale * height,
  });

  const items: OverlayItem[] = [];
  function add(element: Ramp): void {
    const style = getComputedStyle(element);
    if (style.display === 'none' || style.visibility === 'hidden') return;
    const frame = placed(element.getBoundingClientRect());
    const color = parseColor(style.backgroundColor) ?? CLEAR;
    if (color < CLEAR)
      items.push({ kind: 'box', ...frame, color, radius: parseFloat(style.borderRadius) * view.weight });
    for (let slice = 0; element.colorAt && slice < RAMP_SLICES; slice++) {
      // Each slice reaches under all that follow, so that no seam shows.
      const before = (frame.width * slice) / RAMP_SLICES;
      const rest = { left: frame.left + before, width: frame.width - before };
      items.push({ kind: 'box', ...frame, ...rest, color: element.colorAt(slice / (RAMP_SLICES - 1)) });
    }
    const font = { size: parseFloat(style.fontSize) * view.weight, weight: style.fontWeight, family: style.fontFamily };
    for (const node of (element.shadowRoot ?? element).childNodes) {
      if (node instanceof HTMLElement) add(node);
      for (const { text, rect } of node instanceof Text ? linesOf(node) : []) {
        const { left, top, width, height } = placed(rect);
        const middle = { x: left + width / 2, y: top + height / 2 };
        items.push({ kind: 'text', text, ...middle, font, color: parseColor(style.color) ?? 0 });
      }
    }
  }
  add(legend);
  return items;
}
