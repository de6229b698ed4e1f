/** The shapes that every renderer draws: spheres, cylinders and meshes. */
import type { Work } from '../../base/work.js';
import type { PackedMesh } from '../../geometry/mesh-builder.js';
import type { MeshData } from '../../geometry/mesh-data.js';
import { END_CAP_COLOR, START_CAP_COLOR, THIN_SIDE_COLOR, type Rgb } from '../../geometry/sweep.js';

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
  /** Where each chunk starts in `balls`, and then the length of `balls`. */
  starts: number[];
  /** The radius of a sphere that would hold any one item. */
  size: number;
  /** The largest radius of a ball. */
  thickness: number;
  /** Set where the look fixes the tiling. */
  tiled?: Tiled;
  /** Only of wires, which have no atoms at their ends: spheres that fill about the same space, for framing. */
  body?: Primitives;
  /** Fewer, larger spheres in the same chunks, to stand in from afar; see `provideStandIns`. */
  standIn?: Primitives | null;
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
  /** With `isSketch`, a style that is able to draws each segment as `STRIP`s. */
  mesh(chunk: number, level: number, isSketch?: boolean): PackedMesh;
  /** Spheres that fill about the same space, for framing and occlusion. */
  body: Primitives;
  /** Of a surface, which never becomes beads: makes its stand-in for fewer pixels an ångström than `below`. */
  coarser?: { below: number; make(): Work<ChunkedMesh> };
  standIn?: Shape | null;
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
