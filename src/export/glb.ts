import { each, type Work } from '../base/work.js';
import { FLAGS, OWNER, VERTEX_SIZE, type PackedMesh } from '../geometry/mesh-builder.js';
import { edgesOf, matrixOfEdges } from '../math/lattice.js';
import type { Matrix } from '../math/matrix.js';
import { clamp, perpendicular, vectorAt } from '../math/vectors.js';
import type { View } from '../scene/camera/view.js';
import { channels } from '../scene/colors/color.js';
import type { Drawing } from '../scene/drawing.js';
import type { Paint } from '../scene/paint.js';
import type { Scene } from '../scene/scene.js';
import { BALL_SIZE, type Shape } from '../scene/shapes/shape.js';
import { fixedTiling } from '../scene/shapes/tiling.js';
import { NOTHING_SHOWN } from './checks.js';
import { itemsMesh, paintOf } from './meshes.js';

/** A mesh counts once, however many copies of an assembly use it. */
const MAX_TRIANGLES = 10_000_000;
/** The closer a shape's count of balls is to this, the fewer triangles each gets. */
const DETAIL_BUDGET = 500_000;
/** A vertex is a position, a normal, a colour and its opacity. In floats: where the last two start, and its length. */
const [COLOR, ALPHA, STRIDE] = [6, 9, 10];
const [FLOAT, UNSIGNED_INT, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [5126, 5125, 34962, 34963];

const toLinear = (value: number) => (value > 0.04045 ? ((value + 0.055) / 1.055) ** 2.4 : value / 12.92);

/** glTF allows no shear, but a file's operators have a little, from rounding. */
function withoutShear(matrix: Matrix): Matrix {
  const [first, second, third] = edgesOf(matrix);
  const up = perpendicular(first.normalizeMe(), second);
  const out = first.cross(up);
  return matrixOfEdges([first, up, out.scale(Math.sign(out.dot(third)))], vectorAt(matrix, 12));
}

/** A mesh holds its colours, so copies that differ in them cannot share one. */
const byPaint = ({ shapes, paint, copyPaints, transforms }: Drawing) =>
  [...new Set(copyPaints ?? [paint])].map((copyPaint) => ({
    shapes,
    paint: copyPaint,
    transforms: transforms.filter((_, copy) => (copyPaints?.[copy] ?? paint) === copyPaint),
  }));

function meshOf(shape: Shape, chunk: number): PackedMesh {
  const fineness = Math.sqrt((DETAIL_BUDGET * BALL_SIZE) / (shape.kind === 'mesh' ? shape.body : shape).balls.length);
  if (shape.kind === 'mesh') return shape.mesh(chunk, Math.round(clamp(Math.log2(fineness), 0, 5)));
  const isSpheres = shape.kind === 'spheres';
  const slices = Math.round(clamp(fineness, 6, isSpheres ? 24 : 12));
  return itemsMesh(shape, chunk, shape.tiled ?? fixedTiling(shape.kind, { slices, stacks: isSpheres ? slices : 1 }));
}

/** Some vertices as glTF takes them, with the least and the greatest of their coordinates. */
function* interleaved(vertices: Float32Array, paint: Paint) {
  const count = vertices.length / VERTEX_SIZE;
  const data = new Float32Array(count * STRIDE);
  const [min, max] = [Infinity, -Infinity].map((bound) => [bound, bound, bound]);
  yield* each(count, (vertex) => {
    const at = vertex * VERTEX_SIZE;
    for (let i = 0; i < COLOR; i++) data[vertex * STRIDE + i] = vertices[at + i];
    const owner = vertices[at + OWNER];
    data[vertex * STRIDE + ALPHA] = paint.colors[4 * owner + 3] / 255;
    channels(paintOf(paint, owner, vertices[at + FLAGS])).forEach((share, i) => {
      data[vertex * STRIDE + COLOR + i] = toLinear(share);
      min[i] = Math.min(min[i], vertices[at + i]);
      max[i] = Math.max(max[i], vertices[at + i]);
    });
  });
  return { data, min, max };
}

/** The triangles that are opaque, for material 0, or translucent, for material 1. */
function* trianglesOf(material: number, indices: Uint32Array, data: Float32Array): Work<Uint32Array<ArrayBuffer>> {
  const kept = new Uint32Array(indices.length);
  let count = 0;
  yield* each(indices.length / 3, (triangle) => {
    const opacity = data[indices[3 * triangle] * STRIDE + ALPHA];
    if (!opacity || +(opacity < 1) !== material) return;
    for (let corner = 0; corner < 3; corner++) kept[count++] = indices[3 * triangle + corner];
  });
  return count < kept.length ? kept.slice(0, count) : kept;
}

/** The container: a header, a chunk of JSON, and a chunk with `byteLength` bytes of binary `parts`. */
function glbOf(gltf: object, parts: BlobPart[], byteLength: number): BlobPart[] {
  const json = new TextEncoder().encode(JSON.stringify(gltf));
  const padding = ' '.repeat(-json.length & 3);
  const length = json.length + padding.length;
  const words = (...values: number[]) => new Uint32Array(values);
  return [
    'glTF',
    words(2, 28 + length + byteLength, length),
    'JSON',
    json,
    padding,
    words(byteLength),
    'BIN\0',
    ...parts,
  ];
}

/** The scene as binary glTF, a unit to the ångström, under one node that turns it as the view does. */
export function* exportGlb({ drawings }: Scene, view: View, title: string, limit = MAX_TRIANGLES): Work<BlobPart[]> {
  const [parts, bufferViews, accessors, meshes, nodes]: [BlobPart[], ...object[][]] = [[], [], [], [], []];
  let [byteLength, triangles] = [0, 0];
  function addView(data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>, use: object): number {
    parts.push(data);
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: data.byteLength, ...use });
    byteLength += data.byteLength;
    return bufferViews.length - 1;
  }
  for (const { shapes, paint, transforms } of drawings.flatMap(byPaint)) {
    const primitives: object[] = [];
    for (const shape of shapes) {
      for (let chunk = 0; chunk < shape.bounds.length / 4; chunk++) {
        const { vertices, indices } = meshOf(shape, chunk);
        if ((triangles += indices.length / 3) > limit) {
          throw new RangeError(`A glTF model has at most ${limit} triangles. Select fewer atoms.`);
        }
        const count = vertices.length / VERTEX_SIZE;
        const { data, min, max } = yield* interleaved(vertices, paint);
        let attributes: object | undefined;
        // glTF viewers sort blended triangles badly, so the opaque ones get a separate material.
        for (const material of [0, 1]) {
          const materialIndices = yield* trianglesOf(material, indices, data);
          if (!materialIndices.length) continue;
          if (!attributes) {
            const bufferView = addView(data, { byteStride: 4 * STRIDE, target: ARRAY_BUFFER });
            const add = (byteOffset: number, type: string, bounds?: object) =>
              accessors.push({ bufferView, byteOffset, componentType: FLOAT, count, type, ...bounds }) - 1;
            attributes = { POSITION: add(0, 'VEC3', { min, max }), NORMAL: add(12, 'VEC3'), COLOR_0: add(24, 'VEC4') };
          }
          primitives.push({ attributes, indices: accessors.length, material });
          const bufferView = addView(materialIndices, { target: ELEMENT_ARRAY_BUFFER });
          accessors.push({ bufferView, componentType: UNSIGNED_INT, count: materialIndices.length, type: 'SCALAR' });
        }
        yield;
      }
    }
    if (!primitives.length) continue;
    for (const matrix of transforms) nodes.push({ mesh: meshes.length, matrix: withoutShear(matrix) });
    meshes.push({ primitives });
  }
  if (!byteLength) throw new Error(NOTHING_SHOWN);

  const gltf = {
    asset: { version: '2.0', generator: 'protein-shader' },
    scene: 0,
    scenes: [{ nodes: [nodes.length] }],
    nodes: [...nodes, { name: title, matrix: withoutShear(view.matrix), children: [...nodes.keys()] }],
    materials: ['OPAQUE', 'BLEND'].map((alphaMode) => ({
      alphaMode,
      pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.5 },
    })),
    meshes,
    accessors,
    bufferViews,
    buffers: [{ byteLength }],
  };
  return glbOf(gltf, parts, byteLength);
}
