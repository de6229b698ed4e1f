import { Geometry, type Attribute, type Texture, type TextureOptions } from 'ogl';
import { idOf } from '../base/memo.js';
import { GRID, NORMAL, OWNER, UV, VERTEX_SIZE } from '../geometry/mesh-builder.js';
import type { MeshData } from '../geometry/mesh-data.js';
import type { Cell } from '../scene/detail/cells.js';
import type { Occlusion } from '../scene/occlusion.js';
import { PAINT_ROW } from '../scene/paint.js';
import { BALL_SIZE, type ChunkedMesh, type Primitives } from '../scene/shapes/shape.js';
import type { Gpu } from './gpu.js';

interface Allocation {
  value: Geometry | Texture;
  bytes: number;
  /** The last frame that used it. */
  frame: number;
}

/** A buffer's fields: each one's name, first float and number of floats. */
type VertexFields = [name: string, start: number, size: number][];

const VERTEX: VertexFields = [
  ['position', 0, 3],
  ['normal', NORMAL, 3],
  ['coordinates', UV, GRID + 2 - UV],
  ['tags', OWNER, 2],
];

/** How many bytes of unused levels of detail a viewer keeps, in case the camera comes back. */
const SPARE_BYTES = 48e6;

/** One viewer's buffers and textures. Each is made from the scene on first use, so all can be lost and made again. */
export class Resources {
  readonly #entries = new Map<string, Allocation>();
  #frame = 0;

  constructor(readonly gpu: Gpu) {}

  get bytes(): number {
    return [...this.#entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Ends a frame, and frees what it did not use. With `keepsSpares`, the newest `SPARE_BYTES` of that are kept. */
  sweep(keepsSpares: boolean): void {
    let allowance = keepsSpares ? SPARE_BYTES : -1;
    const spares = [...this.#entries].filter(([, { frame }]) => frame < this.#frame);
    for (const [key, { value, bytes }] of spares.sort(([, a], [, b]) => b.frame - a.frame)) {
      if ((allowance -= bytes) >= 0) continue;
      this.#entries.delete(key);
      if (value instanceof Geometry) {
        // All viewers share the stream buffer, so `remove` must not delete it.
        for (const name in value.attributes)
          if (value.attributes[name].buffer === this.gpu.stream) delete value.attributes[name];
        value.remove();
      } else this.gpu.gl.deleteTexture(value.texture);
    }
    this.#frame++;
  }

  dispose(): void {
    this.#frame++;
    this.sweep(false);
  }

  /** The triangles of a mesh's cell. */
  mesh({ shape, chunk, level, isSketch }: Cell): Geometry {
    return this.#get(`${idOf(shape)} ${chunk} ${level} ${isSketch}`, () => {
      const { vertices, indices } = (shape as ChunkedMesh).mesh(chunk, level, isSketch);
      const attributes = { ...this.#fields(this.#buffer(vertices), VERTEX_SIZE, VERTEX), ...this.#index(indices) };
      return [new Geometry(this.gpu.gl, attributes), vertices.byteLength + indices.byteLength];
    });
  }

  /** A vertex for each sphere or cylinder in a part of `balls`. */
  vertices(kind: Primitives['kind'], balls: Float32Array, from: number, to?: number): Geometry {
    const part = balls.subarray(from, to);
    return this.#get(`${kind} ${idOf(balls)} from ${from}`, () => [
      new Geometry(this.gpu.gl, this.#balls(kind, this.#buffer(part), 0)),
      part.byteLength,
    ]);
  }

  /** Draws each item of the stream buffer as a point or, if `instanced`, as `mesh` or a quad. */
  streamed(kind: Primitives['kind'], instanced: number, mesh?: MeshData): Geometry {
    return this.#get(`${kind} ${instanced} ${mesh && idOf(mesh)}`, () => {
      const attributes = {
        ...this.#balls(kind, this.gpu.stream, instanced),
        ...(mesh && {
          ...this.#fields(this.#buffer(mesh.normals), 3, [['normal', 0, 3]]),
          ...this.#fields(this.#buffer(mesh.uvs), 2, [['uv', 0, 2]]),
          ...this.#index(mesh.indices),
        }),
      };
      return [
        new Geometry(this.gpu.gl, attributes),
        mesh ? 4 * (mesh.normals.length + mesh.uvs.length + mesh.indices.length) : 0,
      ];
    });
  }

  /** Four numbers a texel, in rows of `PAINT_ROW`. */
  table(image: Uint8Array | Float32Array): Texture {
    const { FLOAT, RGBA32F, NEAREST } = this.gpu.gl;
    const format = image instanceof Float32Array && {
      type: FLOAT,
      internalFormat: RGBA32F,
      minFilter: NEAREST,
      magFilter: NEAREST,
    };
    const width = Math.min(image.length / 4, PAINT_ROW);
    return this.texture(image, image.byteLength, { image, width, height: image.length / 4 / width, ...format });
  }

  volume({ cells, size: [width, height, length] }: Occlusion): Texture {
    return this.texture(cells, cells.length, { image: cells, target: this.gpu.gl.TEXTURE_3D, width, height, length });
  }

  /** A repeating texture. `flipY` puts t = 0 at its bottom. */
  image(image: HTMLCanvasElement, flipY: boolean): Texture {
    const { REPEAT, LINEAR_MIPMAP_LINEAR } = this.gpu.gl;
    const filters = { generateMipmaps: true, minFilter: LINEAR_MIPMAP_LINEAR, anisotropy: 8 };
    return this.texture(image, 4 * image.width * image.height, {
      image,
      flipY,
      wrapS: REPEAT,
      wrapT: REPEAT,
      ...filters,
    });
  }

  /** A texture that is kept for as long as frames use its `source`. */
  texture(source: object, bytes: number, options: Partial<TextureOptions>): Texture {
    return this.#get(idOf(source), () => [this.gpu.texture(options), bytes]);
  }

  #get<Value extends Allocation['value']>(key: string | number, make: () => [Value, number]): Value {
    let entry = this.#entries.get(`${key}`);
    if (!entry) {
      const [value, bytes] = make();
      this.#entries.set(`${key}`, (entry = { value, bytes, frame: 0 }));
    }
    entry.frame = this.#frame;
    return entry.value as Value;
  }

  /** Buffers are filled here and not by OGL, which would keep a copy of their data. */
  #buffer(data: ArrayBufferView, isIndices = false): WebGLBuffer {
    return this.gpu.fill(this.gpu.gl.createBuffer(), data, isIndices);
  }

  #fields(
    buffer: WebGLBuffer,
    stride: number,
    layout: VertexFields,
    instanced = 0,
  ): Record<string, Partial<Attribute>> {
    const common = { buffer, type: this.gpu.gl.FLOAT, stride: 4 * stride, count: 1, instanced };
    return Object.fromEntries(layout.map(([name, start, size]) => [name, { ...common, offset: 4 * start, size }]));
  }

  #index(indices: Uint32Array): Record<string, Partial<Attribute>> {
    return {
      index: { buffer: this.#buffer(indices, true), type: this.gpu.gl.UNSIGNED_INT, count: indices.length || 1 },
    };
  }

  #balls(kind: Primitives['kind'], buffer: WebGLBuffer, instanced: number): Record<string, Partial<Attribute>> {
    const end = kind === 'spheres' ? 0 : BALL_SIZE;
    const layout: VertexFields = [
      ['start', 0, 4],
      ['startOwner', 4, 1],
      ['end', end, 3],
      ['endOwner', end + 4, 1],
    ];
    return this.#fields(buffer, end + BALL_SIZE, layout, instanced);
  }
}
