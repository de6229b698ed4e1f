import type { MeshData } from '../geometry/mesh-data.js';
import { withSplitTips } from '../geometry/split-tips.js';
import type { Program } from 'ogl';
import type { Work } from '../base/work.js';
import { DECORATIONS, HALFTONES } from '../description/keywords.js';
import type { Rectangle } from '../scene/camera/view.js';
import { channels } from '../scene/colors/color.js';
import { MIN_PIXELS, overlaps, type Cell } from '../scene/detail/cells.js';
import type { Bin, Step } from '../scene/detail/plan.js';
import { isFineMesh, isOccluded, moleculesOf, type Drawing } from '../scene/drawing.js';
import { outlineOf, shadowsOf, type Lines } from '../scene/finish.js';
import type { Occlusion } from '../scene/occlusion.js';
import { strideOf, TINTS, type Primitives, type Tiled } from '../scene/shapes/shape.js';
import { tuning, type FrameJob } from './frame.js';

const wireMeshes = new WeakMap<MeshData, MeshData>();
const wireMeshOf = (mesh: MeshData) => wireMeshes.get(mesh) ?? wireMeshes.set(mesh, withSplitTips(mesh)).get(mesh)!;

/** One pass over the shapes, into a target. */
interface Pass {
  /** The part of the picture that the target holds. */
  tile: Rectangle;
  lines: Lines | undefined;
  /** Whether soft light's shadows are drawn. */
  hasShadows: boolean;
  /** The depth-peeling layer, or -1 for the opaque pass. */
  layer: number;
}

const NO_OCCLUSION: Occlusion = { cells: new Uint8Array(4), size: [1, 1, 1], origin: [0, 0, 0], spacing: 1 };
/** Uploading all of a shape's chunks as one buffer would block the page. */
const CHUNKS_PER_BUFFER = 128;
const TINT_TABLE = [0, 0, 0, ...TINTS.flat()];

/** The macros for a drawing's look. A pattern whose image is missing falls back to the default. */
function macrosOf({ images, view }: FrameJob, { lines, hasShadows }: Pass, { look, paint, anchors }: Drawing): string {
  const { shading, halftone, decoration } = look;
  const pattern = (value: string, names: readonly string[], image: string) =>
    names.indexOf(value) > 0 ? value : images.has(value) ? image : '';
  const decorated = pattern(decoration, DECORATIONS, 'DECORATION_IMAGE');
  const isLit = shading === 'smooth' ? !look.isUnlit : shading !== 'wireframe';
  const macros = [
    shading,
    shading === 'ink' && pattern(halftone, HALFTONES, 'HALFTONE_IMAGE'),
    decorated && `DECORATED ${decorated}`,
    (decorated || shading !== 'smooth') && 'TAGGED',
    look.isUnlit && 'UNLIT',
    look.isCutFace && 'CUT_FACE',
    isLit && 'OCCLUDED',
    isLit && hasShadows && shadowsOf(look) && 'SHADOWED',
    view.lighting === 'soft' && 'SOFT',
    lines && 'EDGES',
    lines?.farness && 'MOLECULES',
    paint.hasTranslucent && 'PEELED',
    view.cutaway && anchors && 'CUTAWAY',
  ];
  return macros.filter(Boolean).join(' ').toUpperCase();
}

/** Draws the steps of one drawing. */
class StepRenderer {
  #macros: string;
  #state = '';

