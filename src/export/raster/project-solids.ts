import { each, type Work } from '../../base/work.js';
import { transform, type Matrix } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, perpendicular, vectorAt, X_AXIS } from '../../math/vectors.js';
import { scaleAt, type Rectangle, type View } from '../../scene/camera/view.js';
import { sphereRectangle } from '../../scene/detail/cells.js';
import { BALL_SIZE, type Primitives } from '../../scene/shapes/shape.js';
import { otherEnd } from '../meshes.js';
import * as patch from './patch.js';
import type { Projector } from './projector.js';

/** The samples round the spheres at the two ends of a solid, within the picture. */
function rectangleRound(view: View, start: Vec3d, end: Vec3d, radius: number): Rectangle | undefined {
  if (Math.min(start.z, end.z) - radius > view.near) return undefined;
  const round = ({ x, y, z }: Vec3d) => sphereRectangle(view, x, y, Math.min(z, view.near), radius)!;
  const a = round(start);
  const b = start === end ? a : round(end);
  const left = Math.max(Math.ceil(Math.min(a.left, b.left)), 0);
  const top = Math.max(Math.ceil(Math.min(a.top, b.top)), 0);
  const right = Math.min(Math.floor(Math.max(a.right, b.right)), view.width);
  const bottom = Math.min(Math.floor(Math.max(a.bottom, b.bottom)), view.height);
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}

function putVector(points: Float32Array, at: number, { x, y, z }: Vec3d): void {
  points[at] = x;
  points[at + 1] = y;
  points[at + 2] = z;
}

/** A sphere's strokes go round the z and the x of the shape's own space. A cylinder's are measured round its axis. */
function strokeAxesOf(matrix: Matrix, axis?: Vec3d): Vec3d[] {
  if (!axis) return [vectorAt(matrix, 8), vectorAt(matrix, 0)];
  const side = perpendicular(axis, X_AXIS);
  // The two halves of a bond have opposite axes, and their strokes have to meet.
  return [side, axis.cross(side).scale(Math.sign(axis.z || axis.y || axis.x))];
}

/** Projects spheres, or each half of some cylinders. None is thinner than a radius of `minRadius` samples. */
export function* projectSolids(
  projector: Projector,
  { kind, balls, body }: Pick<Primitives, 'kind' | 'balls' | 'body'>,
  minRadius: number,
): Work<patch.Patch> {
  const { view, material, sky } = projector;
  const { matrix } = projector.placement;
  const points = new Float32Array((balls.length / BALL_SIZE) * patch.SOLID_SIZE);
  const items = new Int32Array((balls.length / BALL_SIZE) * patch.ITEM_SIZE);
  let count = 0;

  // With the nearest first, most samples of the others are seen to be hidden before their depth is worked out.
  const depths = Float32Array.from(
    { length: balls.length / BALL_SIZE },
    (_, ball) => transform(matrix, vectorAt(balls, ball * BALL_SIZE)).z,
  );
  const order = Int32Array.from(depths.keys()).sort((a, b) => depths[b] - depths[a]);

  yield* each(order.length, (turn) => {
    const from = order[turn] * BALL_SIZE;
    const owner = balls[from + 4] | 0;
    const place = vectorAt(balls, from);
    const start = transform(matrix, place);
    const end =
      kind === 'spheres' ? start : transform(matrix, between(place, vectorAt(balls, otherEnd(kind, from)), 0.5));
    const radius = Math.max(balls[from + 3], minRadius / scaleAt(view, Math.min(start.z, view.near)));
    const box = rectangleRound(view, start, end, radius);
    if (!box) return;
    const at = count * patch.SOLID_SIZE;
    projector.paint(points, at, owner, 0, start.x, start.y, start.z);
    const traits = projector.traitsOf(points, at);
    if (traits < 0 || !points[at + patch.VISIBILITY]) return;

    putVector(points, at, start);
    points[at + patch.RADIUS] = radius;
    projector.findSky(owner, end.x, end.y, end.z);
    points[at + patch.SKY] = sky[3];
    for (let axis = 0; axis < 3; axis++) points[at + patch.SKY_SLOPE + axis] = sky[axis];
    const axis = kind === 'spheres' ? undefined : end.minus(start);
    if (axis) {
      points[at + patch.LENGTH] = axis.magnitude();
      putVector(points, at + patch.AXIS, axis.normalizeMe());
    }
    if (material.shading === 'ink')
      strokeAxesOf(matrix, axis).forEach((vector, i) => putVector(points, at + patch.STROKE_AXES + 3 * i, vector));

    const item = count++ * patch.ITEM_SIZE;
    items[item + patch.TOP] = box.top;
    items[item + patch.BOTTOM] = box.bottom;
    items[item + patch.TRAITS] = traits;
    items[item + patch.POINT] = at;
    items[item + patch.LEFT] = box.left;
    items[item + patch.RIGHT] = box.right;
  });
  return {
    kind: body ? 'wires' : kind,
    material,
    points: points.subarray(0, count * patch.SOLID_SIZE),
    items: items.subarray(0, count * patch.ITEM_SIZE),
  };
}
