/** What `<protein-data>` and the scene tell each other. */
import type { MatchOptions } from '../../analysis/data/match-table.js';
import type { Atom, Residue } from '../../structure/structure.js';
import type { ColorKey } from '../colors/color-key.js';
import type { Color } from '../colors/color.js';
import type { DataColor } from '../colors/fill.js';
import type { Id, Mark } from '../description.js';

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

export interface DataWarning {
  message: string;
  attribute?: string;
  value?: string;
}

export interface DataResult {
  warnings: DataWarning[];
  /** The key to its colours, and the functions by which a legend knows them in a drawing. */
  key?: ColorKey;
  dataColors: DataColor[];
  missing?: Color;
  valueAt(target: (Atom | Residue) & { structureName?: string }): number | string | undefined;
}