  constructor(
    readonly frame: FrameJob,
    readonly pass: Pass,
    readonly drawing: Drawing,
  ) {
    const { gpu, resources, images, patterns, view, scene } = frame;
    const { look, atoms, anchors, cutColor } = drawing;
    const imageOf = (url: string) => (images.has(url) ? resources.image(images.get(url)!, true) : gpu.blank);
    const sky = scene.occlusion ?? NO_OCCLUSION;
    const letters = look.decoration === 'labels' && atoms && patterns?.letterTables.get(atoms.member.structure.model);
    this.#macros = macrosOf(frame, pass, drawing);
    const { x, y, z } = view.pose.pivot;
    const uSkyScale = sky.size.map((size) => 1 / (size * sky.spacing));
    gpu.set({
      uAnchors: anchors && view.cutaway ? resources.table(anchors) : gpu.blank,
      uCutColor: [...channels(cutColor ?? 0), +(cutColor !== undefined)],
      uTints: TINT_TABLE,
      uSky: resources.volume(sky),
      uSkyScale,
      uSkyOffset: [x, y, z].map((part, axis) => (part - sky.origin[axis]) * uSkyScale[axis]),
      uOcclusion: scene.occlusion && isOccluded(drawing) ? view.occlusion : 0,
      uShadows: [shadowsOf(look), view.occlusion],
      uMolecules: pass.lines?.farness ? resources.table(moleculesOf(drawing)) : gpu.blank,
      uHasOutline: +(outlineOf(drawing.look, view) > 0),
      uHalftone: imageOf(look.halftone),
      uDecoration: letters ? resources.image(patterns!.glyphAtlas(), false) : imageOf(look.decoration),
      uResidues: letters ? resources.table(letters[0]) : gpu.blank,
      uLetters: letters ? resources.table(letters[1]) : gpu.blank,
    });
  }

  *step({ shape, cells, bins }: Step): Work<void> {
    const { gpu, view } = this.frame;
    const visible = cells.filter((cell) => !tuning.culling || overlaps(cell, this.pass.tile));
    if (cells.some(({ isCut }) => isCut)) this.#macros += ' CUT';
    gpu.set({ uSetback: view.cutaway?.setbackOf(this.drawing, shape) ?? 0 });
    const items = visible.filter((cell) => cell.shape.kind !== 'mesh');
    for (const cell of visible) if (cell.shape.kind === 'mesh') yield void this.#mesh(cell);
    const widest = items.reduce((most, { shape, scale }) => Math.max(most, (shape as Primitives).size * scale), 0);
    const asPoints = Math.min(3 * widest + 2, Math.max(view.width, view.height) + 64) < gpu.maxPointSize;
    const kind = shape.kind === 'mesh' ? 'spheres' : shape.kind;
    for (const bin of items.length ? (bins ?? []) : [])
      yield void this.#streamed(kind, bin, bin.balls.values, asPoints);
    if (bins) return;
    // Impostors write depth in the shader, so drawing front to back saves nothing. Adjacent chunks share a draw call.
    items.sort((a, b) => a.copy - b.copy || a.chunk - b.chunk);
    for (let index = 0, first = 0; index < items.length; index++) {
      const [cell, next] = [items[index], items[index + 1]];
      const isAdjacent = next?.chunk === cell.chunk + 1 && next.copy === cell.copy && next.shape === cell.shape;
      if (isAdjacent && next.chunk % CHUNKS_PER_BUFFER && this.#isThin(next) === this.#isThin(cell)) continue;
      yield void this.#chunks(items[first], cell.chunk + 1, asPoints);
      first = index + 1;
    }
  }

  /** Readies the program for a kind of shape in one copy. */
  #use(kind: string, { copy, matrix }: Cell | Bin, showsBackFaces = false, tiled?: Tiled): Program {
    const { gpu, resources, hover } = this.frame;
    const program = gpu.program(`${kind} ${this.#macros}`, this.frame);
    const state = `${kind} ${copy} ${showsBackFaces} ${tiled?.slices}`;
    if (state === this.#state) return program;
    this.#state = state;
    const { atoms, paint, copyPaints } = this.drawing;
    const isHovered =
      hover &&
      hover.member === atoms?.member &&
      hover.part === atoms.part &&
      hover.copy === (atoms.copies?.[copy] ?? copy);
    const hovered = isHovered
      ? [hover.first, hover.end, ...(hover.other ?? [0, 0])].map((atom) => atoms.firstOwners?.[atom] ?? atom)
      : [0, 0, 0, 0];
    const uPaint = resources.table((copyPaints?.[copy] ?? paint).colors);
    gpu.set({ uModelView: matrix, uPaint, uHover: hovered, uCopy: copy });
    program.cullFace = !showsBackFaces && gpu.gl.BACK;
    program.use();
    return program;
  }

  #mesh(cell: Cell): void {
    const { gpu, resources } = this.frame;
    const geometry = resources.mesh(cell);
    // A cut can leave nothing of a chunk.
    if (!geometry.attributes.index.count) return;
    const isSolid = this.pass.layer < 0 && this.drawing.look.shading !== 'wireframe';
    const isFine = isFineMesh(this.drawing) && this.#macros.includes('SHADOWED');
    const kind = `MESH${cell.isSketch ? ' STRIPS' : ''}${isFine ? ' FINE' : ''}`;
    const program = this.#use(kind, cell, cell.isCut && isSolid);
    gpu.draw(program, geometry, gpu.gl.TRIANGLES, 0, geometry.attributes.index.count);
  }

