import type { Work } from '../../base/work.js';
import { transform } from '../../math/matrix.js';
import { scaleAt, type View } from '../camera/view.js';
import type { Scene } from '../scene.js';
import { BALL_SIZE, type Primitives, type Shape } from '../shapes/shape.js';
import { merged } from './merge-spheres.js';

/** From this many balls, a shape is a crowd. */
const CROWD_BALLS = 50_000;
/** Beads replace spheres once a bead's radius is under this many pixels, and a mesh under `MESH_BEAD_PIXELS`. */
const BEAD_PIXELS = 1.8;
const MESH_BEAD_PIXELS = 1.1;
/** A mesh of more residues than this stays beads for longer, until most of it is outside the picture. */
const VAST_RESIDUES = 500_000;
const VAST_MESH_BEAD_PIXELS = 3;

/** However small its spheres, a bead has to span the bonds between them. In ångströms. */
const MIN_BEAD = 2.2;

const beadSize = (size: number) => Math.max(1.5 * size + 0.6, MIN_BEAD);

/** Whether there are so many balls, in all copies, that no single one can be followed from afar. */
export const isCrowd = ({ balls }: Primitives, copies: number): boolean =>
  (balls.length / BALL_SIZE) * copies >= CROWD_BALLS;

/** Whether a shape's beads, or its coarser surface, would look like the shape, at this many pixels an ångström. */
export function yieldsToStandIn(shape: Shape, copies: number, pixels: number): boolean {
  if (shape.kind !== 'mesh') return beadSize(shape.size) * pixels < BEAD_PIXELS;
  if (shape.coarser) return pixels < shape.coarser.below;
  const isVast = (shape.body.balls.length / BALL_SIZE) * copies > VAST_RESIDUES;
  return shape.body.size * pixels < (isVast ? VAST_MESH_BEAD_PIXELS : MESH_BEAD_PIXELS);
}

/** `null` for a shape that has none, as any but a crowd. */
function* standInFor(shape: Shape, copies: number): Work<Shape | null> {
  if (shape.kind === 'mesh')
    return shape.coarser ? yield* shape.coarser.make() : isCrowd(shape.body, copies) ? shape.body : null;
  return shape.kind === 'spheres' && isCrowd(shape, copies) ? yield* merged(shape, beadSize(shape.size)) : null;
}

/** Gives crowded shapes the ever coarser stand-ins that a view could use. The shapes keep them for later views. */
export function* provideStandIns({ drawings, extent }: Scene, view: View, fineness: number): Work<void> {
  const farthest = transform(view.matrix, extent.center).z - extent.radius;
  const pixels = fineness * scaleAt(view, Math.min(farthest, 0));
  for (const { shapes, transforms } of drawings) {
    for (const whole of shapes) {
      const copies = transforms.length;
      for (
        let shape: Shape | null | undefined = whole;
        shape && yieldsToStandIn(shape, copies, pixels);
        shape = shape.standIn
      ) {
        if (shape.standIn === undefined) Object.assign(shape, { standIn: yield* standInFor(shape, copies) });
      }
    }
  }
}
