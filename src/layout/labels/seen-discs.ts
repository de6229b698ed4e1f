/** What a view shows, as discs: what labels should not cover, and the parts of a chain that a leader can end on. */
import { multiply, transform } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, vectorAt } from '../../math/vectors.js';
import { samplePoints } from '../../scene/camera/framing.js';
import { project } from '../../scene/camera/project.js';
import { scaleAt, type View } from '../../scene/camera/view.js';
import { cloudsOf, type Drawing } from '../../scene/drawing.js';
import type { Scene } from '../../scene/scene.js';
import { ballCount } from '../../scene/shapes/extent.js';
import { Balls } from '../../scene/shapes/primitives.js';
import { BALL_SIZE, strideOf } from '../../scene/shapes/shape.js';
import type { Disc, Point } from '../plane.js';
import { BoxGrid, Cover } from './cover.js';

/** A ball of a drawing, as it is seen. */
export interface SeenBall extends Disc {
  /** Of its front, in view space. */
  z: number;
  drawing: Drawing;
  owner: number;
}

/** The cost of covering a square pixel of each, relative to a pixel of distance from what a label names. */
const WEIGHTS = { subject: 1.5, named: 0.6, line: 1, stick: 0.06, molecule: 0.5 };
/** Radii in ångströms: of an atom of a close-up's subject with its share of the bonds, and of the thickest dash. */
const SUBJECT_RADIUS = 0.75;
const DASH_RADIUS = 0.1;
/** A label keeps this many pixels from the middle of a thin line. */
const LINE_ROOM = 3;
/** Among more than `MAX_STICKS` there is no gap for a label to find. Beyond `MAX_BALLS`, the balls are sampled. */
const MAX_STICKS = 3000;
const MAX_BALLS = 12_000;
/** A ball that is at most this far behind the nearest one, in ångströms, still counts as showing. */
const SAME_DEPTH = 0.3;

export function discAt(view: View, point: Vec3d, radius: number): Disc {
  const { x, y, z } = project(view, transform(view.matrix, point));
  return { x, y, radius: radius * scaleAt(view, Math.min(z, view.near)) };
}

/** The balls of some primitives that are in the box and not cut away. Of every `stride`, one stands for the rest. */
function seenBalls(view: View, drawing: Drawing, balls: Float32Array, stride = 1): SeenBall[] {
  const seen: SeenBall[] = [];
  for (const copy of drawing.transforms) {
    const matrix = multiply(view.matrix, copy);
    for (let at = 0; at < balls.length; at += stride * BALL_SIZE) {
      const center = transform(matrix, vectorAt(balls, at));
      const { x, y, z } = project(view, center);
      const [size, owner] = [balls[at + 3] * Math.cbrt(stride), balls[at + 4]];
      if (z - size > view.near || view.cutaway?.clearnessAt(drawing, { kind: 'spheres' }, owner, center, matrix) === 0)
        continue;
      const radius = size * scaleAt(view, Math.min(z, view.near));
      if (Math.min(x, y, view.width - x, view.height - y) > -radius)
        seen.push({ x, y, radius, z: z + size, drawing, owner });
    }
  }
  return seen;
}

/** Discs along the sticks of some drawings, and round their balls. */
function stickDiscs(view: View, drawings: Drawing[]): Disc[] {
  const sticks = drawings.flatMap((drawing) =>
    drawing.shapes.flatMap((shape) => (shape.kind === 'mesh' || shape.body ? [] : { drawing, shape })),
  );
  const count = sticks.reduce(
    (sum, { drawing, shape }) => sum + (drawing.transforms.length * shape.balls.length) / BALL_SIZE,
    0,
  );
  return (count > MAX_STICKS ? [] : sticks).flatMap(({ drawing, shape }) => {
    const balls = new Balls();
    for (let at = 0; at < shape.balls.length; at += strideOf(shape.kind)) {
      const [from, to] = [at, at + strideOf(shape.kind) - BALL_SIZE].map((start) => vectorAt(shape.balls, start));
      const shares = shape.kind === 'spheres' ? [0] : [0.25, 0.5, 0.75];
      for (const share of shares) balls.addAt(between(from, to, share), shape.balls[at + 3], shape.balls[at + 4]);
    }
    return seenBalls(view, drawing, balls.values).map((disc) => ({
      ...disc,
      radius: Math.max(disc.radius, LINE_ROOM),
    }));
  });
}

/** The dashes and arcs of contacts and measures. */
export const isLines = ({ atoms, shapes }: Drawing) =>
  !atoms && shapes.every((shape) => shape.kind !== 'mesh' && shape.thickness < DASH_RADIUS);

/** What the label of a residue, an atom or a length should not cover. `named` has the atoms of all such labels. */
export function detailCover({ drawings, closeUp }: Scene, view: View, named: Disc[]): Cover {
  const subject = view.cutaway && closeUp ? samplePoints(closeUp.subject) : [];
  return new Cover(view, [
    { discs: subject.map((point) => discAt(view, point, SUBJECT_RADIUS)), weight: WEIGHTS.subject },
    { discs: named, weight: WEIGHTS.named },
    { discs: stickDiscs(view, drawings.filter(isLines)), weight: WEIGHTS.line },
    {
      discs: stickDiscs(
        view,
        drawings.filter(({ atoms }) => atoms),
      ),
      weight: WEIGHTS.stick,
    },
  ]);
}

interface MoleculeCover {
  /** All that is drawn, which a chain's label should not cover. */
  cover: Cover;
  /** The balls that nothing opaque hides. */
  showing: SeenBall[];
  /** The z of the nearest opaque ball at a point. */
  frontAt(point: Point): number;
}

export function moleculeCover({ drawings }: Scene, view: View): MoleculeCover {
  const stride = Math.ceil(ballCount(cloudsOf(drawings)) / MAX_BALLS);
  const seen = drawings.flatMap((drawing) =>
    cloudsOf([drawing]).flatMap(({ balls }) => seenBalls(view, drawing, balls, stride)),
  );
  const grid = new BoxGrid(view);
  const fronts = new Float32Array(grid.columns * grid.rows).fill(-Infinity);
  for (const ball of seen) {
    if (!ball.drawing.paint.hasOpaque || ball.drawing.isBackdrop) continue;
    // A ribbon fills only the middle of the ball that stands for its residue.
    grid.eachIn({ ...ball, radius: 0.6 * ball.radius }, (index) => (fronts[index] = Math.max(fronts[index], ball.z)));
  }
  return {
    cover: new Cover(view, [{ discs: seen, weight: WEIGHTS.molecule }]),
    frontAt: (point) => fronts[grid.indexOf(point)] ?? -Infinity,
    showing: seen.filter((ball) => ball.z + SAME_DEPTH >= fronts[grid.indexOf(ball)]),
  };
}