  /** Draws a reference mesh, or else an impostor, for each item. */
  #streamed(kind: Primitives['kind'], place: Cell | Bin, balls: Float32Array, asPoints: boolean): void {
    const { gpu, resources } = this.frame;
    const { tiled } = place as Bin;
    const count = balls.length / strideOf(kind);
    gpu.fill(gpu.stream, balls);
    const isInstanced = !!tiled || !asPoints;
    const mesh =
      tiled && (kind === 'spheres' && this.#macros.includes('WIREFRAME') ? wireMeshOf(tiled.mesh) : tiled.mesh);
    const geometry = resources.streamed(kind, +isInstanced, mesh);
    gpu.set({ uTiling: tiled ? [tiled.slices, tiled.stacks] : 0 });
    const impostor = `IMPOSTOR ${asPoints ? '' : 'QUADS '}${kind.toUpperCase()}`;
    const program = this.#use(tiled ? 'TILED CYLINDERS' : impostor, place, false, tiled);
    if (mesh) gpu.draw(program, geometry, gpu.gl.TRIANGLES, 0, mesh.indices.length, count);
    else if (asPoints) gpu.draw(program, geometry, gpu.gl.POINTS, 0, count);
    else gpu.draw(program, geometry, gpu.gl.TRIANGLE_STRIP, 0, 4, count);
  }

  /** Whether to draw plain points or lines: the shape is under a pixel thick, and has no strokes or patterns. */
  #isThin({ shape, scale }: Cell): boolean {
    return (shape as Primitives).thickness * scale < MIN_PIXELS && !this.#macros.includes('TAGGED');
  }

  /** Draws the chunks from a cell's up to `end`. */
  #chunks(cell: Cell, end: number, asPoints: boolean): void {
    const { gpu, resources } = this.frame;
    const { kind, starts, balls } = cell.shape as Primitives;
    const [from, to] = [starts[cell.chunk], starts[end]];
    const isThin = this.#isThin(cell);
    if (!isThin && !asPoints) return this.#streamed(kind, cell, balls.subarray(from, to), false);
    const layout = isThin ? 'spheres' : kind;
    const program = this.#use(isThin ? 'THIN' : `IMPOSTOR ${kind.toUpperCase()}`, cell);
    const firstChunk = cell.chunk - (cell.chunk % CHUNKS_PER_BUFFER);
    const geometry = resources.vertices(layout, balls, starts[firstChunk], starts[firstChunk + CHUNKS_PER_BUFFER]);
    const [first, count] = [from - starts[firstChunk], to - from].map((length) => length / strideOf(layout));
    gpu.draw(program, geometry, layout === kind ? gpu.gl.POINTS : gpu.gl.LINES, first, count);
  }
}

/** Yields between draw calls, since one may have to compile a program or fill a buffer. */
export function* drawShapes(frame: FrameJob, pass: Pass): Work<void> {
  for (const step of frame.steps) {
    const { paint } = step.drawing;
    if (pass.layer < 0 ? paint.hasOpaque : paint.hasTranslucent)
      yield* new StepRenderer(frame, pass, step.drawing).step(step);
  }
}
