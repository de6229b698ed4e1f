/** What an exported picture has in place of the page's HTML: its labels, legends and scale bars, as flat items. */
import { pathThrough, placed, rampItems, type FlatItem } from '../layout/flat.js';
import type { Layout } from '../layout/index.js';
import type { LegendBox } from '../layout/legend/blocks.js';
import type { PlacedLegend } from '../layout/legend/place.js';
import { around, type Point, type Size } from '../layout/plane.js';
import { scaleBarItems } from '../layout/scale-bar.js';
import type { BoxStyle, Font, LegendStyle } from '../layout/surroundings.js';
import { CLEAR, LEADER } from '../layout/usual-styles.js';
import { clamp } from '../math/vectors.js';
import type { Corner } from '../description/keywords.js';
import type { View } from '../scene/camera/view.js';

const RAMP_SLICES = 96;

/** Takes a point of the box to the picture. */
type Mapping = (point: Point) => Point;

const enlarged = (font: Font, factor: number): Font => ({ ...font, size: font.size * factor });

/** Labels are placed from the picture's centre, since the scene stays centred when the proportions change. */
function labelItems({ labels, box, ink }: Layout, { width, height, weight }: View): FlatItem[] {
  const mapped: Mapping = ({ x, y }) => ({
    x: width / 2 + weight * (x - box.width / 2),
    y: height / 2 + weight * (y - box.height / 2),
  });
  const shown = labels.filter(({ text }) => text);
  const lines = shown.flatMap(({ leader, opacity }): FlatItem[] => {
    if (!leader) return [];
    const paint = { lineWidth: weight * LEADER.width, color: ink, opacity: opacity * LEADER.opacity };
    return [pathThrough(leader.map(mapped), paint)];
  });
  const boxes = shown.flatMap(({ text, style, opacity, ...label }): FlatItem[] => {
    const size = { width: weight * label.width, height: weight * label.height };
    // HTML of several lines becomes one line, which is wider.
    const x = clamp(mapped(label).x, size.width / 2, width - size.width / 2);
    const { y } = mapped(label);
    const { left, top } = around({ x, y }, size);
    return [
      { kind: 'box', left, top, ...size, radius: weight * style.radius, color: style.background, opacity },
      { kind: 'text', text, x, y, font: enlarged(style.font, weight), color: style.color, opacity },
    ];
  });
  return [...lines, ...boxes];
}

/** The items of a box in a legend, and of those inside it. `origin` is the top left of the parent's content. */
function boxItems(box: LegendBox, styles: LegendStyle, outer: BoxStyle, origin: Point, scale: number): FlatItem[] {
  const { part, text, children } = box;
  const style = part ? styles[part] : outer;
  const [left, top, width, height] = [
    origin.x + scale * box.left,
    origin.y + scale * box.top,
    scale * box.width,
    scale * box.height,
  ];
  const fill = part && style.background < CLEAR ? style.background : box.fill === 'ink' ? style.color : box.fill;
  const items: FlatItem[] = [];
  const corners = box.outline?.map(([x, y]) => ({ x: left + x * width, y: top + y * height }));
  if (typeof fill === 'number' && corners) items.push(pathThrough(corners, { color: fill }));
  else if (typeof fill === 'number')
    items.push({ kind: 'box', left, top, width, height, radius: part && scale * style.radius, color: fill });
  if (typeof fill === 'function') items.push(...rampItems({ left, top, width, height }, fill, RAMP_SLICES));
  const middle = { x: left + width / 2, y: top + height / 2 };
  if (text)
    items.push({ kind: 'text', text: text.trim(), ...middle, font: enlarged(style.font, scale), color: style.color });
  const inner = { x: left + scale * style.inset[3], y: top + scale * style.inset[0] };
  return [...items, ...children.flatMap((child) => boxItems(child, styles, style, inner, scale))];
}

/** A legend where its layout puts it, in CSS pixels. */
export function legendItems({
  rectangle: { left, top, right, bottom },
  style,
  content,
  scale,
}: PlacedLegend): FlatItem[] {
  const { background, radius, inset } = style.legend;
  const origin = { x: left + inset[3], y: top + inset[0] };
  return [
    { kind: 'box', left, top, width: right - left, height: bottom - top, radius, color: background },
    ...content.boxes.flatMap((part) => boxItems(part, style, style.legend, origin, scale)),
  ];
}

/** In a picture of other proportions than its box, a legend or a scale bar keeps to its corner. */
function inCorner(items: FlatItem[], corner: Corner, box: Size, { width, height, weight }: View): FlatItem[] {
  const x = corner.endsWith('right') ? width - weight * box.width : 0;
  const y = corner.startsWith('bottom') ? height - weight * box.height : 0;
  return items.map((item) => placed(item, { x, y }, weight));
}

/** A layout in a picture of any size. */
export function overlayOf(layout: Layout | undefined, view: View): FlatItem[] {
  if (!layout) return [];
  const { box, legends, scaleBars } = layout;
  return [
    ...labelItems(layout, view),
    ...legends.flatMap((legend) => inCorner(legendItems(legend), legend.position, box, view)),
    ...scaleBars.flatMap((bar) => inCorner(scaleBarItems(bar), bar.position, box, view)),
  ];
}
