/** What a sheet is laid out from. Lengths are in CSS pixels. */
import type { Id } from '../../description/entries.js';
import type { Corner } from '../../description/keywords.js';
import type { Theme } from '../../scene/camera/view.js';
import type { Color } from '../../scene/colors/color.js';
import type { Scene } from '../../scene/scene.js';
import type { FlatItem } from '../flat.js';
import type { Font, LegendStyle, MeasureText, Surroundings } from '../surroundings.js';
import type { Silhouette } from './silhouette.js';

export interface TextStyle {
  font: Font;
  ink: Color;
  measureText: MeasureText;
}

/** A plot, a strip or a diagram at any width. Only a diagram heeds a height, which it then fills. */
export type FlatContent = (width: number, height?: number) => { height: number; items: FlatItem[] };

interface Titled {
  /** Blank if there is none. */
  letter: string;
  caption: string;
  span: number;
}

export interface ViewerPanel extends Titled {
  kind: 'viewer';
  /** Absent on a page, while its files are on their way or after they have failed. */
  scene?: Scene;
  theme: Theme;
  surroundings?: Surroundings;
  /** Its own, if it has one. */
  background?: Color;
  /** The index of the panel in which a frame marks what this one shows. */
  insetOf?: number;
  /** The room that it takes and its first view, if a series has decided those. */
  silhouette?: Silhouette;
}

export interface FlatPanel extends Titled {
  kind: 'flat';
  /** Whether it grows higher as it grows wider, so that it may have to leave some of its cell's width. */
  isSquare: boolean;
  /** Whether it can be drawn lower than it would be, or in the middle of a higher box. */
  takesHeight?: boolean;
  content: FlatContent;
}

export const isSquarePanel = (tagName: string): boolean => tagName === 'protein-pae';

export type Panel = ViewerPanel | FlatPanel;

/** The one legend of all panels. */
export interface SheetLegend {
  id: Id;
  style: LegendStyle;
  /** By default it takes a free cell, or else goes under the panels. */
  position?: Corner;
}

export interface SheetPlan extends TextStyle {
  panels: Panel[];
  columns: number;
  width: number;
  /** By default, what the panels need. */
  height?: number;
  sharesScale: boolean;
  legend?: SheetLegend;
}
