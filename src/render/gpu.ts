import { Geometry, Program, Renderer, RenderTarget, Texture, type OGLRenderingContext, type TextureOptions } from 'ogl';
import { sourcesOf, type ShaderExtras } from './sources.js';

export type Gl = OGLRenderingContext & WebGL2RenderingContext;
type Uniforms = Record<string, number | boolean | ArrayLike<number> | Texture>;

/** Large targets grow in steps of this many pixels, so that resizing a box seldom makes new ones. */
const SIZE_STEP = 64;
/**
 * Up to this size a target's sides are powers of two. Texture coordinates are then exact, so a picture's pixels do not
 * depend on the size that earlier pictures left the target at.
 */
const EXACT_SIZE = 2048;
const targetSize = (size: number, current = 0) =>
  Math.max(current, size > EXACT_SIZE ? Math.ceil(size / SIZE_STEP) * SIZE_STEP : 2 ** Math.ceil(Math.log2(size)));

const NO_PROGRAM = new Error(
  'The structure cannot be drawn, because the graphics driver could not compile a shader. Its log is in the console.',
);

/** One WebGL context's state, with the programs and targets that all viewers share. It is replaced after a loss. */
export class Gpu {
  readonly gl: Gl;
  readonly renderer: Renderer;
  readonly maxSize: number;
  readonly maxPointSize: number;
  /** One white texel, for a sampler that is not in use. */
  readonly blank: Texture;
  /** For shaders that make their own vertices. */
  readonly noVertices: Geometry;
  /** Holds the instances of one draw. */
  readonly stream: WebGLBuffer;
  drawCalls = 0;

  readonly #uniforms: Record<string, { value: unknown }> = {};
  readonly #programs = new Map<string, Program>();
  readonly #targets = new Map<string, RenderTarget>();

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new Renderer({ canvas, width: canvas.width, height: canvas.height });
    const gl = (this.gl = this.renderer.gl as Gl);
    this.maxSize = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    this.maxPointSize = gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE)[1];
    this.blank = this.texture({ image: new Uint8Array(4).fill(255), width: 1 });
    this.noVertices = new Geometry(gl);
    this.stream = gl.createBuffer();
  }

  /** The defaults suit a table of data: no flip and no mipmaps. */
  texture(options: Partial<TextureOptions>): Texture {
    return new Texture(this.gl, { flipY: false, generateMipmaps: false, ...options });
  }

  /** Fills a buffer. OGL caches the bound buffer, so its cache is updated too. */
  fill(buffer: WebGLBuffer, data: ArrayBufferView, isIndices = false): WebGLBuffer {
    const { gl, renderer } = this;
    const target = isIndices ? gl.ELEMENT_ARRAY_BUFFER : gl.ARRAY_BUFFER;
    if (isIndices) gl.bindVertexArray((renderer.currentGeometry = null));
    gl.bindBuffer(target, (renderer.state.boundBuffer = buffer));
    gl.bufferData(target, data, buffer === this.stream ? gl.STREAM_DRAW : gl.STATIC_DRAW);
    return buffer;
  }

  /** Sets uniforms of every program; they hold until set again. */
  set(uniforms: Uniforms): void {
    for (const name in uniforms) (this.#uniforms[name] ??= { value: 0 }).value = uniforms[name];
  }

  /** The program that `sourcesOf` makes of these macros, compiled on first use. */
  program(macros: string, extras: ShaderExtras = {}): Program {
    let program = this.#programs.get(macros);
    if (!program) {
      program = new Program(this.gl, { ...sourcesOf(macros, extras), uniforms: this.#uniforms });
      program.uniformLocations?.forEach((_, uniform: WebGLActiveInfo) => {
        // OGL binds a volume but does not tell the sampler its unit, as it does for a flat texture.
        if (uniform.type === this.gl.SAMPLER_3D) Object.defineProperty(uniform, 'type', { value: this.gl.SAMPLER_2D });
      });
      this.#programs.set(macros, program);
    }
    // OGL has written the driver's log to the console, and left the program half made.
    if (!program.uniformLocations) throw NO_PROGRAM;
    return program;
  }

  /** Draws `count` vertices, or indices, from `start` on, with the program in use. */
  draw(program: Program, geometry: Geometry, mode: number, start: number, count: number, instances = 0): void {
    geometry.setDrawRange(start, count);
    geometry.isInstanced = instances > 0;
    geometry.instancedCount = instances;
    geometry.draw({ program, mode });
    this.drawCalls++;
  }

  /** Runs a fragment shader over the viewport. */
  drawScreenPass(program: Program, uniforms: Uniforms): void {
    program.depthTest = false;
    this.set(uniforms);
    program.use();
    this.draw(program, this.noVertices, this.gl.TRIANGLES, 0, 3);
  }

  /** Directs drawing to a corner of the named target, which has that many colour textures and a depth texture. */
  target(name: string, colors: number, width: number, height: number, hasDepth = true): RenderTarget {
    name += colors;
    let target = this.#targets.get(name);
    if (!target || target.width < width || target.height < height) {
      if (target) this.#free(target);
      target = new RenderTarget(this.gl, {
        width: targetSize(width, target?.width),
        height: targetSize(height, target?.height),
        color: colors,
        depth: false,
      });
      if (hasDepth) this.#addDepth(target);
      this.#targets.set(name, target);
    }
    this.bind(target, width, height);
    return target;
  }

  /** Gives the canvas a size, and empties it. */
  clearCanvas(width: number, height: number): void {
    const { gl } = this;
    if (gl.canvas.width !== width) gl.canvas.width = width;
    if (gl.canvas.height !== height) gl.canvas.height = height;
    this.bind(undefined, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  /** Directs drawing to a rectangle of a target or, without one, of the canvas. */
  bind(target: RenderTarget | undefined, width: number, height: number, x = 0, y = 0): void {
    const { gl, renderer } = this;
    renderer.bindFramebuffer(target);
    renderer.enable(gl.SCISSOR_TEST);
    gl.viewport(x, y, width, height);
    gl.scissor(x, y, width, height);
  }

  dispose(): void {
    const { gl } = this;
    this.#targets.forEach((target) => this.#free(target));
    gl.useProgram(null);
    for (const program of this.#programs.values()) {
      gl.deleteShader(program.vertexShader);
      gl.deleteShader(program.fragmentShader);
      program.remove();
    }
    this.noVertices.remove();
    gl.deleteTexture(this.blank.texture);
    gl.deleteBuffer(this.stream);
    // The next `Gpu` assumes a new context's state.
    for (const capability of [gl.BLEND, gl.CULL_FACE, gl.SCISSOR_TEST]) gl.disable(capability);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    gl.activeTexture(gl.TEXTURE0);
    gl.canvas.width = gl.canvas.height = 1;
  }

  /** Adds a 32-bit depth texture. OGL's have 16 bits, or come with a stencil buffer. */
  #addDepth(target: RenderTarget): void {
    const { gl } = this;
    target.depthTexture = this.texture({
      width: target.width,
      height: target.height,
      minFilter: gl.NEAREST,
      magFilter: gl.NEAREST,
      format: gl.DEPTH_COMPONENT,
      internalFormat: gl.DEPTH_COMPONENT32F,
      type: gl.FLOAT,
    });
    target.depthTexture.update();
    this.renderer.bindFramebuffer(target);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, target.depthTexture.texture, 0);
  }

  #free({ buffer, textures, depthTexture }: RenderTarget): void {
    this.renderer.bindFramebuffer();
    this.gl.deleteFramebuffer(buffer);
    for (const texture of [...textures, depthTexture]) this.gl.deleteTexture(texture?.texture ?? null);
  }
}
