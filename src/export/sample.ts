import type { Vec3d } from '../math/vec3d.js';
import type { View } from '../scene/camera/view.js';
import type { Cell, Rectangle } from '../scene/detail/cells.js';

/**
 * A sample starts with its normal in view space. Pen strokes and wires are where the two `STROKES` are constant.
 * `DRAWING` is an index into the scene's.
 */
export const [SKY, STROKES, COLOR, OPACITY, IS_SPHERE, DRAWING, SAMPLE_SIZE] = [3, 4, 6, 7, 8, 9, 10];

/** The depth of a sample that nothing covers. */
export const EMPTY = -1e9;

/** What is nearest at each point of a view's grid. The outermost points stay empty, so that every contour closes. */
export interface Raster {
  depths: Float32Array;
  samples: Float32Array;
}

/** Puts the samples of one cell into a raster. */
export interface Plotter {
  view: View;
  cell: Cell;
  /** The sample being described. */
  sample: Float32Array;
  /** Takes the paint for the samples to come, and gives whether it belongs in this layer. */
  dip(owner: number, flags: number, ball?: Vec3d): boolean;
  /** The sky's light at a place of the shape's space, for each normal of view space. */
  skyOf(place: Vec3d, z: number): (normal: Vec3d) => number;
  /** Keeps the nearest of what `depthAt` finds in a rectangle. `describe` fills in the sample, and says if it is cut. */
  scan(box: Rectangle, depthAt: (x: number, y: number) => number, describe: () => boolean): void;
}
