import { MIN_PIXELS } from '../scene/detail/cells.js';
import { LIGHTING } from '../scene/lighting.js';
import type { Patterns } from './patterns.js';
import common from './shaders/common.glsl';
import edges from './shaders/edges.frag.glsl';
import fragment from './shaders/fragment.glsl';
import impostorFragment from './shaders/impostor.frag.glsl';
import impostorVertex from './shaders/impostor.vert.glsl';
import layer from './shaders/layer.frag.glsl';
import meshFragment from './shaders/mesh.frag.glsl';
import meshVertex from './shaders/mesh.vert.glsl';
import resolve from './shaders/resolve.frag.glsl';
import screen from './shaders/screen.vert.glsl';
import shade from './shaders/shade.glsl';
import shape from './shaders/shape.glsl';
import thin from './shaders/thin.vert.glsl';
import tiled from './shaders/tiled.vert.glsl';
import vertex from './shaders/vertex.glsl';

const PASSES: Record<string, string | undefined> = { LAYER: layer, EDGES: edges, RESOLVE: resolve };
const SHAPES: Record<string, string[]> = {
  MESH: [meshVertex, meshFragment],
  THIN: [thin, meshFragment],
  TILED: [tiled, meshFragment],
  IMPOSTOR: [impostorVertex, impostorFragment],
};

/** The parts of shaders that are fetched on first use. */
export interface ShaderExtras {
  patterns?: Patterns;
  softLight?: ShaderPart;
  cutaway?: ShaderPart;
}

interface ShaderPart {
  shader: { constants: Constants; source: string };
}

/** Numbers that shaders share with the CPU, each as a macro of the same name. */
type Constants = Record<string, number | readonly number[]>;

const macrosFor = (constants: Constants) =>
  Object.entries(constants)
    .map(([name, value]) => `#define ${name} ${typeof value === 'number' ? 'float' : `vec${value.length}`}(${value})`)
    .join('\n');

/** A program's shaders. `macroList` is separated by spaces, and starts with a screen pass or a kind of shape. */
export function sourcesOf(
  macroList: string,
  { patterns, softLight, cutaway }: ShaderExtras,
): { vertex: string; fragment: string } {
  const macros = macroList.split(' ').filter(Boolean);
  // Only for points: some platforms emulate `flat` on triangles at a great cost.
  const flat = macros[0] === 'IMPOSTOR' && macros[1] !== 'QUADS' ? 'flat' : '';
  const join = (varying: string, ...parts: (string | false)[]) =>
    [
      '#version 300 es',
      ...[...macros, `VARYING ${flat} ${varying}`].map((macro) => `#define ${macro}`),
      macrosFor({ ...LIGHTING, MIN_PIXELS, ...cutaway?.shader.constants, ...softLight?.shader.constants }),
      common,
      ...parts,
    ]
      .filter(Boolean)
      .join('\n');
  const pass = PASSES[macros[0]];
  if (pass) return { vertex: join('out', screen), fragment: join('in', pass) };
  const [vertexMain, fragmentMain] = SHAPES[macros[0]];
  const has = (macro: string) => macros.includes(macro);
  const sky = has('SHADOWED') && softLight!.shader.source;
  return {
    vertex: join('out', shape, vertex, has('CUTAWAY') && cutaway!.shader.source, has('FINE') && sky, vertexMain),
    fragment: join(
      'in',
      shape,
      fragment,
      has('INK') && patterns!.halftone,
      has('DECORATED') && patterns!.decoration,
      sky,
      shade,
      fragmentMain,
    ),
  };
}
