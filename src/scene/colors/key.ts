/** Where colours come from, and what a legend says of them. */
import type { Field } from '../../analysis/fields/field.js';
import type { KeyValues, SharedColors } from '../../description/entries.js';
import type { Mask, Model } from '../../structure/model.js';
import { ramp, type Color } from './color.js';

/** x and y of each corner, from 0 to 1 and from the top left. */
export type Polygon = number[][];

/** What a colour stands for. */
export interface Swatch {
  label: string;
  color: Color;
  /** Swatches of one group share a line of the legend. */
  group?: string;
  /** Further colours with the same meaning. */
  moreColors?: Color[];
  /** A shape in place of the square: its coloured part, and any white part. */
  symbol?: { colored: Polygon; white?: Polygon };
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
  /** Whether the swatches are of dashed lines. */
  isDashed?: boolean;
  /** What the values themselves span, if the colours follow from that. The panels of a sheet pool these. */
  found?: KeyValues;
}

/** Atoms or copies, from which a legend makes a swatch for each colour, named after all that have the colour. */
export interface Listing {
  title: string;
  things: number[];
  colorOf(thing: number): Color;
  nameOf(thing: number): string;
  /** Things of one group share a line of the legend, whatever their colours. */
  groupOf?(thing: number): string | undefined;
}

/** Something that colours atoms: a scheme, a page's data or function, or one plain colour. */
export interface ColorSource {
  colorOf(atom: number): Color;
  /** The legend's explanation of these atoms' colours. */
  key?(atoms: number[]): ColorKey | Listing;
  /**
   * `data` comes first in a legend. `structure` is the one colour of a whole structure. `aside` is for the elements of
   * atoms beside a chain, or beside carbons of another colour, and is explained only if nothing else is.
   */
  role?: 'data' | 'structure' | 'aside';
  /** The atoms that it has colours for, if not all. The others keep their automatic colours. */
  covered?: Mask;
  /** Colours each vertex of a surface, by a field's value `offset` ångströms off it. */
  smooth?: { field: Field; offset: number; colorAt(value: number): Color };
}

export type Scheme = (model: Model, shared?: SharedColors) => ColorSource;

/** A scheme whose key lists the names of the atoms that it colours. */
export const listingSource = (
  title: string,
  colorOf: (atom: number) => Color,
  nameOf: (atom: number) => string,
): ColorSource => ({
  colorOf,
  key: (things) => ({ title, things, colorOf, nameOf }),
});

/** The key to evenly spaced colours from `low` to `high`. */
export const scaleKey = (title: string, stops: Color[], low: number, high: number, ends?: string[]): ColorKey => ({
  title,
  scale: { low, high, ends, colorAt: (value) => ramp(stops, (value - low) / (high - low)) },
  swatches: [],
});
