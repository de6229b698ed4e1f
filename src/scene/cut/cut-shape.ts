import { each, type Work } from '../../base/work.js';
import type { PackedMesh } from '../../geometry/mesh-builder.js';
import { between, vectorAt } from '../../math/vectors.js';
import { atomOf } from '../pick.js';
import { Balls, chunked, chunkLength } from '../shapes/primitives.js';
import { BALL_SIZE, strideOf, type ChunkedMesh, type Primitives, type Shape } from '../shapes/shape.js';
import { faceOf } from './face.js';
import { KEPT, SLICED, type FateOf } from './fates.js';
import { heightAt, type Plane } from './plane.js';
import { sliceMesh, type SlicedMesh } from './slice-mesh.js';
import { sliceSpheres } from './slice-spheres.js';

export interface ShapeCut {
  plane: Plane;
  /** By atom. Without them, everything is sliced. */
  fates?: Uint8Array;
  firstOwners?: Uint32Array;
  /** Whether each part of the face keeps the owner of what was cut there. */
  hasOwners: boolean;
}

export interface CutShapes {
  shapes: Shape[];
  faces: Shape[];
}

/** A ball of at most this radius, in ångströms, belongs to a stick. It stays or goes by its centre. */
const MAX_STICK_BALL = 1;

const NO_BALLS: Primitives = {
  kind: 'spheres',
  balls: new Float32Array(),
  bounds: new Float32Array(),
  starts: [0],
  size: 0,
  thickness: 0,
};

const fateIn =
  ({ fates, firstOwners }: ShapeCut): FateOf =>
  (owner) =>
    fates?.[atomOf({ firstOwners }, owner)] ?? SLICED;

/** Whether the ball at an offset stays, if it is not sliced. */
function stays(cut: ShapeCut, balls: Float32Array, at: number): boolean {
  const fate = fateIn(cut)(balls[at + 4]);
  return fate === SLICED ? heightAt(cut.plane, balls, at) < 0 : fate === KEPT;
}

/** The balls of a body that stay, in the chunks that they had. */
function cutBody(body: Primitives, cut: ShapeCut): Primitives {
  const balls = new Balls();
  const starts = body.starts.map((end, chunk) => {
    for (let at = body.starts[chunk - 1]; at < end; at += BALL_SIZE)
      if (stays(cut, body.balls, at)) balls.copy(body.balls, at);
    return balls.length;
  });
  return { ...body, balls: balls.values, starts, standIn: undefined };
}

function* shapesOf(kind: Primitives['kind'], { values }: Balls, like?: Primitives): Work<Primitives[]> {
  if (!values.length) return [];
  return [{ ...(yield* chunked(kind, values, chunkLength(values.length / strideOf(kind), 1))), tiled: like?.tiled }];
}

function* cutSpheres(spheres: Primitives, cut: ShapeCut): Work<CutShapes> {
  const { balls } = spheres;
  const [whole, crossed] = [new Balls(), new Balls()];
  yield* each(balls.length / BALL_SIZE, (ball) => {
    const at = ball * BALL_SIZE;
    const isSliced = balls[at + 3] > MAX_STICK_BALL && fateIn(cut)(balls[at + 4]) === SLICED;
    if (isSliced && Math.abs(heightAt(cut.plane, balls, at)) < balls[at + 3]) crossed.copy(balls, at);
    else if (stays(cut, balls, at)) whole.copy(balls, at);
  });
  const sliced = (yield* shapesOf('spheres', crossed)).map((shape) => sliceSpheres(shape, cut.plane, cut.hasOwners));
  return {
    shapes: [...(yield* shapesOf('spheres', whole, spheres)), ...sliced.map(({ bowls }) => bowls)],
    faces: sliced.map(({ face }) => ({ ...face, body: NO_BALLS })),
  };
}

