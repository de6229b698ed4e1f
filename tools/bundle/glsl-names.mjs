// Shortens the names that shaders declare. Macros and vertex attributes are left to shader-names.mjs, since scripts have them as text.

const DECLARATION = /\b(?:void|bool|u?int|float|[biu]?vec\d|mat\d(?:x\d)?|[iu]?sampler\w+)\s+(\w+)/g;
const FUNCTION = /\([^(){};]*\)\s*\{[^]*/;
const WORD = /(?<![\w.#])[A-Za-z_]\w*/g;
export const UNIFORM = /\bu[A-Z]\w*/g;

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const nth = (letters, index) => letters[index % 26] + (index < 26 ? '' : Math.floor(index / 26) - 1);
const declaredIn = (code) => [...new Set([...code.matchAll(DECLARATION)].map(([, name]) => name))];

/** Writes `float a=1.;float b=2.;` as `float a=1.,b=2.;`. */
function joinDeclarations(code) {
  const joined = code.replace(
    /(?<=^|[;{}\n])((?:(?:uniform|const|VARYING|in) )?(?:bool|int|float|i?vec\d|sampler2D) )([^;{}#]+);\1(?=\w+[=;,])/g,
    '$1$2,',
  );
  return joined === code ? code : joinDeclarations(joined);
}

/** Cuts a shader after each function. */
function pieces(shader) {
  const found = [''];
  let depth = 0;
  for (const character of shader) {
    found[found.length - 1] += character;
    if (character === '{') depth++;
    if (character === '}' && !--depth) found.push('');
  }
  if (depth || /\bstruct\b/.test(shader))
    throw new Error('Shader names cannot be shortened round a struct or an unpaired brace.');
  return found;
}

/** Takes all the shaders, without comments. Gives the new global names, and a function that renames one shader. */
export function shortGlslNames(shaders) {
  const outside = shaders
    .flatMap(pieces)
    .map((piece) => piece.replace(FUNCTION, ';'))
    .join('\n');
  const attributes = declaredIn(outside.match(/\bin\s[^;]+/g)?.join(';') ?? '');
  const kept = new Set(['main', ...attributes]);
  const names = declaredIn(outside).filter((name) => !kept.has(name));
  const uniforms = names.filter((name) => name.match(UNIFORM));
  const stray = declaredIn(outside.match(/\buniform\s[^;]+/g)?.join(';') ?? '').find(
    (name) => !uniforms.includes(name),
  );
  if (stray) throw new Error(`The uniform "${stray}" needs a name like "uName", by which it is found in scripts.`);
  const [, type] = /\buniform (?!float \w+;|vec|mat[34]\b|(?:highp )?sampler[23]D\b)(\w+)/.exec(outside) ?? [];
  if (type) throw new Error(`The bundle's OGL cannot set a uniform of the type ${type}.`);
  const globals = new Map([
    ...uniforms.map((name, index) => [name, `u${nth(UPPER, index)}`]),
    ...names.filter((name) => !uniforms.includes(name)).map((name, index) => [name, nth(UPPER, index)]),
  ]);

  // Every function starts again from `a`, which compresses well.
  function renameFunction(code) {
    const locals = declaredIn(code);
    return code.replace(WORD, (word, at) =>
      locals.includes(word) && code[at + word.length] !== '('
        ? nth(LOWER, locals.indexOf(word))
        : (globals.get(word) ?? word),
    );
  }
  const renamePiece = (piece) => {
    const start = FUNCTION.exec(piece)?.index ?? piece.length;
    return (
      piece.slice(0, start).replace(WORD, (word) => globals.get(word) ?? word) + renameFunction(piece.slice(start))
    );
  };
  return { globals, rename: (shader) => joinDeclarations(pieces(shader).map(renamePiece).join('')) };
}
