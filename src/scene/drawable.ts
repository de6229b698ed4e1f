import type { PackedMesh } from '../geometry/mesh-builder.js';
import type { MeshData } from '../geometry/mesh-data.js';
import { END_CAP_COLOR, START_CAP_COLOR, THIN_SIDE_COLOR, type Rgb } from '../geometry/sweep.js';
import type { Matrix } from '../math/matrix.js';
import type { Vec3d } from '../math/vec3d.js';
import type { Mask } from '../structure/model.js';
import type { Color } from './colors/color.js';
import type { Fill, Unit } from './colors/fill.js';
import type { ColorSource } from './colors/key.js';
import type { Finish } from './finish.js';
import type { SceneMember } from './members/member.js';

/** A ball is x, y, z, radius and owner: the atom whose paint it takes. A sphere is one ball; a cylinder joins two. */
export const BALL_SIZE = 5;

export const strideOf = (kind: Primitives['kind']): number => (kind === 'spheres' ? BALL_SIZE : 2 * BALL_SIZE);

/** A reference mesh. Spheres and cylinders are placed by its normals and its t, so its own size does not matter. */
export interface Tiled {
  mesh: MeshData;
  slices: number;
  stacks: number;
}

/** Spheres, or open cylinders whose halves have the colours of their ends. */
export interface Primitives {
  kind: 'spheres' | 'cylinders';
  balls: Float32Array;
  /** x, y, z and radius of a sphere round each chunk: a run of neighbours that are culled and sorted together. */
  bounds: Float32Array;
  /** Where each chunk starts in `balls`, and the length of that after the last. */
  starts: number[];
  /** The radius of a sphere that would hold any one item. */
  size: number;
  /** The largest radius of a ball. */
  thickness: number;
  /** Set where the look fixes the tiling. */
  tiled?: Tiled;
  /** Only of wires, which have no atoms at their ends: spheres that fill about the same space, for framing. */
  body?: Primitives;
  /** Fewer, larger spheres in the same chunks, to stand in from afar; see `provideBeads`. */
  beads?: Primitives | null;
}

/** The level at which segments have their documented tiling. Level n from 0 up is smooth at 2ⁿ pixels an ångström. */
export const DOCUMENTED = -1;
export const FINEST_LEVEL = 7;

/** Triangles in chunks, each made when it is first seen at some level of detail. */
export interface ChunkedMesh {
  kind: 'mesh';
  bounds: Float32Array;
  /** Whether all levels are the same. */
  isFixed: boolean;
  /** With `isSketch`, a style that can draws each segment as `STRIP`s. */
  mesh(chunk: number, level: number, isSketch?: boolean): PackedMesh;
  /** Spheres that fill about the same space, for framing and occlusion. */
  body: Primitives;
  beads?: Primitives | null;
}

export type Shape = Primitives | ChunkedMesh;

/** A vertex's flags start with a tint: 0 for its owner's paint, else one more than an index into `TINTS`. */
export const TINT_BITS = 7;
export const GRAY = 1;
export const BLUE = 2;
export const RED = 3;
export const GREEN = 4;
export const TINTS: Rgb[] = [THIN_SIDE_COLOR, START_CAP_COLOR, END_CAP_COLOR, [0.2, 0.72, 0.4]];
/** Pen strokes run along t, not round the shape. */
export const LENGTHWISE = 8;
/** A label is written here, once for each unit of s. */
export const LETTERED = 16;
/** There is room for one line of the label only. */
export const NARROW = 32;
/** s runs once round, so the label is written on both sides. */
export const ROUND = 64;
/**
 * A corner of a flat strip, which the shader gives a thickness and turns to the viewer. Its position is on the curve, its
 * normal is half the strip's breadth, and its coordinates are its chord and then its side, 1 or -1.
 */
export const STRIP = 512;
/** The flags' fraction is the share of the sky that the inside of a helix loses, which is too fine for `Occlusion`. */
export const HOLLOW_SHADE = 0.62;

/** The colours of a drawing. */
export interface Paint {
  /** sRGB and opacity for each owner, padded to whole rows of `PAINT_ROW`. Black (0, 0, 0) is bare paper in `ink`. */
  colors: Uint8Array;
  hasOpaque: boolean;
  hasTranslucent: boolean;
  /** Where each atom's colour came from: one more than an index into `sources`, or 0 for an atom without one. */
  origins?: { sources: ColorSource[]; byAtom: Uint16Array; fills: Fill[] };
}

/** Owners in a row of a texture. */
export const PAINT_ROW = 4096;

/** Shapes with one look, drawn once for each transform. */
export interface Drawing {
  shapes: Shape[];
  transforms: Matrix[];
  paint: Paint;
  /** Where the copies differ in colour, the paint of each. All have the opacities of `paint`. */
  copyPaints?: Paint[];
  /** Set for a solid body, such as a surface: the one colour of its cut faces. */
  cutColor?: Color;
  /** Set if a close-up may cut it away: the table of `close-up/anchors.ts`. */
  anchors?: Float32Array;
  look: Finish;
  /** Of a map: it takes no part in picking, nor in framing a structure. */
  isBackdrop?: boolean;
  /** Whose atoms the owners are: `part` is an index in the structure's `parts`. Absent for a mark. */
  atoms?: {
    member: SceneMember;
    part: number;
    /** Where only some of the part's copies are drawn: the index of each. */
    copies?: number[];
    mask: Mask;
    unit: Unit;
    /** Where vertices are owners too, after the atoms: the first of each atom's, and one more after the last. */
    firstOwners?: Uint32Array;
  };
}

/** How open to the sky each place is: a mean visibility and its direction, in four bytes a cell. */
export interface Occlusion {
  cells: Uint8Array;
  size: number[];
  /** The corner of the first cell, and a cell's side, in ångströms. */
  origin: number[];
  spacing: number;
}

/** Where some atoms are. */
export interface Extent {
  /** x, y, z and radius of a few thousand of them at most, the outermost among them. */
  samples: Float32Array;
  center: Vec3d;
  /** Of a sphere about the centre that holds them all. */
  radius: number;
}
