/**
 * A patch is a part of a scene as a view sees it. It is plain data, and so is the `Setup`, so that any thread can draw
 * them. Places in the picture are in samples, from the top left.
 */
import type { View } from '../../scene/camera/view.js';
import type { Color } from '../../scene/colors/color.js';
import type { Finish, Lines } from '../../scene/finish.js';
import type { SkyInView } from '../../scene/sky/in-view.js';

/** Samples across a pixel of a PNG. */
export const SAMPLES = 2;

/** What all the patches of a picture share. */
export interface Setup {
  /** Without its cutaway, which the patches have had already. */
  view: View;
  /** Only in soft light. */
  sky?: SkyInView;
  /** Whether the colours of a triangle's corners run into each other, as on a GPU. */
  blendsColors: boolean;
  /** The colour of edge lines. */
  lineColor: Color;
}

/** What all the patches of a drawing share. */
export interface Material extends Pick<Finish, 'shading' | 'halftone'> {
  isUnlit: boolean;
  isCutFace: boolean;
  /** Whether any of it is translucent, or a wireframe. */
  isSeeThrough: boolean;
  /** As the functions `isFineMesh` and `shadowsOf` give them. */
  isFineMesh: boolean;
  shadows: number;
  /** As in a `Drawing`. */
  cutColor: Color | undefined;
  lines: Lines | undefined;
  /** How much farther than they are a close-up has put the corners. Fog and shadows go by the true z. */
  setback: number;
}

export interface Patch {
  kind: 'triangles' | 'spheres' | 'cylinders' | 'wires';
  material: Material;
  /** The triangles' corners, or the solids. */
  points: Float32Array;
  /** A record for each triangle or solid that may show. */
  items: Int32Array;
}

/** An item starts with the rows that it covers, and with its traits. */
export const TOP = 0;
export const BOTTOM = 1;
export const TRAITS = 2;
/** Then come three offsets into `points`: a triangle's corners. A solid has its one offset, and then its columns. */
export const POINT = 3;
export const LEFT = 4;
export const RIGHT = 5;
export const ITEM_SIZE = 6;

/** The traits. Only a cut lays open a back face. */
export const SEE_THROUGH = 1;
export const BACK_FACE = 2;
export const CROSSES_CUTAWAY = 4;

/** A corner starts with its place in the picture and its z. A solid starts with its centre, or its start, in view space. */
export const X = 0;
export const Y = 1;
export const Z = 2;
export const COLOR = 3;
export const OPACITY = 4;
/** A factor on the opacity that fog leaves. A cutaway lowers it round its subject, and raises it on the subject. */
export const VISIBILITY = 5;
export const MOLECULE = 6;
/** The share of the sky that the point sees, by the scene's occlusion. */
export const SKY = 7;

/** Only of a corner: its normal, and its depth in a cutaway. */
export const NORMAL = 8;
export const CUT_DEPTH = 11;
/** One more than the share of the sky that it sees in soft light, or 0 before that is known. */
export const SHADOW = 12;
export const CORNER_SIZE = 13;
/** Only for a pen: the two values whose contours are strokes or wires, and how much each changes in a sample. */
export const STROKES = 13;
export const STROKE_RATES = 15;
export const PEN_CORNER_SIZE = 17;

/** Only of a solid: a vector whose product with a normal adds to `SKY`. */
export const SKY_SLOPE = 8;
export const RADIUS = 11;
/** A cylinder reaches this far along a unit axis. Both are zero for a sphere. */
export const LENGTH = 12;
export const AXIS = 13;
/** Two unit vectors that strokes are measured from. */
export const STROKE_AXES = 16;
/** As `SHADOW`, for a small sphere. */
export const SOLID_SHADOW = 22;
export const SOLID_SIZE = 23;
