import type { Atom } from '../structure/structure.js';

export const VISUAL_STYLES = [
  'cartoon',
  'ribbons',
  'tubes',
  'ribbons-and-tubes',
  'frenet-frames',
  'space-filling',
  'balls-and-sticks',
  'sticks',
  'surface',
  'symbols',
] as const;
export const COLOR_SCHEMES = [
  'auto',
  'element',
  'chain',
  'rainbow',
  'region',
  'residue',
  'hydrophobicity',
  'b-factor',
  'plddt',
  'copy',
  'domain',
  'molecule',
] as const;
export const SHAPE_KINDS = ['sphere', 'hemisphere', 'cylinder', 'cone', 'tube', 'ribbon', 'cell'] as const;
export const SHADINGS = ['smooth', 'toon', 'ink', 'wireframe'] as const;
export const HALFTONES = ['hatch', 'crosshatch', 'stipple', 'lines'] as const;
export const DECORATIONS = ['none', 'labels', 'stripes', 'checker'] as const;
export const DETAILS = ['auto', 'mesh', 'impostor'] as const;

export type VisualStyle = (typeof VISUAL_STYLES)[number];
export type SchemeName = (typeof COLOR_SCHEMES)[number];
export type ShapeKind = (typeof SHAPE_KINDS)[number];
export type Shading = (typeof SHADINGS)[number];
export type Detail = (typeof DETAILS)[number];

/** Gives the CSS colour of an atom; `null` or `undefined` leaves it gray. */
export type ColorFunction = (atom: Atom) => string | null | undefined;

/** In ångströms, or a percentage of the default. */
export type Radius = number | `${number}%`;

/** A value of a map, or a multiple of its sigma above its mean. */
export type Level = number | `${number}σ`;

/** The radius of a cartoon that does not swamp sticks in a close-up. */
export const SLIM_CARTOON: Radius = '55%';

export const MAX_SLICES = 96;
export const MAX_STACKS = 96;

/** A word with no dot, slash or colon is a misspelt keyword, and nothing to ask a server for. */
export const isUrl = (value: string): boolean => /[./:]/.test(value);

/** How atoms are drawn. */
export interface Look {
  visualStyle: VisualStyle;
  radius?: Radius;
  slices?: number;
  stacks?: number;
  /** Absent, it is like `auto` but leaves the paper of `ink` bare. */
  color?: string | ColorFunction;
  /** The same for carbons, which then leave other atoms their element's colour. */
  carbonColor?: string | ColorFunction;
  opacity: number;
  shading: Shading;
  /** One of `HALFTONES`, or an image's URL. */
  halftone: string;
  /** One of `DECORATIONS`, or an image's URL. */
  decoration: string;
}

/** `symbols` is a cartoon in which every sugar is a symbol. */
export const isCartoon = ({ visualStyle }: Partial<Look>): boolean =>
  visualStyle === 'cartoon' || visualStyle === 'symbols';

export const hasAutoColor = ({ color = 'auto' }: Partial<Look>): boolean => color === 'auto';

export const DEFAULT_LOOK: Look = {
  visualStyle: 'cartoon',
  opacity: 1,
  shading: 'smooth',
  halftone: 'hatch',
  decoration: 'none',
};

/** What a radius makes of a size whose default is `usual` ångströms, as a factor. */
export function radiusFactor(radius: Radius | undefined, usual: number): number {
  return typeof radius === 'string' ? parseFloat(radius) / 100 : (radius ?? usual) / usual;
}
