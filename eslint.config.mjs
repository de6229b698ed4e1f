import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ imports only from those before it. */
const FOLDERS =
  'base math geometry structure formats analysis description scene marks layout render export viewer element node'.split(
    ' ',
  );
/** The same inside scene/: a file or a folder imports only from those before it. */
const SCENE_FLOORS = `colors host.ts lighting.ts finish.ts paint.ts shapes segments surface glycans styles members
  drawing.ts atoms occlusion.ts scene.ts phases.ts camera close-up detail sky pick.ts cut painter.ts stage.ts
  build-scene.ts`.split(/\s+/);
const DOM_FOLDERS = ['render', 'element'];
/** These make up the entry points that run in Node, which pull in neither Lit nor OGL. */
const NODE_FOLDERS = ['base', 'math', 'geometry', 'structure', 'formats', 'analysis'];
const OGL_MATH = ['Mat3', 'Mat4', 'Quat', 'Vec2', 'Vec3', 'Vec4'];

const BROWSER_GLOBALS = Object.keys(globals.browser).filter((name) => !(name in globals['shared-node-browser']));
const WEBGL_GLOBALS = BROWSER_GLOBALS.filter((name) => name.startsWith('WebGL'));
const DOM_GLOBALS = BROWSER_GLOBALS.filter((name) => !WEBGL_GLOBALS.includes(name));

const ONLY_RENDER = 'Only render/ touches WebGL.';
const ONLY_DOM = 'Only render/ and element/ touch the DOM.';

const when = (condition, ...items) => (condition ? items : []);

const unplaced = readdirSync(new URL('src/scene', import.meta.url)).filter(
  (name) => !name.startsWith('.') && !SCENE_FLOORS.includes(name),
);
if (unplaced.length) throw new Error(`Give src/scene/${unplaced[0]} a place in SCENE_FLOORS.`);

const sceneZones = SCENE_FLOORS.slice(0, -1).map((floor, index) => ({
  target: `src/scene/${floor}`,
  from: SCENE_FLOORS.slice(index + 1).map((later) => `src/scene/${later}`),
  message: `In scene/, each imports only from those before it: ${SCENE_FLOORS.join(', ')}.`,
}));

function folderRules(folder, index) {
  const later = FOLDERS.slice(index + 1);
  const patterns = [
    { regex: '^\\..*(?<!\\.js|\\.glsl|\\.json)$', message: 'A relative import ends in .js, .json or .glsl.' },
    ...when(later.length, {
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `A folder imports only from those before it: ${FOLDERS.join(', ')}.`,
    }),
    ...when(folder !== 'element', { regex: '^@?lit(/|-|$)', message: 'Only element/ uses Lit.' }),
    ...when(folder !== 'render', {
      regex: '^ogl(/|$)',
      message: ONLY_RENDER,
      ...(!NODE_FOLDERS.includes(folder) && { allowImportNames: OGL_MATH }),
    }),
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...when(folder !== 'render', ...WEBGL_GLOBALS.map((name) => ({ name, message: ONLY_RENDER }))),
        ...when(!DOM_FOLDERS.includes(folder), ...DOM_GLOBALS.map((name) => ({ name, message: ONLY_DOM }))),
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression:matches([callee.object.name="memo"], [callee.object.property.name="memo"]) > :function',
          message: 'The memo knows functions by identity, so give it one that is declared at the top of a module.',
        },
        { selector: 'TSEnumDeclaration', message: 'Use a union of strings or named constants.' },
        ...when(folder !== 'render', {
          selector: 'CallExpression[callee.property.name="getContext"] > Literal[value=/^webgl/]',
          message: ONLY_RENDER,
        }),
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(['**/dist/', 'site/', 'test/bench/results/', 'python/protein_shader/assets/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'prefer-const': ['error', { destructuring: 'all' }],
    },
  },
  // Scripts run in Node, and hand functions to the browser that they drive.
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  // Chai's assertions, such as `.to.be.true`, are bare expressions.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  FOLDERS.map(folderRules),
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    settings: {
      ...importX.flatConfigs.typescript.settings,
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: sceneZones }],
    },
  },
);
