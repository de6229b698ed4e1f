/** The one legend of a sheet. */
import { atOnce } from '../../base/work.js';
import type { Scene } from '../../scene/scene.js';
import { withInset } from '../legend/blocks.js';
import { keysOf } from '../legend/keys.js';
import type { PlacedLegend } from '../legend/place.js';
import { typeset } from '../legend/typeset.js';
import type { Point, Size } from '../plane.js';
import type { SheetPlan } from './panel.js';

/** A legend that has its size, and can be put anywhere. */
export interface SetLegend extends Size {
  at(topLeft: Point): PlacedLegend;
}

const MAX_SWATCHES = 48;
/** In ems. Keys in one line need more between them than their items have. */
const KEY_GAP = 2.4;

/** As a band across a width, or else in columns no higher than a height. `undefined` if there is nothing to explain. */
export function setLegend(
  { legend, panels, measureText }: SheetPlan,
  room: Size,
  isBand: boolean,
): SetLegend | undefined {
  const scenes = panels.flatMap((panel): Scene[] => (panel.kind === 'viewer' && panel.scene ? [panel.scene] : []));
  const keys = legend && !legend.style.legend.isHidden ? keysOf(...scenes) : [];
  if (!legend || !keys.length) return undefined;
  const { id, style, position = 'bottom-left' } = legend;
  const frame = withInset({ width: 0, height: 0 }, style.legend);
  const limit = { width: room.width - frame.width, height: room.height - frame.height };
  const form = { isBand, scale: 1, cutsNames: false, maxSwatches: MAX_SWATCHES, maxKeys: keys.length, keyGap: KEY_GAP };
  const content = atOnce(typeset(keys, style, measureText, form, limit));
  const { width, height } = withInset(content, style.legend);
  return {
    width,
    height,
    at({ x: left, y: top }) {
      const rectangle = { left, top, right: left + width, bottom: top + height };
      return { id, position, style, content, scale: 1, shift: 0, rectangle };
    },
  };
}
