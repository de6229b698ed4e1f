import { lastAtMost } from '../base/lookups.js';
import { OWNER, VERTEX_SIZE, type PackedMesh } from '../geometry/mesh-builder.js';
import { untransform } from '../math/matrix.js';
import { Vec3d } from '../math/vec3d.js';
import { perpendicular, vectorAt, X_AXIS } from '../math/vectors.js';
import { scaleAt, type View } from './camera/view.js';
import { cellsOf, MIN_PIXELS, type Cell } from './detail/cells.js';
import type { Drawing } from './drawing.js';
import type { Scene } from './scene.js';
import { gapTo } from './shapes/primitives.js';
import { BALL_SIZE, strideOf, type ChunkedMesh, type Primitives } from './shapes/shape.js';

/** What shows at a pixel. */
interface Hit {
  drawing: Drawing;
  copy: number;
  owner: number;
  /** In view space. */
  z: number;
}

/** A pixel's ray in a shape's space. It starts on the near plane, and `direction` advances by one unit of z. */
interface Ray {
  origin: Vec3d;
  direction: Vec3d;
}

type Report = (depth: number, owner: number) => void;

/** Where |offset + depth × direction| is `radius`: on the way in, or 0 if it starts inside. `NaN` if nowhere ahead. */
function depthOfEntry(offset: Vec3d, direction: Vec3d, radius: number): number {
  const a = direction.dot(direction);
  const b = offset.dot(direction);
  const root = Math.sqrt(b * b - a * (offset.dot(offset) - radius * radius));
  return root > b ? Math.max((-b - root) / a, 0) : NaN;
}

function castItems(
  { kind, balls, starts, size }: Primitives,
  chunk: number,
  ray: Ray,
  minRadius: number,
  report: Report,
): void {
  const { origin, direction } = ray;
  const step = direction.normalize();
  for (let at = starts[chunk]; at < starts[chunk + 1]; at += strideOf(kind)) {
    const along =
      (balls[at] - origin.x) * step.x + (balls[at + 1] - origin.y) * step.y + (balls[at + 2] - origin.z) * step.z;
    const gap = gapTo(balls, at, origin.x + along * step.x, origin.y + along * step.y, origin.z + along * step.z);
    if (gap > 2 * size + minRadius) continue;
    const start = vectorAt(balls, at);
    const offset = origin.minus(start);
    const radius = Math.max(balls[at + 3], minRadius);
    if (kind === 'spheres') {
      report(depthOfEntry(offset, direction, radius), balls[at + 4]);
      continue;
    }
    const axis = vectorAt(balls, at + BALL_SIZE).minusFromMe(start);
    const unit = axis.normalize();
    const depth = depthOfEntry(offset.cross(unit), direction.cross(unit), radius);
    const share = offset.addToMe(direction.scale(depth)).dot(axis) / axis.dot(axis);
    if (share >= 0 && share <= 1) report(depth, balls[at + (share > 0.5 ? BALL_SIZE : 0) + 4]);
  }
}

function castMesh({ vertices, indices }: PackedMesh, { origin, direction }: Ray, report: Report): void {
  // Seen along the ray, a triangle is hit if it goes round the origin.
  const u = perpendicular(direction.normalize(), X_AXIS);
  const v = direction.cross(u);
  const along = ({ x, y, z }: Vec3d, at: number) =>
    (vertices[at] - origin.x) * x + (vertices[at + 1] - origin.y) * y + (vertices[at + 2] - origin.z) * z;
  const flat = new Float32Array((2 * vertices.length) / VERTEX_SIZE);
  for (let i = 0; i < flat.length; i++) flat[i] = along(i & 1 ? v : u, (i >> 1) * VERTEX_SIZE);
  const area = (a: number, b: number) => flat[2 * a] * flat[2 * b + 1] - flat[2 * a + 1] * flat[2 * b];
  for (let at = 0; at < indices.length; at += 3) {
    const a = area(indices[at + 1], indices[at + 2]);
    const b = area(indices[at + 2], indices[at]);
    if (a * b < 0) continue;
    const c = area(indices[at], indices[at + 1]);
    if (a * c < 0 || b * c < 0) continue;
    const [first, second, third] = [0, 1, 2].map((corner) => indices[at + corner] * VERTEX_SIZE);
    const sum = a * along(direction, first) + b * along(direction, second) + c * along(direction, third);
    const weights = [a, b, c].map(Math.abs);
    const nearest = [first, second, third][weights.indexOf(Math.max(...weights))];
    report(sum / (a + b + c) / direction.dot(direction), vertices[nearest + OWNER]);
  }
}

