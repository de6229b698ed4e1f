import type { Atom } from '../structure/structure.js';

export type VisualStyle =
  | 'cartoon'
  | 'ribbons'
  | 'tubes'
  | 'ribbons-and-tubes'
  | 'frenet-frames'
  | 'space-filling'
  | 'balls-and-sticks'
  | 'sticks'
  | 'surface';

export const SHADINGS = ['smooth', 'toon', 'ink', 'wireframe'] as const;
export const HALFTONES = ['hatch', 'crosshatch', 'stipple', 'lines'] as const;
export const DECORATIONS = ['none', 'labels', 'stripes', 'checker'] as const;
export const DETAILS = ['auto', 'mesh', 'impostor'] as const;

export type Shading = (typeof SHADINGS)[number];
export type Detail = (typeof DETAILS)[number];

/** Gives the CSS colour of an atom; `null` or `undefined` leaves it gray. */
export type ColorFunction = (atom: Atom) => string | null | undefined;

/** In ångströms, or a percentage of the default. */
export type Radius = number | `${number}%`;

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

export const DEFAULT_LOOK: Look = {
  visualStyle: 'cartoon',
  opacity: 1,
  shading: 'smooth',
  halftone: 'hatch',
  decoration: 'none',
};

/** Strengths of the depth cues, where the page does not set them. */
export const DEPTH_CUES: Record<Shading, { outline: number; occlusion: number; fog: number }> = {
  smooth: { outline: 0, occlusion: 1, fog: 0.5 },
  toon: { outline: 1, occlusion: 1, fog: 0.3 },
  ink: { outline: 1, occlusion: 1, fog: 0.3 },
  wireframe: { outline: 0, occlusion: 0, fog: 0.7 },
};

/** What a drawing keeps of a look. `isThin` marks wires and dashes, whose colour an outline would drown. */
export type Finish = Pick<Look, 'shading' | 'halftone' | 'decoration'> & { isThin?: boolean };

/** The strength of a drawing's outline, given the page's. */
export const outlineOf = ({ shading, isThin }: Finish, outline?: number): number =>
  shading === 'wireframe' || isThin ? 0 : (outline ?? DEPTH_CUES[shading].outline);

/** What a radius makes of a size whose default is `usual` ångströms, as a factor. */
export function radiusFactor(radius: Radius | undefined, usual: number): number {
  return typeof radius === 'string' ? parseFloat(radius) / 100 : (radius ?? usual) / usual;
}

/** Translucent surfaces that show one behind another; any further ones are left out. */
export const MAX_LAYERS = 4;

/** The width of an edge line at strength 1 in CSS pixels, and its colour where there is no ink. */
export const LINE_WIDTH = 1.25;
export const DARK_LINE = 0x121217;
