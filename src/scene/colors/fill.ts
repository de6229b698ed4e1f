import type { Mask } from '../../structure/model.js';
import type { Look } from '../look.js';
import type { Color } from './color.js';

/** What a colour stands for: `auto` colours atoms by element, and the others by their chain. */
export type Unit = 'atom' | 'segment' | 'patch';

export type DataColor = (atom: number, unit: Unit) => Color;

/** Colours, an opacity or both, for some atoms. */
export interface Fill extends Partial<Pick<Look, 'color' | 'carbonColor' | 'opacity'>> {
  mask: Mask;
  /** The colours of a page's own data, in place of `color`. */
  dataColor?: DataColor;
}
