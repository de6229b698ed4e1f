/** What `<protein-data>` and the scene tell each other. */
import type { MatchOptions } from '../../analysis/data/match-table.js';
import type { Atom, Residue } from '../../structure/structure.js';
import type { Color } from '../colors/color.js';
import type { Id, Mark } from '../description.js';
import type { Fill } from '../fill.js';

export interface DataSettings extends Omit<MatchOptions, 'isColor'> {
  palette?: string;
  /** Low and high, or low, middle and high. */
  range?: number[];
  missing?: string;
  /** The radii of a tube at the low and the high value. */
  size?: number[];
  select?: string;
  label?: string;
  name?: string;
}

export interface DataMark extends Mark, DataSettings {
  kind: 'data';
  /** The layer or structure that it is inside. */
  parentId?: Id;
}

/** A sample of a colour, and what it stands for. */
export interface Swatch {
  label: string;
  colors: Color[];
  isDashed?: boolean;
}

/** Colours for the numbers from `low` to `high`. */
export interface Scale {
  low: number;
  high: number;
  colorAt(value: number): Color;
  /** Words for the two ends, in place of numbers. */
  ends?: string[];
}

/** One part of a legend. */
export interface ColorKey {
  title: string;
  scale?: Scale;
  swatches: Swatch[];
}

export interface DataWarning {
  message: string;
  attribute?: string;
  value?: string;
}

export interface DataResult {
  warnings: DataWarning[];
  /** The key to its colours, and the functions by which a legend knows them in a drawing. */
  key?: ColorKey;
  dataColors: Fill['dataColor'][];
  valueAt(target: (Atom | Residue) & { structureName?: string }): number | string | undefined;
}
