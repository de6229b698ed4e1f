import type { Mark } from '../description.js';
import type { Shading } from '../look.js';

/** A value of a map, or a multiple of its sigma above its mean. */
export type Level = number | `${number}σ`;

export interface MapSettings {
  level: Level;
  around: string;
  within: number;
  visualStyle: 'mesh' | 'surface';
  color: string;
  negativeColor: string;
  opacity: number;
  shading: Shading;
}

export interface MapMark extends Mark, Partial<MapSettings> {
  kind: 'map';
}
