/** What every renderer has to agree on about a drawing's lines and depth. */
import type { ViewSettings } from '../description/description.js';
import type { Shading } from '../description/keywords.js';
import type { Look } from '../description/look.js';
import { ease, mix } from '../math/vectors.js';
import type { Color } from './colors/color.js';
import { LIGHTING } from './lighting.js';

/** Strengths of the depth cues, where the page does not set them. */
export const DEPTH_CUES: Record<Shading, { outline: number; occlusion: number; fog: number }> = {
  smooth: { outline: 0, occlusion: 1, fog: 0.5 },
  toon: { outline: 1, occlusion: 1, fog: 0.3 },
  ink: { outline: 1, occlusion: 1, fog: 0.3 },
  wireframe: { outline: 0, occlusion: 0, fog: 0.7 },
};

/**
 * What a drawing keeps of a look. `isThin` marks wires and dashes, whose colour an outline would drown.
 * `isUnlit` marks a flat wash of colour. `isCutFace` marks what `cut` leaves, which has no shade and no pen strokes.
 */
export type Finish = Pick<Look, 'shading' | 'halftone' | 'decoration'> &
  Partial<Pick<Look, 'visualStyle'>> & { isThin?: boolean; isUnlit?: boolean; isCutFace?: boolean };

/** The most translucent surfaces that show one behind another. Any further ones are left out. */
export const MAX_LAYERS = 4;

/** The width of an edge line at strength 1 in CSS pixels, and its colour where there is no ink. */
const LINE_WIDTH = 1.25;
const DARK_LINE = 0x121217;
/** The strength of the outline that soft light adds to `smooth`. */
const SOFT_OUTLINE = 0.5;
/** In CSS pixels an ångström: a view is far from the first of these down, and fully so from the second. */
const FAR_SCALES = [5, 2.5];
/** From afar, a bulky shape's lines have this share of their width, and a step in depth needs this many more ångströms to get one. */
const FAR_WIDTH = 0.6;
const FAR_STEP = 14;

/** Where a drawing gets edge lines in a view. */
export interface Lines {
  /** In the view's pixels. */
  width: number;
  /** The least step in depth that gets a line, in ångströms. */
  step: number;
  /** The strengths, from 0 to 1, of the lines along creases and of those between molecules. */
  creases: number;
  farness: number;
}

type Outlined = Pick<ViewSettings, 'outline' | 'lighting'>;
type Scaled = Outlined & { scale: number; weight: number };

const farnessOf = ({ scale, weight }: Scaled) =>
  ease((FAR_SCALES[0] - scale / weight) / (FAR_SCALES[0] - FAR_SCALES[1]));

export const isBulky = ({ visualStyle }: Finish) =>
  !visualStyle || visualStyle === 'surface' || visualStyle === 'space-filling';

/** In soft light, the share of a drawing's shade that comes from the depth maps. */
export const shadowsOf = (look: Finish): number =>
  look.isThin || look.isCutFace ? 0 : isBulky(look) ? 1 : LIGHTING.SLENDER_SHADOWS;

/** The share of the way to the viewer that a ball's normals are turned. */
export const flatnessOf = (view: Scaled): number =>
  view.lighting === 'soft' ? LIGHTING.FAR_FLATNESS * farnessOf(view) ** 2 : 0;

/** The strength of a drawing's outline. */
export const outlineOf = ({ shading, isThin }: Finish, { outline, lighting }: Outlined): number =>
  shading === 'wireframe' || isThin
    ? 0
    : (outline ?? (DEPTH_CUES[shading].outline || (lighting === 'soft' ? SOFT_OUTLINE : 0)));

/**
 * From afar, a line round each atom or loop would blacken the picture. So there, as in David Goodsell's paintings, lines
 * go only between molecules and along large steps in depth.
 */
export function linesOf(look: Finish, view: Scaled): Lines | undefined {
  const { scale, weight } = view;
  const farness = farnessOf(view);
  // The lines round loops and sticks shrink with them.
  const share = isBulky(look) ? mix(1, FAR_WIDTH, farness) : Math.min(scale / weight / FAR_SCALES[0], 1);
  const width = LINE_WIDTH * outlineOf(look, view) * weight * share;
  if (!width) return undefined;
  // Creases fade out at small scales, where the two along a ribbon's edge would merge.
  const creases = view.lighting === 'soft' && look.shading === 'smooth' ? 0 : ease((scale / width - 4.5) / 3);
  const step = 0.4 + (3 * width) / scale + (isBulky(look) ? FAR_STEP * farness ** 2 : 0);
  return { width, step, creases: farness ? 0 : creases, farness };
}

export const lineColorOf = (drawings: { look: Finish }[], { ink }: { ink: Color }): Color =>
  drawings.some(({ look }) => look.shading === 'ink') ? ink : DARK_LINE;
