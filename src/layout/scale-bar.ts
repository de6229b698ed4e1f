/** A bar that shows a length, in a corner of a picture. It holds at the depth of the picture's middle. */
import { warningOn, type Warning } from '../description/values.js';
import type { Id } from '../description/entries.js';
import type { Corner } from '../description/keywords.js';
import type { Rectangle, Theme } from '../scene/camera/view.js';
import type { Scene } from '../scene/scene.js';
import type { FlatItem } from './flat.js';
import { inCorner } from './legend/place.js';
import type { Size } from './plane.js';
import type { BoxStyle, Surroundings } from './surroundings.js';
import { usualLabelStyle } from './usual-styles.js';

/** The place that is kept free for a bar, whatever the zoom. */
export interface ScaleBarPlace {
  id: Id;
  position: Corner;
  style: BoxStyle;
  rectangle: Rectangle;
  /** In ångströms. */
  askedLength?: number;
}

export interface ScaleBar extends ScaleBarPlace {
  /** In ångströms. It is a round length if the one that was asked for does not fit the box. */
  length: number;
  width: number;
  text: string;
  textWidth: number;
}

/** A bar of a round length takes at most this share of the box's width. */
const MAX_SHARE = 0.25;
/** In ems: the bar's thickness, and its distance from the box's edges. */
const THICKNESS = 0.16;
const MARGIN = 0.6;

/** `obstacles` are the legends and controls that a bar makes way for. */
export function placeScaleBars(
  { description }: Scene,
  box: Size,
  theme: Theme,
  { labels }: Surroundings,
  obstacles: Rectangle[],
): ScaleBarPlace[] {
  const places: ScaleBarPlace[] = [];
  for (const mark of description.marks) {
    const { id, writes, corner: position, barLength: askedLength, isHidden } = mark;
    const style = labels[id] ?? usualLabelStyle(mark, theme);
    if (writes !== 'bar' || !position || isHidden || style.isHidden) continue;
    const margin = MARGIN * style.font.size;
    const size = {
      width: askedLength ? box.width - 2 * margin : MAX_SHARE * box.width,
      height: style.lineHeight + THICKNESS * style.font.size,
    };
    const taken = [...obstacles, ...places.map(({ rectangle }) => rectangle)];
    const { rectangle } = inCorner(position, size, box, { x: margin, y: margin }, taken);
    places.push({ id, position, style, rectangle, askedLength });
  }
  return places;
}

/** The greatest of 1, 2, 5, 10, 20 and so on, or of their fractions, that is within a limit. */
function roundLength(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return +([5, 2, 1].find((digit) => digit * power <= limit)! * power).toPrecision(1);
}

/** `scale` is in pixels for each ångström. */
export function scaleBarAt(place: ScaleBarPlace, scale: number, box: Size, { measureText }: Surroundings): ScaleBar {
  const { askedLength = Infinity, rectangle, style } = place;
  const fits = askedLength * scale <= rectangle.right - rectangle.left;
  const length = fits ? askedLength : roundLength((MAX_SHARE * box.width) / scale);
  const text = `${length} Å`;
  return { ...place, length, width: length * scale, text, textWidth: measureText(text, style.font) };
}

/** The bar, with its length written over its middle. */
export function scaleBarItems({ position, style, rectangle, width, text, textWidth }: ScaleBar): FlatItem[] {
  const { font, color, lineHeight } = style;
  const half = Math.max(width, textWidth) / 2;
  const x = position.endsWith('left') ? rectangle.left + half : rectangle.right - half;
  const top = rectangle.top + lineHeight;
  return [
    { kind: 'box', left: x - width / 2, top, width, height: THICKNESS * font.size, color },
    { kind: 'text', text, x, y: top - lineHeight / 2, font, color },
  ];
}

/** For a bar that could not have the length that it was asked for. */
export const scaleWarning = ({ askedLength, length }: ScaleBar): Warning | undefined =>
  askedLength && askedLength !== length
    ? warningOn('length', `${askedLength}`, `the picture is narrower than that, so the scale bar shows ${length} Å.`)
    : undefined;
