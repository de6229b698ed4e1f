/** Chooses the form of a legend that suits the box, and puts it in its corner. */
import type { Work } from '../../base/work.js';
import type { Id } from '../../description/entries.js';
import type { Mark } from '../../description/tags.js';
import type { Rectangle, Theme } from '../../scene/camera/view.js';
import type { ColorKey } from '../../scene/colors/key.js';
import { overlaps } from '../../scene/detail/cells.js';
import type { Scene } from '../../scene/scene.js';
import type { Point, Size } from '../plane.js';
import type { LegendStyle, MeasureText, Surroundings } from '../surroundings.js';
import { LEGEND, usualLegendStyle } from '../usual-styles.js';
import { withInset, type Block } from './blocks.js';
import { keysOf } from './keys.js';
import { typeset, type LegendForm } from './typeset.js';

export interface PlacedLegend {
  id: Id;
  position: Mark<'legend'>['position'];
  style: LegendStyle;
  rectangle: Rectangle;
  /** How far the legend has moved down from where its style puts it, or up if negative, to make way for a control. */
  shift: number;
  /** The content before it is scaled. */
  content: Block;
  scale: number;
}

const MAX_SWATCHES = 24;
/** In a small box the text shrinks in these steps, though not below this many pixels. */
const SCALES = [1, 0.9, 0.8];
const MIN_FONT_SIZE = 9.5;
/** A form will do if it leaves a round molecule this share of its size. A smaller font has to leave a little more. */
const ENOUGH_ROOM = 0.82;
const SHRINKING_COST = 0.3;
/** Names are cut only if that leaves this much more of the molecule's size. */
const CUTTING_COST = 0.08;
const ARRANGEMENTS = [false, true].flatMap((cutsNames) => [false, true].map((isBand) => ({ isBand, cutsNames })));
/** The largest share of the box's area that a legend takes. Past that, it lists fewer colours. */
const MAX_AREA = 0.48;
/** Between a legend and a control. */
const CONTROL_GAP = 4;

/** What one legend is laid out from. */
interface LegendJob {
  style: LegendStyle;
  measureText: MeasureText;
  box: Size;
  /** The largest that its content may be. */
  limit: Size;
}

function* measured(keys: ColorKey[], form: LegendForm, { style, measureText, limit }: LegendJob) {
  const content = yield* typeset(keys, style, measureText, form, limit);
  const scaled = { width: Math.ceil(content.width * form.scale), height: Math.ceil(content.height * form.scale) };
  return {
    content,
    size: withInset(scaled, style.legend),
    fits: scaled.width <= limit.width + 1 && scaled.height <= limit.height + 1,
  };
}

/** The forms with ever fewer swatches, and then with ever fewer keys. */
function* cuts(keys: ColorKey[]): Iterable<Pick<LegendForm, 'maxSwatches' | 'maxKeys'>> {
  for (const maxSwatches of [MAX_SWATCHES, 16, 12, 8, 6, 4]) yield { maxSwatches, maxKeys: keys.length };
  for (let maxKeys = Math.min(keys.length, 8); maxKeys > 0; maxKeys--) yield { maxSwatches: 2, maxKeys };
}

/** `undefined` if the box is too small for any form. */
function* formFor(keys: ColorKey[], job: LegendJob): Work<LegendForm | undefined> {
  const { width, height } = job.box;
  const scales = SCALES.filter((scale) => scale === 1 || scale * job.style.legend.font.size >= MIN_FONT_SIZE);
  for (const cut of cuts(keys)) {
    let best: { form: LegendForm; score: number } | undefined;
    for (const form of scales.flatMap((scale) =>
      ARRANGEMENTS.map((arrangement) => ({ ...cut, ...arrangement, scale })),
    )) {
      const { size, fits } = yield* measured(keys, form, job);
      if (!fits || size.width * size.height > MAX_AREA * width * height) continue;
      const room =
        Math.max(Math.min(width - size.width, height), Math.min(width, height - size.height)) / Math.min(width, height);
      if (room >= ENOUGH_ROOM && !best) return form;
      const score = Math.min(room, ENOUGH_ROOM) - SHRINKING_COST * (1 - form.scale) - CUTTING_COST * +form.cutsNames;
      if (score > (best?.score ?? -Infinity)) best = { form, score };
    }
    if (best) return best.form;
  }
  return undefined;
}

/** The rectangle in a corner, moved up or down until it is clear of the obstacles. */
export function inCorner(position: string, { width, height }: Size, box: Size, gaps: Point, obstacles: Rectangle[]) {
  const isTop = position.startsWith('top');
  const left = position.endsWith('left') ? gaps.x : box.width - gaps.x - width;
  const start = isTop ? gaps.y : box.height - gaps.y - height;
  const at = (top: number) => ({ left, top, right: left + width, bottom: top + height });
  let top = start;
  for (const obstacle of obstacles.toSorted((a, b) => (isTop ? a.top - b.top : b.bottom - a.bottom))) {
    if (overlaps(at(top), obstacle)) top = isTop ? obstacle.bottom + CONTROL_GAP : obstacle.top - CONTROL_GAP - height;
  }
  return { rectangle: at(top), shift: top - start };
}

/** All that a label, an automatic view or a further legend has to keep clear of. */
export const obstaclesOf = ({ controls }: Surroundings, placed: { rectangle: Rectangle }[]): Rectangle[] => [
  ...controls,
  ...placed.map(({ rectangle }) => rectangle),
];

const swatchCount = (keys: ColorKey[]) => keys.flatMap(({ swatches }) => swatches).length;
const fuller = (a: ColorKey[], b: ColorKey[]) => (swatchCount(a) < swatchCount(b) ? b : a);

/** Lays out the legends of a scene. Each has the form that suits the `reference` scene, unless that has fewer swatches. */
export function* placeLegends(
  scene: Scene,
  reference: Scene,
  box: Size,
  theme: Theme,
  surroundings: Surroundings,
): Work<PlacedLegend[]> {
  const { measureText, controls } = surroundings;
  const legends: PlacedLegend[] = [];
  for (const { id, writes, corner: position, isHidden } of scene.description.marks) {
    if (writes !== 'legend' || !position || isHidden) continue;
    const style = surroundings.legends[id] ?? usualLegendStyle(theme);
    const keys = style.legend.isHidden ? [] : keysOf(scene);
    const frame = withInset({ width: 2 * LEGEND.gap, height: 2 * LEGEND.gap }, style.legend);
    const taken = controls.reduce((sum, { top, bottom }) => sum + bottom - top + CONTROL_GAP, 0);
    const job = {
      style,
      measureText,
      box,
      limit: { width: box.width - frame.width, height: box.height - frame.height - taken },
    };
    const form = keys.length
      ? yield* formFor(reference === scene ? keys : fuller(keysOf(reference), keys), job)
      : undefined;
    if (!form) continue;
    const { content, size } = yield* measured(keys, form, job);
    const obstacles = obstaclesOf(surroundings, legends);
    legends.push({
      id,
      position,
      style,
      content,
      scale: form.scale,
      ...inCorner(position, size, box, style.gaps, obstacles),
    });
  }
  return legends;
}
