import type { Look } from '../../description/look.js';
import type { Mask } from '../../structure/model.js';
import type { ColorSource } from './key.js';

/** What a colour stands for: `auto` colours atoms by element, and the others by their chain. */
export type Unit = 'atom' | 'segment' | 'patch';

/** Colours, an opacity or both, for some atoms. */
export interface Fill extends Partial<Pick<Look, 'color' | 'carbonColor' | 'opacity'>> {
  mask: Mask;
  /** Of the layer or the structure that it is from. */
  label?: string;
  select?: string;
  /** The copies of an assembly that it is on, counted through all parts. By default all. */
  copies?: number[];
  /** The colours of a page's own data, in place of `color`. */
  data?(unit: Unit): ColorSource;
}
