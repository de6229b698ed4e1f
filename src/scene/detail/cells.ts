import { multiply, type Matrix } from '../../math/matrix.js';
import { clamp } from '../../math/vectors.js';
import { scaleAt, type Rectangle, type View } from '../camera/view.js';
import type { Drawing } from '../drawing.js';
import { DOCUMENTED, FINEST_LEVEL, type Shape } from '../shapes/shape.js';
import { isCrowd, yieldsToStandIn } from './stand-ins.js';

/** One chunk of one copy of a shape, with a rectangle that holds its picture. */
export interface Cell extends Rectangle {
  /** The shape itself, or the beads or the coarser surface that stand in for it. */
  shape: Shape;
  chunk: number;
  copy: number;
  /** From the shape's space to view space. It includes the drawing's setback, and so may scale a little. */
  matrix: Matrix;
  z: number;
  /** Pixels for each ångström at its nearest point. */
  scale: number;
  /** Whether the near plane or a cutaway may pass through the cell. */
  isCut: boolean;
  /** The level of detail, for a mesh. */
  level: number;
  /** Whether the screen may draw the cell as strips, which have no inside and no surface for strokes or patterns. */
  isSketch: boolean;
}

/** A bond is left out once its half length is under this many pixels, since its atoms then cover it. */
const BOND_PIXELS = 0.45;
/**
 * Replaces `BOND_PIXELS` in a crowd, where atoms widened to a pixel already cover more than they and their bonds
 * should.
 */
const CROWD_BOND_PIXELS = 1.6;
/** Chunks whose scale is within this factor of the pivot's take the pivot's level, so that turning rebuilds nothing. */
const SAME_LEVEL = 1.6;
/** A mesh of this many chunks or fewer costs so little that it is drawn a level finer. */
const FEW_CHUNKS = 8;
/** A mesh of up to this many chunks is cheap enough to skip the coarsest level, whose facets show in a thumbnail. */
const SOME_CHUNKS = 48;
/** What is drawn is never thinner than this radius, in pixels. */
export const MIN_PIXELS = 0.55;

/** Pixels round the picture that its screen passes can look at, for each CSS pixel. */
export const BORDER = 8;

export const overlaps = (a: Rectangle, b: Rectangle): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The rectangle round a sphere of view space, or `undefined` if the near plane cuts all of it away. */
export function sphereRectangle(view: View, x: number, y: number, z: number, radius: number): Rectangle | undefined {
  if (z - radius > view.near) return undefined;
  const front = scaleAt(view, Math.min(z + radius, view.near));
  const back = scaleAt(view, z - radius);
  const outmost = (offset: number) => offset * (offset > 0 ? front : back) + 2;
  return {
    left: view.width / 2 - outmost(radius - x),
    right: view.width / 2 + outmost(radius + x),
    top: view.height / 2 - outmost(radius + y),
    bottom: view.height / 2 + outmost(radius - y),
  };
}

/** Wires keep their width in CSS pixels at any resolution, so their number must not depend on the resolution either. */
export const finenessFor = ({ look }: Drawing, view: View, usual: number): number =>
  look.shading === 'wireframe' ? 1 / view.weight : usual;

/** From the scene to view space. A setback moves each point along its line of sight, so the outline stays in place. */
function viewMatrixFor({ setback = 0 }: Drawing, { matrix, convergence }: View): Matrix {
  const scale = 1 + setback * convergence;
  return multiply([scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, 0, 0, -setback, 1], matrix);
}

/** The cells of a shape that can show in a rectangle, nearest first. `fineness` scales the pixels that detail serves. */
export function cellsOf(drawing: Drawing, whole: Shape, view: View, within: Rectangle, fineness = 1): Cell[] {
  const { bounds } = whole;
  const copies = drawing.transforms.length;
  const isAutomatic = view.detail !== 'mesh' && !(whole.kind === 'mesh' ? whole.isFixed : whole.tiled);
  const chunks = (bounds.length / 4) * copies;
  const [bonus, coarsest] = [+(chunks <= FEW_CHUNKS), +(chunks <= SOME_CHUNKS)];
  const isPlain = drawing.look.shading === 'smooth' && drawing.look.decoration === 'none';
  const toView = viewMatrixFor(drawing, view);
  const cells: Cell[] = [];
  drawing.transforms.forEach((transform, copy) => {
    const m = multiply(toView, transform);
    for (let at = 0; at < bounds.length; at += 4) {
      const along = (row: number) =>
        m[row] * bounds[at] + m[row + 4] * bounds[at + 1] + m[row + 8] * bounds[at + 2] + m[row + 12];
      const z = along(2);
      const radius = bounds[at + 3];
      const rectangle = sphereRectangle(view, along(0), along(1), z, radius);
      if (!rectangle || !overlaps(rectangle, within)) continue;
      const scale = scaleAt(view, Math.min(z + radius, view.near));
      const middle = scaleAt(view, Math.min(z, view.near));
      const pixels =
        finenessFor(drawing, view, fineness) *
        (Math.abs(Math.log(middle / view.scale)) < Math.log(SAME_LEVEL) ? view.scale : middle);
      if (isAutomatic && whole.kind === 'cylinders' && !whole.body) {
        if (whole.size * pixels < (isCrowd(whole, copies) ? CROWD_BOND_PIXELS : BOND_PIXELS)) continue;
      }
      let shape = whole;
      while (shape.standIn && yieldsToStandIn(shape, copies, pixels)) shape = shape.standIn;
      const level = isAutomatic ? clamp(Math.round(Math.log2(pixels)) + bonus, coarsest, FINEST_LEVEL) : DOCUMENTED;
      const isCut = z + radius > view.near || !!(view.cutaway && drawing.anchors);
      const isSketch = isPlain && !level && !isCut;
      cells.push({ ...rectangle, shape, chunk: at / 4, copy, matrix: m, z, scale, isCut, level, isSketch });
    }
  });
  return cells.sort((a, b) => b.z - a.z);
}