/** The meshes that rays met most recently. A moving pointer and a label meet the same few again and again. */
const recent = new WeakMap<ChunkedMesh, Map<number, PackedMesh>>();
const RECENT_MESHES = 24;
/** Finer than this, a mesh looks the same to a ray. */
const MAX_LEVEL = 4;

function meshOf(chunkedMesh: ChunkedMesh, { chunk, level }: Cell): PackedMesh {
  const meshes = recent.get(chunkedMesh) ?? new Map<number, PackedMesh>();
  level = Math.min(level, MAX_LEVEL);
  const key = 16 * chunk + level;
  const mesh = meshes.get(key) ?? chunkedMesh.mesh(chunk, level);
  meshes.delete(key);
  recent.set(chunkedMesh, meshes.set(key, mesh));
  if (meshes.size > RECENT_MESHES) meshes.delete(meshes.keys().next().value!);
  return mesh;
}

/**
 * The nearest thing at a point of the picture whose opacity, of 255, is at least `minOpacity`. The ray is cast through
 * the scene's own shapes, so the GPU is never waited for.
 */
export function pickAt(drawings: Scene['drawings'], view: View, x: number, y: number, minOpacity = 1): Hit | undefined {
  const { near, convergence } = view;
  const [u, v] = [(x - view.width / 2) / view.scale, (view.height / 2 - y) / view.scale];
  const origin = new Vec3d(u * (1 - near * convergence), v * (1 - near * convergence), near);
  const direction = new Vec3d(u * convergence, v * convergence, -1);
  let hit: Hit | undefined;
  for (const drawing of near > view.far ? drawings.filter(({ isBackdrop }) => !isBackdrop) : []) {
    for (const whole of drawing.shapes) {
      for (const cell of cellsOf(drawing, whole, view, { left: x, right: x, top: y, bottom: y })) {
        const { shape, chunk, copy, matrix } = cell;
        if (hit && hit.z > cell.z + shape.bounds[4 * chunk + 3]) continue;
        const ray = { origin: untransform(matrix, origin), direction: untransform(matrix, direction, 0) };
        const start = near - (view.cutaway?.setbackOf(drawing, shape) ?? 0);
        const report: Report = (depth, owner) => {
          if (!(depth >= 0) || drawing.paint.colors[4 * owner + 3] < minOpacity || (hit && hit.z > start - depth))
            return;
          const point = direction.scale(depth).addToMe(origin);
          if (view.cutaway?.clearnessAt(drawing, shape, owner, point, matrix) === 0) return;
          hit = { drawing, copy, owner, z: start - depth };
        };
        if (shape.kind === 'mesh') castMesh(meshOf(shape, cell), ray, report);
        else castItems(shape, chunk, ray, MIN_PIXELS / scaleAt(view, Math.min(cell.z, near)), report);
      }
    }
  }
  return hit;
}

/** The atom of the model that an owner in a drawing stands for. On a surface that a field colours, vertices are owners. */
export function atomOf({ firstOwners }: { firstOwners?: Uint32Array }, owner: number): number {
  if (!firstOwners || owner < firstOwners[0]) return owner;
  return lastAtMost(firstOwners.length, (atom) => firstOwners[atom], owner);
}
