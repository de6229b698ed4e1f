/** A layout starts without a pause, and resvg is slow. So its texts are limited, and measured beforehand. */
import type { Work } from '../base/work.js';
import { keysOf } from '../layout/legend/keys.js';
import { placeLegends, type PlacedLegend } from '../layout/legend/place.js';
import type { Size } from '../layout/plane.js';
import type { MeasureText, Surroundings } from '../layout/surroundings.js';
import { labelStyleOf } from '../layout/usual-styles.js';
import type { Theme } from '../scene/camera/view.js';
import type { Scene } from '../scene/scene.js';
import { checkLimit } from '../structure/limits.js';

const MAX_LABELS = 2000;
/** In characters. The time that resvg takes grows with the square of a text's length. */
const MAX_TEXT = 2000;
const MAX_ALL_LABELS = 50_000;
const MAX_LEGENDS = 10;
/** A key is a list of colours under one title, or a colour scale. */
const MAX_KEYS = 50;

function* measureLabels(scene: Scene, theme: Theme, { labels, contents, measureText }: Surroundings): Work<void> {
  const texts = scene.description.marks.flatMap((mark) => {
    const { font } = labelStyleOf(mark, theme, labels[mark.id]);
    return (scene.captions.get(mark.id) ?? []).map(({ text, isPinned }) => ({
      text: text || (isPinned && contents[mark.id]?.text) || '',
      font,
    }));
  });
  checkLimit(texts.length, MAX_LABELS, 'labels in a picture');
  for (const { text } of texts) checkLimit(text.length, MAX_TEXT, 'characters in a label');
  checkLimit(texts.map(({ text }) => text).join('').length, MAX_ALL_LABELS, 'characters in all labels');
  for (const { text, font } of texts) {
    measureText(text, font);
    yield;
  }
}

function* layOutLegends(scene: Scene, box: Size, theme: Theme, surroundings: Surroundings): Work<PlacedLegend[]> {
  const legends = scene.description.marks.filter(({ writes, isHidden }) => writes === 'legend' && !isHidden);
  checkLimit(legends.length, MAX_LEGENDS, 'legends in a picture');
  if (!legends.length) return [];
  checkLimit(legends.length * keysOf(scene).length, MAX_KEYS, 'lists and colour scales in all legends');
  const measureText: MeasureText = (text, font) => {
    checkLimit(text.length, MAX_TEXT, 'characters in a line of a legend');
    return surroundings.measureText(text, font);
  };
  return yield* placeLegends(scene, scene.reference ?? scene, box, theme, { ...surroundings, measureText });
}

export function* prepareLayout(
  scene: Scene,
  box: Size,
  theme: Theme,
  surroundings: Surroundings,
): Work<PlacedLegend[]> {
  yield* measureLabels(scene, theme, surroundings);
  return yield* layOutLegends(scene, box, theme, surroundings);
}