/** A cylinder that crosses the plane ends there, and a ball closes it. */
function* cutCylinders(cylinders: Primitives, cut: ShapeCut): Work<CutShapes> {
  const { balls, body } = cylinders;
  const [kept, ends] = [new Balls(), new Balls()];
  yield* each(balls.length / BALL_SIZE / 2, (cylinder) => {
    const [a, b] = [2 * cylinder * BALL_SIZE, (2 * cylinder + 1) * BALL_SIZE];
    const [from, to] = stays(cut, balls, a) ? [a, b] : [b, a];
    if (!stays(cut, balls, from)) return;
    kept.copy(balls, from);
    if (stays(cut, balls, to)) return kept.copy(balls, to);
    const [low, high] = [from, to].map((at) => heightAt(cut.plane, balls, at));
    // A bond from a molecule that stays whole may not reach the plane.
    const share = low < 0 && high >= 0 ? low / (low - high) : 0.5;
    const end = between(vectorAt(balls, from), vectorAt(balls, to), share);
    for (const list of body ? [kept] : [kept, ends]) list.addAt(end, balls[from + 3], balls[from + 4]);
  });
  const shapes = (yield* shapesOf('cylinders', kept, cylinders)).map((shape) => ({
    ...shape,
    body: body && cutBody(body, cut),
  }));
  return { shapes: [...shapes, ...(yield* shapesOf('spheres', ends))], faces: [] };
}

/** A sphere round all of some chunks. */
function boundsRound({ bounds }: ChunkedMesh): Float32Array {
  const center = vectorAt(bounds, 0);
  let radius = 0;
  for (let at = 0; at < bounds.length; at += 4)
    radius = Math.max(radius, vectorAt(bounds, at).minusFromMe(center).magnitude() + bounds[at + 3]);
  return Float32Array.of(center.x, center.y, center.z, radius);
}

/** What is left of a mesh, and its face. Each chunk is sliced when it is first drawn. */
function cutMesh(shape: ChunkedMesh, cut: ShapeCut): [ChunkedMesh, ChunkedMesh] {
  const { bounds, isFixed, coarser } = shape;
  const { plane, hasOwners } = cut;
  const known = new WeakMap<PackedMesh, SlicedMesh>();
  const slice = (chunk: number, level: number) => {
    const mesh = shape.mesh(chunk, level);
    return known.get(mesh) ?? known.set(mesh, sliceMesh(mesh, plane, fateIn(cut))).get(mesh)!;
  };
  const heightOf = (chunk: number) => heightAt(plane, bounds, 4 * chunk) / bounds[4 * chunk + 3];
  const chunks = Array.from({ length: bounds.length / 4 }, (_, chunk) => chunk);
  const crossed = chunks.filter((chunk) => Math.abs(heightOf(chunk)) < 1);

  // A surface or a map is closed only by all of its chunks together. A ribbon's chunks differ in their levels.
  let whole: PackedMesh | undefined;
  const faceIn = (some: number[], level: number) =>
    faceOf(
      some.map((chunk) => slice(chunk, level)),
      plane,
      hasOwners,
    );
  const face: ChunkedMesh = {
    kind: 'mesh',
    isFixed,
    body: NO_BALLS,
    bounds: isFixed
      ? boundsRound(shape)
      : Float32Array.from(crossed.flatMap((chunk) => [...bounds.subarray(4 * chunk, 4 * chunk + 4)])),
    mesh: (chunk, level) => (isFixed ? (whole ??= faceIn(crossed, level)) : faceIn([crossed[chunk]], level)),
  };
  const rest: ChunkedMesh = {
    kind: 'mesh',
    isFixed,
    body: cutBody(shape.body, cut),
    bounds,
    mesh: (chunk, level, isSketch) => (heightOf(chunk) < -1 ? shape.mesh(chunk, level, isSketch) : slice(chunk, level)),
  };
  if (!coarser) return [rest, face];

  let next: ChunkedMesh[] | undefined;
  const withCoarser = (part: ChunkedMesh, index: number): ChunkedMesh => ({
    ...part,
    coarser: {
      below: coarser.below,
      *make() {
        // The copies of an assembly are cut one by one, and share the uncut surface's stand-in.
        next ??= cutMesh((shape.standIn ??= yield* coarser.make()) as ChunkedMesh, cut);
        return next[index];
      },
    },
  });
  return [withCoarser(rest, 0), withCoarser(face, 1)];
}

/** What a plane leaves of a shape, and the faces that close it. */
export function* cutShape(shape: Shape, cut: ShapeCut): Work<CutShapes> {
  if (shape.kind !== 'mesh') return yield* (shape.kind === 'spheres' ? cutSpheres : cutCylinders)(shape, cut);
  const [rest, face] = cutMesh(shape, cut);
  return { shapes: [rest], faces: [face] };
}
