import { readdirSync, readFileSync } from 'node:fs';
import MagicString from 'magic-string';
import { minifyGlsl } from '../minify.mjs';
import { shortGlslNames, UNIFORM } from './glsl-names.mjs';
import { resultOf } from './syntax.mjs';

const SHADERS = 'src/render/shaders';

/** The macros and vertex attributes that scripts always spell out. Others are made from the keywords of a look. */
const SPELLED_OUT =
  'VARYING TAGGED PEELED EDGES DECORATED IMPOSTOR STRIPS QUADS RESOLVE LAYER TILED SKIN THIN DECORATION_IMAGE HALFTONE_IMAGE startOwner endOwner'.split(
    ' ',
  );
const SPELLED = new RegExp(`\\b(${SPELLED_OUT.join('|')})\\b`, 'g');
const shorten = (name) => `Q${(10 + SPELLED_OUT.indexOf(name)).toString(36).toUpperCase()}`;

/** Shortens names in the shaders, and those that scripts use also there. */
export function shaderNames() {
  const files = readdirSync(SHADERS, { recursive: true }).filter((name) => name.endsWith('.glsl'));
  const { globals, rename } = shortGlslNames(
    files.map((name) => minifyGlsl(readFileSync(`${SHADERS}/${name}`, 'utf8'))),
  );
  return {
    name: 'shader-names',
    enforce: 'pre',
    transform(code, id) {
      if (id.endsWith('.glsl'))
        return { code: rename(minifyGlsl(code)).replace(SPELLED, shorten), map: { mappings: '' } };
      if (!id.includes('/src/render/')) return null;
      return resultOf(
        new MagicString(code).replaceAll(UNIFORM, (name) => globals.get(name) ?? name).replaceAll(SPELLED, shorten),
      );
    },
  };
}
