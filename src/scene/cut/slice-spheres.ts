/** The spheres that a plane passes through, as meshes: a bowl behind the plane, and a disc in it. */
import { group } from 'd3-array';
import { MeshBuilder, type PackedMesh } from '../../geometry/mesh-builder.js';
import { clamp, mix, vectorAt } from '../../math/vectors.js';
import { BALL_SIZE, type ChunkedMesh, type Primitives } from '../shapes/shape.js';
import { FaceBuilder, type Corner } from './face.js';
import { axesOf, heightAt, normalOf, type Plane } from './plane.js';

/** Along the plane's two axes. */
interface Disc {
  x: number;
  y: number;
  radius: number;
  owner: number;
}

/** Enough that a circle's sides stray by about a quarter of a pixel, at a mesh's level of detail. */
const slicesAt = (level: number, radius: number) => clamp(Math.ceil(4.5 * Math.sqrt(radius * 2 ** level)), 8, 64);

const ballsIn = ({ starts }: Primitives, chunk: number) =>
  Array.from({ length: (starts[chunk + 1] - starts[chunk]) / BALL_SIZE }, (_, i) => starts[chunk] + i * BALL_SIZE);

function discOf(balls: Float32Array, at: number, plane: Plane): Disc {
  const [x, y] = axesOf(plane).map((axis) => axis.dot(vectorAt(balls, at)));
  return { x, y, radius: Math.sqrt(balls[at + 3] ** 2 - heightAt(plane, balls, at) ** 2) || 0, owner: balls[at + 4] };
}

function bowlsOf(spheres: Primitives, chunk: number, plane: Plane, slices: number): PackedMesh {
  const { balls } = spheres;
  const [normal, [right, up]] = [normalOf(plane), axesOf(plane)];
  const mesh = new MeshBuilder();
  for (const at of ballsIn(spheres, chunk)) {
    const radius = balls[at + 3];
    const rimAngle = Math.acos(clamp(heightAt(plane, balls, at) / radius, -1, 1));
    const stacks = Math.ceil((slices * rimAngle) / (2 * Math.PI)) || 1;
    mesh.owner = balls[at + 4];
    for (let stack = 0; stack <= stacks; stack++) {
      const angle = (rimAngle * stack) / stacks;
      for (let slice = 0; slice <= slices; slice++) {
        const turn = (2 * Math.PI * slice) / slices;
        const outward = right.scale(Math.cos(turn)).addToMe(up.scale(Math.sin(turn)));
        outward.scaleMe(Math.sin(angle)).addToMe(normal.scale(-Math.cos(angle)));
        const { x, y, z } = outward.scale(radius).addToMe(vectorAt(balls, at));
        const [vertex, below] = [mesh.vertexCount, mesh.vertexCount - slices - 1];
        mesh.vertex(x, y, z, outward.x, outward.y, outward.z, slice / slices, angle / Math.PI, slice, stack);
        if (!stack || !slice) continue;
        mesh.triangle(below - 1, below, vertex);
        mesh.triangle(below - 1, vertex, vertex - 1);
      }
    }
  }
  return mesh.pack();
}

/** Where discs overlap, each keeps its side of the line through the two points at which their circles cross. */
function outlineOf(disc: Disc, neighbours: Disc[], slices: number): Corner[] {
  const powerOf = ({ x, y, radius }: Disc, corner: Corner) => (corner[0] - x) ** 2 + (corner[1] - y) ** 2 - radius ** 2;
  let outline = Array.from({ length: slices }, (_, slice): Corner => {
    const turn = (2 * Math.PI * slice) / slices;
    return [disc.x + disc.radius * Math.cos(turn), disc.y + disc.radius * Math.sin(turn), disc.owner];
  });
  for (const other of neighbours) {
    if (other === disc || Math.hypot(other.x - disc.x, other.y - disc.y) > other.radius + disc.radius) continue;
    outline = outline.flatMap((to, i, corners): Corner[] => {
      const from = corners.at(i - 1)!;
      const [before, after] = [from, to].map((corner) => powerOf(disc, corner) - powerOf(other, corner));
      const share = before / (before - after);
      const crossing: Corner = [mix(from[0], to[0], share), mix(from[1], to[1], share), disc.owner];
      return [...(before > 0 !== after > 0 ? [crossing] : []), ...(after > 0 ? [] : [to])];
    });
  }
  return outline;
}

/** Without `hasOwners`, the face has the one owner 0. */
export function sliceSpheres(spheres: Primitives, plane: Plane, hasOwners: boolean) {
  const { balls, bounds, thickness } = spheres;
  const discs = Array.from({ length: balls.length / BALL_SIZE }, (_, i) => ({
    ...discOf(balls, i * BALL_SIZE, plane),
    ...(!hasOwners && { owner: 0 }),
  }));
  const cellOf = ({ x, y }: Disc, right = 0, up = 0) =>
    `${Math.floor(x / (2 * thickness)) + right} ${Math.floor(y / (2 * thickness)) + up}`;
  const cells = group(discs, (disc) => cellOf(disc));
  const neighboursOf = (disc: Disc) =>
    [-1, 0, 1].flatMap((right) => [-1, 0, 1].flatMap((up) => cells.get(cellOf(disc, right, up)) ?? []));

  const shapeOf = (mesh: (chunk: number, slices: number) => PackedMesh): ChunkedMesh => ({
    kind: 'mesh',
    bounds,
    isFixed: false,
    body: spheres,
    mesh: (chunk, level) => mesh(chunk, slicesAt(Math.abs(level), thickness)),
  });
  return {
    bowls: shapeOf((chunk, slices) => bowlsOf(spheres, chunk, plane, slices)),
    face: shapeOf((chunk, slices) => {
      const face = new FaceBuilder(plane);
      for (const disc of ballsIn(spheres, chunk).map((at) => discs[at / BALL_SIZE])) {
        const outline = outlineOf(disc, neighboursOf(disc), slices);
        if (outline.length) face.add([outline]);
      }
      return face.pack();
    }),
  };
}
